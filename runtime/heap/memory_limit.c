#include "runtime/heap/memory_limit.h"

#include <limits.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

// The process's place in one hierarchy of groups.
typedef struct {
    const char *root;
    const char *group; // such as /user.slice/job
    bool is_version_1;
} Membership;

static size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

static FILE *open_within(const char *folder, const char *name) {
    char path[PATH_MAX];
    bool fits = snprintf(path, sizeof path, "%s/%s", folder, name) < PATH_MAX;
    return fits ? fopen(path, "re") : NULL;
}

static bool lists_memory(char *names) {
    while (names)
        if (strcmp(strsep(&names, ",\n"), "memory") == 0)
            return true;
    return false;
}

// No limit is written as "max", or as a huge number.
static size_t limit_of(const char *folder, bool is_version_1) {
    FILE *file = open_within(folder, is_version_1 ? "memory.limit_in_bytes" : "memory.max");
    if (!file)
        return SIZE_MAX;
    char line[32];
    size_t limit = fgets(line, sizeof line, file) ? strtoull(line, NULL, 10) : 0;
    fclose(file);
    return limit ? limit : SIZE_MAX;
}

// A mount shows the groups from `top` down, which in a container is not the whole hierarchy.
static size_t limit_in_mount(const Membership *member, const char *top, const char *mount) {
    size_t hidden = strcmp(top, "/") == 0 ? 0 : strlen(top);
    if (strncmp(member->group, top, hidden) != 0 || !strchr("/", member->group[hidden]))
        return SIZE_MAX;
    char folder[PATH_MAX];
    if (snprintf(folder, PATH_MAX, "%s%s%s", member->root, mount, member->group + hidden) >=
        PATH_MAX)
        return SIZE_MAX;
    char *below_mount = folder + strlen(member->root) + strlen(mount);
    size_t limit = limit_of(folder, member->is_version_1);
    for (char *slash; (slash = strrchr(below_mount, '/'));) {
        *slash = '\0';
        limit = smaller(limit, limit_of(folder, member->is_version_1));
    }
    return limit;
}

// In mountinfo, a space or a backslash within a field is three octal digits after a backslash.
static char *next_field(char **line) {
    char *field = *line ? strsep(line, " ") : "";
    for (char *escape = field; (escape = strchr(escape, '\\')) && strlen(escape) > 3; escape++) {
        *escape = (char)((escape[1] & 7) << 6 | (escape[2] & 7) << 3 | (escape[3] & 7));
        memmove(escape + 1, escape + 4, strlen(escape + 4) + 1);
    }
    return field;
}

// A line is: ID, parent, device, top, mount point, options... - type, source, options. Only the
// memory controller's mount has the files that are looked for, so the type is enough to go by.
static size_t limit_by_mount_line(const Membership *member, char *line) {
    if (!strstr(line, member->is_version_1 ? " - cgroup " : " - cgroup2 "))
        return SIZE_MAX;
    for (int i = 0; i < 3; i++)
        next_field(&line);
    const char *top = next_field(&line);
    return limit_in_mount(member, top, next_field(&line));
}

static size_t limit_in_hierarchy(const Membership *member) {
    const char *usual = member->is_version_1 ? "/sys/fs/cgroup/memory" : "/sys/fs/cgroup";
    size_t limit = limit_in_mount(member, "/", usual);
    FILE *mounts = open_within(member->root, "proc/self/mountinfo");
    if (!mounts)
        return limit;
    char line[PATH_MAX];
    while (fgets(line, sizeof line, mounts))
        limit = smaller(limit, limit_by_mount_line(member, line));
    fclose(mounts);
    return limit;
}

// A line is ID:controllers:group, and names no controllers for version 2.
size_t tp_cgroup_memory_limit(const char *root) {
    FILE *groups = open_within(root, "proc/self/cgroup");
    if (!groups)
        return limit_in_hierarchy(&(Membership){root, "", false});
    size_t limit = SIZE_MAX;
    char line[PATH_MAX];
    while (fgets(line, sizeof line, groups)) {
        char *rest = line;
        strsep(&rest, ":");
        char *controllers = strsep(&rest, ":");
        if (!rest)
            continue;
        Membership member = {root, strsep(&rest, "\n"), *controllers != '\0'};
        if (!member.is_version_1 || lists_memory(controllers))
            limit = smaller(limit, limit_in_hierarchy(&member));
    }
    fclose(groups);
    return limit;
}

size_t tp_find_memory_limit(void) {
    size_t machine = (size_t)sysconf(_SC_PHYS_PAGES) * (size_t)sysconf(_SC_PAGESIZE);
    size_t limit = smaller(machine, tp_cgroup_memory_limit(""));
    return limit - limit / 8;
}
