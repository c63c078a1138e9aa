// The limits of control groups, read from a mock of /proc and /sys.
#include "runtime/core/hints.h"
#include "runtime/heap/memory_limit.h"
#include "tests/support/unit.h"

#include <ftw.h>
#include <limits.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

#define GROUPS "proc/self/cgroup"
#define MOUNTS "proc/self/mountinfo"
#define V1 "sys/fs/cgroup/memory/"
#define V2 "sys/fs/cgroup/"

static const struct {
    size_t limit;
    const char *files[5][2];
} machines[] = {
    {SIZE_MAX, {{GROUPS, "0::/a\nnonsense\n"}, {V2 "a/memory.max", "max\n"}}},
    {100, {{V2 "memory.max", "100\n"}}},
    {100, {{GROUPS, "0::/\n"}, {V2 "memory.max", "100\n"}}},
    // The process's own group, and a tighter one above it, but not one beside it.
    {200, {{GROUPS, "0::/a/b:c\n"}, {V2 "a/b:c/memory.max", "200\n"}, {V2 "memory.max", "300\n"}}},
    {150,
     {{GROUPS, "0::/a/b\n"},
      {V2 "a/b/memory.max", "200\n"},
      {V2 "a/memory.max", "150\n"},
      {V2 "a/c/memory.max", "1\n"}}},
    {400,
     {{GROUPS, "5:cpu:/other\n4:blkio,memory:/a/b\n0::/\n"},
      {V1 "a/b/memory.limit_in_bytes", "9223372036854771712\n"},
      {V1 "a/memory.limit_in_bytes", "400\n"},
      {V1 "other/memory.limit_in_bytes", "1\n"}}},
    // A container that sees only its own part of the hierarchy.
    {500,
     {{GROUPS, "4:memory:/box/job\n"},
      {MOUNTS, "9 8 0:7 /box /sys/fs/cgroup/memory rw - cgroup cgroup rw,memory\n"},
      {V1 "job/memory.limit_in_bytes", "500\n"},
      {V1 "memory.limit_in_bytes", "600\n"}}},
    {700,
     {{GROUPS, "0::/ab\n"},
      {MOUNTS, "9 8 0:7 / /odd\\040place rw shared:1 - cgroup2 none rw\n"
               "9 8 0:7 /a /other rw - cgroup2 none rw\n"},
      {"odd place/ab/memory.max", "700\n"},
      {"other/memory.max", "1\n"}}},
};

static void write_file(const char *root, const char *name, const char *contents) {
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/%s", root, name);
    for (char *slash = path + strlen(root); (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        mkdir(path, S_IRWXU);
        *slash = '/';
    }
    FILE *file = fopen(path, "we");
    ck_assert_ptr_nonnull(file);
    fputs(contents, file);
    fclose(file);
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk) {
    (void)status, (void)type, (void)walk;
    return remove(path);
}

START_TEST(the_lowest_limit_above_the_process_counts) {
    char root[] = "/tmp/tpost-test-XXXXXX";
    ck_assert_ptr_nonnull(mkdtemp(root));
    for (size_t i = 0; machines[_i].files[i][0]; i++)
        write_file(root, machines[_i].files[i][0], machines[_i].files[i][1]);
    size_t limit = tp_cgroup_memory_limit(root);
    nftw(root, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
    ck_assert_uint_eq(limit, machines[_i].limit);
}

Suite *test_suite(void) {
    Suite *suite = suite_create("memory limit");
    TCase *tests = add_test_case(suite, "cgroups");
    tcase_add_loop_test(tests, the_lowest_limit_above_the_process_counts, 0, TP_COUNT_OF(machines));
    return suite;
}
