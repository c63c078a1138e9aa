#include "runtime/tsrp/dialect.h"

#include "runtime/core/machine.h"
#include "runtime/core/utf8.h"
#include "runtime/heap/buffer.h"
#include "runtime/tsrp/text.h"
#include "runtime/values/records.h"

enum {
    MAX_SHOWN_DEPTH = 8
};

void (*tsrp_finish_files)(bool has_failed);

static const struct {
    TpTypes type;
    const char *phrase;
} phrases[] = {
    {TSRP_BYTE, "a byte"},         {TSRP_SBYTE, "an sbyte"}, {TSRP_SHORT, "a short"},
    {TSRP_USHORT, "a ushort"},     {TSRP_INT, "an int"},     {TSRP_UINT, "a uint"},
    {TSRP_LONG, "a long"},         {TSRP_ULONG, "a ulong"},  {TSRP_FLOAT, "a float"},
    {TSRP_DOUBLE, "a double"},     {TSRP_BOOL, "a bool"},    {TSRP_STRING, "a string"},
    {TSRP_FUNCTION, "a function"}, {TSRP_ARRAY, "an array"}, {TSRP_CONSOLE, "the Console"},
    {TSRP_SYSTEM, "the System"},   {TSRP_FILE, "a file"},    {TSRP_USER, "a custom value"},
};

static const char *type_phrase(TpTypes type) {
    for (size_t i = 0; i < sizeof phrases / sizeof *phrases; i++)
        if (phrases[i].type == type)
            return phrases[i].phrase;
    return "nothing";
}

static void append(TpBuffer *buffer, const char *text) {
    tp_buffer_append(buffer, text, strlen(text));
}

static void display_string(TpBuffer *buffer, const TpString *string, size_t end) {
    const char *meanings = &TSRP_ESCAPES[TSRP_ESCAPE_COUNT];
    append(buffer, "\"");
    for (const char *byte = string->bytes; byte < string->bytes + string->length; byte++) {
        if (buffer->length >= end && (*byte & 0xC0) != 0x80) {
            append(buffer, "...");
            return;
        }
        const char *escape = memchr(meanings, *byte, TSRP_ESCAPE_COUNT);
        if (escape)
            append(buffer, "\\");
        tp_buffer_append(buffer, escape ? escape - TSRP_ESCAPE_COUNT : byte, 1);
    }
    append(buffer, "\"");
}

static void display_nested(TpBuffer *buffer, TpValue value, size_t end, uint32_t depth);

static void display_array(TpBuffer *buffer, TpValue array, size_t end, uint32_t depth) {
    append(buffer, "[");
    for (uint32_t i = 0; i < tp_length_of(array); i++) {
        append(buffer, i ? " " : "");
        if (buffer->length >= end || depth == MAX_SHOWN_DEPTH) {
            append(buffer, "...");
            break;
        }
        display_nested(buffer, tp_item_of(array, i), end, depth + 1);
    }
    append(buffer, "]");
}

static void display_nested(TpBuffer *buffer, TpValue value, size_t end, uint32_t depth) {
    TpTypes type = tp_type_of(value);
    if (type == TSRP_STRING) {
        display_string(buffer, tp_as_string(value), end);
    } else if (type == TSRP_ARRAY) {
        display_array(buffer, value, end, depth);
    } else if (type & TSRP_PLAIN) {
        char room[TSRP_TEXT_SIZE];
        TpString text = tsrp_text_in(room, value);
        tp_buffer_append(buffer, text.bytes, text.length);
    } else if (type == TSRP_FUNCTION) {
        append(buffer, "{...}");
    } else {
        const char *space = strchr(type_phrase(type), ' ');
        append(buffer, "<");
        append(buffer, space ? space + 1 : type_phrase(type));
        append(buffer, ">");
    }
}

static void display(TpBuffer *buffer, TpValue value, size_t limit) {
    display_nested(buffer, value, buffer->length + limit, 0);
}

uint32_t tsrp_string_length(const char *text, uint32_t rest) {
    for (uint32_t i = 1; i < rest && text[i] != '\n'; i++) {
        if (text[i] == '"')
            return i + 1;
        i += text[i] == '\\' && i + 1 < rest && text[i + 1] != '\n';
    }
    return 0;
}

static bool stands_alone(uint32_t character) {
    return character == '{' || character == '}' || character == '[' || character == ']';
}

uint32_t tsrp_token_length(const char *text, uint32_t rest) {
    uint32_t length = rest && *text == '"' ? tsrp_string_length(text, rest) : 0;
    if (length || (rest && stands_alone((uint8_t)*text)))
        return length ? length : 1;
    while (length < rest) {
        TpCharacter character = tp_utf8_decode(text + length, rest - length);
        if (tp_is_space(character.code_point) || stands_alone(character.code_point))
            break;
        length += character.length;
    }
    return length;
}

static bool on_end(bool failed) {
    if (!failed)
        tp_machine.site = TP_NONE; // a write that fails now is no word's fault
    if (tsrp_finish_files)
        tsrp_finish_files(failed);
    return true;
}

const TpDialect tp_tsrp_dialect = {
    .display = display,
    .type_phrase = type_phrase,
    .token_length = tsrp_token_length,
    .call_prefix = "",
    .unnamed_callee = "a function",
    .on_end = on_end,
};
