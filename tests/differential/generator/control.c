// Branches, loops, jump tables, stacks of varying depth, and ways for a program to stop early.
#include "tests/differential/generator/generator.h"

#include <inttypes.h>

// How many rounds a new loop may make, or 0 if this point already runs too often.
static uint32_t choose_rounds(Generator *g) {
    uint64_t most = g->weight_limit / g->weight;
    uint32_t rounds = between(g, 3, chance(g, 55) ? 12 : chance(g, 70) ? 70 : 300);
    return most < 2 ? 0 : rounds < most ? rounds : (uint32_t)most;
}

typedef struct {
    int64_t start, step, end; // `end` is the first value for which the body does not run
    const Type *type;         // of the values in between
} Range;

static Range choose_range(Generator *g, uint32_t rounds) {
    static const int64_t edges[] = {128, 2147483648, 4294967296, -128, -2147483648};
    int64_t step = chance(g, 80) ? 1 : between(g, 2, 5);
    int64_t span = step * rounds;
    int64_t low = 0;
    if (chance(g, 20))
        low = -(int64_t)below(g, (uint64_t)span);
    else if (has(g, WITH_EDGES) && chance(g, 30))
        low = chance(g, 20) ? (1LL << 53) - span - 1 : ONE_OF(g, edges) - span / 2;
    Range range = {low, step, low + span, g->basic[KIND_WHOLE]};
    if (chance(g, 30))
        range = (Range){low + span - step, -step, low - step, range.type};
    if (low >= 0)
        range.type = counter_type(g, (uint64_t)(low + span));
    return range;
}

// With the counter on top, replaces it by whether the loop goes on.
static void write_loop_test(Generator *g, Range range) {
    bool up = range.step > 0;
    switch (below(g, 6)) {
    case 0:
        write_integer(g, range.end);
        SAY(g, "neq");
        break;
    case 1:
        write_integer(g, range.end - range.step);
        SAY(g, up ? "lte" : "gte");
        break;
    default: write_integer(g, range.end); SAY(g, up ? "lt" : "gt");
    }
}

static void write_loop_body(Generator *g, const Subject *subject, uint32_t exit) {
    static const Form bodies[] = {
        TEMPLATE(8, 0, "$B"),
        TEMPLATE(3, 0, "$B $B"),
        TEMPLATE(1, 0, "$B $b @1 jumpif $B @1:"),
    };
    WRITE_FORM(g, subject, bodies);
    if (chance(g, 10))
        SAY(g, "$! @l%u jumpif", exit);
}

// The counter is on the stack, or in a global that is known only inside the loop.
bool write_loop(Generator *g, const Subject *subject) {
    uint32_t rounds = choose_rounds(g);
    if (!rounds || !g->nesting)
        return false;
    Range range = choose_range(g, rounds);
    uint32_t top = g->next_name++;
    uint32_t test = g->next_name++;
    uint32_t exit = g->next_name++;
    bool on_stack = chance(g, 50);
    write_integer(g, range.start);
    Subject counter = {.type = range.type};
    if (!on_stack)
        counter.variable = g->recent_variable = add_variable(g, range.type, false).name;
    expand(g, &counter, on_stack ? "$=T" : "$V write");
    if (chance(g, 30))
        SAY(g, "@l%u jump", test);
    else if (has(g, WITH_TANGLES) && chance(g, 40))
        SAY(g, "$b @l%u jumpif", test);

    g->weight *= rounds;
    SAY(g, "@l%u:", top);
    write_loop_body(g, subject, exit);
    expand(g, &counter, on_stack ? "%" PRId64 " add" : "$V read %" PRId64 " add $V write",
           range.step);
    expand(g, &counter, on_stack ? "@l%u: dup" : "@l%u: $V read", test);
    write_loop_test(g, range);
    bool abandons = has(g, WITH_ABANDONED_CALLS) && !g->signature && chance(g, 50);
    SAY(g, "@l%u %s @l%u:", top, abandons ? "callif" : "jumpif", exit);
    g->weight /= rounds;

    if (!on_stack)
        g->variables.count--;
    if (chance(g, 25))
        expand(g, &counter, on_stack ? "println" : "$V read println");
    else if (on_stack)
        SAY(g, "drop");
    return true;
}

