#include "driver/link.h"

#include "driver/files.h"
#include "driver/message.h"
#include "driver/process.h"
#include "driver/runtime_archive.h"
#include "driver/scratch.h"

#include <unistd.h>

// Strings that are borrowed, for a child's arguments or environment.
typedef VECTOR(char *) Words;

static const char *default_linker(void) {
#ifdef SANITIZER_FLAG
    // Only the compiler that instrumented the runtime has the matching libraries.
    return SANITIZER_COMPILER;
#else
    // Where it is installed, gold takes a third less time than the default.
    return access("/usr/bin/ld.gold", X_OK) == 0 ? "cc -fuse-ld=gold" : "cc";
#endif
}

static char *linker_command(void) {
    const char *command = getenv("CC");
    if (!command || !command[strspn(command, " \t")])
        command = default_linker();
    return copy_bytes(command, strlen(command));
}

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

static void show_log(const char *path) {
    Text log = {0};
    if (read_file(path, &log)) {
        char *rest = NULL;
        for (char *line = strtok_r(log.bytes, "\n", &rest); line;
             line = strtok_r(NULL, "\n", &rest))
            report_note("%s", line);
        if (memmem(log.bytes, log.length, "-lffi", strlen("-lffi")))
            report_note("a computed 'ccall' needs libffi to link; on Debian, install libffi-dev");
    }
    text_free(&log);
}

static bool check_outcome(Outcome outcome, const char *linker, const char *log,
                          const char *output) {
    switch (outcome.kind) {
    case OUTCOME_INTERRUPTED: return false;
    case OUTCOME_NOT_STARTED:
        report_error("cannot run the linker '%s': %s", linker, strerror(outcome.code));
        report_note("install a C compiler (on Debian, gcc and libc6-dev), or name one in CC");
        report_note("'tpost run --interpret' needs no linker");
        return false;
    case OUTCOME_KILLED:
        report_error("the linker '%s' was killed: %s", linker, strsignal(outcome.code));
        break;
    case OUTCOME_EXITED:
        if (outcome.code != 0)
            report_error("the linker '%s' failed with status %d", linker, outcome.code);
        else if (access(output, F_OK) != 0)
            report_error("the linker '%s' wrote no executable", linker);
        else
            return true;
        break;
    }
    show_log(log);
    return false;
}

bool link_executable(const CodegenOutput *objects, LinkOptions options, Text *executable) {
    if (!scratch_create())
        return false;
    char *command = linker_command();
    char *output = scratch_path("program");
    const char *log = scratch_path("log");
    Words arguments = {0};
    split_command(command, &arguments);
    bool done = add_inputs(&arguments, objects);
    if (done) {
        add_flags(&arguments, options, output);
        done = check_outcome(run_linker(&arguments, log), arguments.items[0], log, output) &&
               read_file(output, executable);
    }
    VECTOR_FREE(arguments);
    free(command);
    scratch_remove();
    return done;
}
