#include "tests/frontend/parsing.h"
#include "frontend/graph/notation.h"

static Text result;

static void start_result(void) {
    result.length = 0;
    text_append(&result, "", 0);
}

static void append_exit(const Program *program, Exit exit) {
    static const char *const names[] = {"fall", "jump", "call", "ret", "exit"};
    text_print(&result, "; %s%s", exit.ends_source ? "end" : names[exit.kind],
               exit.conditional ? "if" : "");
    if (exit.kind == EXIT_JUMP || exit.kind == EXIT_CALL)
        text_print(&result, " %s",
                   exit.label == NONE ? "?" : program->labels.items[exit.label].name);
    if (exit.next != NONE)
        text_print(&result, " > %u", exit.next);
}

const char *graph_text(const Program *program) {
    start_result();
    for (uint32_t index = program->entry; index < program->blocks.count; index++) {
        Block block = program->blocks.items[index];
        text_print(&result, "%s", index > program->entry ? " | " : "");
        if (block.label != NONE)
            text_print(&result, "[%s] ", program->labels.items[block.label].name);
        for (uint32_t i = block.first; i < block.first + block.count; i++) {
            Instruction instruction = program->instructions.items[i];
            if (instruction.kind == INSTRUCTION_CHECK_DEPTH)
                text_print(&result, "!");
            else
                instruction_describe(program, instruction, &result);
            text_print(&result, instruction.kind == INSTRUCTION_CONSTANT ? ", " : " ");
        }
        append_exit(program, block.exit);
    }
    return result.bytes;
}

static void summarize(const Sources *sources, const DiagnosticList *list, char letter) {
    for (uint32_t i = 0; i < list->kept.count; i++) {
        Diagnostic diagnostic = list->kept.items[i];
        text_print(&result, "%s%c%d", result.length ? " " : "", letter, diagnostic.code);
        if (diagnostic.position != NONE) {
            Location location = sources_locate(sources, diagnostic.position);
            text_print(&result, " %u:%u", location.line, location.column);
        }
    }
}

const char *summary_text(const Diagnostics *diagnostics) {
    start_result();
    summarize(diagnostics->sources, &diagnostics->errors, 'E');
    summarize(diagnostics->sources, &diagnostics->warnings, 'W');
    return result.bytes;
}

static const char *report_text(const Diagnostics *diagnostics) {
    text_free(&result);
    FILE *stream = open_memstream(&result.bytes, &result.length);
    diagnostics_write(diagnostics, stream);
    fclose(stream);
    return result.bytes;
}

// Without `show_diagnostics`, a sound program is shown as its graph.
static const char *parse_and_show(const char *source,
                                  const char *(*show_diagnostics)(const Diagnostics *)) {
    Program program = {0};
    Diagnostics diagnostics = {.sources = &program.sources};
    bool is_sound = parse_text(&program, "test.tpost", source, strlen(source), &diagnostics);
    const char *text = show_diagnostics ? show_diagnostics(&diagnostics)
                       : is_sound       ? graph_text(&program)
                                        : summary_text(&diagnostics);
    diagnostics_clear(&diagnostics);
    program_free(&program);
    return text;
}

const char *graph_of(const char *source) {
    return parse_and_show(source, NULL);
}

const char *summary_of(const char *source) {
    return parse_and_show(source, summary_text);
}

const char *report_of(const char *source) {
    return parse_and_show(source, report_text);
}
