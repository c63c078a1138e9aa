// Taking strings apart and putting them together.
#include "runtime/core/fail.h"
#include "runtime/core/operations.h"
#include "runtime/core/utf8.h"
#include "runtime/text/format.h"
#include "runtime/values/list.h"
#include "runtime/values/str.h"

#include <endian.h>

// The first place from `start` on where a part that is not empty occurs, or `end`.
static const char *search(const char *start, const char *end, const TpString *part) {
    const char *found = tp_search(start, (size_t)(end - start), part);
    return found ? found : end;
}

static TpList *split_into_characters(const TpString *string) {
    TpList *list = tp_new_list(tp_utf8_count(string->bytes, string->length));
    for (size_t i = 0; i < string->length;) {
        TpValue character = tp_first_character(string->bytes + i, string->length - i);
        tp_list_append(list, character);
        i += tp_as_string(character)->length;
    }
    return list;
}

enum {
    WORD_SIZE = sizeof(uint64_t)
};

// The top bit of each byte, among up to a word of them, that equals `byte`. The first is lowest.
TP_INLINE uint64_t matches_in_word(const char *bytes, size_t length, size_t offset, char byte) {
    const uint64_t ones = 0x0101010101010101;
    const uint64_t low_bits = 0x7F * ones;
    uint64_t word = 0;
    size_t missing = offset + WORD_SIZE > length ? offset + WORD_SIZE - length : 0;
    memcpy(&word, bytes + offset - missing, WORD_SIZE);
    word = le64toh(word) ^ (uint8_t)byte * ones;
    return ~(((word & low_bits) + low_bits) | word | low_bits) >> 8 * missing;
}

// Fields tend to be short, so testing a word at a time beats a call of memchr for each of them.
// The string must be at least a word long.
static TpList *split_at_byte(const TpString *string, char separator) {
    const char *bytes = string->bytes;
    size_t length = string->length;
    size_t count = 1;
    for (size_t offset = 0; offset < length; offset += WORD_SIZE)
        count +=
            (matches_in_word(bytes, length, offset, separator) >> 7) * 0x0101010101010101 >> 56;

    TpList *list = tp_new_list(count);
    uint32_t info = string->info & TP_STRING_ASCII;
    size_t start = 0;
    for (size_t offset = 0; offset < length; offset += WORD_SIZE) {
        uint64_t matches = matches_in_word(bytes, length, offset, separator);
        for (; matches; matches &= matches - 1) {
            size_t end = offset + (size_t)__builtin_ctzll(matches) / 8;
            tp_list_append(list, tp_copy_string(bytes + start, end - start, info));
            start = end + 1;
        }
    }
    tp_list_append(list, tp_copy_string(bytes + start, length - start, info));
    return list;
}

static TpList *split_at_part(const TpString *string, const TpString *separator) {
    TpList *list = tp_new_list(0);
    const char *end = string->bytes + string->length;
    for (const char *start = string->bytes;;) {
        const char *found = search(start, end, separator);
        tp_list_append(list, tp_string_of(start, (size_t)(found - start)));
        if (found == end)
            return list;
        start = found + separator->length;
    }
}

TpValue tp_split(TpValue a, TpValue b) {
    const TpString *string = tp_as_string(a);
    const TpString *separator = tp_as_string(b);
    TpList *list = NULL;
    if (!separator->length)
        list = split_into_characters(string);
    else if (separator->length == 1 && string->length >= WORD_SIZE)
        list = split_at_byte(string, *separator->bytes);
    else
        list = split_at_part(string, separator);
    tp_keep_alive(a);
    tp_keep_alive(b);
    return tp_from_list(list);
}

TP_INLINE void append_bytes(TpBuffer *text, const char *bytes, size_t length) {
    if (length > text->capacity - text->length) {
        if (text->length + length > TP_STRING_LIMIT)
            tp_fail_string_limit();
        tp_buffer_reserve(text, length);
    }
    tp_copy_bytes(text->bytes + text->length, bytes, length);
    text->length += length;
}

static TpValue join_printed(const TpList *list, const TpString *separator) {
    TpBuffer *text = tp_scratch();
    bool is_packed = tp_list_space(list) != TP_SPACE_LIST;
    for (uint32_t i = 0; i < list->length; i++) {
        TpValue item = is_packed ? tp_list_item(list, i) : list->items[i];
        if (i)
            append_bytes(text, separator->bytes, separator->length);
        if (tp_has_tag(item, TP_TAG_STRING))
            append_bytes(text, tp_as_string(item)->bytes, tp_as_string(item)->length);
        else
            tp_format_value(text, item, TP_STYLE_PRINT, TP_STRING_LIMIT);
        if (text->length > TP_STRING_LIMIT)
            tp_fail_string_limit();
    }
    return tp_string_of(text->bytes, text->length);
}

