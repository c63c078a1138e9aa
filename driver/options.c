#include "driver/options.h"

#include "driver/message.h"
#include "frontend/source/suggestions.h"

#include <unistd.h>

const char help_text[] =
    "usage: tpost                                  start the REPL\n"
    "       tpost FILE [ARG...]                    the same as `tpost run`\n"
    "       tpost -e CODE [ARG...]                 run the code that is given\n"
    "       tpost run [OPTION...] FILE [ARG...]    compile and run a program\n"
    "       tpost build [OPTION...] FILE           compile it to an executable\n"
    "       tpost check [OPTION...] FILE...        only report errors and warnings\n"
    "       tpost bench [OPTION...] FILE [ARG...]  time it compiled and interpreted\n"
    "       tpost --lsp                            serve an editor, as a language server\n"
    "\n"
    "A FILE of - is standard input. For run and bench, what follows FILE goes to the program.\n"
    "\n"
    "options:\n"
    "  --language=NAME  the source's language; by default its extension decides\n"
    "  -O0 -O1 -O2 -O3  how hard to optimize; -O2 is the default\n"
    "  -g               keep debug information, for gdb and perf\n"
    "  --cpu=CPU        tune for a processor; native means this one\n"
    "  -Wall            also warn of what is legal but probably a mistake\n"
    "  -Werror          fail on any warning\n"
    "  --interpret      run: use the interpreter instead of compiling\n"
    "  --no-cache       run: compile afresh, and keep nothing for the next run\n"
    "  --trace          run: interpret, and show each operation and the stack\n"
    "  -o OUT           build: where to write; - is standard output, for text\n"
    "  --emit=FORM      build: exe (the default), obj, asm, llvm or graph\n"
    "  -h, --help       show this text\n"
    "  --version        show the version\n"
    "\n"
    "The environment variable CC chooses the linker; the default is cc.\n"
    "Exit status: 0 success, 1 the program or its build failed, 2 wrong usage.\n";

static const char *const command_names[] = {
    [COMMAND_RUN] = "run",
    [COMMAND_BUILD] = "build",
    [COMMAND_CHECK] = "check",
    [COMMAND_BENCH] = "bench",
};

static const OutputForm forms[] = {
    {"exe", "", EMIT_OBJECTS, false},    {"obj", ".o", EMIT_OBJECT, false},
    {"asm", ".s", EMIT_ASSEMBLY, true},  {"llvm", ".ll", EMIT_LLVM, true},
    {"graph", ".dot", EMIT_GRAPH, true},
};

typedef enum {
    OPTION_LANGUAGE,
    OPTION_LEVEL,
    OPTION_DEBUG,
    OPTION_CPU,
    OPTION_WALL,
    OPTION_WERROR,
    OPTION_INTERPRET,
    OPTION_TRACE,
    OPTION_NO_CACHE,
    OPTION_CODE,
    OPTION_OUTPUT,
    OPTION_EMIT,
    OPTION_LSP,
    OPTION_HELP,
    OPTION_VERSION,
} OptionKind;

// Sets of commands.
enum {
    FOR_RUN = 1 << COMMAND_RUN,
    FOR_BUILD = 1 << COMMAND_BUILD,
    FOR_COMPILING = FOR_RUN | FOR_BUILD | 1 << COMMAND_BENCH,
    FOR_ALL = FOR_COMPILING | 1 << COMMAND_CHECK,
};

typedef struct {
    const char *name;
    OptionKind kind;
    unsigned commands;
    bool takes_value;
} Option;

