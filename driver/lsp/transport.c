#include "driver/lsp/transport.h"

#include "frontend/source/source.h"
#include "runtime/io/descriptor.h"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

enum {
    // Room for the largest source, with every byte of it escaped.
    MAX_MESSAGE_SIZE = 8 * MAX_SOURCE_SIZE,
    FIRST_PRIVATE_DESCRIPTOR = 100,
};

static const char LENGTH_HEADER[] = "Content-Length:";

static int take_stream(int stream, int replacement) {
    int taken = fcntl(stream, F_DUPFD_CLOEXEC, FIRST_PRIVATE_DESCRIPTOR);
    return taken >= 0 && replacement >= 0 && dup2(replacement, stream) >= 0 ? taken : stream;
}

Transport transport_open(void) {
    int nothing = open("/dev/null", O_RDWR | O_CLOEXEC);
    Transport transport = {.input = take_stream(STDIN_FILENO, nothing),
                           .output = take_stream(STDOUT_FILENO, nothing)};
    text_append(&transport.received, "", 0);
    if (nothing > STDERR_FILENO)
        close(nothing);
    return transport;
}

void transport_close(Transport *transport) {
    text_free(&transport->received);
}

static size_t available(const Transport *transport) {
    return transport->received.length - transport->used;
}

static char *unused(const Transport *transport) {
    return transport->received.bytes + transport->used;
}

static bool receive_more(Transport *transport) {
    char chunk[1 << 16];
    ssize_t count = tp_read_once(transport->input, chunk, sizeof chunk);
    if (count <= 0)
        return false;
    if (transport->used) {
        memmove(transport->received.bytes, unused(transport), available(transport));
        transport->received.length -= transport->used;
        transport->used = 0;
    }
    text_append(&transport->received, chunk, (size_t)count);
    return true;
}

// The line lasts until more is received. Its end is replaced by a NUL.
static bool receive_line(Transport *transport, char **line, size_t *length) {
    char *end = NULL;
    for (size_t searched = 0;
         !(end = memchr(unused(transport) + searched, '\n', available(transport) - searched));) {
        if (available(transport) > MAX_MESSAGE_SIZE)
            transport->used = transport->received.length;
        searched = available(transport);
        if (!receive_more(transport))
            return false;
    }
    *line = unused(transport);
    *length = (size_t)(end - *line);
    transport->used += *length + 1;
    *length -= *length > 0 && end[-1] == '\r';
    (*line)[*length] = '\0';
    return true;
}

// The header may follow the rest of a malformed message on its line.
static const char *find_length_header(const char *bytes, size_t length) {
    for (size_t at = length; at >= strlen(LENGTH_HEADER); at--)
        if (bytes[at - 1] == ':' && strncasecmp(bytes + at - strlen(LENGTH_HEADER), LENGTH_HEADER,
                                                strlen(LENGTH_HEADER)) == 0)
            return bytes + at - strlen(LENGTH_HEADER);
    return NULL;
}

static long parse_length(const char *digits) {
    char *end = NULL;
    long length = strtol(digits, &end, 10);
    return end == digits || end[strspn(end, " \t")] || length > MAX_MESSAGE_SIZE ? -1 : length;
}

// The length is negative if the headers give none that makes sense.
static bool receive_headers(Transport *transport, long *content_length) {
    *content_length = -1;
    bool has_headers = false;
    char *line = NULL;
    for (size_t length = 0; receive_line(transport, &line, &length); has_headers |= length > 0) {
        if (length == 0 && has_headers)
            return true;
        const char *header = find_length_header(line, length);
        if (header)
            *content_length = parse_length(header + strlen(LENGTH_HEADER));
    }
    return false;
}

bool transport_receive(Transport *transport, json_t **message) {
    *message = NULL;
    long length = 0;
    if (!receive_headers(transport, &length))
        return false;
    if (length < 0)
        return true;
    while (available(transport) < (size_t)length)
        if (!receive_more(transport))
            return false;
    *message =
        json_loadb(unused(transport), (size_t)length, JSON_ALLOW_NUL | JSON_DECODE_ANY, NULL);
    // The length may have been wrong, so what is no JSON is searched for the next header.
    if (*message)
        transport->used += (size_t)length;
    return true;
}

bool transport_is_idle(const Transport *transport) {
    return !available(transport) && !tp_wait_for(transport->input, POLLIN, 0);
}

// If the client has gone, the end of its input follows.
void transport_send(Transport *transport, json_t *message) {
    json_object_set_new(message, "jsonrpc", json_string("2.0"));
    char *json = json_dumps(message, JSON_COMPACT);
    if (!json)
        out_of_memory();
    Text frame = {0};
    text_print(&frame, "%s %zu\r\n\r\n%s", LENGTH_HEADER, strlen(json), json);
    tp_write_all(transport->output, frame.bytes, frame.length);
    text_free(&frame);
    free(json);
    json_decref(message);
}
