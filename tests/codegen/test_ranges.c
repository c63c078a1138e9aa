// Interval arithmetic against the runtime's own: a range must hold every result that its operands
// can give. Operands are drawn from the numbers at which something changes.
#include "codegen/facts/ranges.h"
#include "runtime/core/operations.h"
#include "tests/support/unit.h"

#include <math.h>

enum {
    TRIALS = 150000,
    SAMPLES = 3
};

static const double sizes[] = {
    0,
    5e-324,
    1e-200,
    0.25,
    0.5,
    0.75,
    1,
    1.5,
    2,
    2.5,
    3,
    7,
    63,
    64,
    255,
    256,
    0x1p31,
    0x1p31 - 1,
    0x1p52 - 0.5,
    0x1p52,
    MAX_WHOLE,
    0x1p53,
    0x1p62,
    0x1p63,
    1e200,
    1.7e308,
    INFINITY,
    NAN,
};

typedef struct {
    double members[SAMPLES];
    Fact fact;
} Sample;

static uint64_t state = 1;

static uint32_t below(uint32_t limit) {
    state = state * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(state >> 33) % limit;
}

static Sample draw(void) {
    Sample sample = {0};
    for (int i = 0; i < SAMPLES; i++) {
        double number = sizes[below(COUNT_OF(sizes))] * (below(3) ? 1 : -1);
        sample.members[i] = i && below(2) ? sample.members[0] : number;
        fact_include(&sample.fact, fact_of_number(sample.members[i]), false);
    }
    return sample;
}

static bool holds(Fact fact, double x) {
    if (!fact.types || isnan(x))
        return fact.flags & MAY_BE_NAN;
    return x >= fact.low && x <= fact.high && (x == trunc(x) || (fact.flags & MAY_BE_FRACTION)) &&
           (x != 0 || !signbit(x) || (fact.flags & MAY_BE_NEGATIVE_ZERO));
}

static void expect(Fact fact, double result, const char *name, double x, double y) {
    if (!holds(fact, result))
        ck_abort_msg("%.17g %.17g %s gives %.17g, outside [%g, %g] with flags %d", x, y, name,
                     result, fact.low, fact.high, fact.flags);
}

static const struct {
    OpCode op;
    TpValue (*unary)(TpValue);
    TpValue (*binary)(TpValue, TpValue);
} functions[] = {
    {OP_ADD, NULL, tp_add},       {OP_SUB, NULL, tp_sub},     {OP_MUL, NULL, tp_mul},
    {OP_DIV, NULL, tp_div},       {OP_MOD, NULL, tp_mod},     {OP_MIN, NULL, tp_min},
    {OP_MAX, NULL, tp_max},       {OP_BAND, NULL, tp_band},   {OP_BOR, NULL, tp_bor},
    {OP_BXOR, NULL, tp_bxor},     {OP_SHL, NULL, tp_shl},     {OP_SHR, NULL, tp_shr},
    {OP_BNOT, tp_bnot, NULL},     {OP_NEG, tp_neg, NULL},     {OP_ABS, tp_abs, NULL},
    {OP_SQRT, tp_sqrt, NULL},     {OP_FLOOR, tp_floor, NULL}, {OP_CEIL, tp_ceil, NULL},
    {OP_ROUND, tp_round, NULL},   {OP_TRUNC, tp_trunc, NULL}, {OP_MUL32, NULL, tp_mul32},
    {OP_ROTL32, NULL, tp_rotl32},
};

START_TEST(a_range_holds_every_result) {
    for (int trial = 0; trial < TRIALS; trial++) {
        Sample a = draw();
        Sample b = draw();
        TpValue x = tp_from_number(a.members[0]);
        TpValue y = tp_from_number(b.members[0]);
        TpValue result = functions[_i].unary ? functions[_i].unary(x) : functions[_i].binary(x, y);
        expect(range_of(functions[_i].op, a.fact, b.fact), tp_as_number(result),
               operations[functions[_i].op].name, a.members[0], b.members[0]);
    }
}

START_TEST(so_does_that_of_an_idiom) {
    for (int trial = 0; trial < TRIALS; trial++) {
        Sample a = draw();
        Sample b = draw();
        double x = a.members[0];
        double y = b.members[0];
        expect(range_of_square(a.fact), x * x, "dup mul", x, x);
        expect(range_of_floor_division(a.fact, b.fact), floor(x / y), "div floor", x, y);
    }
}

static const struct {
    OpCode op;
    TpValue (*test)(TpValue, TpValue);
} comparisons[] = {
    {OP_LT, tp_lt}, {OP_GT, tp_gt}, {OP_LTE, tp_lte}, {OP_GTE, tp_gte}, {OP_EQ, tp_eq}};

START_TEST(a_comparison_keeps_the_numbers_that_decided_it) {
    for (int trial = 0; trial < TRIALS; trial++) {
        Sample a = draw();
        Sample b = draw();
        double x = a.members[0];
        double y = b.members[0];
        bool outcome = comparisons[_i].test(tp_from_number(x), tp_from_number(y)) == TP_TRUE;
        range_assume(comparisons[_i].op, outcome, &a.fact, &b.fact);
        expect(a.fact, x, operations[comparisons[_i].op].name, x, y);
        expect(b.fact, y, operations[comparisons[_i].op].name, x, y);
    }
}

START_TEST(a_comparison_narrows_whole_numbers_by_one) {
    Fact counter = fact_of_range(0, 1000, 0);
    Fact limit = fact_of_range(0, 10, 0);
    range_assume(OP_LT, true, &counter, &limit);
    ck_assert_double_eq(counter.high, 9);
    ck_assert_double_eq(limit.low, 1);
}

Suite *test_suite(void) {
    Suite *suite = suite_create("ranges");
    TCase *tests = add_test_case(suite, "ranges");
    tcase_add_loop_test(tests, a_range_holds_every_result, 0, COUNT_OF(functions));
    tcase_add_test(tests, so_does_that_of_an_idiom);
    tcase_add_loop_test(tests, a_comparison_keeps_the_numbers_that_decided_it, 0,
                        COUNT_OF(comparisons));
    tcase_add_test(tests, a_comparison_narrows_whole_numbers_by_one);
    return suite;
}
