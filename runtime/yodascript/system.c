// Input, files and other processes.
#include "runtime/core/fail.h"
#include "runtime/heap/buffer.h"
#include "runtime/io/input.h"
#include "runtime/io/output.h"
#include "runtime/text/c_string.h"
#include "runtime/yodascript/codes.h"
#include "runtime/yodascript/functions.h"
#include "runtime/yodascript/values.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

enum {
    READ_SIZE = 1 << 16
};

TpValue ys_input(void) {
    const char *bytes = "";
    size_t length = 0;
    if (!tp_read_line_to_lf(&bytes, &length))
        tp_fail(YS_CODE_END_OF_INPUT, "has reached the end of the input");
    return tp_string_of(bytes, length);
}

// The end of input, -1, gives byte 255.
TpValue ys_getchar(void) {
    return tp_byte_string((char)tp_read_byte(TP_INPUT_LINES));
}

TpValue ys_getch(void) {
    return tp_byte_string((char)tp_read_byte(TP_INPUT_KEYS));
}

TpValue ys_getche(void) {
    TpValue key = ys_getch();
    if (isatty(STDIN_FILENO))
        ys_print(key);
    return key;
}

// Appends all that a file holds. A failure sets errno.
static bool append_file(TpBuffer *buffer, const char *path) {
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return false;
    ssize_t count = 0;
    do {
        buffer->length += (size_t)count;
        count = read(descriptor, tp_buffer_reserve(buffer, READ_SIZE), READ_SIZE);
    } while (count > 0 && buffer->length <= TP_STRING_LIMIT);
    int cause = errno;
    close(descriptor);
    errno = cause;
    return count >= 0;
}

TpValue ys_read_file(TpValue name) {
    const char *path = tp_c_string(name, "a file name");
    TpBuffer *text = tp_scratch();
    if (!append_file(text, path))
        return TP_NULL;
    return tp_string_of(text->bytes, strnlen(text->bytes, text->length));
}

TpValue ys_read_source(TpValue name) {
    const char *path = tp_c_string(name, "a file name");
    TpBuffer *text = tp_scratch();
    tp_buffer_append(text, path, strlen(path) + 1);
    if (!append_file(text, path))
        tp_fail_system("read", name);
    return tp_string_of(text->bytes, text->length);
}

void ys_system(TpValue command) {
    TpValue shell = tp_string_of("/bin/sh", strlen("/bin/sh"));
    TpValue words[] = {shell, tp_string_of("-c", 2), command};
    tp_spawn(tp_list_of(words, sizeof words / sizeof *words));
}

void ys_sleep(TpValue milliseconds) {
    tp_sleep(tp_from_number(tp_as_number(milliseconds) / 1000));
}

void ys_help(void) {
    static const char *const rows[][3] = {
#define VALUE(id, spelling, effect, help, ...) {spelling, effect, help},
#define MATH(id, spelling, help, ...) {spelling, "any -- number", help},
#define UPDATE(id, spelling, help, ...) {spelling, "place any --", help},
#define STACK VALUE
#define CONTROL VALUE
#define SPECIAL(id, spelling, effect, help) {spelling, effect, help},
#include "runtime/yodascript/words.def"
    };
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
        char line[160];
        int length =
            snprintf(line, sizeof line, "%-18s %-28s %s\n", rows[i][0], rows[i][1], rows[i][2]);
        tp_write(line, *rows[i][0] ? (size_t)length : 0);
    }
}
