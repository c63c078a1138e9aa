// Subroutines, and calls of them.
#include "tests/differential/generator/generator.h"

enum {
    // The most operations that one call site may account for, over all its rounds.
    CALL_BUDGET = 400000,
    ROUTINE_WEIGHT_LIMIT = 24,
};

static bool is_affordable(const Generator *g, const Routine *routine) {
    return g->weight * routine->cost <= CALL_BUDGET;
}

static void write_arguments(Generator *g, const Signature *signature) {
    for (uint32_t i = 0; i < signature->parameter_count; i++)
        write_expression(g, signature->parameters[i]);
}

static void apply_signature(Generator *g, const Signature *signature) {
    pop_slots(g, signature->parameter_count);
    for (uint32_t i = 0; i < signature->result_count; i++)
        push_slot(g, signature->results[i], true);
}

static void consume_results(Generator *g, const Signature *signature) {
    for (uint32_t i = signature->result_count; i--;)
        consume(g, signature->results[i]);
}

static void account_for(Generator *g, Routine *routine) {
    routine->called = true;
    g->cost += g->weight * routine->cost;
}

static void call_leaving_results(Generator *g, Routine *routine, const char *how) {
    account_for(g, routine);
    write_arguments(g, &routine->signature);
    if (routine->depth) {
        write_integer(g, routine->depth);
        pop_slots(g, 1);
    }
    SAY(g, "@l%u %s", routine->name, how);
    apply_signature(g, &routine->signature);
}

void write_call(Generator *g, uint32_t index) {
    Routine *routine = &g->routines.items[index];
    const Signature *signature = &routine->signature;
    if (!routine->depth && !signature->parameter_count && !signature->result_count &&
        chance(g, 50)) {
        account_for(g, routine);
        SAY(g, "$b @l%u callif", routine->name);
        return;
    }
    call_leaving_results(g, routine, "call");
    consume_results(g, signature);
}

// An affordable routine, with just one result that fits if a type is given. NONE if there is none.
static uint32_t choose_routine(Generator *g, const Type *result) {
    uint32_t chosen = NONE;
    uint32_t seen = 0;
    for (uint32_t i = 0; i < g->routines.count; i++) {
        const Signature *signature = &g->routines.items[i].signature;
        bool suits =
            !result || (signature->result_count == 1 && fits(signature->results[0], result));
        if (suits && is_affordable(g, &g->routines.items[i]) && below(g, ++seen) == 0)
            chosen = i;
    }
    return chosen;
}

bool write_call_expression(Generator *g, const Subject *subject) {
    uint32_t index = choose_routine(g, subject->type);
    if (index != NONE)
        call_leaving_results(g, &g->routines.items[index], "call");
    return index != NONE;
}

bool write_call_statement(Generator *g, const Subject *subject) {
    uint32_t index = choose_routine(g, subject->type);
    if (index != NONE)
        write_call(g, index);
    return index != NONE;
}

bool write_callback_call(Generator *g, const Subject *subject) {
    Routine *family = &g->routines.items[subject->type->first_routine];
    for (uint32_t i = 0; i < subject->type->routine_count; i++)
        if (!is_affordable(g, &family[i]))
            return false;
    for (uint32_t i = 0; i < subject->type->routine_count; i++)
        account_for(g, &family[i]);
    const Signature *signature = &family->signature;
    bool is_plain = !signature->parameter_count && !signature->result_count;
    write_arguments(g, signature);
    expand(g, subject, is_plain && chance(g, 50) ? "$b $T callif" : "$T call");
    apply_signature(g, signature);
    consume_results(g, signature);
    return true;
}

static bool write_tail_call(Generator *g) {
    if (g->signature->result_count != 1)
        return false;
    uint32_t index = choose_routine(g, g->signature->results[0]);
    if (index == NONE)
        return false;
    while (g->stack.count)
        SAY(g, "drop");
    call_leaving_results(g, &g->routines.items[index], "jump");
    return true;
}

// Leaves just the results on the stack, and returns.
static void write_return(Generator *g) {
    static const char *const lift[MAX_RESULTS + 1] = {"", "swap", "rot"};
    if (chance(g, 15) && write_tail_call(g))
        return;
    Stack frame = g->stack;
    for (uint32_t i = 0; i < g->signature->result_count; i++)
        write_expression(g, g->signature->results[i]);
    for (uint32_t i = frame.count; i--;) {
        const Type *type = frame.slots[i].type;
        bool shows = type && type->kind < KIND_STRING && chance(g, 40);
        SAY(g, "%s %s", lift[g->signature->result_count], shows ? "println" : "drop");
    }
    SAY(g, "ret");
}

