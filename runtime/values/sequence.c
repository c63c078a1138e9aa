// The operations that work on lists and strings alike.
#include "runtime/core/fail.h"
#include "runtime/core/operations.h"
#include "runtime/core/utf8.h"
#include "runtime/values/characters.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"
#include "runtime/values/str.h"

#include <math.h>

// Truncates into the range from `low` to `high`. NaN becomes `low`.
static uint32_t clamp(TpValue index, uint32_t low, uint32_t high) {
    if (tp_as_number(index) >= high)
        return high;
    return tp_as_number(index) > low ? tp_to_index(index) : low;
}

static TP_NOINLINE TpValue slice_characters(TpString *string, uint32_t start, uint32_t end) {
    if (!tp_string_is_ascii(string)) {
        start = tp_offset_of_character(string, start);
        end = end == string->length ? end : tp_offset_of_character(string, end);
    }
    // A tiny slice is never the string itself; see tp_concat_onto.
    return end - start <= TP_TINY_STRING ? tp_string_of(string->bytes + start, end - start)
                                         : tp_substring(string, start, end);
}

TpValue tp_slice_string(TpString *string, int64_t from, int64_t to) {
    int64_t end = to < string->length ? to : string->length;
    int64_t start = from < 0 ? 0 : from;
    if (start >= end)
        return tp_from_string(&tp_characters[0].string);
    if (end - start <= TP_TINY_STRING && (string->info & TP_STRING_ASCII))
        return tp_copy_string(string->bytes + start, (size_t)(end - start), TP_STRING_ASCII);
    return slice_characters(string, (uint32_t)start, (uint32_t)end);
}

static TpValue copy_items(TpValue original, uint32_t start, uint32_t end) {
    const TpList *list = tp_as_list(original);
    TpSpace space = tp_list_space(list);
    size_t item_size = tp_item_size(space);
    TpList *copy = tp_new_list_in(space, end - start);
    copy->length = end - start;
    tp_copy_bytes((char *)copy->items, (const char *)list->items + start * item_size,
                  copy->length * item_size);
    return tp_from_list(copy);
}

TpValue tp_slice(TpValue a, TpValue b, TpValue c) {
    if (tp_has_tag(a, TP_TAG_STRING))
        return tp_slice_string(tp_as_string(a), clamp(b, 0, TP_STRING_LIMIT),
                               clamp(c, 0, TP_STRING_LIMIT));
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
    const char *found = tp_search(string->bytes, string->length, part);
    return found ? (double)tp_characters_before(string, (uint32_t)(found - string->bytes)) : -1;
}

TP_INLINE double find_bits(size_t item_size, const TpList *list, uint64_t bits) {
    for (uint32_t i = 0; i < list->length; i++)
        if (tp_load_bits(list->items, item_size, i) == bits)
            return i;
    return -1;
}

static double find_packed(const TpList *list, TpSpace space, TpValue value) {
    if (tp_format_of(space) == TP_SPACE_BOOLEAN_LIST)
        return tp_is_boolean(value) ? find_bits(sizeof(int8_t), list, value == TP_TRUE) : -1;
    double number = tp_as_number(value); // a NaN if it is none
    if (!(fabs(number) < 0x1p53) || (double)(int64_t)number != number)
        return -1;
    return TP_FOR_ITEM_SIZE(space, find_bits, list, (uint64_t)(int64_t)number);
}

static double find_item(const TpList *list, TpValue value) {
    TpSpace space = tp_list_space(list);
    if (space != TP_SPACE_LIST && !tp_machine_item_type(space))
        return find_packed(list, space, value);
    // Most values equal only themselves, bit for bit.
    TpValue canonical = tp_canonical(value);
    bool by_bits =
        (tp_type_of(value) & (TP_TYPE_NUMBER | TP_TYPE_BOOLEAN | TP_TYPE_LIST | TP_TYPE_MAP)) &&
        canonical != 0 && canonical != TP_NAN;
    if (space == TP_SPACE_LIST && by_bits)
        return find_bits(sizeof value, list, value);
    for (uint32_t i = 0; i < list->length; i++)
        if (tp_equal(space == TP_SPACE_LIST ? list->items[i] : tp_list_item(list, i), value))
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

TP_INLINE void reverse_items(size_t item_size, void *to, const void *from, size_t count) {
    for (size_t i = 0; i < count; i++)
        tp_store_bits(to, item_size, i, tp_load_bits(from, item_size, count - 1 - i));
}

TpValue tp_reverse(TpValue a) {
    if (tp_has_tag(a, TP_TAG_STRING))
        return reverse_string(tp_as_string(a));
    const TpList *list = tp_as_list(a);
    TpSpace space = tp_list_space(list);
    TpList *reversed = tp_new_list_in(space, list->length);
    TP_FOR_ITEM_SIZE(space, reverse_items, reversed->items, list->items, list->length);
    reversed->length = list->length;
    return tp_from_list(reversed);
}