static const Option known_options[] = {
    {"-O0", OPTION_LEVEL, FOR_COMPILING, false},
    {"-O1", OPTION_LEVEL, FOR_COMPILING, false},
    {"-O2", OPTION_LEVEL, FOR_COMPILING, false},
    {"-O3", OPTION_LEVEL, FOR_COMPILING, false},
    {"-g", OPTION_DEBUG, FOR_COMPILING, false},
    {"--cpu", OPTION_CPU, FOR_COMPILING, true},
    {"-Wall", OPTION_WALL, FOR_ALL, false},
    {"-Werror", OPTION_WERROR, FOR_ALL, false},
    {"--interpret", OPTION_INTERPRET, FOR_RUN, false},
    {"--trace", OPTION_TRACE, FOR_RUN, false},
    {"--no-cache", OPTION_NO_CACHE, FOR_RUN, false},
    {"-e", OPTION_CODE, FOR_RUN, true},
    {"-o", OPTION_OUTPUT, FOR_BUILD, true},
    {"--emit", OPTION_EMIT, FOR_BUILD, true},
    {"--lsp", OPTION_LSP, FOR_RUN, false},
    {"-h", OPTION_HELP, FOR_ALL, false},
    {"--help", OPTION_HELP, FOR_ALL, false},
    {"--version", OPTION_VERSION, FOR_ALL, false},
    {"--language", OPTION_LANGUAGE, FOR_ALL, true},
};

// The value in `-oVALUE` or `--name=VALUE`, or NULL if the argument is not of that form.
static const char *attached_value(const Option *option, const char *argument) {
    size_t length = strlen(option->name);
    if (!option->takes_value || strncmp(argument, option->name, length) != 0 || !argument[length])
        return NULL;
    if (option->name[1] != '-') // `-emit` is a slip, not code
        return option->kind == OPTION_CODE ? NULL : argument + length;
    return argument[length] == '=' ? argument + length + 1 : NULL;
}

static const Option *find_option(const char *argument) {
    for (const Option *option = known_options; option < known_options + COUNT_OF(known_options);
         option++)
        if (strcmp(argument, option->name) == 0 || attached_value(option, argument))
            return option;
    return NULL;
}

static bool refuse_unknown_option(const char *argument) {
    report_error("unknown option '%s'", argument);
    Speller speller = speller_start(argument, strcspn(argument, "="));
    for (size_t i = 0; i < COUNT_OF(known_options); i++)
        if (strlen(known_options[i].name) > 3)
            speller_consider(&speller, known_options[i].name);
    if (argument[1] == 'O')
        report_note("the levels are -O0, -O1, -O2 and -O3");
    else if (speller.best)
        report_note("did you mean '%s'?", speller.best);
    return false;
}

static bool set_form(Options *options, const char *name) {
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        if (strcmp(name, forms[i].name) == 0) {
            options->form = &forms[i];
            options->codegen.emit = forms[i].kind;
            return true;
        }
    }
    return report_error("cannot emit '%s'; the forms are exe, obj, asm, llvm and graph", name);
}

static bool set_language(Options *options, const char *name) {
    options->language = language_named(name);
    if (options->language)
        return true;
    Text names = {0};
    for (const Language *const *language = languages; *language; language++)
        text_print(&names, "%s%s", names.length ? ", " : "", (*language)->name);
    report_error("unknown language '%s'; choose from %s", name, names.bytes);
    text_free(&names);
    return false;
}

static void set_code(Options *options, const char *code) {
    static char name[] = "<code>";
    options->code = (GivenFile){name, code, strlen(code)};
    options->operands[options->operand_count++] = name;
}

static bool apply_option(Options *options, const Option *option, const char *value) {
    switch (option->kind) {
    case OPTION_LANGUAGE: return set_language(options, value);
    case OPTION_LEVEL: options->codegen.level = option->name[2] - '0'; break;
    case OPTION_DEBUG: options->codegen.debug_info = true; break;
    case OPTION_CPU: options->codegen.cpu = value; break;
    case OPTION_WALL: options->all_warnings = true; break;
    case OPTION_WERROR: options->warnings_fail = true; break;
    case OPTION_INTERPRET: options->interpret = true; break;
    case OPTION_TRACE: options->interpret = options->trace = true; break;
    case OPTION_NO_CACHE: options->skips_cache = true; break;
    case OPTION_CODE: set_code(options, value); break;
    case OPTION_OUTPUT: options->output = value; break;
    case OPTION_EMIT: return set_form(options, value);
    case OPTION_LSP: options->command = COMMAND_LSP; break;
    case OPTION_HELP: options->command = COMMAND_HELP; break;
    case OPTION_VERSION: options->command = COMMAND_VERSION; break;
    }
    return true;
}

