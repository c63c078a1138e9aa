#include "tests/frontend/fuzz_target.h"

#include "frontend/graph/notation.h"
#include "frontend/languages.h"
#include "runtime/core/utf8.h"
#include "runtime/text/number.h"

#include <math.h>

#define REQUIRE(condition) require(condition, #condition)

static void require(bool holds, const char *condition) {
    if (!holds)
        internal_error("this does not hold: %s", condition);
}

static void check_number(const char *bytes, size_t length) {
    double number = 0;
    if (tp_parse_number(bytes, length, &number) != TP_PARSED)
        return;
    REQUIRE(tp_is_number(tp_from_number(number)));
    char text[TP_NUMBER_SIZE];
    double again = 0;
    REQUIRE(tp_parse_number(text, tp_format_number(number, text), &again) == TP_PARSED);
    REQUIRE(isnan(number) ? isnan(again) : tp_from_number(again) == tp_from_number(number));
}

static void check_exit(const Program *program, Exit exit) {
    bool continues = exit.kind == EXIT_FALL || exit.kind == EXIT_CALL || exit.conditional;
    REQUIRE(continues ? exit.next < program->blocks.count : exit.next == NONE);
    REQUIRE(exit.label == NONE || exit.label < program->labels.count);
    REQUIRE(sources_locate(&program->sources, exit.position).file < program->sources.files.count);
}

// Describing an instruction follows each index in it, under the sanitizers' eyes.
static void check_graph(const Program *program) {
    Text text = {0};
    uint32_t next = 0;
    for (uint32_t index = 0; index < program->blocks.count; index++) {
        Block block = program->blocks.items[index];
        for (REQUIRE(block.first == next); next < block.first + block.count; next++) {
            Instruction instruction = program->instructions.items[next];
            REQUIRE(instruction.kind != INSTRUCTION_CHECK_DEPTH || next == block.first);
            REQUIRE(instruction.kind != INSTRUCTION_OPERATION ||
                    operation_in(program, instruction.operand)->purity < PURITY_CONTROL);
            instruction_describe(program, instruction, &text);
        }
        check_exit(program, block.exit);
    }
    REQUIRE(next == program->instructions.count);
    for (uint32_t i = 0; i < program->labels.count; i++)
        REQUIRE(program->labels.items[i].block < program->blocks.count);
    text_free(&text);
}

static void check_report(Diagnostics *diagnostics) {
    Text report = {0};
    FILE *stream = open_memstream(&report.bytes, &report.length);
    diagnostics_write(diagnostics, stream);
    fclose(stream);
    for (size_t at = 0; at < report.length;) {
        TpCharacter character = tp_utf8_decode(report.bytes + at, report.length - at);
        uint32_t code = character.code_point;
        REQUIRE(!tp_is_invalid_byte(character));
        REQUIRE(code == '\n' || code == '\t' || (code >= ' ' && code < 0x7F) || code >= 0xA0);
        at += character.length;
    }
    text_free(&report);
    diagnostics_clear(diagnostics);
}

static void check_entry(const Language *language, Program *program, const char *bytes,
                        size_t length) {
    Diagnostics diagnostics = {.sources = &program->sources};
    program->sources.given = (GivenFiles){.are_all = true};
    language->parse_entry(program, (Entry){"<entry>", bytes, length, length % 2}, &diagnostics);
    check_report(&diagnostics);
    check_graph(program);
}

// The input is the main file, and also one called `a` that it may use. No other file exists, so
// that a run depends on nothing but its bytes.
static void check_file(const Language *language, const char *bytes, size_t length) {
    Text main = {0};
    Text other = {0};
    text_print(&main, "fuzz%s", language->extension);
    text_print(&other, "a%s", language->extension);
    GivenFile files[] = {{main.bytes, bytes, length}, {other.bytes, bytes, length}};
    Program program = {.sources.given = {files, COUNT_OF(files), .are_all = true}};
    Diagnostics diagnostics = {.sources = &program.sources};
    ParseOptions options = {.path = main.bytes, .trace = length % 4 == 0, .warn = true};
    bool is_sound = language->parse(&program, options, &diagnostics);
    REQUIRE(is_sound == (diagnostics.errors.count == 0));
    check_report(&diagnostics);
    if (is_sound)
        check_graph(&program);
    program_free(&program);
    text_free(&main);
    text_free(&other);
}

// The second entry meets what the first has declared.
static void check_session(const Language *language, const char *bytes, size_t length) {
    Program program = {0};
    check_entry(language, &program, "", 0);
    check_entry(language, &program, bytes, length);
    check_entry(language, &program, bytes, length);
    program_free(&program);
}

void fuzz_language(const Language *language, const char *bytes, size_t length) {
    check_file(language, bytes, length);
    check_session(language, bytes, length);
}

// TPOST_FUZZ_LANGUAGE names the language, which is otherwise the default one.
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const char *name = getenv("TPOST_FUZZ_LANGUAGE");
    const Language *language = name ? language_named(name) : languages[0];
    if (!language)
        internal_error("there is no language '%s'", name);
    check_number((const char *)data, size);
    fuzz_language(language, (const char *)data, size);
    return 0;
}