// Returns unless the boolean on top is true.
static void return_unless(Generator *g) {
    uint32_t skip = g->next_name++;
    SAY(g, "@l%u jumpif", skip);
    Stack staying = g->stack;
    write_return(g);
    g->stack = staying;
    SAY(g, "@l%u:", skip);
    end_line(g);
}

bool write_early_return(Generator *g, const Subject *unused) {
    (void)unused;
    if (!g->signature || !g->stack.complete)
        return false;
    SAY(g, chance(g, 50) ? "$b" : "$! not");
    return_unless(g);
    return true;
}

static const Type *some_type(Generator *g) {
    Variable variable;
    choose_writable(g, NULL, &variable);
    return variable.type;
}

static Signature choose_signature(Generator *g) {
    Signature signature = {0};
    signature.parameter_count = below(g, MAX_PARAMETERS);
    signature.result_count = chance(g, 50) ? 1 : below(g, MAX_RESULTS + 1);
    for (uint32_t i = 0; i < signature.parameter_count; i++)
        signature.parameters[i] = some_type(g);
    for (uint32_t i = 0; i < signature.result_count; i++)
        signature.results[i] = some_type(g);
    return signature;
}

static void write_entry(Generator *g, uint32_t name) {
    end_line(g);
    g->indent = 0;
    put(g, "@l%u:", name);
    end_line(g);
    g->indent = 1;
}

static void begin_routine(Generator *g, const Routine *routine, uint64_t activations) {
    g->signature = &routine->signature;
    g->stack = (Stack){.complete = true};
    g->cost = 0;
    g->weight = activations;
    g->weight_limit = activations > ROUTINE_WEIGHT_LIMIT ? activations * 3 : ROUTINE_WEIGHT_LIMIT;
    g->nesting = 3;
    g->depth = 1;
    for (uint32_t i = 0; i < routine->signature.parameter_count; i++)
        push_slot(g, routine->signature.parameters[i], true);
    write_entry(g, routine->name);
}

// Moves some of the arguments into globals, as many programs do.
static void store_arguments(Generator *g) {
    Variable variable;
    while (g->stack.count && chance(g, 40) &&
           choose_writable(g, g->stack.slots[g->stack.count - 1].type, &variable))
        SAY(g, "&v%u write", variable.name);
    end_line(g);
}

// May add a second entry, into which the first falls.
static void write_plain_routine(Generator *g, Signature signature, bool may_have_two_entries) {
    Routine routine = {.name = g->next_name++, .signature = signature};
    Routine second = routine;
    begin_routine(g, &routine, 1);
    bool has_two_entries = may_have_two_entries && chance(g, 30);
    if (has_two_entries) {
        write_block(g);
        if (chance(g, 50)) {
            const Type *extra = some_type(g);
            second.signature.parameters[second.signature.parameter_count++] = extra;
            write_expression(g, extra);
        }
        second.name = g->next_name++;
        write_entry(g, second.name);
    }
    store_arguments(g);
    do
        write_block(g);
    while (g->words + 30 < g->word_limit);
    write_return(g);
    routine.cost = second.cost = g->cost;
    PUSH(g->routines, routine);
    if (has_two_entries)
        PUSH(g->routines, second);
}

// Routines of one signature, and globals that hold any of them.
static void write_callbacks(Generator *g) {
    Signature signature = choose_signature(g);
    Type callback = {.kind = KIND_CALLBACK, .first_routine = g->routines.count, .routine_count = 2};
    g->word_limit = g->words;
    for (uint32_t i = 0; i < callback.routine_count; i++)
        write_plain_routine(g, signature, false);
    const Type *type = add_variable(g, add_type(g, callback), true).type;
    if (chance(g, 50)) {
        Type table = {.kind = KIND_LIST, .element = type, .length = 3, .sealed = true};
        add_variable(g, add_type(g, table), true);
    }
}

typedef struct {
    const Routine *routine;
    uint32_t callee;         // the routine itself, or a partner that calls it
    uint32_t depth_variable; // NONE if the depth stays on the stack
    uint32_t depth_slot;
} Recursion;

