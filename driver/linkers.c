#include "driver/linkers.h"

#include "support/text.h"

#include <dirent.h>
#include <fnmatch.h>
#include <stdbool.h>
#include <string.h>
#include <unistd.h>

// Each in order of preference. These linkers are quicker than the usual one.
static const char *const compilers[] = {"cc", "gcc", "clang"};
static const char *const linkers[] = {"mold", "lld", "gold"};

static void add(Commands *commands, const char *command) {
    PUSH(*commands, copy_bytes(command, strlen(command)));
}

static Commands search_path(void) {
    const char *path = getenv("PATH");
    if (!path)
        path = "/bin:/usr/bin";
    Commands folders = {0};
    for (size_t length = 0;; path += length + 1) {
        length = strcspn(path, ":");
        PUSH(folders, length ? copy_bytes(path, length) : copy_bytes(".", 1));
        if (!path[length])
            return folders;
    }
}

static bool is_installed(const Commands *folders, const char *prefix, const char *name) {
    bool found = false;
    for (uint32_t i = 0; i < folders->count && !found; i++) {
        Text path = {0};
        text_print(&path, "%s/%s%s", folders->items[i], prefix, name);
        found = access(path.bytes, X_OK) == 0;
        text_free(&path);
    }
    return found;
}

static void add_compiler(Commands *commands, const Commands *folders, const char *compiler) {
    for (size_t i = 0; i < COUNT_OF(linkers); i++) {
        Text command = {0};
        if (!is_installed(folders, "ld.", linkers[i]))
            continue;
        text_print(&command, "%s -fuse-ld=%s", compiler, linkers[i]);
        PUSH(*commands, command.bytes);
    }
    add(commands, compiler);
}

// Debian's package of one version, such as clang-19, has no command without the number.
static void add_numbered_compilers(Commands *commands, const Commands *folders, const char *path) {
    DIR *folder = opendir(path);
    if (!folder)
        return;
    for (const struct dirent *entry; (entry = readdir(folder));)
        if (fnmatch("@(gcc|clang)-+([0-9.])", entry->d_name, FNM_EXTMATCH) == 0)
            add_compiler(commands, folders, entry->d_name);
    closedir(folder);
}

static Commands installed_commands(void) {
    Commands commands = {0};
    Commands folders = search_path();
    for (size_t i = 0; i < COUNT_OF(compilers); i++)
        if (is_installed(&folders, "", compilers[i]))
            add_compiler(&commands, &folders, compilers[i]);
    if (!commands.count)
        FOR_EACH (folder, folders)
            add_numbered_compilers(&commands, &folders, *folder);
    commands_free(&folders);

    const char *first = commands.count ? commands.items[0] : compilers[0];
    char *usual = copy_bytes(first, strcspn(first, " "));
    PUSH(commands, usual);
    return commands;
}

Commands linker_commands(void) {
    const char *chosen = getenv("CC");
    if (chosen && !chosen[strspn(chosen, " \t")])
        chosen = NULL;
#ifdef SANITIZER_COMPILER
    // Only the compiler that instrumented the runtime has the matching libraries.
    chosen = chosen ? chosen : SANITIZER_COMPILER;
#endif
    if (!chosen)
        return installed_commands();
    Commands commands = {0};
    add(&commands, chosen);
    return commands;
}

void commands_free(Commands *commands) {
    FOR_EACH (command, *commands)
        free(*command);
    VECTOR_FREE(*commands);
}
