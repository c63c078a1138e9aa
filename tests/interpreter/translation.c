// Which instructions the common idioms become. What they compute is tested end to end.
#include "frontend/languages.h"
#include "interpreter/interpreter.h"
#include "tests/support/unit.h"

static const char *const OPCODE_NAMES[] = {
#define OPCODE(id, ...) #id,
#include "interpreter/opcodes.def"
    "STOP",
};

// The instructions of the block at the label `@here`.
static const struct {
    const char *source, *opcodes;
} IDIOMS[] = {
    {"@here: &a read 1 add &a write ret", "ADD RETURN"},
    {"@here: &a read dup mul &b read add dup &c write 4 gt @here jumpif", "MUL ADD IF_GT"},
    {"@here: dup 2 lt not not not @here jumpif", "IF_LT"},
    {"@here: swap 1 add swap ret", "ADD RETURN"},
    {"@here: swap swap add ret", "ADD RETURN"},
    {"@here: swap ret", "SWAP RETURN"},
    {"@here: swap over mod ret", "MOD MOVE_TWO RETURN"},
    {"@here: &b write &a write ret", "MOVE_TWO RETURN"},
    {"@here: 10 div floor ret", "DIV_FLOOR RETURN"},
    {"@here: drop ret", "REQUIRE RETURN"},
    {"@here: 1 2 swap drop drop ret", "RETURN"},
    {"@here: sin ret", "APPLY RETURN"},
    {"@here: dup 1 sub @here call", "CHECK_DEPTH SUB CALL"},
    {"@test: dup 9 gt @end jumpif @here: 1 add @test jump", "ADD IF_GT"},
};

static Program program;
static Interpreter interpreter;

static void translate(const char *source) {
    Diagnostics diagnostics = {.sources = &program.sources};
    ck_assert(parse_text(&program, "test.tpost", source, strlen(source), &diagnostics));
    diagnostics_clear(&diagnostics);
    interpreter_create(&interpreter, &program, false);
}

static void release(void) {
    interpreter_free(&interpreter);
    program_free(&program);
}

static const Code *code_at_label(const char *name) {
    const Bytecode *bytecode = &interpreter.bytecode;
    FOR_EACH (label, program.labels)
        if (strcmp(label->name, name) == 0)
            return &bytecode->code.items[bytecode->block_starts.items[label->block]];
    ck_abort_msg("no label @%s", name);
    return NULL;
}

START_TEST(idiom_takes_few_instructions) {
    translate(IDIOMS[_i].source);
    Text opcodes = {0};
    const Code *code = code_at_label("here");
    for (; !ends_segment(code->opcode); code++)
        text_print(&opcodes, "%s ", OPCODE_NAMES[code->opcode]);
    text_print(&opcodes, "%s", OPCODE_NAMES[code->opcode]);
    ck_assert_str_eq(opcodes.bytes, IDIOMS[_i].opcodes);
    text_free(&opcodes);
}
END_TEST

START_TEST(transfer_skips_the_depth_check) {
    translate("@here: 1 @here jump");
    const Code *check = code_at_label("here");
    ck_assert_int_eq(check[0].opcode, CODE_CHECK_DEPTH);
    ck_assert_int_eq(check[2].opcode, CODE_JUMP);
    ck_assert_int_eq(check[2].operands[TAKEN], -(int)sizeof(Code));
}
END_TEST

START_TEST(long_block_stays_near_the_top_of_the_stack) {
    Text source = {0};
    for (int i = 0; i < 3000; i++)
        text_print(&source, "%s ", i < 1000 ? "1" : i < 2000 ? "sqrt" : "drop");
    translate(source.bytes);
    FOR_EACH (code, interpreter.bytecode.code)
        for (int i = 0; i < MAX_PLACES; i++)
            if (code->on_stack >> i & 1)
                ck_assert_int_le(abs(code->operands[i]), TP_STACK_PADDING);
    text_free(&source);
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("translation");
    TCase *tests = add_test_case(suite, "translation");
    tcase_add_checked_fixture(tests, NULL, release);
    tcase_add_loop_test(tests, idiom_takes_few_instructions, 0, COUNT_OF(IDIOMS));
    tcase_add_test(tests, transfer_skips_the_depth_check);
    tcase_add_test(tests, long_block_stays_near_the_top_of_the_stack);
    return suite;
}
