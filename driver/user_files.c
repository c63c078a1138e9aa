#include "driver/user_files.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

Text user_file(const char *variable, const char *fallback, const char *name) {
    const char *folder = getenv(variable);
    const char *home = getenv("HOME");
    Text path = {0};
    if (folder && folder[0] == '/')
        text_print(&path, "%s/tpost/%s", folder, name);
    else if (home && home[0])
        text_print(&path, "%s/%s/tpost/%s", home, fallback, name);
    return path;
}

static size_t home_prefix(const char *path) {
    const char *home = getenv("HOME");
    size_t length = home ? strlen(home) : 0;
    return length && strncmp(path, home, length) == 0 && path[length] == '/' ? length : 0;
}

void make_parent_folders(char *path) {
    char *slash = path + home_prefix(path);
    while ((slash = strchr(slash + 1, '/'))) {
        *slash = '\0';
        mkdir(path, S_IRWXU);
        *slash = '/';
    }
}
