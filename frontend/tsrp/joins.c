#include "frontend/tsrp/joins.h"

#include "frontend/tsrp/stack.h"

void arrive_by(Join *join, Path path) {
    if (path.state.is_live)
        PUSH(*join, path);
}

void arrive(Translator *t, Join *join) {
    arrive_by(join, suspend(t));
}

void join_free(Join *join) {
    FOR_EACH (path, *join)
        state_free(&path->state);
    VECTOR_FREE(*join);
}

static uint32_t value_count(const State *state) {
    return state->stack.count + state->kept.count;
}

static Value *value_at(const State *state, uint32_t index) {
    return index < state->stack.count ? &state->stack.items[index]
                                      : &state->kept.items[index - state->stack.count];
}

static bool have_one_shape(const State *a, const State *b) {
    if (a->stack.count != b->stack.count || a->levels.count != b->levels.count)
        return false;
    for (uint32_t i = 0; i < a->levels.count; i++)
        if (a->levels.items[i] != b->levels.items[i])
            return false;
    return true;
}

// Leaves no more pending than the other state has, on any level. If their levels differ in number,
// both are to have none.
static void shrink_to(Translator *t, const State *other) {
    if (t->state.levels.count != other->levels.count) {
        forget_levels(t);
        flush_level(t, 0, level_height(other, other->levels.count));
        return;
    }
    for (uint32_t level = 0; level <= other->levels.count; level++)
        flush_level(t, level, level_height(other, level));
}

// Each path in turn shrinks to the one before it, until a whole round has agreed.
static void give_one_shape(Translator *t, Join *join) {
    for (uint32_t i = 1, agreed = 1; agreed < join->count; i++) {
        Path *path = &join->items[i % join->count];
        const State *before = &join->items[(i - 1) % join->count].state;
        if (!have_one_shape(&path->state, before)) {
            resume(t, *path);
            shrink_to(t, before);
            *path = suspend(t);
        }
        agreed = have_one_shape(&path->state, before) ? agreed + 1 : 1;
    }
}

static bool is_in_place(Value value, Value target) {
    return target.literal != NONE || (value.literal == NONE && value.temporary == target.temporary);
}

void move_to(Translator *t, const State *target) {
    if (!t->emits || !is_live(t))
        return;
    uint32_t count = value_count(target);
    for (uint32_t i = 0; i < count; i++)
        if (!is_in_place(*value_at(&t->state, i), *value_at(target, i)))
            put(t, *value_at(&t->state, i));
    for (uint32_t i = count; i--;)
        if (!is_in_place(*value_at(&t->state, i), *value_at(target, i)))
            put_into(t, value_at(target, i)->temporary);
}

static void give_temporaries(Translator *t, State *state) {
    for (uint32_t i = 0; i < value_count(state); i++) {
        Value *value = value_at(state, i);
        if (value->literal == NONE && value->temporary == NONE)
            value->temporary = fresh_temporary(t, state);
    }
}

static bool widen(Translator *t, Kind *into, Kind other) {
    if (memcmp(into, &other, sizeof other) == 0)
        return false;
    Kind before = *into;
    *into = kind_union(knowledge_of(t), before, other);
    return into->types != before.types || into->functions != before.functions;
}

// A value that is in different places loses its own.
static bool merge(Translator *t, State *into, const State *other) {
    bool grows = false;
    for (uint32_t i = 0; i < value_count(into); i++) {
        Value *value = value_at(into, i);
        Value arriving = *value_at(other, i);
        grows |= widen(t, &value->kind, arriving.kind);
        grows |= value->literal != NONE && value->literal != arriving.literal;
        if (value->literal != arriving.literal || value->temporary != arriving.temporary)
            value->literal = value->temporary = NONE;
    }
    for (uint32_t i = 0; i < t->analysis.tracked.count; i++)
        grows |= widen(t, &into->variables[i], other->variables[i]);
    return grows;
}

void meet(Translator *t, Join *join) {
    if (!join->count)
        return;
    arrive(t, join);
    if (join->count == 1) {
        resume(t, POP(*join));
        VECTOR_FREE(*join);
        return;
    }
    give_one_shape(t, join);
    Path merged = {state_copy(t, &join->items[0].state), NONE};
    for (uint32_t i = 1; i < join->count; i++)
        merge(t, &merged.state, &join->items[i].state);
    give_temporaries(t, &merged.state);
    while (join->count) {
        resume(t, POP(*join));
        merged.label = merged.label == NONE ? new_label(t) : merged.label;
        move_to(t, &merged.state);
        if (join->count)
            jump(t, merged.label);
    }
    resume(t, merged);
    VECTOR_FREE(*join);
}

bool absorb(Translator *t, State *lasting, const State *state) {
    bool starts_over = !lasting->is_live || !have_one_shape(lasting, state) ||
                       lasting->kept.count != state->kept.count;
    if (starts_over) {
        state_free(lasting);
        *lasting = state_copy(t, state);
        lasting->pinned.count = 0;
        for (uint32_t i = 0; i < value_count(lasting); i++)
            value_at(lasting, i)->temporary = NONE;
    }
    bool grows = starts_over || merge(t, lasting, state);
    knowledge_of(t)->has_changed |= grows;
    return grows;
}

bool settle(Translator *t, State *lasting) {
    if (is_live(t) && lasting->is_live)
        shrink_to(t, lasting);
    return is_live(t) && absorb(t, lasting, &t->state);
}

State instantiate(Translator *t, const State *lasting) {
    State state = state_copy(t, lasting);
    give_temporaries(t, &state);
    return state;
}
