#include "driver/repl/display.h"

#include "runtime/format.h"
#include "runtime/machine.h"
#include "runtime/report.h"

#include <unistd.h>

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
static void write_harmless(const char *bytes, size_t length) {
    const char *end = bytes + length;
    for (const char *line_end; (line_end = memchr(bytes, '\n', (size_t)(end - bytes)));) {
        tp_write_sanitized(stdout, bytes, (size_t)(line_end - bytes));
        putchar('\n');
        bytes = line_end + 1;
    }
    tp_write_sanitized(stdout, bytes, (size_t)(end - bytes));
}

static void write_text(const TpBuffer *text, const char *color, bool on_terminal) {
    if (!on_terminal) {
        fwrite(text->bytes, 1, text->length, stdout);
        return;
    }
    bool colored = color && tp_wants_color(stdout);
    if (colored)
        fputs(color, stdout);
    write_harmless(text->bytes, text->length);
    if (colored)
        fputs("\033[0m", stdout);
}

static void append(TpBuffer *buffer, const char *text) {
    tp_buffer_append(buffer, text, strlen(text));
}

// Empty if no global has had a value yet.
static TpBuffer format_globals(Display *display) {
    const TpProgram *program = tp_machine.program;
    while (display->was_given.count < program->global_count)
        PUSH(display->was_given, false);

    TpBuffer text = {0};
    for (uint32_t i = 0; i < program->global_count; i++) {
        display->was_given.items[i] |= program->globals[i] != TP_NULL;
        if (!display->was_given.items[i])
            continue;
        append(&text, text.length ? " | &" : "/Globals: &");
        append(&text, program->global_names[i]);
        append(&text, " = ");
        tp_format_value(&text, program->globals[i], TP_STYLE_DISPLAY, GLOBAL_VALUE_BYTES);
    }
    if (text.length)
        append(&text, "/");
    return text;
}

static void show_globals(Display *display, bool on_terminal) {
    TpBuffer text = format_globals(display);
    TpBuffer *shown = &display->globals;
    if (text.length &&
        (text.length != shown->length || memcmp(text.bytes, shown->bytes, text.length) != 0)) {
        write_text(&text, DIM, on_terminal);
        putchar('\n');
    }
    tp_buffer_free(shown);
    *shown = text;
}

static void show_stack(bool on_terminal) {
    const TpValue *value = tp_machine.stack_base, *top = tp_machine.stack_top;
    if (top - value > SHOWN_VALUES) {
        printf("(%td more) | ", top - value - SHOWN_VALUES);
        value = top - SHOWN_VALUES;
    }
    TpBuffer text = {0};
    for (; value < top; value++) {
        text.length = 0;
        tp_format_value(&text, *value, TP_STYLE_DISPLAY, STACK_VALUE_BYTES);
        write_text(&text, color_of(*value), on_terminal);
        fputs(value + 1 < top ? " | " : "\n", stdout);
    }
    tp_buffer_free(&text);
}

void display_state(Display *display) {
    bool on_terminal = isatty(STDOUT_FILENO);
    show_globals(display, on_terminal);
    show_stack(on_terminal);
}

void display_free(Display *display) {
    tp_buffer_free(&display->globals);
    VECTOR_FREE(display->was_given);
}
