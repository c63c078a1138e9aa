#include "frontend/turtlepost/words.h"
#include "tests/frontend/parsing.h"
#include "tests/support/unit.h"

#include <math.h>

static const struct {
    const char *source, *graph;
} graphs[] = {
    {"", "; end"},
    {"1 2 add println", "1, 2, add println ; end"},
    {"nop / note / nop", "; end"},
    {"#!/usr/bin/env tpost\nexit", "; exit | ; end"},

    // Literals.
    {"-4 .5 5. 1,000 1e3 true null", "! -4, 0.5, 5, 1000, 1000, true, null, ; end"},
    {"\"a\\tb\\\"\\0\\'\"\"\"", "! \"a\\tb\\\"\\0'\", \"\", ; end"},
    {"\"\\u00e9\\uD83D\\uDE00\\U0001F422\\uD83D\\u 41 \"", "! \"é😀🐢\uFFFDA\", ; end"},
    {"{1{ 2}", "E7 1:2"},
    {"{1 {2 {}}\"}\" / } / &a @x}drop @x:",
     "{ 1 { 2 { } } \"}\" &a @x }, drop ; fall > 1 | [x] ; end"},
    {"&a} drop", "&a}, drop ; end"},

    // Blocks.
    {"@a: @b: dup drop @a jump", "[a] dup drop ; jump a | ; end"},
    {"drop @a: drop", "drop ; fall > 1 | [a] drop ; end"},
    {"@f call @end jump @f: ret", "; call f > 1 | ; jump end | [f] ; ret | [end] ; end"},
    {"@a: @a jumpif @a callif", "[a] ; jumpif a > 1 | ; callif a > 2 | ; end"},
    {"jump call", "; jump ? | ; call ? > 2 | ; end"},
    {"@ jump @:", "; jump  | [] ; end"},

    // Fusing, which a comment does not hinder and a label does.
    {"&a / x / read &b write", "&a read &b write ; end"},
    {"&a @x: read", "! &a, ; fall > 1 | [x] read ; end"},
    {"@x @x: jump", "! @x, ; fall > 1 | [x] ; jump ? | ; end"},
    {"0 pick 15 pick", "! 0 pick 15 pick ; end"},
    {"16 pick 1.5 pick -1 pick true pick", "! 16, pick 1.5, pick -1, pick true, pick ; end"},
    {"\"\" \"int abs(int)\" ccall", "/ abs / ccall ; end"},
    {"\"\" @x: \"int abs(int)\" ccall", "! \"\", ; fall > 1 | [x] \"int abs(int)\", ccall ; end"},

    // In version 1.0, `push` meant `read`.
    {"&a push println push", "&a read println read ; end"},
    {"&a push {} drop", "&a, push { }, drop ; end"},
    {"&a push len", "&a, push len ; end"},

    // The depth is checked just where it may grow, counting what the exit pops.
    {"@a: 1 @a jump", "[a] ! 1, ; jump a | ; end"},
    {"@a: true @a jumpif", "[a] true, ; jumpif a > 1 | ; end"},
    {"true &a read jumpif", "true, &a read ; jumpif ? > 1 | ; end"},
    {"1 true &a read callif", "! 1, true, &a read ; callif ? > 1 | ; end"},
    {"dup dup ccall", "! dup dup ccall ; end"},
    {"\"\" \"int rand(void)\" ccall", "! / rand / ccall ; end"},
};

START_TEST(source_becomes_graph) {
    ck_assert_str_eq(graph_of(graphs[_i].source), graphs[_i].graph);
}

static Program program;

static void parse(const char *source) {
    Diagnostics diagnostics = {.sources = &program.sources};
    ck_assert(parse_text(&program, "test.tpost", source, strlen(source), &diagnostics));
}

START_TEST(only_names_left_as_constants_are_values) {
    parse("&a read &b { &c { @z } } @x call @y @x: @y: @z:");
    ck_assert(!program.globals.items[0].is_value);
    ck_assert(program.globals.items[1].is_value && program.globals.items[2].is_value);
    ck_assert(!program.labels.items[0].is_value);
    ck_assert(program.labels.items[1].is_value && program.labels.items[2].is_value);
}

START_TEST(instructions_carry_the_position_to_blame) {
    parse("drop &a read 1 @x jump @x:");
    const Instruction *instructions = program.instructions.items;
    ck_assert_int_eq(instructions[0].kind, INSTRUCTION_CHECK_DEPTH);
    ck_assert_uint_eq(instructions[0].position, 8);
    ck_assert_uint_eq(instructions[1].position, 0);
    ck_assert_uint_eq(instructions[2].position, 8);
    ck_assert_uint_eq(program.blocks.items[0].exit.position, 18);
}

START_TEST(named_constants_are_exact) {
    parse("PI 2PI E");
    ck_assert(program.constants.items[0].value == tp_from_number(M_PI));
    ck_assert(program.constants.items[1].value == tp_from_number(2 * M_PI));
    ck_assert(program.constants.items[2].value == tp_from_number(M_E));
}

START_TEST(help_prints_the_original_line_first) {
    const char *graph = graph_of("help");
    ck_assert_ptr_eq(strstr(graph, "\"add sub mul "), graph);
    ck_assert_ptr_nonnull(strstr(graph, " help copying\\nrot nip "));
    ck_assert_ptr_nonnull(strstr(graph, "\", println ; end"));
}

START_TEST(every_row_of_the_tables_is_sound) {
    for (WordId word = 0; word < WORD_COUNT; word++) {
        const char *spelling = turtlepost_words[word].spelling;
        ck_assert_int_eq(word_named(spelling, strlen(spelling)), word);
    }
    for (const Operation *row = operations; row < operations + OPERATION_COUNT; row++) {
        for (uint32_t i = 0; i < row->operand_count; i++)
            ck_assert_uint_ne(row->operands[i], 0);
        for (uint32_t i = 0; row->order && i < row->result_count; i++)
            ck_assert_int_lt(row->order[i] - '0', row->operand_count);
    }
}

Suite *test_suite(void) {
    Suite *suite = suite_create("graph");
    TCase *tests = add_test_case(suite, "graph");
    tcase_add_loop_test(tests, source_becomes_graph, 0, COUNT_OF(graphs));
    tcase_add_test(tests, only_names_left_as_constants_are_values);
    tcase_add_test(tests, instructions_carry_the_position_to_blame);
    tcase_add_test(tests, named_constants_are_exact);
    tcase_add_test(tests, help_prints_the_original_line_first);

    tcase_add_test(tests, every_row_of_the_tables_is_sound);
    return suite;
}
