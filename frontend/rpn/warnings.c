// No text is refused before the run, so mistakes that show in the source are only warnings.
#include "frontend/rpn/translator.h"
#include "frontend/source/suggestions.h"
#include "runtime/rpn/codes.h"

enum {
    LONGEST_SHOWN = 60
};

#define SHOWN(slice)                                                                               \
    (int)((slice).length < LONGEST_SHOWN ? (slice).length : LONGEST_SHOWN), (slice).bytes

static bool has_name(const Names *names, Slice name) {
    return names_get(names, name.bytes, name.length) != NONE;
}

static void suggest_from(Diagnostics *diagnostics, Slice word, const Names *names) {
    if (!diagnostics->latest)
        return;
    Speller speller = speller_start(word.bytes, word.length);
    FOR_EACH (name, names->entries)
        if (!slices_equal(word, (Slice){name->bytes, name->length}))
            speller_consider(&speller, name->bytes);
    if (speller.best)
        diagnostics_note(diagnostics, "did you mean `%s`?", speller.best);
}

static void suggest_word(Translator *translator, Slice word) {
    Diagnostics *diagnostics = translator->diagnostics;
    Speller speller = speller_start(word.bytes, word.length);
    uint32_t count = 0;
    const Word *words = rpn_words(&count);
    for (uint32_t i = 0; i < count; i++)
        speller_consider(&speller, words[i].spelling);
    bool is_number = rpn_read_numeral(word.bytes, word.length).kind != RPN_NO_NUMERAL;
    if (has_name(rpn_list_files(&translator->survey->folder), word))
        diagnostics_note(diagnostics, "to run that file, write `@%.*s`", SHOWN(word));
    else if (has_name(&translator->survey->variable_indices, word) || rpn_preset_named(word))
        diagnostics_note(diagnostics, "to push that variable, write `$%.*s`", SHOWN(word));
    else if (speller.best && !is_number)
        diagnostics_note(diagnostics, "did you mean `%s`?", speller.best);
    else
        diagnostics_note(diagnostics, "to push it, write `:%.*s`", SHOWN(word));
}

static bool is_never_stored(const Survey *survey, Slice name) {
    uint32_t index = names_get(&survey->variable_indices, name.bytes, name.length);
    return !survey->is_blind && index != NONE && !survey->variables.items[index].is_stored &&
           !rpn_preset_named(name);
}

static void warn_of_word(Translator *translator, const Term *term) {
    Diagnostics *diagnostics = translator->diagnostics;
    if (term->word == RPN_UNKNOWN) {
        diagnostics_warn(diagnostics, TP_CODE_UNKNOWN_OPERATION, term->position,
                         "unknown word `%.*s`, which does nothing", SHOWN(term->text));
        if (diagnostics->latest)
            suggest_word(translator, term->text);
    } else if (term->word == RPN_UNFINISHED) {
        diagnostics_warn(diagnostics, RPN_CODE_UNFINISHED, term->position,
                         "`%.*s` needs a word after it, but the file ends", SHOWN(term->text));
    } else if (term->word == RPN_FETCH && is_never_stored(translator->survey, term->text)) {
        diagnostics_warn(diagnostics, TP_CODE_NEVER_WRITTEN, term->position,
                         "nothing is ever stored in the variable `%.*s`", SHOWN(term->text));
        suggest_from(diagnostics, term->text, &translator->survey->variable_indices);
    }
}

// A file that only a wholly computed name can reach may be data.
void rpn_warn_of_words(Translator *translator, const Routine *routine) {
    if (!translator->options.warn || !routine->is_named || routine->is_instruction)
        return;
    FOR_EACH (term, routine->terms)
        warn_of_word(translator, term);
}

void rpn_warn_of_missing_file(Translator *translator, Slice name) {
    Folder *folder = &translator->survey->folder;
    if (!translator->options.warn || !translator->cursor.routine->is_named)
        return;
    diagnostics_warn(translator->diagnostics, RPN_CODE_NO_FILE, translator->at,
                     "there is no file `%.*s%s`", SHOWN(name), folder->extension);
    suggest_from(translator->diagnostics, name, rpn_list_files(folder));
}
