#include "driver/lsp/lines.h"

#include "runtime/core/utf8.h"

Lines lines_of(const char *text, uint32_t length) {
    Lines lines = {.text = text, .length = length};
    PUSH(lines.starts, 0);
    for (uint32_t at = 0; at < length; at++)
        if (text[at] == '\n' || (text[at] == '\r' && (at + 1 == length || text[at + 1] != '\n')))
            PUSH(lines.starts, at + 1);
    return lines;
}

void lines_free(Lines *lines) {
    VECTOR_FREE(lines->starts);
}

// Moves past a character, and returns its width in columns.
static uint32_t advance(const Lines *lines, uint32_t *offset) {
    TpCharacter character = tp_utf8_decode(lines->text + *offset, lines->length - *offset);
    *offset += character.length;
    return character.code_point > UINT16_MAX ? 2 : 1;
}

static uint32_t first_column(const Lines *lines, uint32_t line) {
    return line == 0 && lines->lost_mark;
}

static json_int_t coordinate(const json_t *position, const char *name) {
    const json_t *value = member(position, name);
    return json_is_integer(value) ? json_integer_value(value) : -1;
}

uint32_t lines_offset(const Lines *lines, const json_t *position) {
    json_int_t line = coordinate(position, "line");
    json_int_t wanted = coordinate(position, "character");
    if (line < 0 || wanted < 0)
        return NONE;
    if (line >= lines->starts.count)
        return lines->length;
    uint32_t offset = lines->starts.items[line];
    uint32_t column = first_column(lines, (uint32_t)line);
    while (column < wanted && offset < lines->length && lines->text[offset] != '\n' &&
           lines->text[offset] != '\r')
        column += advance(lines, &offset);
    return offset;
}

static json_t *position_of(const Lines *lines, uint32_t offset) {
    uint32_t line = 0;
    for (uint32_t end = lines->starts.count; end - line > 1;) {
        uint32_t middle = line + (end - line) / 2;
        if (lines->starts.items[middle] <= offset)
            line = middle;
        else
            end = middle;
    }
    uint32_t column = first_column(lines, line);
    for (uint32_t at = lines->starts.items[line]; at < offset && at < lines->length;)
        column += advance(lines, &at);
    return json_pack("{s:i, s:i}", "line", line, "character", column);
}

json_t *lines_range(const Lines *lines, uint32_t offset, uint32_t length) {
    return json_pack("{s:o, s:o}", "start", position_of(lines, offset), "end",
                     position_of(lines, offset + length));
}
