#include "frontend/source/encoding.h"

#include "runtime/core/utf8.h"
#include "support/memory.h"

#include <string.h>

typedef struct {
    uint32_t width; // of a code unit, in bytes
    bool big_endian;
    bool legacy; // Windows-1252
} Encoding;

void append_character(Text *text, uint32_t code_point) {
    char bytes[TP_UTF8_MAX];
    text_append(text, bytes, tp_utf8_encode(code_point, bytes));
}

uint32_t join_surrogates(uint32_t high, uint32_t low) {
    if (high >> 10 != 0xD800 >> 10 || low >> 10 != 0xDC00 >> 10)
        return 0;
    return 0x10000 + ((high & 0x3FF) << 10 | (low & 0x3FF));
}

static uint32_t unit_at(const char *bytes, Encoding encoding) {
    uint32_t unit = 0;
    for (uint32_t i = 0; i < encoding.width; i++)
        unit = unit << 8 | (uint8_t)bytes[encoding.big_endian ? i : encoding.width - 1 - i];
    return unit;
}

// Without a byte order mark, wide text shows itself by being mostly ASCII.
static bool is_wide_text(const char *bytes, size_t length, Encoding encoding) {
    if (length >= encoding.width && unit_at(bytes, encoding) == BYTE_ORDER_MARK)
        return true;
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
        TpCharacter character = tp_utf8_decode(bytes + at, length - at);
        if (at == 0 && character.code_point == BYTE_ORDER_MARK)
            return false;
        sequences += character.length > 1;
        strays += tp_is_invalid_byte(character);
        at += character.length;
    }
    return strays > 0 && strays >= sequences;
}

static Encoding detect_encoding(const char *bytes, size_t length) {
    // UTF-32 comes first, since its little-endian mark starts with that of UTF-16.
    static const Encoding wide[] = {
        {.width = 4},
        {.width = 4, .big_endian = true},
        {.width = 2},
        {.width = 2, .big_endian = true},
    };
    for (size_t i = 0; i < COUNT_OF(wide); i++)
        if (is_wide_text(bytes, length, wide[i]))
            return wide[i];
    return (Encoding){.width = 1, .legacy = is_legacy_text(bytes, length)};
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

static TpCharacter next_character(const char *bytes, size_t length, Encoding encoding) {
    if (encoding.width == 1) {
        TpCharacter character = tp_utf8_decode(bytes, length);
        if (encoding.legacy || tp_is_invalid_byte(character))
            return (TpCharacter){from_windows_1252((uint8_t)bytes[0]), 1};
        return character;
    }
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

Text decode_source(const char *bytes, size_t length) {
    Text text = {0};
    text_append(&text, "", 0);
    Encoding encoding = detect_encoding(bytes, length);
    uint32_t previous = 0;
    for (size_t at = 0; at < length;) {
        TpCharacter character = next_character(bytes + at, length - at, encoding);
        uint32_t code_point = character.code_point;
        bool is_mark = at == 0 && code_point == BYTE_ORDER_MARK;
        bool ends_crlf = previous == '\r' && code_point == '\n';
        if (!is_mark && !ends_crlf)
            append_character(&text, code_point == '\r' ? '\n' : code_point);
        previous = code_point;
        at += character.length;
    }
    return text;
}
