// Colours, as the escape sequences of a true-colour terminal.
#include "runtime/core/fail.h"
#include "runtime/io/output.h"
#include "runtime/yodascript/dialect.h"
#include "runtime/yodascript/functions.h"
#include "runtime/yodascript/tokens.h"
#include "runtime/yodascript/values.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    LONGEST_COLOUR = 63,
    FOREGROUND = 38, // and one more resets it
    BACKGROUND = 48,
    NO_COLOUR = -1,
};

static const struct {
    char name[24];
    int32_t rgb;
} named_colours[] = {
#include "runtime/yodascript/colour_names.def"
};

static int32_t from_hexadecimal(const char *digits) {
    size_t count = strlen(digits);
    int32_t rgb = 0;
    if ((count != 3 && count != 6) || strspn(digits, "0123456789abcdef") != count)
        return NO_COLOUR;
    for (size_t i = 0; i < 6; i++)
        rgb = rgb << 4 | ys_digit_value(digits[i * count / 6]);
    return rgb;
}

static int32_t from_three_numbers(const char *text, const char *closer) {
    int32_t rgb = 0;
    for (int i = 0; i < 3; i++) {
        char *end = NULL;
        text += strspn(text, i ? ", \t" : " \t");
        rgb = rgb << 8 | (uint8_t)strtol(text, &end, 10);
        if (end == text)
            return NO_COLOUR;
        text = end;
    }
    return strcmp(text + strspn(text, " \t"), closer) == 0 ? rgb : NO_COLOUR;
}

static int32_t from_text(const char *text) {
    for (size_t i = 0; i < sizeof named_colours / sizeof *named_colours; i++)
        if (strcmp(text, named_colours[i].name) == 0)
            return named_colours[i].rgb;
    if (strncmp(text, "rgb(", strlen("rgb(")) == 0)
        return from_three_numbers(text + strlen("rgb("), ")");
    if (strpbrk(text, ", \t"))
        return from_three_numbers(text, "");
    if (*text == '#')
        return from_hexadecimal(text + 1);
    return ys_digit_value(*text) < 10 ? from_hexadecimal(text) : NO_COLOUR;
}

static void reset(int layer) {
    char sequence[16];
    tp_write(sequence, (size_t)snprintf(sequence, sizeof sequence, "\033[%dm", layer + 1));
    ys_owe_colour_reset();
}

static void set(int layer, TpValue colour) {
    if (colour == TP_NULL) {
        reset(layer);
        return;
    }
    const TpString *trimmed = tp_as_string(ys_trim(colour));
    if (!trimmed->length)
        return;
    char text[LONGEST_COLOUR + 1] = "";
    for (uint32_t i = 0; i < trimmed->length && trimmed->length <= LONGEST_COLOUR; i++)
        text[i] = ys_lower_case(trimmed->bytes[i]);
    int32_t rgb = from_text(text);
    if (rgb == NO_COLOUR)
        tp_fail(TP_CODE_BAD_VALUE, "does not know the colour %s", tp_brief(colour));
    tp_write(text, (size_t)snprintf(text, sizeof text, "\033[%d;2;%d;%d;%dm", layer, rgb >> 16,
                                    rgb >> 8 & UINT8_MAX, rgb & UINT8_MAX));
}

void ys_set_foreground(TpValue colour) {
    set(FOREGROUND, colour);
}

void ys_set_background(TpValue colour) {
    set(BACKGROUND, colour);
}

void ys_reset_foreground(void) {
    reset(FOREGROUND);
}

void ys_reset_background(void) {
    reset(BACKGROUND);
}

void ys_reset_colours(void) {
    tp_write("\033[0m", strlen("\033[0m"));
}

void ys_color_print(TpValue value, TpValue colour) {
    set(FOREGROUND, colour);
    ys_print(value);
    reset(FOREGROUND);
}
