// `upper` and `lower`: one character for another, whatever locales the machine has.
#include "runtime/core/operations.h"
#include "runtime/core/utf8.h"
#include "runtime/heap/buffer.h"
#include "runtime/values/str.h"

// So many characters, `step` apart, each of which lies `shift` from its other case.
typedef struct {
    uint32_t first : 21, count : 9, step : 2;
    int32_t shift;
} Run;

#include "runtime/text/letter_case.def"

// The runs are in order, and the first is that of ASCII.
static uint32_t other_case(uint32_t code_point, const Run *runs, size_t count) {
    if (code_point < 0x80)
        count = 1;
    for (; count > 1; count -= count / 2)
        if (runs[count / 2].first <= code_point)
            runs += count / 2;
    uint32_t offset = code_point - runs->first;
    bool is_in_run = offset < (uint32_t)(runs->count * runs->step) && offset % runs->step == 0;
    return is_in_run ? code_point + (uint32_t)runs->shift : code_point;
}

static TpValue convert_unicode(const TpString *string, const Run *runs, size_t count) {
    if (!string->length)
        return tp_from_string(string);
    TpBuffer *text = tp_scratch();
    for (size_t i = 0; i < string->length;) {
        TpCharacter character = tp_utf8_decode(string->bytes + i, string->length - i);
        char *end = tp_buffer_reserve(text, TP_UTF8_MAX);
        *end = string->bytes[i];
        text->length += tp_is_invalid_byte(character)
                            ? 1
                            : tp_utf8_encode(other_case(character.code_point, runs, count), end);
        i += character.length;
    }
    TpValue first = tp_first_character(text->bytes, text->length);
    return tp_as_string(first)->length == text->length ? first
                                                       : tp_string_of(text->bytes, text->length);
}

static bool is_letter_from(char byte, char first) {
    return (uint8_t)(byte - first) < 26;
}

// Changes the case of the 26 letters from `first` on. Most often there is nothing to change.
static TpValue convert_ascii(const TpString *string, char first) {
    size_t length = string->length;
    size_t unchanged = 0;
    while (unchanged < length && !is_letter_from(string->bytes[unchanged], first))
        unchanged++;
    if (unchanged == length)
        return tp_from_string(string);
    TpString *converted = tp_new_string(length, TP_STRING_ASCII);
    const char *from = string->bytes;
    char *to = tp_writable_bytes(converted);
    for (size_t i = 0; i < length; i++)
        to[i] = (char)(from[i] ^ (is_letter_from(from[i], first) ? 'a' - 'A' : 0));
    return tp_from_string(converted);
}

TpValue tp_upper(TpValue a) {
    TpString *string = tp_as_string(a);
    return tp_string_is_ascii(string) ? convert_ascii(string, 'a')
                                      : convert_unicode(string, to_upper, TP_COUNT_OF(to_upper));
}

TpValue tp_lower(TpValue a) {
    TpString *string = tp_as_string(a);
    return tp_string_is_ascii(string) ? convert_ascii(string, 'A')
                                      : convert_unicode(string, to_lower, TP_COUNT_OF(to_lower));
}
