#include "driver/link.h"

#include "driver/files.h"
#include "driver/linkers.h"
#include "driver/message.h"
#include "driver/process.h"
#include "driver/runtime_archive.h"
#include "driver/scratch.h"

#include <unistd.h>

// Strings that are borrowed, for a child's arguments or environment.
typedef VECTOR(char *) Words;

typedef struct {
    Words arguments; // those that follow the command; they end in NULL
    char *output;
    const char *log;
} Link;

// The command may hold arguments, as in "clang -fuse-ld=lld", or be one path with spaces in it.
static void split_command(char *command, Words *words) {
    if (strchr(command, '/') && access(command, X_OK) == 0) {
        PUSH(*words, command);
        return;
    }
    char *rest = NULL;
    for (char *word = strtok_r(command, " \t", &rest); word; word = strtok_r(NULL, " \t", &rest))
        PUSH(*words, word);
}

static bool add_input(Words *words, char *path, const char *bytes, size_t length) {
    PUSH(*words, path);
    return write_file(path, bytes, length);
}

static bool add_inputs(Words *words, const CodegenOutput *objects) {
    for (uint32_t i = 0; i < objects->files.count; i++) {
        Text object = objects->files.items[i];
        if (!add_input(words, scratch_path("program%u.o", i), object.bytes, object.length))
            return false;
    }
    size_t length = (uintptr_t)runtime_archive_end - (uintptr_t)runtime_archive;
    return add_input(words, scratch_path("libtpost_runtime.a"), runtime_archive, length);
}

static void add_libraries(Words *words, const Program *program) {
    uint32_t first = words->count;
    FOR_EACH (instruction, program->instructions) {
        const char *flag = instruction->kind == INSTRUCTION_OPERATION
                               ? operation_in(program, instruction->operand)->library
                               : NULL;
        for (uint32_t i = first; flag && i < words->count; i++)
            flag = strcmp(words->items[i], flag) == 0 ? NULL : flag;
        if (flag)
            PUSH(*words, (char *)flag);
    }
    // The interpreter calls C through libffi too.
    if (program_uses(program, OP_CCALL) || program->late_language)
        PUSH(*words, "-lffi");
}

static void add_flags(Words *words, LinkOptions options, char *output) {
    PUSH(*words, "-o");
    PUSH(*words, output);
#ifdef SANITIZER_FLAG
    PUSH(*words, SANITIZER_FLAG);
    options.keeps_symbols = true;
#endif
    if (!options.keeps_symbols)
        PUSH(*words, "-s");
    PUSH(*words, "-Wl,--gc-sections,--as-needed");
    add_libraries(words, options.program);
    PUSH(*words, "-lm");
    PUSH(*words, NULL);
}

// The linker's own temporary files go in the scratch folder, so that killing it leaves none.
static Outcome run_linker(const Words *arguments, const char *log) {
    Text setting = {0};
    text_print(&setting, "TMPDIR=%s", scratch_path("."));
    Words environment = {0};
    PUSH(environment, setting.bytes);
    for (char **variable = environ; *variable; variable++)
        if (strncmp(*variable, "TMPDIR=", strlen("TMPDIR=")) != 0)
            PUSH(environment, *variable);
    PUSH(environment, NULL);
    Outcome outcome =
        run_program(arguments->items, environment.items, (Streams){"/dev/null", log, NULL});
    VECTOR_FREE(environment);
    text_free(&setting);
    return outcome;
}

static void name_missing_packages(Text log) {
    static const char *const packages[][2] = {
        {"-lffi", "libffi-dev"}, {"-lgmp", "libgmp-dev"}, {"-lpcre2", "libpcre2-dev"}};
    for (size_t i = 0; i < COUNT_OF(packages); i++)
        if (memmem(log.bytes, log.length, packages[i][0], strlen(packages[i][0])))
            report_note("the program needs a library to link; on Debian, install %s",
                        packages[i][1]);
}

static void show_log(const char *path) {
    Text log = {0};
    if (read_file(path, &log)) {
        char *rest = NULL;
        for (char *line = strtok_r(log.bytes, "\n", &rest); line;
             line = strtok_r(NULL, "\n", &rest))
            report_note("%s", line);
        name_missing_packages(log);
    }
    text_free(&log);
}

static void report_failure(Outcome outcome, const char *linker, const char *log) {
    switch (outcome.kind) {
    case OUTCOME_INTERRUPTED: return;
    case OUTCOME_NOT_STARTED:
        report_error("cannot run the linker '%s': %s", linker, strerror(outcome.code));
        report_note("install a C compiler (on Debian, gcc and libc6-dev), or name one in CC");
        report_note("'tpost run --interpret' needs no linker");
        return;
    case OUTCOME_KILLED:
        report_error("the linker '%s' was killed: %s", linker, strsignal(outcome.code));
        break;
    case OUTCOME_EXITED:
        if (outcome.code != 0)
            report_error("the linker '%s' failed with status %d", linker, outcome.code);
        else
            report_error("the linker '%s' wrote no executable", linker);
        break;
    }
    show_log(log);
}

// Only the last attempt reports its failure. Returns whether to stop trying.
static bool attempt(const Link *link, const char *command, bool is_last, bool *linked) {
    char *copy = copy_bytes(command, strlen(command));
    Words words = {0};
    split_command(copy, &words);
    FOR_EACH (argument, link->arguments)
        PUSH(words, *argument);
    unlink(link->output);
    Outcome outcome = run_linker(&words, link->log);
    *linked =
        outcome.kind == OUTCOME_EXITED && outcome.code == 0 && access(link->output, F_OK) == 0;
    if (is_last && !*linked)
        report_failure(outcome, words.items[0], link->log);
    VECTOR_FREE(words);
    free(copy);
    return *linked || outcome.kind == OUTCOME_INTERRUPTED;
}

static bool link_somehow(const Link *link) {
    Commands commands = linker_commands();
    bool linked = false;
    for (uint32_t i = 0; i < commands.count; i++)
        if (attempt(link, commands.items[i], i + 1 == commands.count, &linked))
            break;
    commands_free(&commands);
    return linked;
}

bool link_executable(const CodegenOutput *objects, LinkOptions options, Text *executable) {
    if (!scratch_create())
        return false;
    Link link = {.output = scratch_path("program"), .log = scratch_path("log")};
    bool done = add_inputs(&link.arguments, objects);
    if (done) {
        add_flags(&link.arguments, options, link.output);
        done = link_somehow(&link) && read_file(link.output, executable);
    }
    VECTOR_FREE(link.arguments);
    scratch_remove();
    return done;
}
