// An entry is a file named by the hash of its key, holding the executable, the key and a checksum
// of the executable. It appears by a rename and never changes, so runs need no lock.
#include "driver/cache/cache.h"

#include "driver/signals.h"
#include "driver/user_files.h"
#include "runtime/io/replace.h"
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

// Empty if there is no home.
static Text entry_path(Text key) {
    char name[HASH_DIGITS + 1];
    snprintf(name, sizeof name, "%0*" PRIx64, HASH_DIGITS, hash(key.bytes, key.length));
    return user_file("XDG_CACHE_HOME", ".cache", name);
}

// What another user could have written must never be run.
static bool is_private(const struct stat *status) {
    return status->st_uid == geteuid() && !(status->st_mode & (S_IRWXG | S_IRWXO));
}

// The folder of an entry, made private if it was not. NULL if it is another user's, or a link.
static DIR *open_folder(char *entry) {
    make_parent_folders(entry);
    char *path = copy_bytes(entry, (size_t)(strrchr(entry, '/') - entry));
    struct stat status;
    bool is_ours =
        lstat(path, &status) == 0 && S_ISDIR(status.st_mode) && status.st_uid == geteuid();
    DIR *folder =
        is_ours && (is_private(&status) || chmod(path, S_IRWXU) == 0) ? opendir(path) : NULL;
    free(path);
    return folder;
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
    Text path = entry_path(key);
    int file = path.length ? open(path.bytes, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC) : -1;
    text_free(&path);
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
    char *name;
    struct timespec used;
    off_t size;
} Resident;

typedef VECTOR(Resident) Residents;

// An entry, or what a killed run has left of one. Any other file is not ours to remove.
static bool is_resident(const char *name) {
    return strncmp(name, ".tpost-", strlen(".tpost-")) == 0 ||
           (strspn(name, "0123456789abcdef") == HASH_DIGITS && !name[HASH_DIGITS]);
}

static Residents list_residents(DIR *folder, int descriptor) {
    Residents residents = {0};
    struct stat status;
    for (struct dirent *file; (file = readdir(folder));)
        if (is_resident(file->d_name) &&
            fstatat(descriptor, file->d_name, &status, AT_SYMLINK_NOFOLLOW) == 0)
            PUSH(residents, (Resident){copy_bytes(file->d_name, strlen(file->d_name)),
                                       status.st_mtim, status.st_size});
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
    int descriptor = dirfd(folder);
    if (descriptor < 0)
        return;
    Residents residents = list_residents(folder, descriptor);
    if (residents.count)
        qsort(residents.items, residents.count, sizeof(Resident), compare_latest_first);
    FOR_EACH (resident, residents) {
        if (resident->size <= allowed) {
            allowed -= resident->size;
        } else {
            unlinkat(descriptor, resident->name, 0);
            allowed = 0;
        }
        free(resident->name);
    }
    VECTOR_FREE(residents);
}

static void write_entry(const char *path, Text key, Text executable) {
    uint64_t checksum = hash(executable.bytes, executable.length);
    Text entry = {0};
    text_append(&entry, executable.bytes, executable.length);
    text_append(&entry, key.bytes, key.length);
    text_append(&entry, (const char *)&checksum, sizeof checksum);
    signals_hold();
    remove(path); // a damaged entry is to pass on neither its mode nor its kind
    tp_store_file(path, entry.bytes, entry.length, TP_STORE_OUTPUT, S_IRUSR | S_IWUSR);
    signals_release();
    text_free(&entry);
}

void cache_store(Text key, Text executable) {
    size_t size = executable.length + key.length + sizeof(uint64_t);
    Text path = entry_path(key);
    DIR *folder = path.length && size <= MAX_ENTRY_SIZE ? open_folder(path.bytes) : NULL;
    if (folder) {
        shrink(folder, MAX_CACHE_SIZE - (off_t)size);
        closedir(folder);
        write_entry(path.bytes, key, executable);
    }
    text_free(&path);
}
