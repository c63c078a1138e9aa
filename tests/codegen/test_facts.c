// Types and ranges, with and without speculation, and the formats of lists.
#include "tests/codegen/analysing.h"
#include "tests/support/unit.h"

typedef struct {
    const char *source, *facts;
} Case;

static const Case proven[] = {
    {"1 2 add println 1 2 div println", "int 3 ; number"},
    {"&x read println \"a\" &x write &x read println", "null ; character"},
    {"0 @l: dup println 1 add dup 100 lt @l jumpif", "int[0, 127]"},
    {"0 @l: dup println 1 add input \"\" eq @l jumpif", "number"},
    {"input len 10 mod println", "int[0, 9]"},
    {"input len neg println input len -1 mul println", "number ; number"},
    {"input parse 255 band println", "int[0, 255]"},
    {"input tryparse dup println dup null eq @end jumpif println", "number|null ; number"},
    {"{ 1 \"a\" } 0 get println", "int 1"},
    {"{ 1 \"a\" } input len get dup typeof \"string\" eq @s jumpif println exit @s: println",
     "int 1 ; character"},
    {"{ 1 } dup true push input len get println { 2 } 0 get println", "int 1|boolean ; int 2"},
    {"{ 1 } dup &a write &a read \"s\" push input len get println", "int 1|character"},
    {"{ { 1 } { 5 } } 0 get 0 get println", "int[1, 5]"},
    {"map dup \"v\" 1 set 1 get println", "null|character"},
    {"input 0 get dup println 0 1 slice println", "character ; string"},
    {"false @no jumpif 1 println exit @no: 2 println", "int 1"},
    {"1 &x write @f call &x read println \"s\" &x write @f call &x read println exit "
     "@f: input \"\" eq @f callif ret",
     "int 1 ; character"},
    {"\"kept\" 3 @f call println println exit @f: dup 0 eq @r jumpif 1 sub @f call @r: ret",
     "int 0 ; string"},
};

START_TEST(facts_that_hold_for_every_run) {
    ck_assert_str_eq(printed_facts(&analyse_fully(proven[_i].source)->general), proven[_i].facts);
}

// Each ends in a loop, since what runs only once at the end gets no guards.
static const Case speculated[] = {
    {"@l: input parse dup 5 lt @l jumpif println @l jump", "int[5, 2147483647]"},
    {"0 @l: dup println 1 add @l jump", "int"},
    {"@l: input parse dup 5 lt @l jumpif 2 div println @l jump", "number"},
    {"@l: input parse 2 div floor println @l jump", "int[0, 1073741823]"},
    {"@l: input parse dup 2 mod 0 eq @even jumpif drop @l jump @even: 2 div dup 0 lt drop println "
     "@l jump",
     "int[0, 1073741823]"},
    {"@l: input parse 1103515245 mul dup println 1000 mod println @l jump", "number ; int[0, 999]"},
};

static bool has_guards(const Inference *inference) {
    for (uint32_t i = 0; i < inference->flow->nodes.count; i++)
        if (inference->guarded[i])
            return true;
    return false;
}

START_TEST(facts_that_hold_until_a_guard_fails) {
    Analysis *analysis = analyse_fully(speculated[_i].source);
    ck_assert_str_eq(printed_facts(&analysis->speculative), speculated[_i].facts);
    ck_assert(has_guards(&analysis->speculative));
    ck_assert(!has_guards(&analysis->general));
}

static const char *const unguarded[] = {
    "0 @l: dup dup mul println 1 add dup 1000 lt @l jumpif",
    "0.5 @l: input parse add dup println @l jump",
    "1 1 @l: swap over mul dup println swap 1 add dup 99 lt @l jumpif",
    "0 1 @l: swap over add dup println @l jump",
};

START_TEST(no_guess_is_made_that_is_needless_or_gains_nothing) {
    ck_assert(!has_guards(&analyse_fully(unguarded[_i])->speculative));
}

static const struct {
    const char *source;
    TpSpace space;
} formats[] = {
    {"{ true } dup false push pop println", TP_SPACE_BOOLEAN_LIST},
    {"{ -128 127 } input drop pop println", TP_SPACE_INT8_LIST},
    {"{ 128 } input drop pop println", TP_SPACE_INT32_LIST},
    {"{ 2147483648 } input drop pop println", TP_SPACE_INT64_LIST},
    {"0 1 fill @l: dup dup 0 get 1 add 0 set @l jump", TP_SPACE_INT32_LIST},
    {"1 1 fill @l: dup dup 0 get dup add dup 0 eq drop 0 set @l jump", TP_SPACE_INT64_LIST},
    {"{ 1 -0 } input drop pop println", TP_SPACE_LIST},
    {"{ 1 0.5 } input drop pop println", TP_SPACE_LIST},
    {"{ 1 true } input drop pop println", TP_SPACE_LIST},
    {"{ 1 } dup sort dup 0 del reverse println", TP_SPACE_INT8_LIST},
    {"{ true } sort", TP_SPACE_LIST},
    {"{ 1 } spawn", TP_SPACE_LIST},
    {"{ 1 } { } dup rot push spawn", TP_SPACE_LIST},
};

START_TEST(a_list_is_packed_only_where_all_its_users_expect_it) {
    const Heap *heap = &analyse_fully(formats[_i].source)->speculative.heap;
    ck_assert_int_eq(group_space(heap, FIRST_GROUP), formats[_i].space);
}

Suite *test_suite(void) {
    Suite *suite = suite_create("facts");
    TCase *tests = add_test_case(suite, "facts");
    tcase_add_loop_test(tests, facts_that_hold_for_every_run, 0, COUNT_OF(proven));
    tcase_add_loop_test(tests, facts_that_hold_until_a_guard_fails, 0, COUNT_OF(speculated));
    tcase_add_loop_test(tests, no_guess_is_made_that_is_needless_or_gains_nothing, 0,
                        COUNT_OF(unguarded));
    tcase_add_loop_test(tests, a_list_is_packed_only_where_all_its_users_expect_it, 0,
                        COUNT_OF(formats));
    return suite;
}
