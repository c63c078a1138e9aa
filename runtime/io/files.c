// The operations on whole files and folders.
#include "runtime/core/fail.h"
#include "runtime/core/operations.h"
#include "runtime/io/contents.h"
#include "runtime/io/input.h"
#include "runtime/io/output.h"
#include "runtime/io/paths.h"
#include "runtime/io/replace.h"
#include "runtime/text/c_string.h"
#include "runtime/text/decode.h"
#include "runtime/values/list.h"
#include "runtime/values/str.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

static _Noreturn void fail_on(const char *action, TpValue path) {
    if (errno == EINTR)
        tp_check_interrupt();
    tp_fail_system(action, path);
}

static TpValue open_and_read(const char *path) {
    int file = tp_open(path, O_RDONLY, 0);
    if (file < 0)
        return TP_MISSING;
    TpValue contents = tp_read_to_end(file);
    return tp_close_after(file, contents != TP_MISSING) ? contents : TP_MISSING;
}

// One that is open already is read through its descriptor: a socket cannot be opened again, and
// `input` may have read ahead.
static TpValue read_stream(const char *path) {
    tp_flush(); // the read may wait for an answer to a prompt
    TpDestination to;
    if (!tp_follow_links(path, &to) || to.descriptor < 0)
        return open_and_read(path);
    return to.descriptor == STDIN_FILENO ? tp_read_rest() : tp_read_to_end(to.descriptor);
}

TpValue tp_readfile(TpValue a) {
    const char *path = tp_c_string(a, "a path");
    struct stat status;
    if (stat(path, &status) != 0)
        fail_on("read", a);
    TpValue contents = S_ISREG(status.st_mode) ? open_and_read(path) : read_stream(path);
    if (contents == TP_MISSING)
        fail_on("read", a);
    return contents;
}

static TpValue decode(TpString *saved) {
    if (tp_is_plain_ascii(saved->bytes, saved->length)) {
        saved->info |= TP_STRING_ASCII;
        return tp_from_string(saved);
    }
    TpEncoding encoding = tp_detect_encoding(saved->bytes, saved->length);
    TpString *text = tp_new_string(tp_decode_text(saved->bytes, saved->length, encoding, NULL), 0);
    tp_decode_text(saved->bytes, saved->length, encoding, tp_writable_bytes(text));
    return tp_from_string(text);
}

TpValue tp_readtext(TpValue a) {
    bool is_input = strcmp(tp_c_string(a, "a path"), "-") == 0;
    return decode(tp_as_string(is_input ? tp_read_rest() : tp_readfile(a)));
}

static void store(TpValue string, TpValue path_value, TpStore how) {
    const char *path = tp_c_string(path_value, "a path");
    if (tp_is_stream(path))
        tp_flush(); // it may lead where the output does
    const TpString *contents = tp_as_string(string);
    if (!tp_store_file(path, contents->bytes, contents->length, how, TP_PLAIN_MODE))
        fail_on("write", path_value);
}

void tp_writefile(TpValue a, TpValue b) {
    store(a, b, TP_STORE_REPLACE);
}

void tp_appendfile(TpValue a, TpValue b) {
    store(a, b, TP_STORE_APPEND);
}

TpValue tp_exists(TpValue a) {
    return tp_from_boolean(access(tp_c_string(a, "a path"), F_OK) == 0);
}

// A failure sets errno, and anything else clears it.
static TpList *read_names(DIR *folder) {
    TpList *names = tp_new_list(0);
    for (;;) {
        errno = 0;
        const struct dirent *entry = readdir(folder);
        if (!entry)
            return names;
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0)
            tp_list_append(names, tp_string_of(entry->d_name, strlen(entry->d_name)));
    }
}

TpValue tp_listdir(TpValue a) {
    DIR *folder = opendir(tp_c_string(a, "a path"));
    if (!folder)
        fail_on("list", a);
    TpValue names = tp_from_list(read_names(folder));
    int cause = errno;
    closedir(folder);
    errno = cause;
    if (cause)
        fail_on("list", a);
    tp_sort(names);
    return names;
}
