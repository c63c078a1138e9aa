// The operations that draw on a terminal. They write nothing when the output is anything else.
#include "runtime/core/fail.h"
#include "runtime/core/hints.h"
#include "runtime/core/operations.h"
#include "runtime/io/output.h"
#include "runtime/io/terminal.h"
#include "runtime/values/str.h"

#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum {
    LARGEST_COORDINATE = 32766,
    SEQUENCE_SIZE = 32,
};

static void send(const char *sequence) {
    if (tp_output_is_terminal())
        tp_write(sequence, strlen(sequence));
}

void tp_cls(void) {
    send("\033[H\033[2J");
}

static int coordinate(TpValue value) {
    double number = tp_as_number(value);
    if (number > LARGEST_COORDINATE)
        return LARGEST_COORDINATE;
    return number > 0 ? (int)number : 0;
}

void tp_cursor(TpValue a, TpValue b) {
    if (!tp_output_is_terminal())
        return;
    char sequence[SEQUENCE_SIZE];
    snprintf(sequence, sizeof sequence, "\033[%d;%dH", coordinate(b) + 1, coordinate(a) + 1);
    send(sequence);
}

static struct winsize window_size(void) {
    struct winsize size;
    return ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 ? size : (struct winsize){0};
}

static TpValue dimension(int measured, const char *variable, int usual) {
    if (measured)
        return tp_from_number(measured);
    const char *setting = getenv(variable);
    char *end = NULL;
    long number = setting ? strtol(setting, &end, 10) : 0;
    return tp_from_number(number > 0 && number <= INT32_MAX && !*end ? (int)number : usual);
}

TpValue tp_width(void) {
    return dimension(window_size().ws_col, "COLUMNS", 80);
}

TpValue tp_height(void) {
    return dimension(window_size().ws_row, "LINES", 24);
}

// The terminal's number for a colour, or 0.
static int color_named(const char *name) {
    static const char names[][8] = {"black", "red",     "green", "yellow",
                                    "blue",  "magenta", "cyan",  "white"};
    static const char bright[] = "bright";
    enum {
        FIRST_NORMAL = 30,
        FIRST_BRIGHT = 90
    };
    if (strcmp(name, "gray") == 0 || strcmp(name, "grey") == 0)
        return FIRST_BRIGHT;
    bool is_bright = strncmp(name, bright, strlen(bright)) == 0;
    for (size_t i = 0; i < TP_COUNT_OF(names); i++)
        if (strcmp(is_bright ? name + strlen(bright) : name, names[i]) == 0)
            return (is_bright ? FIRST_BRIGHT : FIRST_NORMAL) + (int)i;
    return 0;
}

static bool color_sequence(const TpString *color, char sequence[SEQUENCE_SIZE]) {
    char name[16] = "";
    if (color->length >= sizeof name || memchr(color->bytes, '\0', color->length))
        return false;
    memcpy(name, color->bytes, color->length);
    if (name[0] == '#' && color->length == 7 && strspn(name + 1, "0123456789abcdefABCDEF") == 6) {
        unsigned long rgb = strtoul(name + 1, NULL, 16);
        snprintf(sequence, SEQUENCE_SIZE, "\033[38;2;%d;%d;%dm", (uint8_t)(rgb >> 16),
                 (uint8_t)(rgb >> 8), (uint8_t)rgb);
        return true;
    }
    int number = color_named(name);
    snprintf(sequence, SEQUENCE_SIZE, "\033[%dm", number);
    return number != 0;
}

void tp_color(TpValue a) {
    char sequence[SEQUENCE_SIZE] = "\033[39m";
    if (a != TP_NULL && !color_sequence(tp_as_string(a), sequence))
        tp_fail(TP_CODE_BAD_VALUE,
                "needs black, red, green, yellow, blue, magenta, cyan, white, gray or #rrggbb, but "
                "found %s",
                tp_brief(a));
    if (tp_output_is_terminal() && tp_color_is_allowed()) {
        tp_note_color_change();
        send(sequence);
    }
}
