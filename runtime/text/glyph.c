#include "runtime/text/glyph.h"

#include "runtime/core/hints.h"
#include "runtime/core/utf8.h"

#include <stdio.h>
#include <string.h>

typedef struct {
    uint32_t first, last;
} Range;

// Control codes, and invisible characters that reorder or hide text.
static const Range unsafe[] = {
    {0x00, 0x1F},     {0x7F, 0x9F},     {0x61C, 0x61C},   {0x200B, 0x200B},   {0x200E, 0x200F},
    {0x2028, 0x202E}, {0x2060, 0x206F}, {0xFEFF, 0xFEFF}, {0xE0000, 0xE007F},
};

// The common combining marks, joiners and variation selectors.
static const Range zero_width[] = {
    {0x300, 0x36F},   {0x483, 0x489},   {0x591, 0x5BD},   {0x610, 0x61A},
    {0x64B, 0x65F},   {0xE31, 0xE31},   {0xE34, 0xE3A},   {0xE47, 0xE4E},
    {0x1160, 0x11FF}, {0x1AB0, 0x1AFF}, {0x1DC0, 0x1DFF}, {0x200C, 0x200D},
    {0x20D0, 0x20FF}, {0x3099, 0x309A}, {0xFE00, 0xFE0F}, {0xFE20, 0xFE2F},
};

// East Asian scripts and emoji.
static const Range double_width[] = {
    {0x1100, 0x115F},   {0x231A, 0x231B},   {0x2614, 0x2615},   {0x26A1, 0x26A1},
    {0x2705, 0x2705},   {0x2728, 0x2728},   {0x274C, 0x274C},   {0x2753, 0x2755},
    {0x2B1B, 0x2B1C},   {0x2B50, 0x2B50},   {0x2E80, 0x303E},   {0x3041, 0xA4CF},
    {0xAC00, 0xD7A3},   {0xF900, 0xFAFF},   {0xFE30, 0xFE6F},   {0xFF01, 0xFF60},
    {0xFFE0, 0xFFE6},   {0x1F300, 0x1F64F}, {0x1F680, 0x1F6FF}, {0x1F7E0, 0x1F7F0},
    {0x1F90C, 0x1F9FF}, {0x1FA70, 0x1FAFF}, {0x20000, 0x3FFFD},
};

static bool contains(const Range *ranges, size_t count, uint32_t code_point) {
    for (size_t i = 0; i < count && ranges[i].first <= code_point; i++)
        if (code_point <= ranges[i].last)
            return true;
    return false;
}

static uint32_t width_of(uint32_t code_point) {
    if (contains(zero_width, TP_COUNT_OF(zero_width), code_point))
        return 0;
    return contains(double_width, TP_COUNT_OF(double_width), code_point) ? 2 : 1;
}

TpGlyph tp_glyph_of(const char *bytes, size_t length) {
    TpCharacter character = tp_utf8_decode(bytes, length);
    TpGlyph glyph = {.length = character.length};
    int width = 0;
    if (tp_is_invalid_byte(character)) {
        width = snprintf(glyph.text, sizeof glyph.text, "<%02X>", (uint8_t)*bytes);
    } else if (*bytes == '\n' || *bytes == '\t') {
        width = snprintf(glyph.text, sizeof glyph.text, "\\%c", *bytes == '\n' ? 'n' : 't');
    } else if (contains(unsafe, TP_COUNT_OF(unsafe), character.code_point)) {
        width = snprintf(glyph.text, sizeof glyph.text, "<U+%04X>", character.code_point & 0xFFFFF);
    } else {
        memcpy(glyph.text, bytes, character.length);
        width = (int)width_of(character.code_point);
    }
    glyph.width = (uint32_t)width;
    return glyph;
}

// Returns how many of the bytes fitted.
static size_t sanitize_some(char *safe, size_t size, const char *bytes, size_t length) {
    const char *end = safe + size;
    size_t done = 0;
    *safe = '\0';
    while (done < length) {
        TpGlyph glyph = tp_glyph_of(bytes + done, length - done);
        if (strlen(glyph.text) >= (size_t)(end - safe))
            break;
        safe = stpcpy(safe, glyph.text);
        done += glyph.length;
    }
    return done;
}

void tp_sanitize(char *safe, size_t size, const char *bytes, size_t length) {
    sanitize_some(safe, size, bytes, length);
}

void tp_write_sanitized(FILE *stream, const char *bytes, size_t length) {
    char safe[1024];
    for (size_t done = 0; done < length; fputs(safe, stream))
        done += sanitize_some(safe, sizeof safe, bytes + done, length - done);
}
