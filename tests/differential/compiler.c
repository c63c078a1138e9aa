#include "tests/differential/compiler.h"

#include "frontend/languages.h"

#include <malloc.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>

// Goes before the source in a request, and before the object in its answer.
typedef struct {
    size_t length;
    double seconds; // allowed, or used
    CodegenOptions options;
} Header;

static Child server;
static int connection;

bool parse_source(const Text *source, Program *program) {
    Diagnostics diagnostics = {.sources = &program->sources};
    bool parsed = parse_text(program, "random.tpost", source->bytes, source->length, &diagnostics);
    diagnostics_clear(&diagnostics);
    return parsed;
}

// If the other side has died, the next receive_message finds out.
static void send_message(Header header, const Text *text) {
    header.length = text->length;
    send(connection, &header, sizeof header, MSG_NOSIGNAL);
    send(connection, text->bytes, text->length, MSG_NOSIGNAL);
}

static bool receive_bytes(void *bytes, size_t length) {
    return !length || recv(connection, bytes, length, MSG_WAITALL) == (ssize_t)length;
}

static bool receive_message(Header *header, Text *text) {
    if (!receive_bytes(header, sizeof *header))
        return false;
    *text = (Text){NEW_ARRAY(char, header->length + 1), header->length, header->length + 1};
    return receive_bytes(text->bytes, text->length);
}

static void answer(Header header, const Text *source) {
    clock_t start = clock();
    child_limit_time(header.seconds);
    Program program = {0};
    CodegenOutput output = {0};
    if (!parse_source(source, &program) || !codegen_compile(&program, &header.options, &output))
        internal_error("the compiler refuses the program");
    header.seconds = (double)(clock() - start) / CLOCKS_PER_SEC;
    send_message(header, &output.files.items[0]);
    codegen_output_free(&output);
    program_free(&program);
}

static _Noreturn void serve(void) {
    // Memory that is given back would have to be faulted in again for the next program.
    mallopt(M_ARENA_MAX, 1);
    mallopt(M_TRIM_THRESHOLD, 1 << 28);
    mallopt(M_MMAP_THRESHOLD, 1 << 24);
    Header header;
    for (Text source = {0}; receive_message(&header, &source); text_free(&source))
        answer(header, &source);
    _exit(0);
}

static void start_server(void) {
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends) != 0)
        internal_error("cannot make a channel to the compiler");
    server = child_fork();
    connection = ends[server.id == 0];
    close(ends[server.id != 0]);
    if (server.id == 0)
        serve();
}

Outcome compile_source(const Text *source, CodegenOptions options, double seconds) {
    if (!server.id)
        start_server();
    Header header = {.seconds = seconds, .options = options};
    send_message(header, source);
    Text object = {0};
    if (receive_message(&header, &object))
        return (Outcome){.seconds = header.seconds, .output = object};
    text_free(&object);
    close(connection);
    Outcome death = child_wait(server);
    death.seconds = 0; // most of it went into earlier programs
    server.id = 0;
    return death;
}
