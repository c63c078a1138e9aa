// The operations that work on lists and strings alike.
#include "runtime/core/fail.h"
#include "runtime/core/operations.h"
#include "runtime/core/utf8.h"
#include "runtime/values/characters.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"
#include "runtime/values/str.h"

// Truncates into the range from `low` to `high`. NaN becomes `low`.
static uint32_t clamp(TpValue index, uint32_t low, uint32_t high) {
    if (tp_as_number(index) >= high)
        return high;
    return tp_as_number(index) > low ? tp_to_index(index) : low;
}

static TpValue slice_string(TpString *string, TpValue from, TpValue to) {
    uint32_t start = clamp(from, 0, string->length);
    uint32_t end = clamp(to, start, string->length);
    if (!tp_string_is_ascii(string)) {
        start = tp_offset_of_character(string, start);
        end = end == string->length ? end : tp_offset_of_character(string, end);
    }
    return tp_substring(string, start, end);
}

static TpValue copy_items(TpValue list, uint32_t start, uint32_t end) {
    TpValue copy = tp_list_of(tp_as_list(list)->items + start, end - start);
    tp_keep_alive(list);
    return copy;
}

TpValue tp_slice(TpValue a, TpValue b, TpValue c) {
    if (tp_has_tag(a, TP_TAG_STRING))
        return slice_string(tp_as_string(a), b, c);
    uint32_t start = clamp(b, 0, tp_as_list(a)->length);
    return copy_items(a, start, clamp(c, start, tp_as_list(a)->length));
}

TpValue tp_copy(TpValue a) {
    if (tp_has_tag(a, TP_TAG_MAP))
        return tp_map_copy(tp_as_map(a));
    return copy_items(a, 0, tp_as_list(a)->length);
}

static double find_part(TpString *string, TpValue value) {
    if (!tp_has_tag(value, TP_TAG_STRING))
        tp_fail_operand(value, TP_TYPE_STRING);
    const TpString *part = tp_as_string(value);
    const char *found = memmem(string->bytes, string->length, part->bytes, part->length);
    return found ? (double)tp_characters_before(string, (uint32_t)(found - string->bytes)) : -1;
}

static double find_item(const TpList *list, TpValue value) {
    // Most values equal only themselves, bit for bit.
    TpValue canonical = tp_canonical(value);
    bool by_bits = !tp_has_tag(value, TP_TAG_STRING) && canonical != 0 && canonical != TP_NAN;
    for (uint32_t i = 0; i < list->length; i++)
        if (by_bits ? list->items[i] == value : tp_equal(list->items[i], value))
            return i;
    return -1;
}

TpValue tp_find(TpValue a, TpValue b) {
    return tp_from_number(tp_has_tag(a, TP_TAG_STRING) ? find_part(tp_as_string(a), b)
                                                       : find_item(tp_as_list(a), b));
}

static TpValue reverse_string(TpString *string) {
    bool ascii = tp_string_is_ascii(string);
    size_t length = string->length;
    TpString *reversed = tp_new_string(length, ascii ? TP_STRING_ASCII : TP_STRING_NOT_ASCII);
    const char *from = string->bytes;
    char *to = tp_writable_bytes(reversed);
    if (ascii) {
        for (size_t i = 0; i < length; i++)
            to[i] = from[length - 1 - i];
    } else {
        for (size_t i = 0, size = 0; i < length; i += size) {
            size = tp_utf8_decode(from + i, length - i).length;
            tp_copy_bytes(to + length - i - size, from + i, size);
        }
    }
    return tp_from_string(reversed);
}

TpValue tp_reverse(TpValue a) {
    if (tp_has_tag(a, TP_TAG_STRING))
        return reverse_string(tp_as_string(a));
    const TpList *list = tp_as_list(a);
    TpList *reversed = tp_new_list(list->length);
    for (uint32_t i = 0; i < list->length; i++)
        reversed->items[i] = list->items[list->length - 1 - i];
    reversed->length = list->length;
    return tp_from_list(reversed);
}
