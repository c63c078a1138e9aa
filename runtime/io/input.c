#include "runtime/io/input.h"

#include "runtime/core/fail.h"
#include "runtime/core/operations.h"
#include "runtime/core/utf8.h"
#include "runtime/heap/buffer.h"
#include "runtime/io/contents.h"
#include "runtime/io/output.h"
#include "runtime/io/terminal.h"
#include "runtime/text/decode.h"
#include "runtime/values/str.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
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

// What the byte order mark said; the width is 0 until the first read. Wide text reaches the buffer
// as UTF-8, and waits in `undecoded` while a character may be incomplete.
static TpEncoding encoding;
static TpBuffer undecoded;

static size_t available(void) {
    return buffer.length - consumed;
}

static const char *unread(void) {
    return buffer.bytes + consumed;
}

static void read_into(TpBuffer *target, TpInputMode mode) {
    char *bytes = tp_buffer_reserve(target, READ_SIZE);
    for (;;) {
        // The mode comes first, so that a key typed in answer to the prompt is not echoed. It is
        // set again after each interruption, which may have been a Ctrl-Z.
        tp_set_input_mode(mode);
        tp_flush();
        ssize_t count = tp_read_once(STDIN_FILENO, bytes, READ_SIZE);
        if (count >= 0) {
            target->length += (size_t)count;
            at_end = !count;
            return;
        }
        if (errno != EINTR)
            tp_fail_stream("read standard input");
        tp_check_interrupt();
    }
}

static void drop_start(TpBuffer *text, size_t length) {
    memmove(text->bytes, text->bytes + length, text->length - length);
    text->length -= length;
}

static void decode_wide(void) {
    size_t at = 0;
    while (at < undecoded.length) {
        size_t rest = undecoded.length - at;
        TpCharacter next = tp_next_wide(undecoded.bytes + at, rest, encoding);
        bool may_go_on = rest < encoding.width || (rest < 4 && !tp_is_scalar(next.code_point));
        if (may_go_on && !at_end)
            break;
        buffer.length += tp_utf8_encode(next.code_point, tp_buffer_reserve(&buffer, TP_UTF8_MAX));
        at += next.length;
    }
    drop_start(&undecoded, at);
}

static void read_first(TpInputMode mode) {
    do
        read_into(&undecoded, mode);
    while (!at_end && tp_may_become_mark(undecoded.bytes, undecoded.length));
    atexit(tp_unread_input);
    encoding = tp_marked_encoding(undecoded.bytes, undecoded.length);
    drop_start(&undecoded, encoding.mark_length);
    if (encoding.width == 1) {
        buffer = undecoded;
        undecoded = (TpBuffer){0};
    }
}

