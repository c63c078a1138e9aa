#include "driver/repl/keyboard.h"

#include "runtime/core/utf8.h"
#include "runtime/io/input.h"

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

enum {
    // How long the rest of a character, of a paste's mark or of a burst may take to arrive.
    GAP_NANOSECONDS = 20000000,
    CTRL_D = 4,
};

static const char PASTE_START[] = "\033[200~";
static const char PASTE_END[] = "\033[201~";
#define MARK_LENGTH (sizeof PASTE_START - 1)

static size_t available(const Keyboard *keyboard) {
    return keyboard->bytes.length - keyboard->used;
}

static char *unused(const Keyboard *keyboard) {
    return keyboard->bytes.bytes + keyboard->used;
}

// In libedit's raw mode the terminal exchanges CR and LF, so a CRLF arrives as LF CR.
static void append(Keyboard *keyboard, const char *bytes, size_t length) {
    for (size_t i = 0; i < length; i++) {
        if (bytes[i] != '\r')
            text_append(&keyboard->bytes, &bytes[i], 1);
        else if (!keyboard->after_line_end)
            text_append(&keyboard->bytes, "\n", 1);
        keyboard->after_line_end = bytes[i] == '\n';
    }
}

// Returns whether more has come. If not, errno is EINTR after a signal. The wait comes first
// because the terminal may have been left non-blocking.
static bool receive(Keyboard *keyboard, const struct timespec *patience, const sigset_t *mask) {
    char chunk[4096];
    ssize_t count = 0;
    do {
        errno = 0;
        if (ppoll(&(struct pollfd){.fd = STDIN_FILENO, .events = POLLIN}, 1, patience, mask) <= 0)
            return false;
        count = read(STDIN_FILENO, chunk, sizeof chunk);
    } while (count < 0 && errno == EAGAIN);
    if (count > 0)
        append(keyboard, chunk, (size_t)count);
    return count > 0;
}

static bool receive_soon(Keyboard *keyboard) {
    return receive(keyboard, &(struct timespec){.tv_nsec = GAP_NANOSECONDS}, NULL);
}

static bool receive_now(Keyboard *keyboard) {
    return receive(keyboard, &(struct timespec){0}, NULL);
}

void keyboard_begin(Keyboard *keyboard) {
    const char *bytes = NULL;
    size_t length = tp_take_read_ahead(&bytes);
    *keyboard = (Keyboard){0};
    text_append(&keyboard->bytes, bytes, length);
    receive_now(keyboard);
    // Linux keeps a Ctrl-D that was typed in line mode as a NUL.
    for (size_t i = 0; i < keyboard->bytes.length; i++)
        if (!keyboard->bytes.bytes[i])
            keyboard->bytes.bytes[i] = CTRL_D;
}

void keyboard_end(Keyboard *keyboard) {
    // In line mode the terminal would no longer tell where the lines of these end.
    while (available(keyboard) && receive_now(keyboard))
        continue;
    tp_return_read_ahead(unused(keyboard), available(keyboard));
    text_free(&keyboard->bytes);
}

bool keyboard_has_more(const Keyboard *keyboard) {
    return available(keyboard) > 0;
}

void keyboard_put_back(const char *text, size_t length) {
    const char *later = NULL;
    size_t later_length = tp_take_read_ahead(&later);
    Text all = {0};
    text_append(&all, text, length);
    text_append(&all, later, later_length);
    tp_return_read_ahead(all.bytes, all.length);
    text_free(&all);
}

void keyboard_discard(void) {
    const char *bytes = NULL;
    tp_take_read_ahead(&bytes);
}

static Stroke failure(void) {
    return (Stroke){.kind = errno == EINTR ? STROKE_SIGNAL : STROKE_END};
}

static bool is_at_paste(Keyboard *keyboard) {
    while (available(keyboard) < MARK_LENGTH)
        if (memcmp(unused(keyboard), PASTE_START, available(keyboard)) != 0 ||
            !receive_soon(keyboard))
            return false;
    return memcmp(unused(keyboard), PASTE_START, MARK_LENGTH) == 0;
}

static Stroke take_paste(Keyboard *keyboard, const sigset_t *mask) {
    const char *end = NULL;
    size_t searched = 0;
    while (!(end = memmem(unused(keyboard) + searched, available(keyboard) - searched, PASTE_END,
                          MARK_LENGTH))) {
        searched = available(keyboard) - MARK_LENGTH;
        if (!receive(keyboard, NULL, mask))
            return failure();
    }
    const char *text = unused(keyboard) + MARK_LENGTH;
    keyboard->used = (size_t)(end + MARK_LENGTH - keyboard->bytes.bytes);
    return (Stroke){.kind = STROKE_PASTE, .text = text, .length = (size_t)(end - text)};
}

static bool is_text(char byte) {
    return ((uint8_t)byte >= ' ' && byte != 0x7F) || byte == '\t' || byte == '\n';
}

// The length of the text that comes next, if it goes on past a line end, and otherwise 0.
static size_t burst_length(const Keyboard *keyboard) {
    size_t length = 0;
    while (length < available(keyboard) && is_text(unused(keyboard)[length]))
        length++;
    return length > 1 && memchr(unused(keyboard), '\n', length - 1) ? length : 0;
}

static Stroke take_burst(Keyboard *keyboard) {
    while (receive_soon(keyboard))
        continue;
    Stroke burst = {
        .kind = STROKE_BURST, .text = unused(keyboard), .length = burst_length(keyboard)};
    keyboard->used += burst.length;
    return burst;
}

static Stroke take_key(Keyboard *keyboard) {
    TpCharacter key = tp_utf8_decode(unused(keyboard), available(keyboard));
    while (tp_is_invalid_byte(key) && available(keyboard) < TP_UTF8_MAX && receive_soon(keyboard))
        key = tp_utf8_decode(unused(keyboard), available(keyboard));
    keyboard->used += key.length;
    return (Stroke){.kind = STROKE_KEY, .key = key.code_point};
}

Stroke keyboard_next(Keyboard *keyboard, const sigset_t *mask) {
    bool is_fresh = !available(keyboard);
    while (!available(keyboard))
        if (!receive(keyboard, NULL, mask))
            return failure();
    if (is_at_paste(keyboard))
        return take_paste(keyboard, mask);
    // A terminal passes on a few thousand bytes at a time.
    while (is_fresh && receive_now(keyboard))
        continue;
    return is_fresh && burst_length(keyboard) ? take_burst(keyboard) : take_key(keyboard);
}
