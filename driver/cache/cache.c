// An entry is a file named by the hash of its key, holding the executable, the key and a checksum
// of the executable. It appears by a rename and never changes, so runs need no lock, and since the
// checksum finds what a crash has cut short, nothing is synced.
#include "driver/cache/cache.h"

#include "driver/files.h"
#include "driver/signals.h"
#include "driver/user_files.h"
#include "support/vector.h"

#include <dirent.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    MAX_CACHE_SIZE = 64 << 20,
    MAX_ENTRY_SIZE = MAX_CACHE_SIZE / 2,
    HASH_DIGITS = 16,
};

typedef struct {
    char text[sizeof "0123456789abcdef.-2147483648"];
} FileName;

// Each step can be undone, so a change within one word always changes the result.
static uint64_t hash(const char *bytes, size_t length) {
    uint64_t state = length;
    for (size_t at = 0; at < length; at += sizeof state) {
        uint64_t word = 0;
        if (length - at >= sizeof word)
            memcpy(&word, bytes + at, sizeof word);
        else
            memcpy(&word, bytes + at, length - at);
        state = (state ^ word) * 0x9E3779B97F4A7C15;
        state ^= state >> 32;
    }
    return state;
}

static FileName entry_name(Text key) {
    FileName name;
    snprintf(name.text, sizeof name.text, "%0*" PRIx64, HASH_DIGITS, hash(key.bytes, key.length));
    return name;
}

// What another user could have written must never be run.
static bool is_private(const struct stat *status) {
    return status->st_uid == geteuid() && !(status->st_mode & (S_IRWXG | S_IRWXO));
}

static bool make_private(int folder) {
    struct stat status;
    return fstat(folder, &status) == 0 &&
           (is_private(&status) || (status.st_uid == geteuid() && fchmod(folder, S_IRWXU) == 0));
}

// Returns a descriptor, or -1.
static int open_folder(bool creates) {
    Text path = user_file("XDG_CACHE_HOME", ".cache", "");
    if (!path.length)
        return -1;
    if (creates)
        make_parent_folders(path.bytes);
    int folder = open(path.bytes, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    text_free(&path);
    if (folder < 0 || make_private(folder))
        return folder;
    close(folder);
    return -1;
}

// Leaves only the executable in an entry, if that is whole and has the key.
static bool unwrap(Text *entry, Text key) {
    uint64_t checksum = 0;
    if (entry->length < key.length + sizeof checksum)
        return false;
    entry->length -= key.length + sizeof checksum;
    const char *stored_key = entry->bytes + entry->length;
    memcpy(&checksum, stored_key + key.length, sizeof checksum);
    return memcmp(stored_key, key.bytes, key.length) == 0 &&
           checksum == hash(entry->bytes, entry->length);
}

static bool read_entry(int file, Text *entry) {
    struct stat status;
    if (fstat(file, &status) != 0 || !S_ISREG(status.st_mode) || !is_private(&status) ||
        status.st_size > MAX_ENTRY_SIZE)
        return false;
    size_t size = (size_t)status.st_size;
    *entry = (Text){NEW_ARRAY(char, size + 1), size, size + 1};
    return read(file, entry->bytes, size) == status.st_size;
}

bool cache_find(Text key, Text *executable) {
    int folder = open_folder(false);
    if (folder < 0)
        return false;
    int file = openat(folder, entry_name(key).text, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
    close(folder);
    if (file < 0)
        return false;
    bool found = read_entry(file, executable) && unwrap(executable, key);
    if (found)
        futimens(file, NULL); // the time of its last use
    else
        text_free(executable);
    close(file);
    return found;
}

typedef struct {
    FileName name;
    struct timespec used;
    off_t size;
} Resident;

typedef VECTOR(Resident) Residents;

// The entries, and what killed runs have left of theirs. Any other file is not ours to remove.
static Residents list_residents(DIR *folder) {
    Residents residents = {0};
    for (struct dirent *file; (file = readdir(folder));) {
        struct stat status;
        size_t length = strlen(file->d_name);
        if (strspn(file->d_name, "0123456789abcdef") != HASH_DIGITS || length >= sizeof(FileName) ||
            fstatat(dirfd(folder), file->d_name, &status, AT_SYMLINK_NOFOLLOW) != 0)
            continue;
        PUSH(residents, (Resident){.used = status.st_mtim, .size = status.st_size});
        memcpy(LAST(residents).name.text, file->d_name, length);
    }
    return residents;
}

static int compare_latest_first(const void *a, const void *b) {
    struct timespec first = ((const Resident *)a)->used;
    struct timespec second = ((const Resident *)b)->used;
    if (first.tv_sec != second.tv_sec)
        return first.tv_sec > second.tv_sec ? -1 : 1;
    return (first.tv_nsec < second.tv_nsec) - (first.tv_nsec > second.tv_nsec);
}

static void shrink(DIR *folder, off_t allowed) {
    Residents residents = list_residents(folder);
    if (residents.count)
        qsort(residents.items, residents.count, sizeof(Resident), compare_latest_first);
    FOR_EACH (resident, residents) {
        if (resident->size <= allowed) {
            allowed -= resident->size;
        } else {
            unlinkat(dirfd(folder), resident->name.text, 0);
            allowed = 0;
        }
    }
    VECTOR_FREE(residents);
}

static void write_entry(int folder, Text key, Text executable) {
    FileName name = entry_name(key);
    FileName draft;
    snprintf(draft.text, sizeof draft.text, "%.*s.%d", HASH_DIGITS, name.text, getpid());
    int file =
        openat(folder, draft.text, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, S_IRUSR | S_IWUSR);
    if (file < 0)
        return;
    uint64_t checksum = hash(executable.bytes, executable.length);
    bool written = write_all(file, executable.bytes, executable.length) &&
                   write_all(file, key.bytes, key.length) &&
                   write_all(file, (const char *)&checksum, sizeof checksum);
    if (close(file) != 0 || !written || renameat(folder, draft.text, folder, name.text) != 0)
        unlinkat(folder, draft.text, 0);
}

void cache_store(Text key, Text executable) {
    size_t size = executable.length + key.length + sizeof(uint64_t);
    int descriptor = size <= MAX_ENTRY_SIZE ? open_folder(true) : -1;
    if (descriptor < 0)
        return;
    DIR *folder = fdopendir(descriptor);
    if (!folder)
        out_of_memory();
    shrink(folder, MAX_CACHE_SIZE - (off_t)size);
    signals_hold();
    write_entry(descriptor, key, executable);
    signals_release();
    closedir(folder);
}
