#include "driver/cache/key.h"

#include "driver/lazy/library.h"

#include <gnu/libc-version.h>
#include <link.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

// Each field carries its length, so that no two lists of fields run together alike.
static void add_bytes(Text *key, const void *bytes, size_t length) {
    text_append(key, (const char *)&length, sizeof length);
    if (length)
        text_append(key, bytes, length);
}

static void add_string(Text *key, const char *string) {
    add_bytes(key, string, string ? strlen(string) + 1 : 0);
}

static size_t padded(size_t length) {
    return (length + 3) & ~(size_t)3;
}

static bool add_build_id(Text *key, const char *notes, size_t length) {
    for (const char *at = notes; at < notes + length;) {
        const ElfW(Nhdr) *note = (const void *)at;
        const char *contents = at + sizeof *note + padded(note->n_namesz);
        if (note->n_type == NT_GNU_BUILD_ID) {
            add_bytes(key, contents, note->n_descsz);
            return true;
        }
        at = contents + padded(note->n_descsz);
    }
    return false;
}

// The first object that dl_iterate_phdr visits is the command, and any result but 0 stops it.
static int visit_command(struct dl_phdr_info *command, size_t size, void *key) {
    (void)size;
    for (int i = 0; i < command->dlpi_phnum; i++) {
        const ElfW(Phdr) *segment = &command->dlpi_phdr[i];
        const char *start = (const char *)(command->dlpi_addr + segment->p_vaddr);
        if (segment->p_type == PT_NOTE && add_build_id(key, start, segment->p_memsz))
            return 1;
    }
    return -1;
}

// The linker's build ID is a digest of the whole command, with the runtime that it carries.
static bool add_compiler(Text *key) {
    struct stat llvm = {0};
    stat(lazy_llvm.path, &llvm);
    int64_t version[] = {llvm.st_size, llvm.st_mtime};
    add_bytes(key, version, sizeof version);
    return dl_iterate_phdr(visit_command, key) > 0;
}

// What chooses the linker, and what it links with.
static void add_toolchain(Text *key) {
    static const char *const variables[] = {"CC",           "PATH",          "LD_RUN_PATH",
                                            "LIBRARY_PATH", "COMPILER_PATH", "GCC_EXEC_PREFIX"};
    for (size_t i = 0; i < COUNT_OF(variables); i++)
        add_string(key, getenv(variables[i]));
    add_string(key, gnu_get_libc_version());
}

// Machines may share a home. The first processor stands for all, without its changing speed.
static bool add_processor(Text *key) {
    FILE *file = fopen("/proc/cpuinfo", "re");
    if (!file)
        return false;
    size_t before = key->length;
    char *line = NULL;
    size_t capacity = 0;
    while (getline(&line, &capacity, file) > 1)
        if (!strcasestr(line, "mhz") && !strcasestr(line, "bogomips"))
            add_string(key, line);
    free(line);
    fclose(file);
    return key->length > before;
}

static bool add_options(Text *key, const CodegenOptions *options) {
    add_bytes(key, &options->level, sizeof options->level);
    add_bytes(key, &options->debug_info, sizeof options->debug_info);
    add_string(key, options->cpu);
    add_string(key, options->compiler);
    add_string(key, options->explained_language);
    if (options->debug_info) {
        char *folder = get_current_dir_name();
        add_string(key, folder);
        free(folder);
    }
    return !options->cpu || strcmp(options->cpu, "native") != 0 || add_processor(key);
}

// A front end may learn more than its sources' text, such as which files exist. That shows in the
// instructions or the strings that it makes.
static void add_program(Text *key, const Program *program) {
    add_string(key, program->dialect_symbol);
    FOR_EACH (file, program->sources.files) {
        add_string(key, file->path);
        add_bytes(key, file->text, file->length);
    }
    add_bytes(key, program->instructions.items, program->instructions.count * sizeof(Instruction));
    FOR_EACH (constant, program->constants)
        if (constant->kind == CONSTANT_STRING)
            add_bytes(key, constant->bytes, constant->length);
}

bool make_cache_key(const Program *program, const CodegenOptions *options, Text *key) {
    add_toolchain(key);
    add_program(key, program);
    return add_compiler(key) && add_options(key, options);
}