// Reads the option at the cursor, and moves past it and its value.
static bool read_option(Options *options, char ***cursor) {
    const char *argument = *(*cursor)++;
    const Option *option = find_option(argument);
    if (!option)
        return refuse_unknown_option(argument);
    if (!(option->commands & 1U << options->command))
        return report_error("'tpost %s' does not take '%s'", command_names[options->command],
                            option->name);
    if (!option->takes_value)
        return apply_option(options, option, "");
    const char *value = attached_value(option, argument);
    if (!value && **cursor)
        value = *(*cursor)++;
    if (!value || (!*value && option->kind != OPTION_CODE))
        return report_error("'%s' needs a value", option->name);
    return apply_option(options, option, value);
}

static bool takes_files(Command command) {
    return command < COUNT_OF(command_names);
}

static bool read_arguments(Options *options, char **cursor) {
    bool passes_arguments = options->command == COMMAND_RUN || options->command == COMMAND_BENCH;
    bool options_ended = false;
    while (*cursor && takes_files(options->command)) {
        options_ended |= passes_arguments && options->operand_count > 0;
        if (options_ended || (*cursor)[0] != '-' || strcmp(*cursor, "-") == 0) {
            options->operands[options->operand_count++] = *cursor++;
        } else if (strcmp(*cursor, "--") == 0) {
            options_ended = true;
            cursor++;
        } else if (!read_option(options, &cursor)) {
            return false;
        }
    }
    options->operands[options->operand_count] = NULL;
    return true;
}

static bool check_combination(const Options *options) {
    if (!takes_files(options->command))
        return true;
    if (options->operand_count == 0)
        return report_error("'tpost %s' needs a source file", command_names[options->command]);
    if (options->command == COMMAND_BUILD && options->operand_count > 1)
        return report_error("'tpost build' takes one source file, which may include others");
    if (options->output && strcmp(options->output, "-") == 0 && !options->form->is_text)
        return report_error("'-o -' is for text: --emit=asm, llvm or graph");
    return true;
}

// A first word that is no command names a file to run, unless it looks like a misspelt command.
static bool check_first_word(const char *word) {
    Speller speller = speller_start(word, strlen(word));
    for (size_t i = 0; i < COUNT_OF(command_names); i++)
        speller_consider(&speller, command_names[i]);
    if (strcmp(word, "help") == 0 || strcmp(word, "version") == 0)
        speller.best = word[0] == 'h' ? "--help" : "--version";
    if (!speller.best || strpbrk(word, "-./") || access(word, F_OK) == 0)
        return true;
    report_error("'%s' is neither a command nor a file", word);
    report_note("did you mean 'tpost %s'?", speller.best);
    return false;
}

bool parse_options(int count, char **arguments, Options *options) {
    *options = (Options){
        .command = count > 1 ? COMMAND_RUN : COMMAND_REPL,
        .codegen = {.emit = forms[0].kind, .level = 2},
        .form = &forms[0],
        .operands = arguments,
    };
    if (count <= 1)
        return true;
    for (Command command = 0; takes_files(command); command++) {
        if (strcmp(arguments[1], command_names[command]) == 0) {
            options->command = command;
            return read_arguments(options, arguments + 2) && check_combination(options);
        }
    }
    if (!check_first_word(arguments[1]) || !read_arguments(options, arguments + 1))
        return false;
    if (options->command == COMMAND_RUN && options->language && options->operand_count == 0)
        options->command = COMMAND_REPL;
    return check_combination(options);
}
