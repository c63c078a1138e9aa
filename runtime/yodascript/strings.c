// The words on strings, which count bytes and know only ASCII.
#include "runtime/core/fail.h"
#include "runtime/heap/buffer.h"
#include "runtime/yodascript/functions.h"
#include "runtime/yodascript/tokens.h"
#include "runtime/yodascript/values.h"

TpValue ys_trim(TpValue string) {
    const TpString *text = tp_as_string(string);
    uint32_t start = 0;
    uint32_t end = text->length;
    while (start < end && ys_is_space(text->bytes[start]))
        start++;
    while (start < end && ys_is_space(text->bytes[end - 1]))
        end--;
    return tp_substring(text, start, end);
}

// Where the part first occurs from `start` on, or -1.
static int64_t find(const TpString *text, uint32_t start, const TpString *part) {
    if (!part->length)
        return start;
    const char *from = text->bytes + start;
    const char *found = part->length == 1
                            ? memchr(from, part->bytes[0], text->length - start)
                            : memmem(from, text->length - start, part->bytes, part->length);
    return found ? found - text->bytes : -1;
}

static TpValue rest_from(TpValue string, int64_t start) {
    const TpString *text = tp_as_string(string);
    return start < 0 ? TP_NULL : tp_substring(text, (size_t)start, text->length);
}

TpValue ys_strstr(TpValue string, TpValue part) {
    return rest_from(string, find(tp_as_string(string), 0, tp_as_string(part)));
}

static const TpString *folded(TpValue string) {
    const TpString *text = tp_as_string(string);
    TpString *copy = tp_new_string(text->length, 0);
    for (uint32_t i = 0; i < text->length; i++)
        tp_writable_bytes(copy)[i] = ys_lower_case(text->bytes[i]);
    return copy;
}

TpValue ys_stristr(TpValue string, TpValue part) {
    const TpString *text = folded(string);
    return rest_from(string, find(text, 0, folded(part)));
}

TpValue ys_replace(TpValue string, TpValue old, TpValue new) {
    const TpString *text = tp_as_string(string);
    const TpString *part = tp_as_string(old);
    if (!part->length || !text->length)
        return string;
    TpBuffer *result = tp_scratch();
    uint32_t start = 0;
    for (int64_t at = find(text, 0, part); at >= 0; at = find(text, start, part)) {
        tp_buffer_append(result, text->bytes + start, (size_t)at - start);
        tp_buffer_append(result, tp_as_string(new)->bytes, tp_as_string(new)->length);
        start = (uint32_t)at + part->length;
    }
    tp_buffer_append(result, text->bytes + start, text->length - start);
    return tp_string_of(result->bytes, result->length);
}

typedef struct {
    const TpString *text;
    TpValue index;
    int64_t offset; // -1 if there is no such byte
} Byte;

// The string and the index may come in either order.
static Byte select_byte(TpValue a, TpValue b) {
    if (tp_is_number(a) == tp_is_number(b))
        tp_fail_operand(a, tp_is_number(b) ? YS_STRING : YS_NUMBER);
    Byte byte = {tp_as_string(tp_is_number(b) ? a : b), tp_is_number(b) ? b : a, -1};
    double index = tp_as_number(byte.index);
    if (index > -1.0 - byte.text->length && index < byte.text->length)
        byte.offset = (int64_t)index + (index <= -1 ? byte.text->length : 0);
    if (!byte.text->length)
        byte.offset = -1;
    return byte;
}

TpValue ys_char_at(TpValue a, TpValue b) {
    Byte byte = select_byte(a, b);
    return byte.offset < 0 ? TP_NULL : tp_byte_string(byte.text->bytes[byte.offset]);
}

TpValue ys_del_char(TpValue a, TpValue b) {
    Byte byte = select_byte(a, b);
    if (byte.offset < 0)
        tp_fail_showing(tp_from_string(byte.text), TP_CODE_BAD_INDEX,
                        "cannot use index %s in a string of %u bytes", tp_brief(byte.index),
                        byte.text->length);
    TpValue before = tp_substring(byte.text, 0, (size_t)byte.offset);
    return tp_concat(before, tp_substring(byte.text, (size_t)byte.offset + 1, byte.text->length));
}

static TpValue split_into_bytes(const TpString *text) {
    TpList *bytes = tp_new_list(text->length);
    for (uint32_t i = 0; i < text->length; i++)
        tp_list_append(bytes, tp_byte_string(text->bytes[i]));
    return tp_from_list(bytes);
}

TpValue ys_split_string(TpValue string, TpValue separators) {
    const TpString *text = tp_as_string(string);
    const TpString *set = tp_as_string(separators);
    if (!set->length)
        return split_into_bytes(text);
    bool separates[UINT8_MAX + 1] = {0};
    for (uint32_t i = 0; i < set->length; i++)
        separates[(uint8_t)set->bytes[i]] = true;
    TpList *pieces = tp_new_list(0);
    for (uint32_t start = 0, end = 0; start < text->length; start = ++end) {
        while (end < text->length && !separates[(uint8_t)text->bytes[end]])
            end++;
        if (end > start)
            tp_list_append(pieces, tp_substring(text, start, end));
    }
    return tp_from_list(pieces);
}
