#include "runtime/core/utf8.h"
#include "runtime/heap/buffer.h"
#include "runtime/tsrp/numbers.h"
#include "runtime/tsrp/operations.h"
#include "runtime/tsrp/text.h"
#include "runtime/values/list.h"
#include "runtime/values/str.h"

enum {
    HIGH_SURROGATES = 0xD800,
    LOW_SURROGATES = 0xDC00,
    SURROGATE_BITS = 10,
    SURROGATE_MASK = (1 << SURROGATE_BITS) - 1,
    FIRST_OF_TWO_UNITS = 0x10000,
};

TpValue tsrp_text(TpValue value) {
    if (tp_has_tag(value, TP_TAG_STRING))
        return value;
    char room[TSRP_TEXT_SIZE];
    TpString text = tsrp_text_in(room, value);
    return tp_copy_string(text.bytes, text.length, TP_STRING_ASCII);
}

TpValue tsrp_contains(TpValue string, TpValue part) {
    const TpString *whole = tp_as_string(string);
    const TpString *sought = tp_as_string(part);
    return tp_from_boolean(!sought->length ||
                           memmem(whole->bytes, whole->length, sought->bytes, sought->length));
}

TpValue tsrp_units(TpValue string) {
    const TpString *text = tp_as_string(string);
    TpList *units = tp_new_list(text->length);
    for (uint32_t offset = 0; offset < text->length;) {
        TpCharacter character = tp_utf8_decode(text->bytes + offset, text->length - offset);
        uint32_t unit = character.code_point;
        if (unit >= FIRST_OF_TWO_UNITS) {
            uint32_t high = HIGH_SURROGATES + ((unit - FIRST_OF_TWO_UNITS) >> SURROGATE_BITS);
            tp_list_append(units, TP_SMALL(TSRP_USHORT, high));
            unit = LOW_SURROGATES + (unit & SURROGATE_MASK);
        }
        tp_list_append(units, TP_SMALL(TSRP_USHORT, unit));
        offset += character.length;
    }
    tp_keep_alive(string);
    return tp_from_list(units);
}

static void append_character(TpBuffer *text, uint32_t code_point) {
    text->length += tp_utf8_encode(code_point, tp_buffer_reserve(text, TP_UTF8_MAX));
}

TpValue tsrp_from_units(TpValue array) {
    const TpList *items = tp_as_list(array);
    TpBuffer *text = tp_scratch();
    uint32_t high = 0; // a surrogate that waits for its partner
    for (uint32_t i = 0; i < items->length; i++) {
        if (!(tp_type_of(items->items[i]) & TSRP_NUMBERS))
            continue;
        uint32_t unit = (uint32_t)tsrp_as_integer(items->items[i], TSRP_USHORT);
        uint32_t block = unit & ~(uint32_t)SURROGATE_MASK;
        if (high && block == LOW_SURROGATES)
            unit = FIRST_OF_TWO_UNITS + ((high & SURROGATE_MASK) << SURROGATE_BITS) +
                   (unit & SURROGATE_MASK);
        else if (high)
            append_character(text, TP_REPLACEMENT_CHARACTER);
        high = block == HIGH_SURROGATES ? unit : 0;
        if (!high)
            append_character(text, unit);
    }
    if (high)
        append_character(text, TP_REPLACEMENT_CHARACTER);
    return tp_string_of(text->bytes, text->length);
}

TpValue tsrp_concatenate(TpValue array) {
    const TpList *items = tp_as_list(array);
    size_t length = 0;
    for (uint32_t i = 0; i < items->length; i++)
        if (tp_has_tag(items->items[i], TP_TAG_STRING))
            length += tp_as_string(items->items[i])->length;
    if (length > TP_STRING_LIMIT)
        tp_fail_string_limit();
    TpString *joined = tp_new_string(length, 0);
    char *end = tp_writable_bytes(joined);
    for (uint32_t i = 0; i < items->length; i++) {
        if (!tp_has_tag(items->items[i], TP_TAG_STRING))
            continue;
        const TpString *piece = tp_as_string(items->items[i]);
        tp_copy_bytes(end, piece->bytes, piece->length);
        end += piece->length;
    }
    tp_keep_alive(array);
    return tp_from_string(joined);
}

bool tsrp_continues_sequence(uint8_t first, size_t count, int byte) {
    size_t length = first < 0xC2 || first > 0xF4 ? 1 : 2U + (first >= 0xE0) + (first >= 0xF0);
    int lowest = 0x80;
    int highest = 0xBF;
    // These rule out overlong forms, surrogates, and what lies past the last code point.
    if (count == 1 && (first == 0xE0 || first == 0xF0))
        lowest = first == 0xE0 ? 0xA0 : 0x90;
    if (count == 1 && (first == 0xED || first == 0xF4))
        highest = first == 0xED ? 0x9F : 0x8F;
    return count < length && byte >= lowest && byte <= highest;
}

TpValue tsrp_decode(const char *bytes, size_t length) {
    static TpBuffer text;
    if (tp_is_ascii(bytes, length))
        return tp_string_of(bytes, length);
    text.length = 0;
    for (size_t start = 0, end = 1; start < length; start = end++) {
        while (end < length &&
               tsrp_continues_sequence((uint8_t)bytes[start], end - start, (uint8_t)bytes[end]))
            end++;
        append_character(&text, tp_utf8_decode(bytes + start, end - start).code_point);
    }
    return tp_string_of(text.bytes, text.length);
}
