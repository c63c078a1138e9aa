#include "frontend/tsrp/stack.h"

#include "frontend/tsrp/variables.h"

enum {
    MAX_PENDING = 24,
    MAX_LEVELS = 16
};

static uint32_t level_start(const State *state, uint32_t level) {
    return level ? state->levels.items[level - 1] : 0;
}

uint32_t level_height(const State *state, uint32_t level) {
    uint32_t end =
        level < state->levels.count ? state->levels.items[level] - 1 : state->stack.count;
    return end - level_start(state, level);
}

uint32_t pending_count(const Translator *t) {
    return is_live(t) ? level_height(&t->state, t->state.levels.count) : 0;
}

Value *pending_at(Translator *t, uint32_t depth) {
    return &t->state.stack.items[t->state.stack.count - 1 - depth];
}

// Takes values out of a level, or its list with them.
static void cut_out(State *state, uint32_t start, uint32_t count) {
    Value *first = state->stack.items + start;
    for (uint32_t i = 0; i < count; i++)
        PUSH(state->pinned, first[i].temporary);
    state->stack.count -= count;
    memmove(first, first + count, (state->stack.count - start) * sizeof *first);
    FOR_EACH (level, state->levels)
        *level -= *level > start ? count : 0;
}

Value remove_pending(Translator *t, uint32_t depth) {
    Value value = *pending_at(t, depth);
    cut_out(&t->state, t->state.stack.count - 1 - depth, 1);
    return value;
}

void insert_pending(Translator *t, uint32_t depth, Value value) {
    if (!is_live(t))
        return;
    PUSH(t->state.stack, value);
    Value *place = pending_at(t, depth);
    memmove(place + 1, place, depth * sizeof value);
    *place = value;
}

void push(Translator *t, Value value) {
    if (pending_count(t) >= MAX_PENDING)
        flush_level(t, t->state.levels.count, MAX_PENDING / 2);
    insert_pending(t, 0, value);
}

// Whether the lowest level's list is out of reach, since callers have values pending on it.
static bool is_detached(const Translator *t) {
    return t->unit->summary && !t->unit->summary->uses_stack;
}

void use_stack(Translator *t) {
    if (!is_live(t) || !is_detached(t))
        return;
    learn(knowledge_of(t), &t->unit->summary->uses_stack);
    t->unit->summary->revision++;
}

bool ask_for_input(Translator *t) {
    Summary *summary = t->unit->summary;
    if (!is_live(t) || t->state.levels.count || !is_detached(t) ||
        t->unit->inputs >= summary->most_inputs)
        return false;
    // Other paths through this walk may ask for the same one.
    if (!is_outdated(t->unit)) {
        summary->inputs++;
        summary->revision++;
        knowledge_of(t)->has_changed = true;
    }
    stop(t);
    return true;
}

Kind new_array_kind(Translator *t) {
    if (t->analysis.is_general)
        return kind_within(ANY_KIND, TSRP_ARRAY);
    Context *context = context_here(t, ROLE_ARRAY);
    if (!context->array.types)
        context->array = kind_of_new_family(knowledge_of(t));
    return context->array;
}

// The array stays on the graph's stack meanwhile, where the optimizer makes it in one step.
Value make_array(Translator *t, Kind kind, const Value *items, uint32_t count) {
    put(t, literal_value(t, LITERAL_NEW_ARRAY));
    for (uint32_t i = 0; i < count && is_live(t); i++) {
        include_item(knowledge_of(t), kind, items[i].kind);
        emit(t, OP_DUP);
        EMIT(t, OP_PUSH, items[i]);
    }
    return take(t, kind);
}

static Value *list_in_level(Translator *t, uint32_t level) {
    return &t->state.stack.items[level_start(&t->state, level) - 1];
}

static bool is_unmade(Translator *t, uint32_t level) {
    return level && list_in_level(t, level)->literal == LITERAL_NEW_ARRAY;
}

static Kind kind_of_level(Translator *t, uint32_t level) {
    return level ? list_in_level(t, level)->kind : kind_of_variable(t, t->own.current);
}

static Value list_of_level(Translator *t, uint32_t level) {
    if (!level) {
        use_stack(t);
        return narrowed(load(t, t->own.current), TSRP_ARRAY);
    }
    if (is_unmade(t, level)) {
        Value list = make_array(t, kind_of_level(t, level), NULL, 0);
        *list_in_level(t, level) = list;
    }
    return *list_in_level(t, level);
}

Value stack_list(Translator *t) {
    return is_live(t) ? list_of_level(t, t->state.levels.count) : literal_value(t, LITERAL_UNSET);
}

// The optimizer can do little with such a list, so the runtime is called instead.
static bool is_unknown(Translator *t, Value list) {
    return family_of(knowledge_of(t), list.kind)->parent == ANY_ARRAY;
}

void check_height(Translator *t, Value list) {
    EMIT(t, OP_LEN, list);
    EMIT(t, OP_GT, double_value(t, TP_STACK_LIMIT));
    fail_if(t, OWN_FAIL_FULL, NULL, 0);
}

static void append_values(Translator *t, Value list, const Value *values, uint32_t count) {
    bool calls_runtime = is_unknown(t, list);
    for (uint32_t i = 0; i < count; i++) {
        include_item(knowledge_of(t), list.kind, values[i].kind);
        EMIT(t, calls_runtime ? OWN_PUSH : OP_PUSH, list, values[i]);
    }
    if (!calls_runtime)
        check_height(t, list);
}

