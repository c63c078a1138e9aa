#include "frontend/loader.h"

#include "frontend/encoding.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

// A NUL may stand in a string or a comment, but text has none anywhere else.
static bool is_binary(Text text) {
    if (!memchr(text.bytes, 0, text.length))
        return false;
    Lexer lexer = lexer_start((TpSourceFile){.text = text.bytes, .length = (uint32_t)text.length});
    for (Token token = lexer_next(&lexer); token.kind != TOKEN_END; token = lexer_next(&lexer)) {
        bool is_free_text = token.kind == TOKEN_STRING || token.kind == TOKEN_COMMENT ||
                            token.kind == TOKEN_UNCLOSED_COMMENT;
        if (!is_free_text && memchr(token.text, 0, token.length))
            return true;
    }
    return false;
}

static uint32_t refuse_size(Parse *parse, const char *path, Position blame) {
    diagnostics_error(parse->diagnostics, TP_CODE_SOURCE_LIMIT, blame,
                      "'%s' takes the source past its limit of %d MiB", path, MAX_SOURCE_MIB);
    parse->lacks_a_file = true;
    return NONE;
}

static uint32_t refuse_file(Parse *parse, const char *path, Position blame, const char *cause) {
    diagnostics_error(parse->diagnostics,
                      blame == NONE ? TP_CODE_UNREADABLE_SOURCE : TP_CODE_BAD_INCLUDE, blame,
                      "cannot read '%s': %s", path, cause);
    parse->lacks_a_file = true;
    return NONE;
}

uint32_t load_text(Parse *parse, const char *path, const char *bytes, size_t length,
                   Position blame) {
    if (length > MAX_SOURCE_SIZE)
        return refuse_size(parse, path, blame);
    Sources *sources = &parse->program->sources;
    Text text = decode_source(bytes, length);
    uint32_t file = NONE;
    if (is_binary(text))
        refuse_file(parse, path, blame, "it is a binary file, not source text");
    else if (sources->size + text.length > MAX_SOURCE_SIZE)
        refuse_size(parse, path, blame);
    else
        file = sources_add(sources, path, text.bytes, text.length);
    text_free(&text);
    return file;
}

// Stops soon after the limit, so that an endless stream is refused too.
static bool read_to_limit(int descriptor, Text *contents) {
    char chunk[1 << 14];
    while (contents->length <= MAX_SOURCE_SIZE) {
        ssize_t count = read(descriptor, chunk, sizeof chunk);
        if (count < 0 && errno == EINTR)
            continue;
        if (count < 0)
            return false;
        text_append(contents, chunk, (size_t)count);
        if (count == 0)
            break;
    }
    return true;
}

// One file may go by many paths, so it is known by its inode.
static bool is_first_visit(Parse *parse, const struct stat *status) {
    uint64_t identity[] = {status->st_dev, status->st_ino};
    if (names_get(&parse->files, (const char *)identity, sizeof identity) != NONE)
        return false;
    names_add(&parse->files, (const char *)identity, sizeof identity, 0);
    return true;
}

static uint32_t load_descriptor(Parse *parse, int descriptor, const char *path, Position blame) {
    struct stat status;
    if (fstat(descriptor, &status) != 0)
        return refuse_file(parse, path, blame, strerror(errno));
    if (!is_first_visit(parse, &status))
        return NONE;
    Text contents = {0};
    uint32_t file = read_to_limit(descriptor, &contents)
                        ? load_text(parse, path, contents.bytes, contents.length, blame)
                        : refuse_file(parse, path, blame, strerror(errno));
    text_free(&contents);
    return file;
}

uint32_t load_file(Parse *parse, const char *path, Position blame) {
    if (blame == NONE && strcmp(path, "-") == 0)
        return load_descriptor(parse, STDIN_FILENO, "<stdin>", blame);
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return refuse_file(parse, path, blame, strerror(errno));
    uint32_t file = load_descriptor(parse, descriptor, path, blame);
    close(descriptor);
    return file;
}

// A script that is run through a link finds its includes beside itself, not beside the link. One
// that comes from a pipe has no folder, so it looks in the current one.
char *resolve_include(const char *including, const char *path) {
    Text resolved = {0};
    struct stat status;
    bool is_stream = stat(including, &status) == 0 && !S_ISREG(status.st_mode);
    if (path[0] != '/' && !is_stream) {
        bool is_link = lstat(including, &status) == 0 && S_ISLNK(status.st_mode);
        char *target = is_link ? realpath(including, NULL) : NULL;
        const char *base = target ? target : including;
        const char *slash = strrchr(base, '/');
        text_append(&resolved, base, slash ? (size_t)(slash + 1 - base) : 0);
        free(target);
    }
    text_append(&resolved, path, strlen(path));
    return resolved.bytes;
}
