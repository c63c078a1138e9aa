#include "frontend/tsrp/control.h"

#include "frontend/tsrp/calls.h"
#include "frontend/tsrp/joins.h"
#include "frontend/tsrp/numbers.h"
#include "frontend/tsrp/stack.h"
#include "frontend/tsrp/variables.h"

enum {
    MAX_NARROWED_LOOP = 600 // tokens
};

static Value pop_function(Translator *t) {
    return pop_expecting(t, TSRP_FUNCTION);
}

void translate_exec(Translator *t) {
    Value value = pop(t);
    Join done = {0};
    Path other = only_if_type(t, value, TSRP_FUNCTION);
    call(t, narrowed(value, TSRP_FUNCTION), context_here(t, ROLE_MAIN), NO_COUNTER);
    if (!other.state.is_live)
        return;
    arrive(t, &done);
    resume(t, other);
    push(t, narrowed(value, ~(TpTypes)TSRP_FUNCTION));
    meet(t, &done);
}

void translate_if(Translator *t) {
    Value condition = pop_expecting(t, TSRP_BOOL);
    Value function = pop_function(t);
    Join done = {0};
    arrive_by(&done, only_if(t, condition));
    call(t, function, context_here(t, ROLE_MAIN), NO_COUNTER);
    meet(t, &done);
}

void translate_eif(Translator *t) {
    Value condition = pop_expecting(t, TSRP_BOOL);
    Value no = pop_function(t);
    Value yes = pop_function(t);
    Join done = {0};
    Path other = only_if(t, condition);
    call(t, yes, context_here(t, ROLE_MAIN), NO_COUNTER);
    arrive(t, &done);
    resume(t, other);
    call(t, no, context_here(t, ROLE_OTHER), NO_COUNTER);
    meet(t, &done);
}

typedef struct Loop {
    // Translates one round, and gives the path that leaves the loop instead.
    Path (*round)(Translator *t, const struct Loop *loop, const Context *context);
    uint32_t kept; // the body; then the test, or the limit and the count
    uint32_t counter;
} Loop;

// A sum that starts as the int 0 is soon a long or a double, and a variable that code from outside
// may have changed is mostly as the source left it. So a loop has a second, narrow version, which
// the first goes over to after a round that leaves such values as expected.
typedef struct {
    Join unexpected;
    bool is_worthwhile;
} Narrowing;

static TpTypes widest(TpTypes numbers) {
    TpTypes result = 0;
    FOR_EACH_TYPE(type, numbers)
    result = result ? tsrp_promote(result, type) : type;
    return result;
}

// What to expect of a value that is `now` after a round and `before` at its start. Empty if there
// is nothing to gain.
static Kind expectation(Kind now, Kind before, Kind hint) {
    TpTypes both = (now.types | before.types) & TSRP_ANY;
    if (!(both & ~(TpTypes)TSRP_NUMBERS))
        return kind_of(is_single(both) ? 0 : widest(now.types & TSRP_NUMBERS));
    if (both != TSRP_ANY || !(hint.types & now.types))
        return (Kind){0};
    if (hint.types == TSRP_FUNCTION)
        return hint;
    TpTypes types = hint.types & ~(TpTypes)TSRP_NUMBERS ? hint.types : widest(hint.types);
    return kind_within(now, is_single(types) ? types : 0);
}

static Kind check_expectation(Translator *t, Narrowing *narrowing, Value value, Kind expected) {
    narrowing->is_worthwhile = true;
    arrive_by(&narrowing->unexpected, only_if_type(t, value, expected.types));
    uint32_t function = sole_function(knowledge_of(t), expected);
    if (function == NONE)
        return kind_within(value.kind, expected.types);
    EMIT(t, OP_NEQ, value, function_value(t, function));
    arrive_by(&narrowing->unexpected, branch_off(t));
    return expected;
}

static void narrow_variables(Translator *t, Narrowing *narrowing, const State *head,
                             uint32_t start) {
    for (uint32_t slot = 0; slot < t->analysis.tracked.count && is_live(t); slot++) {
        uint32_t symbol = t->analysis.tracked.items[slot];
        if (t->unit->last_use[slot] <= start)
            continue;
        Kind hint = symbol == t->own.redefined ? kind_of(TSRP_UNSET)
                                               : t->analysis.variables.items[symbol].hint;
        Kind expected = expectation(t->state.variables[slot], head->variables[slot], hint);
        if (expected.types)
            narrow_variable(t, symbol, check_expectation(t, narrowing, load(t, symbol), expected));
    }
}

static void narrow_stack(Translator *t, Narrowing *narrowing, const State *head) {
    for (uint32_t i = 0; is_live(t) && i < head->stack.count; i++) {
        if (t->state.stack.count != head->stack.count)
            return;
        Value value = t->state.stack.items[i];
        Kind expected = expectation(value.kind, head->stack.items[i].kind, (Kind){0});
        if (!expected.types)
            continue;
        expected = check_expectation(t, narrowing, value, expected);
        if (is_live(t))
            t->state.stack.items[i].kind = expected;
    }
}

