#include "codegen/regions/regions.h"
#include "tests/codegen/analysing.h"
#include "tests/support/unit.h"

static Version version_of(const char *source) {
    Analysis *analysis = analyse_fully(source);
    bool *starts = NEW_ARRAY(bool, analysis->flow.nodes.count);
    starts[0] = true;
    bool *is_apart = NEW_ARRAY(bool, analysis->flow.nodes.count);
    Version version = version_new(&analysis->general, starts, is_apart);
    free(is_apart);
    free(starts);
    return version;
}

// Many loops, each with a recursive callee of its own, which is therefore not inlined.
static Text many_loops(void) {
    Text source = {0};
    for (int i = 0; i < 300; i++)
        text_print(&source, "0 @loop%d: 3 @f%d call print 1 add dup 9 lt @loop%d jumpif drop\n", i,
                   i, i);
    text_print(&source, "exit\n");
    for (int i = 0; i < 300; i++)
        text_print(&source, "@f%d: dup 0 eq @r jumpif 1 sub @f%d call %d add ret\n", i, i, i);
    text_print(&source, "@r: ret");
    return source;
}

START_TEST(a_small_program_is_one_region) {
    Version version = version_of("0 @l: 1 add dup 9 lt @l jumpif println");
    ck_assert_uint_eq(version.regions.count, 1);
    ck_assert_int_eq(version.regions.items[0].effort, EFFORT_FULL);
    version_free(&version);
}

START_TEST(a_loop_stays_with_its_callees) {
    Text source = many_loops();
    Version version = version_of(source.bytes);
    const Flow *flow = version.inference->flow;
    ck_assert_uint_gt(version.regions.count, 4);
    FOR_EACH (region, version.regions)
        ck_assert_uint_le(region->size, 1500);
    FOR_EACH (call, flow->calls)
        if (version.region_of[call->node] != NONE)
            ck_assert_uint_eq(version.region_of[call->node],
                              version.region_of[flow->procedures.items[call->callee].entry]);
    version_free(&version);
    text_free(&source);
}

START_TEST(a_straight_line_is_cut_into_cold_regions) {
    Text source = {0};
    for (int i = 0; i < 3000; i++)
        text_print(&source, "%d println\n", i);
    Version version = version_of(source.bytes);
    ck_assert_uint_gt(version.regions.count, 3);
    FOR_EACH (region, version.regions)
        ck_assert_int_eq(region->effort, EFFORT_NONE);
    version_free(&version);
    text_free(&source);
}

START_TEST(a_very_long_loop_is_spared_the_costly_passes) {
    Text source = {0};
    text_print(&source, "0 @l:\n");
    for (int i = 0; i < 400; i++)
        text_print(&source, "%d add\n", i);
    text_print(&source, "@l jump");
    Version version = version_of(source.bytes);
    ck_assert_int_eq(version.regions.items[0].effort, EFFORT_HOIST);
    version_free(&version);
    text_free(&source);
}

Suite *test_suite(void) {
    Suite *suite = suite_create("regions");
    TCase *tests = add_test_case(suite, "regions");
    tcase_add_test(tests, a_small_program_is_one_region);
    tcase_add_test(tests, a_loop_stays_with_its_callees);
    tcase_add_test(tests, a_straight_line_is_cut_into_cold_regions);
    tcase_add_test(tests, a_very_long_loop_is_spared_the_costly_passes);
    return suite;
}
