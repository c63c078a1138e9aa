#include "frontend/tsrp/emit.h"

#include "support/bitset.h"

static bool is_emitting(const Translator *t) {
    return t->emits && is_live(t);
}

Value literal_value(Translator *t, uint32_t literal) {
    const Literal *source = &t->syntax.literals.items[literal];
    Kind kind = source->type == TSRP_FUNCTION ? kind_of_function(knowledge_of(t), source->function)
                                              : kind_of(source->type);
    return (Value){kind, literal, NONE};
}

Value integer_value(Translator *t, TpTypes type, uint64_t bits) {
    return literal_value(t, syntax_scalar(&t->syntax, type, bits));
}

Value double_value(Translator *t, double number) {
    return literal_value(t, syntax_scalar(&t->syntax, TSRP_DOUBLE, tp_from_number(number)));
}

Value string_value(Translator *t, const char *bytes, size_t length) {
    return literal_value(t, syntax_string(&t->syntax, bytes, length));
}

Value function_value(Translator *t, uint32_t function) {
    return literal_value(t, t->syntax.bodies.items[function].literal);
}

uint32_t name_subroutine(Translator *t, uint32_t function) {
    if (!t->emits)
        return 0;
    Body body = t->syntax.bodies.items[function];
    const char *name = body.name == NONE ? "" : t->syntax.symbols.items[body.name].name;
    bool is_helper = t->analysis.functions.items[function].is_helper;
    return blocks_add_label(t->program, name, is_helper ? TP_LABEL_HELPER : TP_LABEL_LISTED,
                            body.position);
}

uint32_t label_of(Translator *t, uint32_t function) {
    uint32_t *label = &t->analysis.functions.items[function].label;
    if (*label == NONE && t->emits)
        *label = name_subroutine(t, function);
    return *label;
}

static void mark_temporary(Bitset used, uint32_t limit, uint32_t temporary) {
    if (temporary < limit)
        bitset_add(used, temporary);
}

uint32_t fresh_temporary(Translator *t, State *state) {
    if (!t->emits)
        return 0;
    uint32_t limit = state->stack.count + state->kept.count + state->pinned.count + 1;
    Bitset used = NEW_ARRAY(uint64_t, bitset_words(limit));
    FOR_EACH (value, state->stack)
        mark_temporary(used, limit, value->temporary);
    FOR_EACH (value, state->kept)
        mark_temporary(used, limit, value->temporary);
    FOR_EACH (pinned, state->pinned)
        mark_temporary(used, limit, *pinned);
    uint32_t temporary = 0;
    while (bitset_has(used, temporary))
        temporary++;
    free(used);
    while (t->temporaries.count <= temporary) {
        char name[sizeof "t4294967295"];
        int length = snprintf(name, sizeof name, "t%u", t->temporaries.count);
        PUSH(t->temporaries, blocks_add_global(t->program, name, (size_t)length, true));
        LAST(t->program->globals).is_scratch = true;
    }
    PUSH(state->pinned, temporary);
    return temporary;
}

static void put_literal(Translator *t, const Literal *literal) {
    Program *program = t->program;
    if (literal->type & TSRP_INTEGERS)
        blocks_push_integer(program, literal->type, literal->bits, t->position);
    else if (literal->type == TSRP_DOUBLE)
        blocks_push(program, literal->bits, t->position);
    else if (literal->type == TSRP_STRING)
        blocks_push_string(program, literal->text.bytes, literal->text.length, t->position);
    else if (literal->type == TSRP_ARRAY)
        blocks_push_empty_list(program, t->position);
    else if (literal->type == TSRP_FUNCTION)
        blocks_push(program, TP_SMALL(TSRP_FUNCTION, label_of(t, literal->function)), t->position);
    else
        blocks_push(program, TP_SMALL(literal->type, literal->bits), t->position);
}

void put(Translator *t, Value value) {
    if (!is_emitting(t))
        return;
    if (value.literal != NONE)
        put_literal(t, &t->syntax.literals.items[value.literal]);
    else
        emit_access(t, INSTRUCTION_LOAD, t->temporaries.items[value.temporary]);
}

void put_into(Translator *t, uint32_t temporary) {
    if (is_emitting(t))
        emit_access(t, INSTRUCTION_STORE, t->temporaries.items[temporary]);
}

Value take(Translator *t, Kind kind) {
    if (!kind.types)
        stop(t);
    if (!is_live(t))
        return (Value){.literal = LITERAL_UNSET, .temporary = NONE};
    Value value = {kind, NONE, fresh_temporary(t, &t->state)};
    put_into(t, value.temporary);
    return value;
}

void emit(Translator *t, OpCode op) {
    emit_access(t, INSTRUCTION_OPERATION, op);
}

void emit_access(Translator *t, InstructionKind kind, uint32_t global) {
    if (is_emitting(t))
        blocks_emit(t->program, kind, global, t->position);
}

void emit_on(Translator *t, OpCode op, const Value *operands, size_t count) {
    for (size_t i = 0; i < count; i++)
        put(t, operands[i]);
    emit(t, op);
}

void stop(Translator *t) {
    if (is_emitting(t))
        blocks_leave(t->program, (Exit){EXIT_STOP, .label = NONE, .position = t->position});
    t->state.is_live = false;
}

uint32_t new_label(Translator *t) {
    return is_emitting(t) ? blocks_add_label(t->program, "", TP_LABEL_UNLISTED, t->position) : NONE;
}

void place(Translator *t, uint32_t label) {
    if (t->emits && label != NONE)
        blocks_place_label(t->program, label);
}

void jump(Translator *t, uint32_t label) {
    if (is_emitting(t))
        blocks_jump(t->program, label, t->position);
}

void jump_if(Translator *t, uint32_t label) {
    if (is_emitting(t))
        blocks_jump_if(t->program, label, t->position);
}

void emit_call(Translator *t, uint32_t label) {
    if (is_emitting(t))
        blocks_call(t->program, label, t->position);
}

void emit_return(Translator *t) {
    if (is_emitting(t))
        blocks_return(t->program, t->position);
}

Sweep sweep_begin(Translator *t, Value limit) {
    put(t, double_value(t, 0));
    Sweep sweep = {.index = take(t, kind_of(TSRP_DOUBLE))};
    sweep.head = new_label(t);
    sweep.end = new_label(t);
    place(t, sweep.head);
    EMIT(t, OP_GTE, sweep.index, limit);
    jump_if(t, sweep.end);
    return sweep;
}

void sweep_end(Translator *t, Sweep sweep) {
    EMIT(t, OP_ADD, sweep.index, double_value(t, 1));
    put_into(t, sweep.index.temporary);
    jump(t, sweep.head);
    place(t, sweep.end);
}
