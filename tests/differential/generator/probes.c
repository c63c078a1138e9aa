// Close-up tests of what the compiler has worked out about a number.
//
// In a random program, most values soon "may be anything", and a slip in an analysis then changes
// nothing. A probe starts from values of which much is known, takes each of them through one or two
// steps, and looks at the result in ways that go wrong if a fact about it is false.
#include "tests/differential/generator/generator.h"

void write_observation(Generator *g) {
    static const Form observations[] = {
        TEMPLATE(5, 0, "println"),
        TEMPLATE(2, 0, "$k add println"),
        TEMPLATE(1, 0, "dup println 4 mod println"),
        TEMPLATE(3, 0, "dup $k lt @1 jumpif dup print @1: println"),
        TEMPLATE(2, 0, "dup $k gt @1 jumpif dup print @1: println"),
        TEMPLATE(1, 0, "dup 0 eq @1 jumpif dup print @1: println"),
        TEMPLATE(3, 0, "{ } dup rot push 0 get println"),
    };
    WRITE_FORM(g, &(Subject){0}, observations);
}

// Turns a counter from -4 to 4 into values that straddle something.
static void write_spread(Generator *g) {
    static const Form spreads[] = {
        TEMPLATE(6, 0, ""),
        TEMPLATE(3, 0, "4 add"),
        TEMPLATE(2, 0, "5 add"),
        TEMPLATE(2, 0, "4 add 3 mod 1 sub"),
        TEMPLATE(2, 0, "4 sub"),
        TEMPLATE(4, 0, "4 div"),
        TEMPLATE(1, 0, "0.5 add"),
        TEMPLATE(1, 0, "neg"),
        TEMPLATE(2, 0, "dup 2 neq @1 jumpif drop 0 0 div @1:"),
        TEMPLATE(2, 0, "sqrt floor"),
        TEMPLATE(1, 0, "1 swap div"),
        TEMPLATE(2, 0, "124 add"),
        TEMPLATE(1, 0, "125 sub"),
        TEMPLATE(1, 0, "2147483644 add"),
        TEMPLATE(1, 0, "4294967292 add"),
        TEMPLATE(2, 0, "9007199254740987 add"),
        TEMPLATE(1, 0, "9007199254740987 sub"),
        TEMPLATE(1, 0, "4 add \"1\" parse mul"),
        TEMPLATE(1, 0, "4 add 67 swap pow"),
        TEMPLATE(1, 0, "2305843009213693952 mul"),
        TEMPLATE(2, 0, "3 lt @1 jumpif $x @2 jump @1: $k @2:"),
    };
    WRITE_FORM(g, &(Subject){0}, spreads);
}

// The two globals of a sweep are the subject's variable and the one named next.
static void write_operand(Generator *g, const Subject *sweep) {
    SAY(g, "&v%u read", sweep->variable + below(g, 2));
}

static void write_step(Generator *g, const Subject *sweep) {
    static const Form unary[] = {
        TEMPLATE(2, 0, "neg"),
        TEMPLATE(2, 0, "abs"),
        TEMPLATE(2, 0, "floor"),
        TEMPLATE(2, 0, "ceil"),
        TEMPLATE(2, 0, "round"),
        TEMPLATE(2, 0, "trunc"),
        TEMPLATE(1, 0, "sqrt"),
        TEMPLATE(1, 0, "bnot"),
        TEMPLATE(1, 0, "dup mul"),
        TEMPLATE(2, 0, "4 div round"),
        TEMPLATE(2, 0, "4 div ceil"),
        TEMPLATE(2, 0, "3 div trunc"),
        // A result that was rounded past 2^53 shows only in its last digit.
        TEMPLATE(3, 0, "9007199254740990 add 10 mod"),
        TEMPLATE(2, 0, "9007199254740990 sub 10 mod"),
        TEMPLATE(1, 0, "94906265 add dup mul 10 mod"),
    };
    static const Form binary[] = {
        TEMPLATE(3, 0, "add"),
        TEMPLATE(3, 0, "sub"),
        TEMPLATE(5, 0, "mul"),
        TEMPLATE(2, 0, "div"),
        TEMPLATE(5, 0, "div floor"),
        TEMPLATE(2, 0, "div ceil"),
        TEMPLATE(5, 0, "mod"),
        TEMPLATE(1, 0, "pow"),
        TEMPLATE(2, 0, "min"),
        TEMPLATE(2, 0, "max"),
        TEMPLATE(2, 0, "band"),
        TEMPLATE(1, 0, "bor"),
        TEMPLATE(1, 0, "bxor"),
        TEMPLATE(2, 0, "shl"),
        TEMPLATE(2, 0, "shr"),
        TEMPLATE(2, 0, "over over mod 0 eq @1 jumpif div @2 jump @1: add @2:"),
        TEMPLATE(1, 0, "over over mod 2 pick swap sub swap div nip"),
    };
    if (chance(g, 35)) {
        WRITE_FORM(g, sweep, unary);
        return;
    }
    if (chance(g, 50))
        write_operand(g, sweep);
    else
        write_integer(g, chance(g, 70) ? between(g, 1, 5) : -(int64_t)below(g, 4));
    if (chance(g, 15))
        SAY(g, "swap");
    WRITE_FORM(g, sweep, binary);
}

