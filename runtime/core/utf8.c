#include "runtime/core/utf8.h"

#include <string.h>

static const TpCharacter invalid_byte = {TP_REPLACEMENT_CHARACTER, 1};

static bool is_continuation(char byte) {
    return ((uint8_t)byte & 0xC0) == 0x80;
}

static uint32_t encoded_length(uint32_t code_point) {
    return 1 + (code_point >= 0x80) + (code_point >= 0x800) + (code_point >= 0x10000);
}

TpCharacter tp_utf8_decode(const char *bytes, size_t length) {
    uint8_t lead = (uint8_t)bytes[0];
    if (lead < 0x80)
        return (TpCharacter){lead, 1};
    uint32_t needed = 2 + (lead >= 0xE0) + (lead >= 0xF0);
    if (lead < 0xC2 || lead > 0xF4 || length < needed)
        return invalid_byte;
    uint32_t code_point = lead & (0x7FU >> needed);
    for (uint32_t i = 1; i < needed; i++) {
        if (!is_continuation(bytes[i]))
            return invalid_byte;
        code_point = code_point << 6 | ((uint8_t)bytes[i] & 0x3F);
    }
    if (!tp_is_scalar(code_point) || encoded_length(code_point) != needed)
        return invalid_byte;
    return (TpCharacter){code_point, needed};
}

TpCharacter tp_utf8_decode_last(const char *bytes, size_t length) {
    size_t size = 1;
    while (size < TP_UTF8_MAX && size < length && is_continuation(bytes[length - size]))
        size++;
    TpCharacter character = tp_utf8_decode(bytes + length - size, size);
    return character.length == size ? character : invalid_byte;
}

uint32_t tp_utf8_encode(uint32_t code_point, char bytes[TP_UTF8_MAX]) {
    static const uint8_t leads[TP_UTF8_MAX] = {0, 0xC0, 0xE0, 0xF0};
    if (!tp_is_scalar(code_point))
        code_point = TP_REPLACEMENT_CHARACTER;
    uint32_t length = encoded_length(code_point);
    for (uint32_t i = length - 1; i; i--, code_point >>= 6)
        bytes[i] = (char)(0x80 | (code_point & 0x3F));
    bytes[0] = (char)(leads[length - 1] | code_point);
    return length;
}

size_t tp_utf8_count(const char *bytes, size_t length) {
    size_t count = 0;
    for (size_t i = 0; i < length; count++)
        i += tp_utf8_decode(bytes + i, length - i).length;
    return count;
}

bool tp_is_ascii(const char *bytes, size_t length) {
    uint64_t word = 0;
    for (; length >= sizeof word; bytes += sizeof word, length -= sizeof word) {
        memcpy(&word, bytes, sizeof word);
        if (word & 0x8080808080808080)
            return false;
    }
    uint8_t seen = 0;
    for (size_t i = 0; i < length; i++)
        seen |= (uint8_t)bytes[i];
    return seen < 0x80;
}

bool tp_is_space(uint32_t code_point) {
    if (code_point < 0x80)
        return code_point == ' ' || (code_point >= '\t' && code_point <= '\r');
    return code_point == 0x85 || code_point == 0xA0 || code_point == 0x1680 ||
           (code_point >= 0x2000 && code_point <= 0x200A) || code_point == 0x2028 ||
           code_point == 0x2029 || code_point == 0x202F || code_point == 0x205F ||
           code_point == 0x3000;
}

void tp_trim_spaces(const char **bytes, size_t *length) {
    while (*length) {
        TpCharacter first = tp_utf8_decode(*bytes, *length);
        if (!tp_is_space(first.code_point))
            break;
        *bytes += first.length;
        *length -= first.length;
    }
    while (*length) {
        TpCharacter last = tp_utf8_decode_last(*bytes, *length);
        if (!tp_is_space(last.code_point))
            break;
        *length -= last.length;
    }
}