// Keeps a value on the stack, where a block or a loop can read and replace it.
static bool hold_value(Generator *g, const Subject *unused) {
    (void)unused;
    Variable variable;
    choose_writable(g, NULL, &variable);
    Subject subject = {.type = variable.type, .variable = variable.name};
    bool restores = chance(g, 30);
    expand(g, &subject, restores ? "$V read" : "$T");
    set_top(g, variable.type, true);
    end_line(g);
    if (chance(g, 50) || !write_loop(g, &subject))
        SAY(g, "$B");
    expand(g, &subject, restores ? "$V write" : "$C");
    return true;
}

static void write_label_list(Generator *g, uint32_t first, uint32_t count) {
    put(g, "{");
    for (uint32_t i = 0; i < count; i++)
        put(g, "@l%u", first + i);
    put(g, "}");
    push_slot(g, NULL, false);
}

// States that jump to each other at random, directly or through a table, until the fuel is gone.
static bool write_tangle(Generator *g, const Subject *unused) {
    (void)unused;
    uint32_t rounds = choose_rounds(g);
    uint32_t states = between(g, 2, 4);
    if (!rounds)
        return false;
    uint32_t first = g->next_name;
    uint32_t exit = first + states;
    uint32_t fuel = exit + 1;
    uint32_t table = exit + 2;
    g->next_name = table + 1;
    bool has_table = has(g, WITH_LABELS);
    if (has_table) {
        write_label_list(g, first, states);
        SAY(g, "&v%u write", table);
    }
    SAY(g, "%u &v%u write $b @l%u jumpif", rounds, fuel, first + below(g, states));
    g->weight *= rounds;
    for (uint32_t state = 0; state < states; state++) {
        end_line(g);
        SAY(g, "@l%u: &v%u read 1 sub dup &v%u write 0 lt @l%u jumpif $B", first + state, fuel,
            fuel, exit);
        if (has_table && chance(g, 60))
            SAY(g, "&v%u read $u &v%u read add %u mod get jump", table, fuel, states);
        else
            SAY(g, "$b @l%u jumpif", first + below(g, states));
    }
    g->weight /= rounds;
    SAY(g, "@l%u jump @l%u:", first + below(g, states), exit);
    return true;
}

static bool write_switch(Generator *g, const Subject *unused) {
    (void)unused;
    uint32_t cases = between(g, 2, 4);
    uint32_t first = g->next_name;
    uint32_t exit = first + cases;
    g->next_name = exit + 1;
    write_label_list(g, first, cases);
    SAY(g, "$u %u mod get jump", cases);
    for (uint32_t i = 0; i < cases; i++) {
        SAY(g, "@l%u: $B", first + i);
        if (chance(g, 75))
            SAY(g, "@l%u jump", exit);
    }
    SAY(g, "@l%u:", exit);
    return true;
}

// Piles up values above a marker, in a number that the compiler cannot know, and takes them down.
static bool write_pile(Generator *g, const Subject *unused) {
    static const Form build[] = {
        TEMPLATE(3, 0, "@1: $[ $T swap 1 sub dup 0 gt @1 jumpif drop"),
        TEMPLATE(3, 0, "@1: $[ $b @2 jumpif $T swap @2: $[ 1 sub dup 0 gt @1 jumpif drop"),
        TEMPLATE(2, 0, "drop $[ $b @1 jumpif $T $T @1: $[ $b @2 jumpif $T @2:"),
        TEMPLATE(2, 0,
                 "@2 jump @1: $[ dup 0 lte @3 jumpif $T swap 1 sub @1 call @3: ret "
                 "@2: $[ @1 call drop"),
        TEMPLATE(2, 0,
                 "@2 jump @1: $[ $b @3 jumpif $T @3: ret "
                 "@2: $[ drop @1 call $[ @1 call $[ $b @1 callif"),
    };
    static const Form drain[] = {
        TEMPLATE(3, 0, "@1: $[ dup @l0 eq @2 jumpif $C @1 jump @2: drop"),
        TEMPLATE(1, 0, "@3 jump @1: $[ dup @l0 eq @2 jumpif $C @1 call @2: ret @3: @1 call drop"),
    };
    (void)unused;
    uint32_t rounds = choose_rounds(g);
    Variable variable;
    if (!rounds || !choose_writable(g, NULL, &variable))
        return false;
    Subject subject = {.type = variable.type};
    Stack outside = g->stack;
    SAY(g, "@l0");
    write_integer(g, rounds);
    g->weight *= rounds;
    WRITE_FORM(g, &subject, build);
    SAY(g, chance(g, 50) ? "$[ $B" : "$[");
    WRITE_FORM(g, &subject, drain);
    g->weight /= rounds;
    g->stack = outside;
    return true;
}

