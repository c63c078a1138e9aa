#include "runtime/io/input.h"

#include "runtime/core/fail.h"
#include "runtime/core/operations.h"
#include "runtime/core/utf8.h"
#include "runtime/heap/buffer.h"
#include "runtime/io/output.h"
#include "runtime/io/terminal.h"
#include "runtime/values/str.h"

#include <errno.h>
#include <poll.h>
#include <unistd.h>

enum {
    READ_SIZE = 1 << 16,
    // Bounds the search for a LF, which text with CR line ends would never satisfy.
    SEARCH_WINDOW = 256,
    // How long the rest of a key's bytes may take to arrive, in milliseconds.
    KEY_DELAY = 25,
    LONGEST_KEY = 32,
    ESCAPE = 0x1B,
};

static TpBuffer buffer;
static size_t consumed;
static bool at_end;
static bool after_cr; // so a LF that comes next belongs to the line before

static size_t available(void) {
    return buffer.length - consumed;
}

static const char *unread(void) {
    return buffer.bytes + consumed;
}

static bool wait_for_input(int milliseconds) {
    return poll(&(struct pollfd){.fd = STDIN_FILENO, .events = POLLIN}, 1, milliseconds) > 0;
}

static size_t read_some(char *bytes, TpInputMode mode) {
    for (;;) {
        // The mode comes first, so that a key typed in answer to the prompt is not echoed.
        tp_set_input_mode(mode);
        tp_flush();
        ssize_t count = read(STDIN_FILENO, bytes, READ_SIZE);
        if (count >= 0)
            return (size_t)count;
        if (errno == EAGAIN)
            wait_for_input(-1);
        else if (errno != EINTR)
            tp_fail_stream("read standard input");
        tp_check_interrupt();
    }
}

// Adds to the unread bytes, and tells whether there were any more.
static bool read_more(TpInputMode mode) {
    if (at_end)
        return false;
    if (available() > TP_STRING_LIMIT)
        tp_fail_string_limit();
    if (consumed) {
        memmove(buffer.bytes, unread(), available());
        buffer.length -= consumed;
        consumed = 0;
    }
    size_t count = read_some(tp_buffer_reserve(&buffer, READ_SIZE), mode);
    buffer.length += count;
    at_end = !count;
    return !at_end;
}

TP_INLINE bool has_input(TpInputMode mode) {
    while (available() || read_more(mode)) {
        bool skips = after_cr && *unread() == '\n';
        after_cr = false;
        if (!skips)
            return true;
        consumed++;
    }
    return false;
}

// The length of the unread line, or of all that is unread. None ends within `length` bytes.
static size_t find_line_end(size_t length) {
    while (length < available()) {
        const char *start = unread() + length;
        size_t window = available() - length < SEARCH_WINDOW ? available() - length : SEARCH_WINDOW;
        const char *lf = memchr(start, '\n', window);
        const char *cr = memchr(start, '\r', lf ? (size_t)(lf - start) : window);
        if (cr || lf)
            return (size_t)((cr ? cr : lf) - unread());
        length += window;
    }
    return length;
}

bool tp_read_line(const char **bytes, size_t *length) {
    if (!has_input(TP_INPUT_LINES))
        return false;
    size_t end = find_line_end(0);
    while (end == available() && read_more(TP_INPUT_LINES))
        end = find_line_end(end);
    *bytes = unread();
    *length = end;
    consumed += end;
    if (available())
        after_cr = buffer.bytes[consumed++] == '\r';
    return true;
}

void tp_resume_input(void) {
    at_end = false;
}

void tp_unread_input(void) {
    if (after_cr && available() && *unread() == '\n') {
        after_cr = false;
        consumed++;
    }
    if (available() && lseek(STDIN_FILENO, -(off_t)available(), SEEK_CUR) >= 0) {
        consumed = buffer.length;
        at_end = false;
    }
}

TpValue tp_input(void) {
    const char *bytes = "";
    size_t length = 0;
    tp_read_line(&bytes, &length);
    return tp_copy_string(bytes, length, 0);
}

TpValue tp_eof(void) {
    return tp_from_boolean(!has_input(TP_INPUT_UNCHANGED));
}

// A byte of the key that is being read, or -1. Only a terminal's timing means anything.
static int key_byte(size_t index) {
    if (index == available() && (!isatty(STDIN_FILENO) || wait_for_input(KEY_DELAY)))
        read_more(TP_INPUT_KEYS);
    return index < available() ? (uint8_t)unread()[index] : -1;
}

// Arrows and function keys send ESC O and a letter, or ESC [, parameters and a final character.
static size_t escape_length(void) {
    if (key_byte(1) != '[' && key_byte(1) != 'O')
        return 1;
    size_t length = 2;
    while (length < LONGEST_KEY && key_byte(length) >= ' ' && key_byte(length) < '@')
        length++;
    return length + (key_byte(length) >= '@' && key_byte(length) <= '~');
}

static size_t character_length(void) {
    size_t length = 1;
    while (tp_is_invalid_byte(tp_utf8_decode(unread(), length)) && length < TP_UTF8_MAX &&
           key_byte(length) >= 0x80)
        length++;
    return tp_utf8_decode(unread(), length).length;
}

TpValue tp_key(void) {
    if (!has_input(TP_INPUT_KEYS))
        return tp_string_of("", 0);
    size_t length = *unread() == ESCAPE ? escape_length() : character_length();
    TpValue key = tp_string_of(unread(), length);
    consumed += length;
    return key;
}