static void write_calculation(Generator *g, const Subject *sweep) {
    write_operand(g, sweep);
    do
        write_step(g, sweep);
    while (chance(g, 25));
    write_observation(g);
}

// Looks at a value on both sides of a test of it.
static void write_refinement(Generator *g, const Subject *sweep) {
    static const char *const tests[] = {"lt", "gt", "lte", "gte", "eq", "neq"};
    write_operand(g, sweep);
    SAY(g, "dup");
    if (chance(g, 35))
        write_operand(g, sweep);
    else
        SAY(g, "$k");
    SAY(g, "%s @1 jumpif $O @2 jump @1: $O @2:", ONE_OF(g, tests));
}

// Sends a value through a place that has so far held only small whole numbers.
static void write_journey(Generator *g, const Subject *sweep) {
    static const Form journeys[] = {
        TEMPLATE(3, 0, "{ 0 0 } dup rot 1 set 1 get"),
        TEMPLATE(2, 0, "{ 0 } dup rot push pop"),
        TEMPLATE(1, 0, "2 fill 1 get"),
        TEMPLATE(3, 0, "{ 1 } dup rot push { 0 0 } $V read 0 gt @1 jumpif swap @1: 1 get $O 1 get"),
        TEMPLATE(2, 0,
                 "{ 0 0 } dup &1 write { 1 1 } $V read 0 gt @1 jumpif swap @1: drop swap 1 set &1 "
                 "read 1 get"),
        TEMPLATE(2, 0, "{ } dup rot push { } dup { 0 } push dup rot push 1 get 0 get"),
        TEMPLATE(1, 0, "{ 0 } &1 write { } dup &1 read push 0 get swap 0 set &1 read 0 get"),
        TEMPLATE(1, 0, "{ 0 } dup rot 0 insert reverse 1 get"),
        TEMPLATE(1, 0, "{ 0 } dup copy dup 3 pick 0 set nip nip 0 get"),
        TEMPLATE(1, 0, "map dup 0 0 set dup rot 1 set 1 get"),
        TEMPLATE(1, 0, "map dup rot 0 swap set keys 0 get"),
        TEMPLATE(3, 0,
                 "0 &1 write 1 &2 write &1 &2 $V read 0 gt @1 jumpif swap @1: drop write &1 read"),
        TEMPLATE(6, 0,
                 "0 &1 write 0 &2 write { } dup &1 push dup &2 push \"0\" parse get write "
                 "&1 read 1 add $V read 0 gt @1 jumpif dup print @1:"),
        TEMPLATE(1, 0, "0 &1 write @2 jump @1: write ret @2: $+ &1 @1 call $- $- &1 read"),
        TEMPLATE(1, 0, "0 \"1\" parse pick nip nip"),
        TEMPLATE(2, 0, "dup -1 gt over 3 lt and not @1 jumpif { 5 6 7 } over get print dup $O @1:"),
    };
    write_operand(g, sweep);
    WRITE_FORM(g, sweep, journeys);
    write_observation(g);
}

static void write_sweep_body(Generator *g, void *data) {
    const Subject *sweep = data;
    for (uint32_t i = 0; i < 2; i++) {
        SAY(g, "dup");
        write_spread(g);
        SAY(g, "&v%u write", sweep->variable + i);
        end_line(g);
    }
    bool travels = chance(g, 35);
    for (uint32_t lines = travels ? 3 : between(g, 5, 9); lines--;) {
        if (travels)
            write_journey(g, sweep);
        else if (chance(g, 20))
            write_refinement(g, sweep);
        else
            write_calculation(g, sweep);
        end_line(g);
    }
}

// Two lists with different ranges are made once, and meet only later.
static void write_meeting(Generator *g) {
    static const char *const lists[] = {
        "{ 0 1 }",  "{ 1 -128 }", "{ 128 127 }", "{ -7 2147483648 }", "{ 2.5 -0 }",
        "1 2 fill", "300 2 fill", "0.5 2 fill",  "0 2 range",
    };
    const char *first = ONE_OF(g, lists);
    const char *second = ONE_OF(g, lists);
    SAY(g,
        "%s &1 write %s &2 write 4 @1: &1 read over 2 gt @2 jumpif drop &2 read @2: "
        "over 2 mod get $O 1 sub dup 0 gt @1 jumpif drop",
        first, second);
    end_line(g);
}

bool write_sweep(Generator *g, const Subject *unused) {
    (void)unused;
    if (g->weight * 9 > g->weight_limit)
        return false;
    if (has(g, WITH_LISTS) && chance(g, 30))
        write_meeting(g);
    Subject sweep = {.variable = g->next_name, .body = write_sweep_body, .data = &sweep};
    g->next_name += 2;
    Stack outside = g->stack;
    g->weight *= 9;
    expand(g, &sweep,
           chance(g, 70) ? "-4 @1: $B 1 add dup 4 lte @1 jumpif drop"
                         : "4 @1: $B 1 sub dup -5 gt @1 jumpif drop");
    g->weight /= 9;
    g->stack = outside;
    return true;
}