// Only the main program, with nothing of its own on the stack, can afford to leave values there.
static bool leave_litter(Generator *g, const Subject *unused) {
    (void)unused;
    if (g->signature || g->stack.count || !g->stack.complete)
        return false;
    SAY(g, "$b @1 jumpif $n @1: $]");
    return true;
}

static bool write_ending(Generator *g, const Subject *unused) {
    static const Form endings[] = {
        TEMPLATE(2, 0, "$a $n add println"),
        TEMPLATE(1, 0, "$n not"),
        TEMPLATE(1, 0, "$n jump"),
        TEMPLATE(1, 0, "$n $n write"),
        TEMPLATE(1, 0, "$n $n $n set"),
        TEMPLATE(1, 0, "$s $n get println"),
        TEMPLATE(1, 0, "$s parse println"),
        TEMPLATE(1, 0, "$n pick typeof println"),
        TEMPLATE(1, 0, "$n chr println"),
        TEMPLATE(1, 0, "$b \"failed\" assert"),
        TEMPLATE(3, 0, "@1: $[ typeof println @1 jump"),
        TEMPLATE(1, 0, "@1: $[ swap drop @1 jump"),
        TEMPLATE(1, 0, "drop drop drop over over rot"),
        TEMPLATE(1, 0, "$n eprintln $u 100 mod quit"),
        TEMPLATE(1, 0, "exit"),
        TEMPLATE(2, WITH_FOREIGN, "$n \"\" \"int abs(int)\" ccall println"),
    };
    (void)unused;
    Stack before = g->stack;
    uint32_t skip = g->next_name++;
    SAY(g, "$! not @l%u jumpif", skip);
    if (has(g, WITH_STRAY_RETURNS) && !g->signature)
        SAY(g, "ret");
    else
        WRITE_FORM(g, &(Subject){0}, endings);
    SAY(g, "@l%u jump @l%u:", g->finish_label, skip);
    g->stack = before;
    return true;
}

static bool jump_out(Generator *g, const Subject *unused) {
    (void)unused;
    SAY(g, "$! @l%u jumpif", g->finish_label);
    return true;
}

static const Form controls[] = {
    TEMPLATE(6, 0, "$b @1 jumpif $B @1:"),
    TEMPLATE(6, 0, "$b @1 jumpif $B @2 jump @1: $B @2:"),
    TEMPLATE(3, 0, "$n dup $k lt @1 jumpif $B @1: println"),
    TEMPLATE(2, 0, "$n $n over over gte @1 jumpif $B @1: sub println"),
    FUNCTION(8, 0, hold_value),
    TEMPLATE(2, WITH_LABELS, "@1 @2 $b @3 jumpif swap @3: drop jump @1: $B @2:"),
    TEMPLATE(2, WITH_LABELS, "$b @1 @2 $b @3 jumpif swap @3: drop jumpif $B @1: $B @2:"),
    FUNCTION(5, WITH_LABELS, write_switch),
    FUNCTION(10, WITH_TANGLES, write_tangle),
    FUNCTION(14, WITH_PILES, write_pile),
    FUNCTION(6, WITH_PILES, leave_litter),
    FUNCTION(40, WITH_FAULTS, write_ending),
    FUNCTION(2, WITH_ABANDONED_CALLS, jump_out),
};

bool write_control(Generator *g, const Subject *subject) {
    if (!g->nesting)
        return false;
    WRITE_FORM(g, subject, controls);
    return true;
}
