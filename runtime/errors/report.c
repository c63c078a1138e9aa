#include "runtime/errors/report.h"

#include "runtime/core/utf8.h"
#include "runtime/errors/translate.h"
#include "runtime/io/descriptor.h"
#include "runtime/text/glyph.h"

#include <stdarg.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    // A longer line is cut down to this many columns, of which some lie past the caret.
    WINDOW_WIDTH = 100,
    WIDTH_PAST_CARET = 30,
    TAB_WIDTH = 4,
};

static const char bold[] = "\033[1m", green[] = "\033[1;32m", plain[] = "\033[0m";
static const char ellipsis[] = "...";

static const struct {
    char name[8], color[8];
} severities[] = {
    [TP_SEVERITY_ERROR] = {"error", "\033[1;31m"},
    [TP_SEVERITY_WARNING] = {"warning", "\033[1;35m"},
    [TP_SEVERITY_NOTE] = {"note", "\033[1;36m"},
};

// Stdio would drop the text if the descriptor had been left non-blocking, and was full.
static void put(FILE *stream, const char *text) {
    if (fileno(stream) >= 0 && fflush(stream) == 0)
        tp_write_all(fileno(stream), text, strlen(text));
    else
        fputs(text, stream);
}

// Enough for a window on a line, with its margin.
__attribute__((format(printf, 2, 3))) static int print(FILE *stream, const char *format, ...) {
    char text[(WINDOW_WIDTH + 16) * (sizeof(TpGlyph) + 1)];
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    put(stream, text);
    return length;
}

static void put_sanitized(FILE *stream, const char *text) {
    char safe[1024];
    for (size_t rest = strlen(text), length = 0; rest; text += length, rest -= length) {
        for (length = 0; length < rest && length < sizeof safe / sizeof(TpGlyph) - 1;)
            length += tp_utf8_decode(text + length, rest - length).length;
        tp_sanitize(safe, sizeof safe, text, length);
        put(stream, safe);
    }
}

static void paint(FILE *stream, const char *color) {
    if (tp_wants_color(stream))
        put(stream, color);
}

TpSpan tp_span_at(const TpDialect *dialect, const TpSourceFile *file, uint32_t position) {
    TpSpan span = {.file = file, .offset = position - file->start, .line = 1};
    uint32_t line_start = 0;
    for (uint32_t i = 0; i < span.offset; i++) {
        if (file->text[i] == '\n') {
            span.line++;
            line_start = i + 1;
        }
    }
    span.column = 1 + (uint32_t)tp_utf8_count(file->text + line_start, span.offset - line_start);
    span.length = dialect->token_length(file->text + span.offset, file->length - span.offset);
    return span;
}

static bool starts_line(const TpSourceFile *file, uint32_t offset) {
    return offset == 0 || file->text[offset - 1] == '\n';
}

static bool ends_line(const TpSourceFile *file, uint32_t offset) {
    return offset >= file->length || file->text[offset] == '\n';
}

static TpGlyph source_glyph(const TpSourceFile *file, uint32_t offset) {
    if (file->text[offset] == '\t')
        return (TpGlyph){"    ", TAB_WIDTH, 1};
    return tp_glyph_of(file->text + offset, file->length - offset);
}

// The part of a line that is shown. Each character costs at least one column of the allowance, so
// that combining marks cannot stretch it without end.
typedef struct {
    uint32_t start, end;
    uint32_t cost;
} Window;

static uint32_t cost_of(TpGlyph glyph) {
    return glyph.width ? glyph.width : 1;
}

static void widen_right(Window *window, const TpSourceFile *file, uint32_t allowance) {
    while (window->cost < allowance && !ends_line(file, window->end)) {
        TpGlyph glyph = source_glyph(file, window->end);
        window->end += glyph.length;
        window->cost += cost_of(glyph);
    }
}

static Window window_around(const TpSpan *span) {
    const TpSourceFile *file = span->file;
    Window window = {span->offset, span->offset, 0};
    widen_right(&window, file, WIDTH_PAST_CARET);
    while (window.cost < WINDOW_WIDTH && !starts_line(file, window.start)) {
        window.start -= tp_utf8_decode_last(file->text, window.start).length;
        window.cost += cost_of(source_glyph(file, window.start));
    }
    widen_right(&window, file, WINDOW_WIDTH);
    return window;
}

static void write_excerpt(FILE *stream, const TpSpan *span) {
    Window window = window_around(span);
    char line[(WINDOW_WIDTH + 2) * sizeof(TpGlyph)] = "";
    char *end = starts_line(span->file, window.start) ? line : stpcpy(line, ellipsis);
    int indent = (int)(end - line);
    char underline[WINDOW_WIDTH + sizeof(TpGlyph)] = "";
    uint32_t underline_width = 0;
    for (uint32_t offset = window.start; offset < window.end;) {
        TpGlyph glyph = source_glyph(span->file, offset);
        end = stpcpy(end, glyph.text);
        if (offset < span->offset)
            indent += (int)glyph.width;
        else if (offset - span->offset < span->length)
            underline_width += glyph.width;
        offset += glyph.length;
    }
    memset(underline, '~', underline_width);
    underline[0] = '^';

    int margin = print(stream, "%5u ", span->line);
    print(stream, "| %s%s\n%*s| %*s", line, ends_line(span->file, window.end) ? "" : ellipsis,
          margin, "", indent, "");
    paint(stream, green);
    put(stream, underline);
    paint(stream, plain);
    put(stream, "\n");
}

static void write_severity(FILE *stream, TpSeverity severity, TpCode code) {
    paint(stream, severities[severity].color);
    if (severity == TP_SEVERITY_NOTE)
        print(stream, "%s: ", severities[severity].name);
    else
        print(stream, "%s[TP%04d]: ", severities[severity].name, (int)code);
    paint(stream, plain);
}

void tp_report(FILE *stream, TpSeverity severity, TpCode code, const TpSpan *span,
               const char *message) {
    if (span) {
        paint(stream, bold);
        put_sanitized(stream, span->file->path);
        print(stream, ":%u:%u: ", span->line, span->column);
    }
    write_severity(stream, severity, code);
    paint(stream, bold);
    put_sanitized(stream, message);
    paint(stream, plain);
    put(stream, "\n");
    if (span)
        write_excerpt(stream, span);
}

// Of the types that share a phrase, keeps the first.
static TpTypes distinct_types(const TpDialect *dialect, TpTypes types) {
    for (TpTypes first = types; first; first = (first & (first - 1)) & types)
        for (TpTypes other = first & (first - 1); other; other &= other - 1)
            if (strcmp(dialect->type_phrase(first & -first),
                       dialect->type_phrase(other & -other)) == 0)
                types &= ~(other & -other);
    return types;
}

void tp_list_types(char text[TP_TYPE_LIST_SIZE], const TpDialect *dialect, TpTypes types) {
    size_t length = 0;
    *text = '\0';
    for (types = distinct_types(dialect, types); types && length < TP_TYPE_LIST_SIZE;) {
        const char *phrase = tp_translate(dialect->type_phrase(types & -types));
        types &= types - 1;
        const char *joint = types & (types - 1) ? ", " : tp_translate(" or ");
        length += (size_t)snprintf(text + length, TP_TYPE_LIST_SIZE - length, "%s%s", phrase,
                                   types ? joint : "");
    }
}

void tp_report_note(FILE *stream, const char *message) {
    put(stream, "  ");
    paint(stream, severities[TP_SEVERITY_NOTE].color);
    put(stream, "note: ");
    paint(stream, plain);
    put_sanitized(stream, message);
    put(stream, "\n");
}
