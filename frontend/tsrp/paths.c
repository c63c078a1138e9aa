#include "frontend/tsrp/paths.h"

enum {
    KINDS_PER_WORK = 32
};

static void *copy_items(const void *items, uint32_t count, size_t size) {
    return count ? memcpy(reallocate(NULL, count, size), items, count * size) : NULL;
}

#define COPY(vector)                                                                               \
    {copy_items((vector).items, (vector).count, sizeof *(vector).items), (vector).count,           \
     (vector).count}

State state_copy(Translator *t, const State *state) {
    if (!state->is_live)
        return (State){0};
    uint32_t tracked = t->analysis.tracked.count;
    t->work += (tracked + state->stack.count + state->kept.count) / KINDS_PER_WORK;
    return (State){true,
                   COPY(state->stack),
                   COPY(state->levels),
                   COPY(state->kept),
                   COPY(state->pinned),
                   copy_items(state->variables, tracked, sizeof(Kind))};
}

void state_free(State *state) {
    VECTOR_FREE(state->stack);
    VECTOR_FREE(state->levels);
    VECTOR_FREE(state->kept);
    VECTOR_FREE(state->pinned);
    free(state->variables);
    *state = (State){0};
}

void become(Translator *t, State state) {
    state_free(&t->state);
    t->state = state;
}

Path branch_off(Translator *t) {
    Path path = {state_copy(t, &t->state), new_label(t)};
    jump_if(t, path.label);
    return path;
}

Path suspend(Translator *t) {
    if (!is_live(t))
        return (Path){0};
    Path path = {t->state, new_label(t)};
    jump(t, path.label);
    t->state = (State){0};
    return path;
}

void resume(Translator *t, Path path) {
    become(t, path.state);
    if (is_live(t))
        place(t, path.label);
}

Path only_if(Translator *t, Value condition) {
    if (condition.literal != NONE)
        return condition.literal == LITERAL_TRUE ? (Path){0} : suspend(t);
    EMIT(t, OP_NOT, condition);
    return branch_off(t);
}

Path only_if_type(Translator *t, Value value, TpTypes types) {
    if (!(value.kind.types & types))
        return suspend(t);
    if (!(value.kind.types & ~types))
        return (Path){0};
    EMIT(t, OP_IS_TYPE, value, double_value(t, TP_TYPE_ANY & ~types));
    return branch_off(t);
}

void fail_if(Translator *t, OpCode failure, const Value *operands, size_t count) {
    if (!is_live(t))
        return;
    uint32_t fine = new_label(t);
    emit(t, OP_NOT);
    jump_if(t, fine);
    emit_on(t, failure, operands, count);
    stop(t);
    t->state.is_live = true;
    place(t, fine);
}

Value expect(Translator *t, Value value, TpTypes types) {
    if (!(value.kind.types & types)) {
        FAIL(t, OWN_FAIL_TYPE, value, double_value(t, types));
    } else if (value.kind.types & ~types) {
        EMIT(t, OP_IS_TYPE, value, double_value(t, TP_TYPE_ANY & ~types));
        fail_if(t, OWN_FAIL_TYPE, VALUES(value, double_value(t, types)));
    }
    return narrowed(value, types);
}

uint32_t keep(Translator *t, Value value) {
    return is_live(t) ? PUSH(t->state.kept, value) : NONE;
}

Value kept(Translator *t, uint32_t index) {
    return is_live(t) ? t->state.kept.items[index] : literal_value(t, LITERAL_UNSET);
}

void replace_kept(Translator *t, uint32_t index, Value value) {
    if (is_live(t))
        t->state.kept.items[index] = value;
}

void release_kept(Translator *t, uint32_t first) {
    while (is_live(t) && t->state.kept.count > first) {
        Value value = POP(t->state.kept);
        PUSH(t->state.pinned, value.temporary);
    }
}

Value choose(Translator *t, Value condition, Value yes, Value no) {
    if (condition.literal != NONE)
        return condition.literal == LITERAL_TRUE ? yes : no;
    uint32_t chosen = new_label(t);
    put(t, no);
    put(t, yes);
    put(t, condition);
    jump_if(t, chosen);
    emit(t, OP_SWAP);
    place(t, chosen);
    emit(t, OP_NIP);
    return take(t, kind_union(knowledge_of(t), yes.kind, no.kind));
}
