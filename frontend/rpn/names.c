// From the estimate of a name to the variables, files and instructions that it may stand for.
#include "frontend/rpn/survey.h"

static const Preset presets[] = {
    {"true", KIND_TRUE, NULL}, {"false", KIND_FALSE, NULL}, {"pi", KIND_FLOAT, "3.141592653589793"},
    {"s", KIND_TEXT, " "},     {":", KIND_TEXT, "literal"}, {"@", KIND_TEXT, "file_call"},
    {"$", KIND_TEXT, "fetch"}, {"=", KIND_TEXT, "store"},
};

const Preset *rpn_preset_named(Slice name) {
    for (size_t i = 0; i < COUNT_OF(presets); i++)
        if (slices_equal(name, slice_of(presets[i].name)))
            return &presets[i];
    return NULL;
}

// Returns the table's own copy of the name.
static Slice add_name(Names *names, Slice name, uint32_t index) {
    names_add(names, name.bytes, name.length, index);
    return (Slice){LAST(names->entries).bytes, name.length};
}

uint32_t rpn_variable_named(Survey *survey, Slice name) {
    uint32_t index = names_get(&survey->variable_indices, name.bytes, name.length);
    if (index != NONE)
        return index;
    Variable variable = {.name =
                             add_name(&survey->variable_indices, name, survey->variables.count)};
    const Preset *preset = rpn_preset_named(name);
    if (preset)
        variable.estimate =
            preset->literal ? rpn_estimate_of_literal(&survey->spellings, slice_of(preset->literal))
                            : rpn_estimate_of_kinds(preset->kind);
    survey->has_changed = true;
    return PUSH(survey->variables, variable);
}

static void add_computed_variables(Survey *survey, Estimate name, Indices *found) {
    survey->has_open_variables = true;
    for (size_t i = 0; i < COUNT_OF(presets); i++)
        if (rpn_may_compute(name, slice_of(presets[i].name)))
            rpn_variable_named(survey, slice_of(presets[i].name));
    for (uint32_t i = 0; i < survey->variables.count; i++)
        if (rpn_may_compute(name, survey->variables.items[i].name))
            PUSH(*found, i);
}

Indices rpn_variables_named(Survey *survey, Estimate name) {
    Indices found = {0};
    for (uint32_t i = 0; i < name.count; i++)
        PUSH(found, rpn_variable_named(survey, rpn_estimate_spelling(&survey->spellings, name, i)));
    if (name.computed)
        add_computed_variables(survey, name, &found);
    FOR_EACH (index, found)
        survey->variables.items[*index].is_indirect |= !is_settled(name);
    return found;
}

static uint32_t add_routine(Survey *survey, Routine routine) {
    Routine *copy = NEW_ARRAY(Routine, 1);
    *copy = routine;
    copy->index = survey->routines.count;
    survey->has_changed = true;
    return PUSH(survey->routines, copy);
}

uint32_t rpn_survey_add_file(Survey *survey, Slice name, uint32_t source) {
    TpSourceFile file = survey->folder.loader.sources->files.items[source];
    Routine routine = {.name = name, .terms = rpn_read_terms(file), .position = file.start};
    if (name.bytes)
        routine.name = add_name(&survey->file_routines, name, survey->routines.count);
    return add_routine(survey, routine);
}

static uint32_t file_routine(Survey *survey, Slice name, const Term *caller) {
    uint32_t index = names_get(&survey->file_routines, name.bytes, name.length);
    if (index != NONE)
        return index;
    uint32_t source = rpn_load_file(&survey->folder, name, caller->position);
    return source == NONE ? NONE : rpn_survey_add_file(survey, name, source);
}

static uint32_t instruction_routine(Survey *survey, Slice name, const Term *caller) {
    uint32_t index = names_get(&survey->instruction_routines, name.bytes, name.length);
    if (index != NONE)
        return index;
    RpnWord word = rpn_word_spelt(name);
    Routine routine = {
        .name = add_name(&survey->instruction_routines, name, survey->routines.count),
        .position = caller->position,
        .is_instruction = true,
    };
    PUSH(routine.terms, (Term){.word = is_long_form(word) ? RPN_UNFINISHED : word,
                               .position = caller->position,
                               .text = routine.name});
    return add_routine(survey, routine);
}

// For `repeat`, an instruction hides the file of its name.
static bool means_instruction(Slice name, const Term *caller) {
    return caller->word == RPN_REPEAT && rpn_word_spelt(name) != RPN_UNKNOWN;
}

static void add_routine_named(Survey *survey, Slice name, const Term *caller, Indices *found) {
    uint32_t index = means_instruction(name, caller) ? instruction_routine(survey, name, caller)
                                                     : file_routine(survey, name, caller);
    if (index != NONE)
        PUSH(*found, index);
}

static void add_computed_routines(Survey *survey, Estimate name, const Term *caller,
                                  Indices *found) {
    FOR_EACH (file, rpn_list_files(&survey->folder)->entries) {
        Slice text = {file->bytes, file->length};
        if (rpn_may_compute(name, text) && !means_instruction(text, caller))
            add_routine_named(survey, text, caller, found);
    }
    uint32_t count = 0;
    const Word *words = rpn_words(&count);
    for (uint32_t i = 0; caller->word == RPN_REPEAT && i < count; i++)
        if (rpn_may_compute(name, slice_of(words[i].spelling)))
            add_routine_named(survey, slice_of(words[i].spelling), caller, found);
}

Indices rpn_routines_named(Survey *survey, Estimate name, const Term *caller) {
    Indices found = {0};
    if (name.computed)
        add_computed_routines(survey, name, caller, &found);
    uint32_t first_named = name.prefix.length || name.suffix.length ? 0 : found.count;
    for (uint32_t i = 0; i < name.count; i++) {
        Slice spelling = rpn_estimate_spelling(&survey->spellings, name, i);
        if (!rpn_may_compute(name, spelling))
            add_routine_named(survey, spelling, caller, &found);
    }
    for (uint32_t i = first_named; i < found.count; i++)
        survey->routines.items[found.items[i]]->is_named = true;
    return found;
}

void rpn_load_files_named(Survey *survey, Estimate name, const Term *reader) {
    Folder *folder = &survey->folder;
    for (uint32_t i = 0; i < name.count; i++)
        rpn_load_file(folder, rpn_estimate_spelling(&survey->spellings, name, i), reader->position);
    if (!name.computed)
        return;
    FOR_EACH (file, rpn_list_files(folder)->entries)
        if (rpn_may_compute(name, (Slice){file->bytes, file->length}))
            rpn_load_file(folder, (Slice){file->bytes, file->length}, reader->position);
}
