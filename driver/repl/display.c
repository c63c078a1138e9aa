#include "driver/repl/display.h"

#include "runtime/core/fail.h"
#include "runtime/core/machine.h"
#include "runtime/errors/report.h"
#include "runtime/io/output.h"

enum {
    SHOWN_VALUES = 1000,
    STACK_VALUE_BYTES = 10000,
    GLOBAL_VALUE_BYTES = 200,
};

static const char DIM[] = "\033[2m";

static const char *color_of(TpValue value) {
    switch (tp_type_of(value)) {
    case TP_TYPE_NUMBER: return "\033[33m";
    case TP_TYPE_STRING: return "\033[32m";
    case TP_TYPE_BOOLEAN: return "\033[36m";
    case TP_TYPE_GLOBAL: return "\033[34m";
    case TP_TYPE_LABEL: return "\033[35m";
    case TP_TYPE_NULL: return DIM;
    default: return NULL;
    }
}

// Showing a string must not send its control codes to the terminal, line ends apart.
static void write_harmless(FILE *stream, const char *bytes, size_t length) {
    const char *end = bytes + length;
    for (const char *line_end; (line_end = memchr(bytes, '\n', (size_t)(end - bytes)));) {
        tp_write_sanitized(stream, bytes, (size_t)(line_end - bytes));
        fputc('\n', stream);
        bytes = line_end + 1;
    }
    tp_write_sanitized(stream, bytes, (size_t)(end - bytes));
}

static void write_text(const TpBuffer *text, const char *color) {
    if (!tp_output_is_terminal()) {
        tp_write(text->bytes, text->length);
        return;
    }
    // C's stdout would fail for good if Ctrl-C came during a write.
    char *bytes = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&bytes, &length);
    if (!stream)
        out_of_memory();
    bool colored = color && tp_wants_color(stdout);
    fputs(colored ? color : "", stream);
    write_harmless(stream, text->bytes, text->length);
    fputs(colored ? "\033[0m" : "", stream);
    if (fclose(stream) != 0)
        out_of_memory();
    tp_write(bytes, length);
    free(bytes);
}

static void write_plain(const char *text) {
    tp_write(text, strlen(text));
}

static void append(TpBuffer *buffer, const char *text) {
    tp_buffer_append(buffer, text, strlen(text));
}

// Empty if no global has had a value yet.
static TpBuffer format_globals(Display *display, const Global *globals) {
    const TpProgram *program = tp_machine.program;
    while (display->was_given.count < program->global_count)
        PUSH(display->was_given, false);

    TpBuffer text = {0};
    for (uint32_t i = 0; i < program->global_count; i++) {
        display->was_given.items[i] |= program->globals[i] != TP_NULL;
        if (!display->was_given.items[i] || globals[i].is_hidden)
            continue;
        append(&text, text.length ? " | &" : "/Globals: &");
        append(&text, program->global_names[i]);
        append(&text, " = ");
        program->dialect->display(&text, program->globals[i], GLOBAL_VALUE_BYTES);
    }
    if (text.length)
        append(&text, "/");
    return text;
}

static void show_globals(Display *display, const Global *globals) {
    TpBuffer text = format_globals(display, globals);
    TpBuffer *shown = &display->globals;
    if (text.length &&
        (text.length != shown->length || memcmp(text.bytes, shown->bytes, text.length) != 0)) {
        write_text(&text, DIM);
        write_plain("\n");
    }
    tp_buffer_free(shown);
    *shown = text;
}

static void show_stack(void) {
    const TpValue *value = tp_machine.stack_base;
    const TpValue *top = tp_machine.stack_top;
    if (top - value > SHOWN_VALUES) {
        char hidden[sizeof "(18446744073709551615 more) | "];
        snprintf(hidden, sizeof hidden, "(%td more) | ", top - value - SHOWN_VALUES);
        write_plain(hidden);
        value = top - SHOWN_VALUES;
    }
    TpBuffer text = {0};
    for (; value < top && !tp_interrupted; value++) {
        text.length = 0;
        tp_machine.program->dialect->display(&text, *value, STACK_VALUE_BYTES);
        write_text(&text, color_of(*value));
        write_plain(value + 1 < top ? " | " : "\n");
    }
    tp_buffer_free(&text);
}

void display_state(Display *display, const Language *language, const Program *program) {
    if (language->shell.show) {
        language->shell.show(program);
        return;
    }
    if (language->is_transparent)
        show_globals(display, program->globals.items);
    show_stack();
}

void display_free(Display *display) {
    tp_buffer_free(&display->globals);
    VECTOR_FREE(display->was_given);
}
