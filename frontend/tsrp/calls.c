#include "frontend/tsrp/calls.h"

#include "frontend/tsrp/joins.h"
#include "frontend/tsrp/stack.h"
#include "frontend/tsrp/subroutines.h"
#include "frontend/tsrp/variables.h"

// Sizes count tokens, with those of all that is translated in place.
enum {
    MAX_DEPTH = 48,
    ALWAYS_IN_PLACE = 32,
    MAX_UNROLLED = 40,
    MAX_COPIED = 1500, // in all the further copies of one function
};

static Function *function_at(Translator *t, uint32_t function) {
    return &t->analysis.functions.items[function];
}

static uint32_t count_pending_calls(const Translator *t, uint32_t function) {
    uint32_t count = 0;
    for (const Frame *frame = t->unit->frame; frame; frame = frame->caller)
        count += frame->function == function;
    return count;
}

// A small recursive function is copied into itself once, which halves its calls.
static bool unrolls(const Translator *t, uint32_t function) {
    Body body = t->syntax.bodies.items[function];
    const Summary *summary = t->analysis.functions.items[function].summary;
    return summary && summary == t->unit->summary && body.end - body.first <= MAX_UNROLLED &&
           count_pending_calls(t, function) == 1;
}

// A function may run twice at once without recursion, if it is handed a function that uses it.
static bool fits_in_place(Translator *t, uint32_t function) {
    if (t->unit->depth >= MAX_DEPTH || count_pending_calls(t, function) >= 2)
        learn(knowledge_of(t), &function_at(t, function)->is_outlined);
    return !function_at(t, function)->is_outlined ||
           (t->unit->depth < MAX_DEPTH && unrolls(t, function));
}

static void count_copy(Translator *t, uint32_t function, uint32_t size) {
    uint64_t key = key_pair(t->unit->frame->context->index, function);
    if (table_get(&t->analysis.copy_index, key) == NONE) {
        table_put(&t->analysis.copy_index, key, true);
        function_at(t, function)->copies++;
    }
    uint64_t copied = (uint64_t)(function_at(t, function)->copies - 1) * size;
    if (size > ALWAYS_IN_PLACE && copied > MAX_COPIED)
        learn(knowledge_of(t), &function_at(t, function)->is_outlined);
}

// A function with a name is still called, for the sake of backtraces, but each call has a copy.
static void call_in_place(Translator *t, uint32_t function) {
    uint32_t size = t->unit->size;
    uint32_t after = NONE;
    if (t->emits && t->syntax.bodies.items[function].name != NONE) {
        uint32_t copy = name_subroutine(t, function);
        after = new_label(t);
        emit_call(t, copy);
        jump(t, after);
        place(t, copy);
    }
    t->unit->frame->function = function;
    run_call(t, function);
    t->unit->frame->function = NONE;
    if (after != NONE) {
        emit_return(t);
        place(t, after);
    }
    count_copy(t, function, t->unit->size - size);
}

static void call_known(Translator *t, uint32_t function) {
    if (!is_live(t))
        return;
    if (fits_in_place(t, function))
        call_in_place(t, function);
    else if (t->analysis.is_general)
        call_generic(t, function_value(t, function));
    else
        call_subroutine(t, function);
}

static void call_one_of(Translator *t, Value value) {
    FunctionSet set = knowledge_of(t)->sets.items[value.kind.functions];
    Join done = {0};
    for (uint32_t i = 0; i + 1 < set.count; i++) {
        EMIT(t, OP_NEQ, value, function_value(t, set.members[i]));
        Path other = branch_off(t);
        call_known(t, set.members[i]);
        arrive(t, &done);
        resume(t, other);
    }
    call_known(t, set.members[set.count - 1]);
    meet(t, &done);
}

void call(Translator *t, Value function, Context *context, Counter counter) {
    if (!is_live(t))
        return;
    PUSH(t->state.pinned, function.temporary);
    uint32_t protected = protect_locals(t, context);
    uint32_t hidden = counter.symbol == NONE ? NONE : keep(t, load(t, counter.symbol));
    if (counter.symbol != NONE)
        store(t, counter.symbol, counter.value);

    Frame frame = {t->unit->frame, context, NONE, counter.symbol, .holding = NONE};
    t->unit->frame = &frame;
    t->unit->depth++;
    if (function.kind.functions == ANY_FUNCTION)
        call_generic(t, function);
    else
        call_one_of(t, function);
    t->unit->depth--;
    t->unit->frame = frame.caller;

    if (counter.symbol != NONE)
        store(t, counter.symbol, kept(t, hidden));
    restore_locals(t, context, protected);
}

void call_helper(Translator *t, uint32_t symbol) {
    uint32_t *helper = &t->analysis.variables.items[symbol].helper;
    if (*helper == NONE) {
        *helper = syntax_wrap(&t->syntax, t->syntax.tokens.items[t->token]);
        PUSH(t->analysis.functions,
             (Function){.label = NONE, .subroutine = NONE, .is_helper = true});
    }
    Value function = function_value(t, *helper);
    function.kind =
        kind_union(knowledge_of(t), function.kind, kind_within(ANY_KIND, TSRP_FUNCTION));
    call(t, function, context_here(t, ROLE_MAIN), NO_COUNTER);
}
