// `upper` and `lower`. Beyond ASCII they use libc's Unicode tables, one character for another,
// whatever the user's locale is.
#include "runtime/core/fail.h"
#include "runtime/core/operations.h"
#include "runtime/core/utf8.h"
#include "runtime/heap/buffer.h"
#include "runtime/values/str.h"

#include <locale.h>
#include <wctype.h>

static locale_t unicode_locale(void) {
    static locale_t locale;
    if (!locale)
        locale = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    if (!locale)
        tp_fail(TP_CODE_SYSTEM_CALL, "needs the locale C.UTF-8 for text that is not ASCII");
    return locale;
}

static TpValue convert_unicode(const TpString *string, wint_t (*convert)(wint_t, locale_t)) {
    locale_t locale = unicode_locale();
    TpBuffer *text = tp_scratch();
    for (size_t i = 0; i < string->length;) {
        TpCharacter character = tp_utf8_decode(string->bytes + i, string->length - i);
        char *end = tp_buffer_reserve(text, TP_UTF8_MAX);
        *end = string->bytes[i];
        text->length += tp_is_invalid_byte(character)
                            ? 1
                            : tp_utf8_encode(convert(character.code_point, locale), end);
        i += character.length;
    }
    return tp_string_of(text->bytes, text->length);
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
                                      : convert_unicode(string, towupper_l);
}

TpValue tp_lower(TpValue a) {
    TpString *string = tp_as_string(a);
    return tp_string_is_ascii(string) ? convert_ascii(string, 'A')
                                      : convert_unicode(string, towlower_l);
}