TP_INLINE char *copy_string_to(char *end, const TpString *string) {
    tp_copy_bytes(end, string->bytes, string->length);
    return end + string->length;
}

// Strings alone can be measured first, and then copied just once.
TpValue tp_join(TpValue a, TpValue b) {
    const TpList *list = tp_as_list(a);
    const TpString *separator = tp_as_string(b);
    if (!list->length || tp_list_space(list) != TP_SPACE_LIST)
        return join_printed(list, separator);
    size_t length = (size_t)(list->length - 1) * separator->length;
    uint32_t info = separator->info & TP_STRING_ASCII;
    for (uint32_t i = 0; i < list->length; i++) {
        if (!tp_has_tag(list->items[i], TP_TAG_STRING))
            return join_printed(list, separator);
        length += tp_as_string(list->items[i])->length;
        info &= tp_as_string(list->items[i])->info;
    }
    TpString *joined = tp_new_string(length, info);
    char *end = copy_string_to(tp_writable_bytes(joined), tp_as_string(list->items[0]));
    for (uint32_t i = 1; i < list->length; i++)
        end = copy_string_to(copy_string_to(end, separator), tp_as_string(list->items[i]));
    tp_string_is_ascii(joined);
    return tp_from_string(joined);
}

TpValue tp_replace(TpValue a, TpValue b, TpValue c) {
    const TpString *old = tp_as_string(b);
    const TpString *replacement = tp_as_string(c);
    if (!old->length)
        tp_fail(TP_CODE_BAD_VALUE, "cannot search for the empty string");
    const char *start = tp_as_string(a)->bytes;
    const char *end = start + tp_as_string(a)->length;
    const char *found = search(start, end, old);
    if (found == end)
        return a;
    TpBuffer *text = tp_scratch();
    for (; found != end; found = search(start, end, old)) {
        append_bytes(text, start, (size_t)(found - start));
        append_bytes(text, replacement->bytes, replacement->length);
        start = found + old->length;
    }
    append_bytes(text, start, (size_t)(end - start));
    return tp_string_of(text->bytes, text->length);
}

TpValue tp_trim(TpValue a) {
    const TpString *string = tp_as_string(a);
    const char *bytes = string->bytes;
    size_t length = string->length;
    tp_trim_spaces(&bytes, &length);
    size_t start = (size_t)(bytes - string->bytes);
    return tp_substring(string, start, start + length);
}

static TpValue has_part_at(const TpString *string, const TpString *part, size_t offset) {
    if (part->length > string->length)
        return TP_FALSE;
    const char *bytes = string->bytes + offset;
    return tp_from_boolean(
        part->length > TP_TINY_STRING
            ? memcmp(bytes, part->bytes, part->length) == 0
            : tp_words_equal(tp_load_words(bytes, part->length), tp_tiny_words(part)));
}

TpValue tp_startswith(TpValue a, TpValue b) {
    return has_part_at(tp_as_string(a), tp_as_string(b), 0);
}

TpValue tp_endswith(TpValue a, TpValue b) {
    return has_part_at(tp_as_string(a), tp_as_string(b),
                       tp_as_string(a)->length - tp_as_string(b)->length);
}

TpValue tp_ord(TpValue a) {
    const TpString *string = tp_as_string(a);
    if (string->length == 1 && (uint8_t)*string->bytes < 0x80)
        return tp_from_number(*string->bytes);
    TpCharacter first =
        string->length ? tp_utf8_decode(string->bytes, string->length) : (TpCharacter){.length = 1};
    if (first.length != string->length)
        tp_fail(TP_CODE_BAD_VALUE, "needs one character, but found %s", tp_brief(a));
    return tp_from_number(first.code_point);
}

TpValue tp_chr(TpValue a) {
    bool in_range = tp_is_index(a, TP_LAST_CODE_POINT + 1);
    if (!in_range || !tp_is_scalar(tp_to_index(a)))
        tp_fail(TP_CODE_BAD_VALUE, "needs the code point of a character, but found %s",
                tp_brief(a));
    return tp_character_of(tp_to_index(a));
}