static void push_depth(Generator *g, const Recursion *recursion) {
    if (recursion->depth_variable != NONE)
        SAY(g, "&v%u read", recursion->depth_variable);
    else
        SAY(g, "%u pick", g->stack.count - 1 - recursion->depth_slot);
}

// Saves globals on the stack, calls, and restores them from under the results.
static void write_recursive_call(Generator *g, const Recursion *recursion) {
    static const char *const lift[MAX_RESULTS + 1] = {"", "swap", "rot"};
    const Signature *signature = &recursion->routine->signature;
    Indices saved = {0};
    if (recursion->depth_variable != NONE)
        PUSH(saved, recursion->depth_variable);
    for (Variable variable;
         saved.count < 4 && chance(g, 50) && choose_writable(g, NULL, &variable);)
        PUSH(saved, variable.name);
    FOR_EACH (name, saved)
        SAY(g, "&v%u read", *name);

    write_arguments(g, signature);
    push_depth(g, recursion);
    bool computed = has(g, WITH_LABELS) && chance(g, 25);
    SAY(g, computed ? "1 sub { @l%u } 0 get call $-" : "1 sub @l%u call $-", recursion->callee);
    apply_signature(g, signature);
    while (saved.count)
        SAY(g, "%s &v%u write", lift[signature->result_count], POP(saved));
    VECTOR_FREE(saved);
    end_line(g);
}

static void write_recursive_calls(Generator *g, const Recursion *recursion, uint32_t fanout) {
    if (fanout > 1 && chance(g, 40)) {
        uint32_t top = g->next_name++;
        expand(g, &(Subject){.type = counter_type(g, fanout)}, "0 @l%u: $=T $B", top);
        write_recursive_call(g, recursion);
        consume_results(g, &recursion->routine->signature);
        SAY(g, "1 add dup %u lt @l%u jumpif drop", fanout, top);
        end_line(g);
        return;
    }
    while (fanout--) {
        write_recursive_call(g, recursion);
        if (chance(g, 70))
            write_block(g);
    }
}

static void write_partner(Generator *g, const Recursion *recursion) {
    write_entry(g, recursion->callee);
    g->stack = (Stack){0};
    write_block(g);
    SAY(g, chance(g, 50) ? "@l%u jump" : "@l%u call ret", recursion->routine->name);
}

static void write_recursive_routine(Generator *g) {
    Routine routine = {.name = g->next_name++, .signature = choose_signature(g)};
    uint32_t fanout = between(g, 1, 2);
    routine.depth = between(g, 2, fanout > 1 ? 5 : chance(g, 85) ? 40 : 2000);
    begin_routine(g, &routine, fanout > 1 ? 2U << routine.depth : routine.depth + 1);
    Recursion recursion = {&routine, routine.name, NONE, g->stack.count};
    if (chance(g, 25))
        recursion.callee = g->next_name++;

    const Type *depth_type = counter_type(g, routine.depth + 1);
    if (chance(g, 50)) {
        recursion.depth_variable = add_variable(g, depth_type, false).name;
        SAY(g, "$+ &v%u write", recursion.depth_variable);
        store_arguments(g);
    } else {
        push_slot(g, depth_type, false);
    }
    if (chance(g, 60))
        write_block(g);
    push_depth(g, &recursion);
    SAY(g, chance(g, 50) ? "0 gt" : "0 neq");
    return_unless(g);
    write_recursive_calls(g, &recursion, fanout);
    write_return(g);
    if (recursion.depth_variable != NONE)
        g->variables.count--;
    if (recursion.callee != routine.name)
        write_partner(g, &recursion);
    routine.cost = g->cost;
    PUSH(g->routines, routine);
}

// Writes routines until the limit on words is reached.
void write_routines(Generator *g) {
    uint32_t end = g->word_limit;
    do {
        g->word_limit = g->words + between(g, 10, end > 1000 ? 400 : 70);
        if (has(g, WITH_RECURSION) && chance(g, 60))
            write_recursive_routine(g);
        else if (has(g, WITH_LABELS) && chance(g, 50))
            write_callbacks(g);
        else
            write_plain_routine(g, choose_signature(g), true);
    } while (g->words < end);
    end_line(g);
    g->signature = NULL;
}
