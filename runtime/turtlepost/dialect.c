#include "runtime/turtlepost/dialect.h"

#include "runtime/core/utf8.h"
#include "runtime/errors/translate.h"
#include "runtime/text/format.h"
#include "runtime/turtlepost/advice.h"

static void display(TpBuffer *buffer, TpValue value, size_t limit) {
    tp_format_value(buffer, value, TP_STYLE_DISPLAY, limit);
}

static const char *type_phrase(TpTypes type) {
    // In the order of the types' bits.
    static const char phrases[][10] = {
        TP_MESSAGE("a number"), TP_MESSAGE("a boolean"), "null",
        TP_MESSAGE("a global"), TP_MESSAGE("a label"),   TP_MESSAGE("a string"),
        TP_MESSAGE("a list"),   TP_MESSAGE("a map"),     TP_MESSAGE("a pointer")};
    return type <= TP_TYPE_POINTER ? phrases[__builtin_ctz(type)] : "nothing";
}

static uint32_t token_length(const char *text, uint32_t rest) {
    uint32_t length = 0;
    if (rest && *text == '"') {
        for (length = 1; length < rest && text[length] != '"'; length++)
            length += text[length] == '\\';
        return length < rest ? length + 1 : rest;
    }
    while (length < rest) {
        TpCharacter character = tp_utf8_decode(text + length, rest - length);
        if (tp_is_space(character.code_point))
            break;
        length += character.length;
    }
    return length;
}

const TpDialect tp_turtlepost_dialect = {
    .display = display,
    .type_phrase = type_phrase,
    .token_length = token_length,
    .call_prefix = "@",
    .unnamed_callee = TP_MESSAGE("a subroutine"),
    .advise = tp_turtlepost_advise,
};
