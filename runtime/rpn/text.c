#include "runtime/rpn/text.h"

#include "runtime/core/utf8.h"
#include "runtime/rpn/numeral.h"
#include "runtime/rpn/operations.h"
#include "runtime/values/list.h"

enum {
    DELETE = 0x7F,
    NO_BREAK_SPACE = 0xA0,
    SOFT_HYPHEN = 0xAD,
};

void (*rpn_append_big)(TpBuffer *buffer, TpValue big, size_t limit);

static void append(TpBuffer *buffer, const char *text) {
    tp_buffer_append(buffer, text, strlen(text));
}

static void append_small(TpBuffer *buffer, int64_t integer) {
    char text[sizeof "-9223372036854775808"];
    char *end = text + sizeof text;
    char *start = end;
    uint64_t rest = integer < 0 ? -(uint64_t)integer : (uint64_t)integer;
    do
        *--start = (char)('0' + rest % 10);
    while (rest /= 10);
    if (integer < 0)
        *--start = '-';
    tp_buffer_append(buffer, start, (size_t)(end - start));
}

static void append_escaped(TpBuffer *buffer, const char *bytes, TpCharacter character, char quote) {
    static const char hex[] = "0123456789abcdef";
    uint32_t code = tp_is_invalid_byte(character) ? (uint8_t)*bytes : character.code_point;
    if (code == (uint8_t)quote || code == '\\')
        tp_buffer_append(buffer, (char[]){'\\', *bytes}, 2);
    else if (code == '\n' || code == '\r' || code == '\t')
        append(buffer, code == '\n' ? "\\n" : code == '\r' ? "\\r" : "\\t");
    else if (code < ' ' || (code >= DELETE && code <= NO_BREAK_SPACE) || code == SOFT_HYPHEN ||
             tp_is_invalid_byte(character))
        tp_buffer_append(buffer, (char[]){'\\', 'x', hex[code / 16], hex[code % 16]}, 4);
    else
        tp_buffer_append(buffer, bytes, character.length);
}

static void append_in_quotes(TpBuffer *buffer, const TpString *text, size_t limit) {
    bool is_double = text->length && memchr(text->bytes, '\'', text->length) &&
                     !memchr(text->bytes, '"', text->length);
    char quote = is_double ? '"' : '\'';
    tp_buffer_append(buffer, &quote, 1);
    size_t at = 0;
    while (at < text->length && at < limit) {
        TpCharacter character = tp_utf8_decode(text->bytes + at, text->length - at);
        append_escaped(buffer, text->bytes + at, character, quote);
        at += character.length;
    }
    append(buffer, at < text->length ? "..." : is_double ? "\"" : "'");
}

void rpn_append_list(TpBuffer *buffer, const TpValue *items, size_t count, size_t limit) {
    size_t start = buffer->length;
    append(buffer, "[");
    size_t shown = 0;
    for (; shown < count && buffer->length - start < limit; shown++) {
        append(buffer, shown ? ", " : "");
        rpn_append_quoted(buffer, items[shown], limit);
    }
    append(buffer, shown < count ? ", ..." : "]");
}

void rpn_append_quoted(TpBuffer *buffer, TpValue value, size_t limit) {
    size_t start = buffer->length;
    switch (tp_type_of(value)) {
    case TP_TYPE_INT64: append_small(buffer, rpn_as_small(value)); break;
    case TP_TYPE_BOOLEAN: append(buffer, value == TP_TRUE ? "True" : "False"); break;
    case TP_TYPE_STRING: append_in_quotes(buffer, tp_as_string(value), limit); break;
    case TP_TYPE_LIST:
        rpn_append_list(buffer, tp_as_list(value)->items, tp_as_list(value)->length, limit);
        break;
    case TP_TYPE_NUMBER: {
        char *text = tp_buffer_reserve(buffer, RPN_FLOAT_SIZE);
        buffer->length += rpn_format_float(tp_as_number(value), text);
        break;
    }
    case RPN_TYPE_BIG:
        rpn_append_big(buffer, value, limit);
        if (buffer->length - start > limit) {
            buffer->length = start + limit;
            append(buffer, "...");
        }
        break;
    default: break;
    }
}

void rpn_append_text(TpBuffer *buffer, TpValue value) {
    if (rpn_is_text(value))
        tp_buffer_append(buffer, tp_as_string(value)->bytes, tp_as_string(value)->length);
    else
        rpn_append_quoted(buffer, value, SIZE_MAX);
}

TpValue rpn_text(TpValue a) {
    if (rpn_is_text(a))
        return a;
    TpBuffer *text = tp_scratch();
    rpn_append_text(text, a);
    return tp_copy_string(text->bytes, text->length, 0);
}

TpValue rpn_truth(TpValue a) {
    switch (tp_type_of(a)) {
    case TP_TYPE_BOOLEAN: return a;
    case TP_TYPE_INT64: return tp_from_boolean(rpn_as_small(a) != 0);
    case TP_TYPE_NUMBER: return tp_from_boolean(tp_as_number(a) != 0);
    case TP_TYPE_STRING: return tp_from_boolean(tp_as_string(a)->length != 0);
    case TP_TYPE_LIST: return tp_from_boolean(tp_as_list(a)->length != 0);
    default: return TP_TRUE;
    }
}

TpValue rpn_is_name(TpValue a) {
    const TpString *text = tp_as_string(a);
    return tp_from_boolean(rpn_read_numeral(text->bytes, text->length).kind == RPN_NO_NUMERAL);
}

// FNV-1a, which the front end and the program must agree on.
uint32_t rpn_hash_bytes(const char *bytes, size_t length) {
    uint32_t hash = 2166136261U;
    for (size_t i = 0; i < length; i++)
        hash = (hash ^ (uint8_t)bytes[i]) * 16777619U;
    return hash;
}

TpValue rpn_name_hash(TpValue a) {
    return rpn_from_small(rpn_hash_bytes(tp_as_string(a)->bytes, tp_as_string(a)->length));
}
