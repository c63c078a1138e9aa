#include "runtime/text/decode.h"

#include "runtime/core/hints.h"

#include <string.h>

// UTF-32 comes first, since its little-endian mark starts with that of UTF-16.
static const TpEncoding encodings[] = {
    {.width = 4, .mark_length = 4, .mark = {0xFF, 0xFE, 0, 0}},
    {.width = 4, .mark_length = 4, .mark = {0, 0, 0xFE, 0xFF}, .big_endian = true},
    {.width = 2, .mark_length = 2, .mark = {0xFF, 0xFE}},
    {.width = 2, .mark_length = 2, .mark = {0xFE, 0xFF}, .big_endian = true},
    {.width = 1, .mark_length = 3, .mark = {0xEF, 0xBB, 0xBF}},
};

TP_INLINE TpCharacter next_utf8(const char *bytes, size_t length) {
    uint8_t first = (uint8_t)*bytes;
    return first < 0x80 ? (TpCharacter){first, 1} : tp_utf8_decode(bytes, length);
}

static uint32_t unit_at(const char *bytes, TpEncoding encoding) {
    uint32_t unit = 0;
    for (uint32_t i = 0; i < encoding.width; i++)
        unit = unit << 8 | (uint8_t)bytes[encoding.big_endian ? i : encoding.width - 1 - i];
    return unit;
}

// Without a byte order mark, wide text shows itself by being mostly ASCII.
static bool is_wide_text(const char *bytes, size_t length, TpEncoding encoding) {
    if (length % encoding.width != 0 || !memchr(bytes, 0, length))
        return false;
    size_t ascii = 0;
    for (size_t at = 0; at < length; at += encoding.width) {
        uint32_t unit = unit_at(bytes + at, encoding);
        if (unit == 0)
            return false;
        ascii += unit < 0x80;
    }
    return ascii * 2 > length / encoding.width;
}

// Windows-1252 text can hold a well-formed UTF-8 sequence by chance, and UTF-8 a stray byte.
static bool is_legacy_text(const char *bytes, size_t length) {
    size_t sequences = 0;
    size_t strays = 0;
    for (size_t at = 0; at < length;) {
        TpCharacter character = next_utf8(bytes + at, length - at);
        sequences += character.length > 1;
        strays += tp_is_invalid_byte(character);
        at += character.length;
    }
    return strays > 0 && strays >= sequences;
}

TpEncoding tp_marked_encoding(const char *bytes, size_t length) {
    for (const TpEncoding *each = encodings; each < encodings + TP_COUNT_OF(encodings); each++)
        if (length >= each->mark_length && memcmp(bytes, each->mark, each->mark_length) == 0)
            return *each;
    return (TpEncoding){.width = 1};
}

bool tp_may_become_mark(const char *bytes, size_t length) {
    for (const TpEncoding *each = encodings; each < encodings + TP_COUNT_OF(encodings); each++)
        if (length < each->mark_length && memcmp(bytes, each->mark, length) == 0)
            return true;
    return false;
}

TpEncoding tp_detect_encoding(const char *bytes, size_t length) {
    TpEncoding marked = tp_marked_encoding(bytes, length);
    if (marked.mark_length)
        return marked;
    for (const TpEncoding *each = encodings; each->width > 1; each++)
        if (is_wide_text(bytes, length, *each))
            return (TpEncoding){.width = each->width, .big_endian = each->big_endian};
    return (TpEncoding){.width = 1, .legacy = is_legacy_text(bytes, length)};
}

// Windows-1252 differs from Latin-1 only from 0x80 to 0x9F.
static uint32_t from_windows_1252(uint8_t byte) {
    static const uint16_t upper[] = {
        0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178,
    };
    return byte >= 0x80 && byte <= 0x9F ? upper[byte - 0x80] : byte;
}

TpCharacter tp_next_wide(const char *bytes, size_t length, TpEncoding encoding) {
    if (length < encoding.width)
        return (TpCharacter){TP_REPLACEMENT_CHARACTER, (uint32_t)length};
    uint32_t unit = unit_at(bytes, encoding);
    if (encoding.width == 2 && length >= 4) {
        uint32_t pair = join_surrogates(unit, unit_at(bytes + 2, encoding));
        if (pair)
            return (TpCharacter){pair, 4};
    }
    return (TpCharacter){unit, encoding.width};
}

TP_INLINE TpCharacter next_character(const char *bytes, size_t length, TpEncoding encoding) {
    if (encoding.width > 1)
        return tp_next_wide(bytes, length, encoding);
    TpCharacter character = next_utf8(bytes, length);
    if (encoding.legacy || tp_is_invalid_byte(character))
        return (TpCharacter){from_windows_1252((uint8_t)bytes[0]), 1};
    return character;
}

TP_INLINE size_t put_character(uint32_t code_point, char *text, size_t at) {
    char bytes[TP_UTF8_MAX] = {(char)code_point};
    size_t length = code_point < 0x80 ? 1 : tp_utf8_encode(code_point, bytes);
    for (size_t i = 0; text && i < length; i++)
        text[at + i] = bytes[i];
    return length;
}

size_t tp_decode_text(const char *bytes, size_t length, TpEncoding encoding, char *text) {
    size_t written = 0;
    uint32_t previous = 0;
    for (size_t at = encoding.mark_length; at < length;) {
        TpCharacter character = next_character(bytes + at, length - at, encoding);
        uint32_t code_point = character.code_point;
        if (previous != '\r' || code_point != '\n')
            written += put_character(code_point == '\r' ? '\n' : code_point, text, written);
        previous = code_point;
        at += character.length;
    }
    return written;
}

bool tp_is_plain_ascii(const char *bytes, size_t length) {
    return tp_is_ascii(bytes, length) && !memchr(bytes, '\r', length) && !memchr(bytes, 0, length);
}