// Sends the paths that are as expected to `narrow`, and goes on with the others.
static void try_narrowing(Translator *t, const State *head, uint32_t start, Join *narrow) {
    if (t->unit->size - start > MAX_NARROWED_LOOP)
        return;
    Narrowing narrowing = {0};
    narrow_variables(t, &narrowing, head, start);
    narrow_stack(t, &narrowing, head);
    if (narrowing.is_worthwhile)
        arrive(t, narrow);
    meet(t, &narrowing.unexpected);
}

// Translates rounds until the loop's head covers what they leave, and gives the way out.
static Path run_version(Translator *t, const Loop *loop, Context *context, Join *narrow) {
    uint32_t start = t->unit->size;
    State entry = state_copy(t, &t->state);
    for (;;) {
        settle(t, &context->head);
        State head = instantiate(t, &context->head);
        move_to(t, &head);
        become(t, state_copy(t, &head));
        uint32_t label = new_label(t);
        place(t, label);
        Path exit = loop->round(t, loop, context);
        if (narrow)
            try_narrowing(t, &head, start, narrow);
        bool is_settled = !settle(t, &context->head);
        if (is_settled) {
            move_to(t, &head);
            jump(t, label);
            become(t, (State){0});
        }
        state_free(&head);
        if (is_settled) {
            state_free(&entry);
            return exit;
        }
        state_free(&exit.state);
        if (narrow)
            join_free(narrow);
        become(t, state_copy(t, &entry));
        t->unit->size = start;
    }
}

static void run_loop(Translator *t, Loop loop, const Context *parent) {
    if (!is_live(t))
        return;
    Join narrow = {0};
    Join exits = {0};
    arrive_by(&exits, run_version(t, &loop, context_in(t, parent, ROLE_LOOP), &narrow));
    meet(t, &narrow);
    if (is_live(t))
        arrive_by(&exits, run_version(t, &loop, context_in(t, parent, ROLE_NARROW_LOOP), NULL));
    meet(t, &exits);
    release_kept(t, loop.kept);
}

static Path while_round(Translator *t, const Loop *loop, const Context *context) {
    call(t, kept(t, loop->kept + 1), context_in(t, context, ROLE_OTHER), NO_COUNTER);
    Path exit = only_if(t, pop_expecting(t, TSRP_BOOL));
    call(t, kept(t, loop->kept), context_in(t, context, ROLE_MAIN), NO_COUNTER);
    return exit;
}

void translate_while(Translator *t) {
    Value test = pop_function(t);
    Loop loop = {while_round, keep(t, pop_function(t)), NONE};
    keep(t, test);
    run_loop(t, loop, t->unit->frame->context);
}

static Path repeat_round(Translator *t, const Loop *loop, const Context *context) {
    EMIT(t, OP_ILE, kept(t, loop->kept + 1), kept(t, loop->kept + 2));
    Path exit = branch_off(t);
    Counter counter = {loop->counter, kept(t, loop->kept + 2)};
    call(t, kept(t, loop->kept), context_in(t, context, ROLE_MAIN), counter);
    EMIT(t, OP_IADD, kept(t, loop->kept + 2), integer_value(t, TSRP_INT, 1));
    emit(t, OP_TO_INT32);
    replace_kept(t, loop->kept + 2, take(t, kind_of(TSRP_INT)));
    return exit;
}

static void repeat(Translator *t, Value body, Value count, uint32_t counter, Role role) {
    Loop loop = {repeat_round, keep(t, body), counter};
    keep(t, count);
    keep(t, integer_value(t, TSRP_INT, 0));
    run_loop(t, loop, context_here(t, role));
}

// The words that compute the count may have put the body out of sight. It is then most likely the
// literal that was pushed last.
void translate_repeat(Translator *t, uint32_t counter) {
    Value count = pop_expecting(t, TSRP_NUMBERS);
    Value body = pop_function(t);
    bool fits = !(count.kind.types & ~(TpTypes)(TSRP_NARROW | TSRP_INT));
    count = fits ? convert(t, count, TSRP_INT) : APPLY(t, OWN_ROUNDS, TSRP_INT, count);
    Join done = {0};
    uint32_t latest = t->unit->frame->latest_function;
    if (body.kind.functions == ANY_FUNCTION && latest && !t->analysis.is_general) {
        EMIT(t, OP_NEQ, body, literal_value(t, latest));
        Path other = branch_off(t);
        repeat(t, literal_value(t, latest), count, counter, ROLE_OTHER);
        arrive(t, &done);
        resume(t, other);
    }
    repeat(t, body, count, counter, ROLE_MAIN);
    meet(t, &done);
}
