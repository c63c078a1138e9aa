// Calls. A computed name is a switch over the files that it may name, each called directly so that
// it can be inlined. For a name such as `:op $k .`, the switch is on `$k`, and no text is built.
#include "frontend/rpn/translator.h"

// Past this many cases in all, the words share one switch over every file.
enum {
    MOST_DISPATCH_CASES = 2000
};

Callee rpn_take_callee(Translator *translator) {
    Callee callee = {rpn_peek(&translator->cursor, 0), translator->name_prefix,
                     translator->name_prefix.bytes ? translator->name_kinds
                                                   : rpn_operand(translator, 0).kinds};
    translator->name_prefix = (Slice){0};
    return callee;
}

static void emit_whole_name(Translator *translator, Callee callee) {
    rpn_emit_as_text(translator, callee.kinds);
    if (!callee.prefix.length)
        return;
    push_text(translator, callee.prefix);
    APPLY(translator, OP_SWAP, OP_CONCAT);
}

static void emit_switch(Translator *translator, Callee callee, Cases cases, uint32_t missing) {
    if (callee.kinds & KIND_INTEGER) {
        Cases numbered = {0};
        FOR_EACH (each, cases) {
            RpnNumeral numeral = rpn_read_literal(each->text.bytes, each->text.length);
            if (numeral.kind == RPN_SMALL_NUMERAL)
                PUSH(numbered, (Case){numeral.small, .label = each->label});
        }
        uint32_t by_text = rpn_new_label(translator);
        rpn_jump_unless_type(translator, 0, TP_TYPE_INT64, by_text);
        rpn_switch_on_integer(translator, numbered, missing);
        place(translator, by_text);
        VECTOR_FREE(numbered);
    }
    rpn_emit_as_text(translator, callee.kinds);
    Cases by_text = {0};
    FOR_EACH (each, cases)
        PUSH(by_text, *each);
    rpn_switch_on_text(translator, by_text, missing);
    VECTOR_FREE(by_text);
}

static void emit_dispatch(Translator *translator, Callee callee, Indices routines) {
    Cases cases = {0};
    FOR_EACH (index, routines) {
        Slice name = translator->survey->routines.items[*index]->name;
        PUSH(cases, (Case){.text = slice_from(name, callee.prefix.length),
                           .label = rpn_new_label(translator)});
    }
    uint32_t missing = rpn_new_label(translator);
    uint32_t done = rpn_new_label(translator);
    emit_switch(translator, callee, cases, missing);
    for (uint32_t i = 0; i < cases.count; i++) {
        place(translator, cases.items[i].label);
        apply(translator, OP_DROP);
        call(translator, translator->labels[routines.items[i]]);
        jump(translator, done);
    }
    place(translator, missing);
    emit_whole_name(translator, callee);
    rpn_emit_failure(translator, OWN_FAIL_NO_FILE);
    place(translator, done);
    VECTOR_FREE(cases);
}

static void emit_settled_call(Translator *translator, Estimate name, Indices routines) {
    if (routines.count) {
        call(translator, translator->labels[routines.items[0]]);
        return;
    }
    Slice text = rpn_estimate_spelling(&translator->survey->spellings, name, 0);
    rpn_warn_of_missing_file(translator, text);
    push_text(translator, text);
    rpn_emit_failure(translator, OWN_FAIL_NO_FILE);
}

void rpn_emit_call(Translator *translator, Callee callee) {
    Indices routines = rpn_routines_named(translator->survey, callee.name, translator->term);
    if (is_settled(callee.name)) {
        emit_settled_call(translator, callee.name, routines);
    } else if (translator->dispatch_size + routines.count <= MOST_DISPATCH_CASES) {
        translator->dispatch_size += routines.count;
        emit_dispatch(translator, callee, routines);
    } else {
        bool repeats = translator->term->word == RPN_REPEAT;
        emit_whole_name(translator, callee);
        call(translator, rpn_helper(translator, repeats ? HELPER_REPEAT_ONCE : HELPER_CALL_FILE));
    }
    VECTOR_FREE(routines);
}

void rpn_emit_call_helper(Translator *translator, Helper helper) {
    const Survey *survey = translator->survey;
    Indices routines = {0};
    for (uint32_t i = 0; i < survey->routines.count; i++) {
        const Routine *routine = survey->routines.items[i];
        if (!routine->name.bytes || !is_reached(survey, routine))
            continue;
        bool wants_instruction =
            helper == HELPER_REPEAT_ONCE && rpn_word_spelt(routine->name) != RPN_UNKNOWN;
        if (routine->is_instruction == wants_instruction)
            PUSH(routines, i);
    }
    emit_dispatch(translator, (Callee){.kinds = KIND_TEXT}, routines);
    blocks_return(translator->program, translator->at);
    VECTOR_FREE(routines);
}
