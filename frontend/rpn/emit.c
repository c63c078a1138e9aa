// Pieces of graph that many words need.
#include "frontend/rpn/translator.h"
#include "runtime/rpn/operations.h"

// LLVM makes a table of a chain of comparisons, but the interpreter follows it link by link.
enum {
    LONGEST_INTEGER_CHAIN = 16,
    LONGEST_TEXT_CHAIN = 8,
};

uint32_t rpn_new_label(Translator *translator) {
    return blocks_add_label(translator->program, "", TP_LABEL_UNLISTED, translator->at);
}

uint32_t rpn_new_global(Translator *translator, const char *name) {
    return blocks_add_global(translator->program, name, strlen(name), true);
}

uint32_t rpn_helper(Translator *translator, Helper helper) {
    if (translator->helpers[helper] == NONE)
        translator->helpers[helper] =
            blocks_add_label(translator->program, "", TP_LABEL_HELPER, translator->at);
    return translator->helpers[helper];
}

uint32_t rpn_detour(Translator *translator, OpCode op, uint32_t back) {
    uint32_t label = rpn_new_label(translator);
    PUSH(translator->detours, (Detour){label, op, back, .position = translator->at});
    return label;
}

uint32_t rpn_failure(Translator *translator, OpCode op, Slice text) {
    uint32_t label = rpn_detour(translator, op, NONE);
    LAST(translator->detours).text = text;
    return label;
}

static bool is_unusual(Operand operand) {
    return operand.may_be_big || ((operand.kinds & KIND_TEXT) && !operand.constant.kind);
}

// Where the fast version may come this way, the result must not spoil what is known after it.
uint32_t rpn_general_path(Translator *translator, OpCode op, Operand a, Operand b, Kinds result,
                          uint32_t back) {
    uint32_t label = rpn_detour(translator, op, back);
    TpTypes integers = translator->expects_big ? RPN_TYPE_INTEGER : TP_TYPE_INT64;
    if (translator->expects_big || is_unusual(a) || is_unusual(b))
        LAST(translator->detours).likely =
            (result & KIND_INTEGER ? integers : 0) | (result & KIND_FLOAT ? TP_TYPE_NUMBER : 0);
    return label;
}

void rpn_jump_on_overflow(Translator *translator, uint32_t label) {
    (translator->expects_big ? jump_if : jump_rarely_if)(translator, label);
}

void rpn_emit_failure(Translator *translator, OpCode op) {
    apply(translator, op);
    blocks_leave(translator->program, (Exit){EXIT_STOP, .label = NONE, .position = translator->at});
}

void rpn_assume_type(Translator *translator, TpTypes types) {
    uint32_t done = rpn_new_label(translator);
    uint32_t otherwise = rpn_new_label(translator);
    apply(translator, OP_DUP);
    blocks_test_type(translator->program, TP_TYPE_ANY & ~types, translator->at);
    jump_rarely_if(translator, otherwise);
    jump(translator, done);
    place(translator, otherwise);
    apply(translator, OP_NOP);
    place(translator, done);
}

static void emit_detour(Translator *translator, const Detour *detour) {
    translator->at = detour->position;
    place(translator, detour->label);
    if (detour->text.bytes)
        push_text(translator, detour->text);
    if (detour->back == NONE) {
        rpn_emit_failure(translator, detour->op);
        return;
    }
    apply(translator, detour->op);
    if (detour->likely)
        rpn_assume_type(translator, detour->likely);
    jump(translator, detour->back);
}

void rpn_emit_detours(Translator *translator) {
    FOR_EACH (detour, translator->detours)
        emit_detour(translator, detour);
    translator->detours.count = 0;
}

// A constant that has only just been pushed, such as a name, is taken back.
void rpn_emit_drop(Translator *translator) {
    Program *program = translator->program;
    if (!LAST(program->blocks).count || LAST(program->instructions).kind != INSTRUCTION_CONSTANT) {
        apply(translator, OP_DROP);
        return;
    }
    Constant constant = POP(program->constants);
    if (constant.kind == CONSTANT_STRING)
        free(constant.bytes);
    program->instructions.count--;
    LAST(program->blocks).count--;
}

void rpn_emit_numeral(Translator *translator, RpnNumeral numeral) {
    if (numeral.kind == RPN_SMALL_NUMERAL)
        push_integer(translator, numeral.small);
    else
        push_value(translator, tp_from_number(numeral.number));
}

void rpn_jump_unless_type(Translator *translator, uint32_t depth, TpTypes types, uint32_t label) {
    apply(translator, depth ? OP_OVER : OP_DUP);
    blocks_test_type(translator->program, TP_TYPE_ANY & ~types, translator->at);
    jump_if(translator, label);
}

static int compare_cases(const void *a, const void *b) {
    const Case *left = a;
    const Case *right = b;
    if (left->integer != right->integer)
        return left->integer < right->integer ? -1 : 1;
    return (left->label > right->label) - (left->label < right->label);
}

static void sort_cases(Cases cases) {
    if (cases.count)
        qsort(cases.items, cases.count, sizeof(Case), compare_cases);
}

static void search(Translator *translator, const Case *cases, uint32_t count, uint32_t otherwise) {
    for (; count > LONGEST_INTEGER_CHAIN; count /= 2) {
        uint32_t lower = rpn_new_label(translator);
        apply(translator, OP_DUP);
        push_integer(translator, cases[count / 2].integer);
        apply(translator, OP_ILT);
        jump_if(translator, lower);
        search(translator, cases + count / 2, count - count / 2, otherwise);
        place(translator, lower);
    }
    for (uint32_t i = 0; i < count; i++) {
        apply(translator, OP_DUP);
        push_integer(translator, cases[i].integer);
        apply(translator, OP_IEQ);
        jump_if(translator, cases[i].label);
    }
    jump(translator, otherwise);
}

void rpn_switch_on_integer(Translator *translator, Cases cases, uint32_t otherwise) {
    sort_cases(cases);
    search(translator, cases.items, cases.count, otherwise);
}

static void jump_if_text(Translator *translator, Case text_case) {
    apply(translator, OP_DUP);
    push_text(translator, text_case.text);
    apply(translator, OP_EQ);
    jump_if(translator, text_case.label);
}

static void switch_on_hash(Translator *translator, Cases cases, uint32_t otherwise) {
    FOR_EACH (each, cases)
        each->integer = rpn_hash_bytes(each->text.bytes, each->text.length);
    sort_cases(cases);
    Cases hashes = {0};
    FOR_EACH (each, cases)
        if (!hashes.count || LAST(hashes).integer != each->integer)
            PUSH(hashes, (Case){each->integer, .label = rpn_new_label(translator)});
    APPLY(translator, OP_DUP, OWN_HASH);
    rpn_switch_on_integer(translator, hashes, rpn_detour(translator, OP_DROP, otherwise));
    uint32_t next = 0;
    FOR_EACH (hash, hashes) {
        place(translator, hash->label);
        apply(translator, OP_DROP);
        while (next < cases.count && cases.items[next].integer == hash->integer)
            jump_if_text(translator, cases.items[next++]);
        jump(translator, otherwise);
    }
    VECTOR_FREE(hashes);
}

void rpn_switch_on_text(Translator *translator, Cases cases, uint32_t otherwise) {
    if (cases.count > LONGEST_TEXT_CHAIN) {
        switch_on_hash(translator, cases, otherwise);
        return;
    }
    FOR_EACH (each, cases)
        jump_if_text(translator, *each);
    jump(translator, otherwise);
}
