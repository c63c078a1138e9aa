// Procedures, inlining, targets, stack shapes and liveness.
#include "tests/codegen/analysing.h"
#include "tests/support/unit.h"

#define FIB "@fib: dup 2 lt @done jumpif dup 1 sub @fib call swap 2 sub @fib call add @done: ret"

static const struct {
    const char *body;
    bool regular;
    uint32_t inputs, outputs;
} effects[] = {
    {"add ret", true, 2, 1},
    {"1 2 3 ret", true, 0, 3},
    {"rot rot ret", true, 3, 3},
    {"3 pick ret", true, 4, 5},
    {"depth ret", true, 0, 1},
    {"dup 0 gt @out jumpif drop 5 @out: ret", true, 1, 1},
    {"dup 0 eq @out jumpif 1 sub @f call 1 add @out: ret", true, 1, 1},
    {"dup 0 eq @stop jumpif dup dup 1 eq @stop jumpif drop ret @stop: \"no\" println exit", true, 1,
     1},
    {"dup 0 gt @out jumpif 5 @out: ret", false, 0, 0},
    {"@more: 1 input \"\" eq @more jumpif ret", false, 0, 0},
    {"0 eq @out jumpif @f call @out: ret", false, 0, 0},
    {"pick ret", false, 0, 0},
};

START_TEST(a_subroutine_is_summarised_by_its_effect) {
    Text source = {0};
    text_print(&source, "1 2 3 4 @f call exit @f: %s", effects[_i].body);
    const Procedure *procedure = &analyse_plainly(source.bytes)->flow.procedures.items[1];
    ck_assert_int_eq(procedure->regular, effects[_i].regular);
    ck_assert_uint_eq(procedure->inputs, effects[_i].inputs);
    ck_assert_uint_eq(procedure->outputs, effects[_i].outputs);
    text_free(&source);
}

START_TEST(a_shared_ret_returns_only_to_its_own_callers) {
    const Flow *flow =
        &analyse_plainly("@a call @b call @b call exit @a: @out jump @b: nop @out: ret")->flow;
    ck_assert_uint_eq(flow->procedures.count, 3);
    for (uint32_t i = 1; i < 3; i++) {
        const Procedure *procedure = &flow->procedures.items[i];
        ck_assert_uint_eq(flow->nodes.items[procedure->return_node].edges.count, i);
    }
}

START_TEST(small_subroutines_are_inlined_and_recursive_ones_are_not) {
    ck_assert_uint_eq(
        analyse_fully("1 @a call @a call exit @a: @b call ret @b: dup ret")->flow.calls.count, 0);
    const Flow *flow = &analyse_fully("9 @fib call exit " FIB)->flow;
    ck_assert_uint_eq(flow->procedures.count, 2);
    ck_assert(flow->procedures.items[1].recursive);
    ck_assert(!flow->procedures.items[MAIN_PROCEDURE].recursive);
}

START_TEST(inlining_stays_within_its_budget) {
    Text source = {0};
    text_print(&source, "0 @s40 call println exit @s0: 1 add ret\n");
    for (int i = 1; i <= 40; i++)
        text_print(&source, "@s%d: @s%d call @s%d call ret\n", i, i - 1, i - 1);
    ck_assert_uint_lt(count_steps(&analyse_fully(source.bytes)->flow, STEP_OPERATION), 1000);
    text_free(&source);
}

START_TEST(subroutines_that_share_too_much_become_one_procedure) {
    Text source = {0};
    for (int i = 0; i < 400; i++)
        text_print(&source, "@s%d call\n", i);
    text_print(&source, "exit\n");
    for (int i = 0; i < 400; i++)
        text_print(&source, "@s%d: 1 print\n", i);
    text_print(&source, "ret");
    const Flow *flow = &analyse_fully(source.bytes)->flow;
    ck_assert_uint_eq(flow->procedures.count, 1);
    ck_assert_uint_eq(flow->calls.count, 400);
    text_free(&source);
}

START_TEST(a_computed_jump_lists_only_the_labels_that_reach_it) {
    const Flow *flow = &analyse_plainly("@c println { @a @b } input parse get jump "
                                        "@a: 1 println @b: 2 println @c: 3 println @d: 4 println")
                            ->flow;
    uint32_t targets = 0;
    FOR_EACH (node, flow->nodes)
        targets += node->kind == NODE_SWITCH ? node->edges.count : 0;
    ck_assert_uint_eq(targets, 2);
}

START_TEST(only_a_growing_loop_uses_the_stack_in_memory) {
    const Flow *flow = &analyse_fully("0 1 @l: swap over add swap 1 add dup 9 lt @l jumpif")->flow;
    ck_assert_uint_eq(count_steps(flow, STEP_SPILL) + count_steps(flow, STEP_FILL), 0);
    ck_assert_uint_eq(count_steps(flow, STEP_CHECK_DEPTH), 0);
    flow = &analyse_fully("1 @l: dup 1 add dup 9 lt @l jumpif")->flow;
    ck_assert_uint_eq(count_steps(flow, STEP_SPILL), 1);
    ck_assert_uint_eq(count_steps(flow, STEP_FILL), 0);
    ck_assert_uint_gt(count_steps(flow, STEP_CHECK_DEPTH), 0);
}

START_TEST(a_reference_that_is_known_becomes_a_variable) {
    const char *bump = " exit @bump: dup read 1 add swap write ret";
    Text source = {0};
    text_print(&source, "0 &a write 0 &b write &a @bump call &b @bump call%s", bump);
    ck_assert_uint_eq(analyse_fully(source.bytes)->flow.variables.count, 2);
    text_free(&source);
    text_print(&source, "0 &a write 0 &b write 0 &c write { &a &b } input parse get @bump call%s",
               bump);
    ck_assert_uint_eq(analyse_fully(source.bytes)->flow.variables.count, 1);
    text_free(&source);
}

START_TEST(a_call_passes_only_what_its_own_caller_needs) {
    const Flow *flow =
        &analyse_plainly("@f call 1 &x write @f call &x read println exit @f: ret")->flow;
    ck_assert(!bitset_has(matrix_row(flow->passed, 0), 0));
    ck_assert(bitset_has(matrix_row(flow->passed, 1), 0));
    ck_assert(!bitset_has(matrix_row(flow->live, 0), 0));
}

Suite *test_suite(void) {
    Suite *suite = suite_create("flow");
    TCase *tests = add_test_case(suite, "flow");
    tcase_add_loop_test(tests, a_subroutine_is_summarised_by_its_effect, 0, COUNT_OF(effects));
    tcase_add_test(tests, a_shared_ret_returns_only_to_its_own_callers);
    tcase_add_test(tests, small_subroutines_are_inlined_and_recursive_ones_are_not);
    tcase_add_test(tests, inlining_stays_within_its_budget);
    tcase_add_test(tests, subroutines_that_share_too_much_become_one_procedure);
    tcase_add_test(tests, a_computed_jump_lists_only_the_labels_that_reach_it);
    tcase_add_test(tests, only_a_growing_loop_uses_the_stack_in_memory);
    tcase_add_test(tests, a_reference_that_is_known_becomes_a_variable);
    tcase_add_test(tests, a_call_passes_only_what_its_own_caller_needs);
    return suite;
}