// Adds to the unread bytes, and tells whether there were any more.
static bool read_more(TpInputMode mode) {
    if (available() > TP_STRING_LIMIT)
        tp_fail_string_limit();
    if (consumed)
        drop_start(&buffer, consumed);
    consumed = 0;
    size_t before = buffer.length;
    while (!at_end && buffer.length == before) {
        if (!encoding.width)
            read_first(mode);
        else
            read_into(encoding.width > 1 ? &undecoded : &buffer, mode);
        if (encoding.width > 1)
            decode_wide();
    }
    return buffer.length > before;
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
TP_INLINE size_t find_line_end(size_t length, bool cr_ends_line) {
    while (length < available()) {
        const char *start = unread() + length;
        size_t window = available() - length < SEARCH_WINDOW ? available() - length : SEARCH_WINDOW;
        const char *lf = memchr(start, '\n', window);
        const char *cr =
            cr_ends_line ? memchr(start, '\r', lf ? (size_t)(lf - start) : window) : NULL;
        if (cr || lf)
            return (size_t)((cr ? cr : lf) - unread());
        length += window;
    }
    return length;
}

TP_INLINE bool read_line(const char **bytes, size_t *length, bool cr_ends_line) {
    if (!has_input(TP_INPUT_LINES))
        return false;
    size_t end = find_line_end(0, cr_ends_line);
    while (end == available() && read_more(TP_INPUT_LINES))
        end = find_line_end(end, cr_ends_line);
    *bytes = unread();
    *length = end;
    consumed += end;
    if (available())
        after_cr = buffer.bytes[consumed++] == '\r';
    return true;
}

bool tp_read_line(const char **bytes, size_t *length) {
    return read_line(bytes, length, true);
}

bool tp_read_line_to_lf(const char **bytes, size_t *length) {
    return read_line(bytes, length, false);
}

int tp_read_byte(TpInputMode mode) {
    return has_input(mode) ? (uint8_t)buffer.bytes[consumed++] : -1;
}

void tp_resume_input(void) {
    at_end = false;
}

TpValue tp_read_rest(void) {
    if (!encoding.width && !undecoded.length) {
        tp_set_input_mode(TP_INPUT_LINES);
        tp_flush();
        TpValue all = tp_read_to_end(STDIN_FILENO);
        if (all == TP_MISSING) {
            tp_check_interrupt();
            tp_fail_stream("read standard input");
        }
        encoding.width = 1;
        at_end = true;
        return all;
    }
    if (!has_input(TP_INPUT_LINES))
        return tp_string_of("", 0);
    while (read_more(TP_INPUT_LINES))
        continue;
    TpValue rest = tp_string_of(unread(), available());
    consumed = buffer.length;
    return rest;
}

size_t tp_take_read_ahead(const char **bytes) {
    size_t length = available();
    *bytes = length ? unread() : "";
    consumed = buffer.length;
    after_cr = false;
    return length;
}

void tp_return_read_ahead(const char *bytes, size_t length) {
    encoding.width = 1; // a terminal sends no byte order mark
    tp_buffer_append(&buffer, bytes, length);
}

// How many bytes of the input have been read but not used.
static size_t read_ahead(void) {
    if (encoding.width <= 1)
        return available();
    size_t size = undecoded.length;
    for (size_t i = 0; i < available();) {
        TpCharacter character = tp_utf8_decode(unread() + i, available() - i);
        size += character.code_point > UINT16_MAX ? 4 : encoding.width;
        i += character.length;
    }
    return size;
}

// The LF of a CRLF goes with its line, even if the last read ended between the two.
static void finish_line_end(void) {
    char next[TP_UTF8_MAX];
    off_t place = available() ? -1 : lseek(STDIN_FILENO, 0, SEEK_CUR);
    if (available() && *unread() == '\n')
        consumed++;
    else if (place >= 0 && pread(STDIN_FILENO, next, encoding.width, place) == encoding.width &&
             tp_next_wide(next, encoding.width, encoding).code_point == '\n')
        lseek(STDIN_FILENO, encoding.width, SEEK_CUR);
    else
        return;
    after_cr = false;
}

void tp_unread_input(void) {
    if (after_cr)
        finish_line_end();
    size_t size = read_ahead();
    if (size && lseek(STDIN_FILENO, -(off_t)size, SEEK_CUR) >= 0) {
        consumed = buffer.length;
        undecoded.length = 0;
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

// A byte of the character or key that is being read, or -1. Only a terminal's timing means
// anything.
static int byte_ahead(size_t index, TpInputMode mode) {
    if (index == available() &&
        (!isatty(STDIN_FILENO) || tp_wait_for(STDIN_FILENO, POLLIN, KEY_DELAY)))
        read_more(mode);
    return index < available() ? (uint8_t)unread()[index] : -1;
}

static int key_byte(size_t index) {
    return byte_ahead(index, TP_INPUT_KEYS);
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

static size_t character_length(TpInputMode mode) {
    size_t length = 1;
    while (tp_is_invalid_byte(tp_utf8_decode(unread(), length)) && length < TP_UTF8_MAX &&
           byte_ahead(length, mode) >= 0x80)
        length++;
    return tp_utf8_decode(unread(), length).length;
}

bool tp_read_character(const char **bytes, size_t *length) {
    if (!has_input(TP_INPUT_LINES))
        return false;
    *length = character_length(TP_INPUT_LINES);
    *bytes = unread();
    consumed += *length;
    return true;
}

TpValue tp_key(void) {
    if (!has_input(TP_INPUT_KEYS))
        return tp_string_of("", 0);
    size_t length = *unread() == ESCAPE ? escape_length() : character_length(TP_INPUT_KEYS);
    TpValue key = tp_string_of(unread(), length);
    consumed += length;
    return key;
}
