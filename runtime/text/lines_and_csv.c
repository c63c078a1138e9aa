// Text in rows, whose lines may end in LF, CRLF or CR.
#include "runtime/core/fail.h"
#include "runtime/core/operations.h"
#include "runtime/heap/buffer.h"
#include "runtime/values/list.h"
#include "runtime/values/str.h"

typedef struct {
    const TpString *text;
    size_t at;
} Reader;

static bool is_line_end(char byte) {
    return byte == '\n' || byte == '\r';
}

static bool at_end(const Reader *reader) {
    return reader->at == reader->text->length;
}

static bool at_line_end(const Reader *reader) {
    return at_end(reader) || is_line_end(reader->text->bytes[reader->at]);
}

TP_INLINE bool looks_at(const Reader *reader, const char *bytes, size_t length) {
    const char *next = reader->text->bytes + reader->at;
    return reader->text->length - reader->at >= length && *next == *bytes &&
           (length == 1 || memcmp(next, bytes, length) == 0);
}

TP_INLINE bool skip(Reader *reader, const char *bytes, size_t length) {
    bool found = looks_at(reader, bytes, length);
    reader->at += found ? length : 0;
    return found;
}

static bool skip_line_end(Reader *reader) {
    return skip(reader, "\n", 1) || skip(reader, "\r\n", 2) || skip(reader, "\r", 1);
}

static TpValue text_since(const Reader *reader, size_t start) {
    return tp_copy_string(reader->text->bytes + start, reader->at - start,
                          reader->text->info & TP_STRING_ASCII);
}

TpValue tp_lines(TpValue a) {
    Reader reader = {tp_as_string(a), 0};
    TpList *lines = tp_new_list(0);
    while (!at_end(&reader)) {
        size_t start = reader.at;
        while (!at_line_end(&reader))
            reader.at++;
        tp_list_append(lines, text_since(&reader, start));
        skip_line_end(&reader);
    }
    return tp_from_list(lines);
}

static _Noreturn void fail_unclosed(const TpString *text, size_t quote) {
    size_t line = 1;
    for (Reader reader = {text, 0}; reader.at < quote;) {
        if (skip_line_end(&reader))
            line++;
        else
            reader.at++;
    }
    tp_fail(TP_CODE_BAD_VALUE, "found a quote on line %zu that is not closed at the end of a field",
            line);
}

static bool at_field_end(const Reader *reader, const TpString *separator) {
    return at_line_end(reader) || looks_at(reader, separator->bytes, separator->length);
}

// Text after the closing quote is refused, since it most often means that the quote belongs to a
// later field, and that rows would be lost.
static TpValue read_quoted(Reader *reader, const TpString *separator) {
    size_t opening = reader->at - 1;
    TpBuffer *field = tp_scratch();
    do {
        const char *start = reader->text->bytes + reader->at;
        const char *quote = memchr(start, '"', reader->text->length - reader->at);
        if (!quote)
            fail_unclosed(reader->text, opening);
        size_t length = (size_t)(quote + 1 - start);
        tp_buffer_append(field, start, length);
        reader->at += length;
    } while (skip(reader, "\"", 1));
    if (!at_field_end(reader, separator))
        fail_unclosed(reader->text, opening);
    return tp_string_of(field->bytes, field->length - 1);
}

static TpValue read_field(Reader *reader, const TpString *separator) {
    if (skip(reader, "\"", 1))
        return read_quoted(reader, separator);
    size_t start = reader->at;
    while (!at_field_end(reader, separator))
        reader->at++;
    return text_since(reader, start);
}

static void check_separator(TpValue value) {
    const TpString *separator = tp_as_string(value);
    bool is_usable = separator->length > 0;
    for (uint32_t i = 0; i < separator->length; i++)
        is_usable &= separator->bytes[i] != '"' && !is_line_end(separator->bytes[i]);
    if (!is_usable)
        tp_fail(TP_CODE_BAD_VALUE, "cannot use %s as a separator", tp_brief(value));
}

TpValue tp_csv(TpValue a, TpValue b) {
    check_separator(b);
    const TpString *separator = tp_as_string(b);
    Reader reader = {tp_as_string(a), 0};
    skip(&reader, "\xEF\xBB\xBF", 3);
    TpList *rows = tp_new_list(0);
    for (uint32_t width = 0; !at_end(&reader);) {
        if (skip_line_end(&reader))
            continue;
        TpList *row = tp_new_list(width);
        do
            tp_list_append(row, read_field(&reader, separator));
        while (skip(&reader, separator->bytes, separator->length));
        width = row->length;
        tp_list_append(rows, tp_from_list(row));
    }
    return tp_from_list(rows);
}