void flush_level(Translator *t, uint32_t level, uint32_t remaining) {
    if (!is_live(t) || level_height(&t->state, level) <= remaining)
        return;
    uint32_t count = level_height(&t->state, level) - remaining;
    uint32_t start = level_start(&t->state, level);
    const Value *values = t->state.stack.items + start;
    if (is_unmade(t, level)) {
        Value list = make_array(t, kind_of_level(t, level), values, count);
        *list_in_level(t, level) = list;
    } else {
        append_values(t, list_of_level(t, level), values, count);
    }
    cut_out(&t->state, start, count);
}

void flush(Translator *t) {
    flush_level(t, t->state.levels.count, 0);
}

static bool is_entered(Translator *t, uint32_t level) {
    bool is_private = level ? is_unmade(t, level) : is_detached(t);
    return !is_private && family_of(knowledge_of(t), kind_of_level(t, level))->is_entered;
}

bool is_on_entered_stack(Translator *t) {
    return is_live(t) && is_entered(t, t->state.levels.count);
}

void flush_entered(Translator *t) {
    for (uint32_t level = 0; is_live(t) && level <= t->state.levels.count; level++)
        if (is_entered(t, level))
            flush_level(t, level, 0);
}

void forget_levels(Translator *t) {
    Indices *levels = &t->state.levels;
    while (is_live(t) && levels->count) {
        flush_level(t, 0, 0);
        Value left = list_of_level(t, 0);
        include_item(knowledge_of(t), t->analysis.outer_stacks, left.kind);
        EMIT(t, OP_PUSH, load(t, t->own.outer), left);
        assign(t, t->own.current, list_of_level(t, 1));
        cut_out(&t->state, 0, 1);
        memmove(levels->items, levels->items + 1, --levels->count * sizeof *levels->items);
    }
}

TpTypes types_beneath(Translator *t) {
    uint32_t level = t->state.levels.count;
    if (!is_live(t) || is_unmade(t, level))
        return 0;
    if (!level && is_detached(t))
        return t->unit->summary->beneath;
    return family_of(knowledge_of(t), kind_of_level(t, level))->items.types;
}

static void test_empty(Translator *t, Value list) {
    EMIT(t, OP_LEN, list);
    EMIT(t, OP_EQ, double_value(t, 0));
}

static Value pop_list(Translator *t, Value list) {
    EMIT(t, OP_POP, list);
    return take(t, family_of(knowledge_of(t), list.kind)->items);
}

Path only_if_not_empty(Translator *t) {
    if (pending_count(t) || ask_for_input(t))
        return (Path){0};
    Value list = stack_list(t);
    test_empty(t, list);
    Path empty = branch_off(t);
    push(t, pop_list(t, list));
    return empty;
}

Value pop_expecting(Translator *t, TpTypes types) {
    if (pending_count(t))
        return expect(t, remove_pending(t, 0), types);
    ask_for_input(t);
    Value list = stack_list(t);
    if (is_unknown(t, list)) {
        EMIT(t, OWN_POP, list, double_value(t, types));
        return take(t, kind_within(ANY_KIND, types));
    }
    test_empty(t, list);
    fail_if(t, OWN_FAIL_EMPTY, NULL, 0);
    return expect(t, pop_list(t, list), types);
}

Value pop(Translator *t) {
    return pop_expecting(t, TSRP_ANY);
}

void push_depth(Translator *t) {
    Value pending = integer_value(t, TSRP_INT, pending_count(t));
    EMIT(t, OP_LEN, stack_list(t));
    emit(t, OP_NUMBER_TO_INT32);
    EMIT(t, OP_IADD, pending);
    emit(t, OP_TO_INT32);
    push(t, take(t, kind_of(TSRP_INT)));
}

static void open_level(Translator *t, Value list) {
    if (t->state.levels.count == MAX_LEVELS)
        forget_levels(t);
    if (!is_live(t))
        return;
    PUSH(t->state.stack, list);
    PUSH(t->state.levels, t->state.stack.count);
}

void open_stack(Translator *t) {
    open_level(t, (Value){new_array_kind(t), LITERAL_NEW_ARRAY, NONE});
}

void enter_stack(Translator *t) {
    Value array = pop_expecting(t, TSRP_ARRAY);
    if (!is_live(t))
        return;
    push(t, array);
    learn(knowledge_of(t), &family_of(knowledge_of(t), array.kind)->is_entered);
    flush_entered(t);
    open_level(t, array);
}

static Path leave_unseen_stack(Translator *t, bool pushes_it) {
    Value outer = load(t, t->own.outer);
    Value left = stack_list(t);
    test_empty(t, outer);
    Path outermost = branch_off(t);
    assign(t, t->own.current, narrowed(pop_list(t, outer), TSRP_ARRAY));
    if (pushes_it)
        push(t, left);
    return outermost;
}

Path leave_stack(Translator *t, bool pushes_it) {
    flush(t);
    if (!t->state.levels.count)
        return leave_unseen_stack(t, pushes_it);
    Value left = stack_list(t);
    t->state.levels.count--;
    remove_pending(t, 0);
    if (pushes_it)
        push(t, left);
    return (Path){0};
}
