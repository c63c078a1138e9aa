// Literals and variables. A variable is a global, which is null until something is stored in it.
#include "frontend/rpn/translator.h"

enum {
    MOST_CALLERS_SEARCHED = 16
};

static const char other_variables_name[] = "other variables";

static void adopt_earlier_globals(Translator *translator) {
    const Program *program = translator->program;
    for (uint32_t i = 0; i < program->globals.count; i++) {
        Global global = program->globals.items[i];
        uint32_t variable =
            names_get(&translator->survey->variable_indices, global.name, strlen(global.name));
        if (!global.is_hidden && variable != NONE)
            translator->globals[variable] = i;
        if (global.is_hidden && strcmp(global.name, other_variables_name) == 0)
            translator->other_variables = i;
    }
}

void rpn_declare_variables(Translator *translator) {
    const Survey *survey = translator->survey;
    translator->globals = NEW_ARRAY(uint32_t, survey->variables.count);
    translator->first_new_global = translator->program->globals.count;
    translator->other_variables = NONE;
    for (uint32_t i = 0; i < survey->variables.count; i++)
        translator->globals[i] = NONE;
    adopt_earlier_globals(translator);
    for (uint32_t i = 0; i < survey->variables.count; i++) {
        Slice name = survey->variables.items[i].name;
        if (translator->globals[i] == NONE)
            translator->globals[i] =
                blocks_add_global(translator->program, name.bytes, name.length, false);
    }
    if (survey->has_open_variables && translator->other_variables == NONE)
        translator->other_variables = rpn_new_global(translator, other_variables_name);
}

void rpn_emit_literal(Translator *translator, Slice text) {
    RpnNumeral numeral = rpn_read_literal(text.bytes, text.length);
    if (numeral.kind == RPN_NO_NUMERAL) {
        push_text(translator, text);
    } else if (numeral.kind == RPN_BIG_NUMERAL) {
        BigLiteral literal = {text, rpn_new_global(translator, "literal")};
        PUSH(translator->big_literals, literal);
        load(translator, literal.global);
    } else {
        rpn_emit_numeral(translator, numeral);
    }
}

static void emit_preset(Translator *translator, const Preset *preset) {
    if (preset->literal)
        rpn_emit_literal(translator, slice_of(preset->literal));
    else
        push_value(translator, tp_from_boolean(preset->kind == KIND_TRUE));
}

// ( name -- value or null )
static void emit_fetch_other(Translator *translator) {
    uint32_t present = rpn_new_label(translator);
    uint32_t done = rpn_new_label(translator);
    load(translator, translator->other_variables);
    APPLY(translator, OP_SWAP, OP_OVER, OP_OVER, OP_HAS);
    jump_if(translator, present);
    APPLY(translator, OP_DROP, OP_DROP);
    push_value(translator, TP_NULL);
    jump(translator, done);
    place(translator, present);
    apply(translator, OP_GET);
    place(translator, done);
}

static void emit_first_value(Translator *translator, Slice name, uint32_t global) {
    const Preset *preset = rpn_preset_named(name);
    if (preset) {
        emit_preset(translator, preset);
        store(translator, global);
    } else if (translator->other_variables < translator->first_new_global) {
        push_text(translator, name);
        emit_fetch_other(translator);
        store(translator, global);
    }
}

void rpn_emit_first_values(Translator *translator) {
    const Survey *survey = translator->survey;
    uint32_t others = translator->other_variables;
    if (others != NONE && others >= translator->first_new_global) {
        apply(translator, OP_MAP);
        store(translator, others);
    }
    for (uint32_t i = 0; i < survey->variables.count; i++)
        if (translator->globals[i] >= translator->first_new_global)
            emit_first_value(translator, survey->variables.items[i].name, translator->globals[i]);
    FOR_EACH (literal, translator->big_literals) {
        push_text(translator, literal->digits);
        apply(translator, OWN_NUMBER);
        rpn_assume_type(translator, RPN_TYPE_BIG);
        store(translator, literal->global);
    }
}

void rpn_note_set(Translator *translator, uint32_t variable) {
    uint64_t key = key_pair(translator->cursor.routine->index, variable);
    if (table_get(&translator->set_at, key) == NONE)
        table_put(&translator->set_at, key, translator->at);
}

// A file has no branches of its own, so all the words before this one have run. So have those
// before the only call of it, and so on outward.
static bool is_surely_set(const Translator *translator, uint32_t variable) {
    const Routine *routine = translator->cursor.routine;
    Position position = translator->at;
    for (uint32_t depth = 0; depth < MOST_CALLERS_SEARCHED; depth++) {
        if (table_get(&translator->set_at, key_pair(routine->index, variable)) < position)
            return true;
        if (routine->has_several_callers)
            break;
        position = routine->called_at + 1; // a loop sets its variable before it calls
        routine = routine->caller;
    }
    return false;
}

static bool keeps_preset(const Survey *survey, Estimate estimate, const Preset *preset) {
    return preset && !survey->is_blind && estimate.kinds == preset->kind &&
           (!preset->literal || is_settled(estimate));
}

void rpn_emit_fetch(Translator *translator, Slice name) {
    Survey *survey = translator->survey;
    uint32_t variable = rpn_variable_named(survey, name);
    const Preset *preset = rpn_preset_named(name);
    if (keeps_preset(survey, survey->variables.items[variable].estimate, preset)) {
        emit_preset(translator, preset);
        return;
    }
    load(translator, translator->globals[variable]);
    if (!preset && !is_surely_set(translator, variable))
        rpn_jump_unless_type(translator, 0, ~(TpTypes)TP_TYPE_NULL,
                             rpn_failure(translator, OWN_FAIL_UNSET, name));
    rpn_note_set(translator, variable);
}

void rpn_emit_store(Translator *translator, Slice name) {
    uint32_t variable = rpn_variable_named(translator->survey, name);
    store(translator, translator->globals[variable]);
    rpn_note_set(translator, variable);
}

// With the name on top of the stack. Unless the source names it, it is in the map.
static void emit_access_to_other(Translator *translator, Helper helper) {
    if (translator->other_variables == NONE) {
        rpn_emit_failure(translator, OWN_FAIL_UNSET);
        return;
    }
    if (helper == HELPER_FETCH) {
        emit_fetch_other(translator);
    } else {
        load(translator, translator->other_variables);
        APPLY(translator, OP_ROT, OP_ROT, OP_SET);
    }
    blocks_return(translator->program, translator->at);
}

// A switch rather than a computed reference, so that the variables can stay in registers.
void rpn_emit_variable_helper(Translator *translator, Helper helper) {
    Survey *survey = translator->survey;
    Cases cases = {0};
    FOR_EACH (variable, survey->variables)
        if (variable->is_indirect)
            PUSH(cases, (Case){.text = variable->name, .label = rpn_new_label(translator)});
    uint32_t otherwise = rpn_new_label(translator);
    rpn_switch_on_text(translator, cases, otherwise);
    FOR_EACH (each, cases) {
        place(translator, each->label);
        apply(translator, OP_DROP);
        uint32_t global = translator->globals[rpn_variable_named(survey, each->text)];
        (helper == HELPER_FETCH ? load : store)(translator, global);
        blocks_return(translator->program, translator->at);
    }
    place(translator, otherwise);
    emit_access_to_other(translator, helper);
    VECTOR_FREE(cases);
}
