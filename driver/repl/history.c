#include "driver/repl/history.h"

#include "driver/user_files.h"
#include "runtime/errors/report.h"
#include "runtime/errors/translate.h"
#include "runtime/io/replace.h"
#include "support/vector.h"

#include <errno.h>
#include <sys/stat.h>

enum {
    KEPT_LINES = 1000,
    // The file is cut back to KEPT_LINES once it has this many.
    MOST_LINES = 2 * KEPT_LINES,
};

// Returns whether the line was new.
static bool remember(StoredHistory *stored, const char *line) {
    HistEvent event;
    return line[strspn(line, " \t\n")] && history(stored->lines, &event, H_ENTER, line) > 0;
}

// Returns the number of lines in the file.
static size_t load(StoredHistory *stored) {
    FILE *file = fopen(stored->path.bytes, "re");
    if (!file)
        return 0;
    char *line = NULL;
    size_t capacity = 0;
    size_t count = 0;
    for (; getline(&line, &capacity, file) >= 0; count++) {
        line[strcspn(line, "\r\n")] = '\0';
        remember(stored, line);
    }
    free(line);
    fclose(file);
    return count;
}

static bool store(StoredHistory *stored, Text lines, TpStore how) {
    return tp_store_file(stored->path.bytes, lines.bytes, lines.length, how, S_IRUSR | S_IWUSR);
}

// Replaces the file with the lines in memory, or leaves it as it is.
static void shorten_file(StoredHistory *stored) {
    Text lines = {0};
    text_append(&lines, "", 0);
    HistEvent event;
    for (int end = history(stored->lines, &event, H_LAST); !end;
         end = history(stored->lines, &event, H_PREV))
        text_print(&lines, "%s\n", event.str);
    store(stored, lines, TP_STORE_REPLACE);
    text_free(&lines);
}

void stored_history_open(StoredHistory *stored) {
    *stored = (StoredHistory){.lines = history_init(),
                              .path = user_file("XDG_STATE_HOME", ".local/state", "history")};
    if (!stored->lines)
        out_of_memory();
    HistEvent event;
    history(stored->lines, &event, H_SETSIZE, KEPT_LINES);
    history(stored->lines, &event, H_SETUNIQUE, 1);
    if (stored->path.length && load(stored) >= MOST_LINES)
        shorten_file(stored);
}

void stored_history_close(StoredHistory *stored) {
    history_end(stored->lines);
    text_free(&stored->path);
}

// A line is appended at once, so that it survives a crash and sessions can share the file. The
// file has no way to join lines, so those of a paste are kept one by one.
static bool append_to_file(StoredHistory *stored, const char *line) {
    make_parent_folders(stored->path.bytes);
    Text lines = {0};
    for (const char *end; *line; line = end + (*end != '\0')) {
        end = strchrnul(line, '\n');
        if (line + strspn(line, " \t") < end)
            text_print(&lines, "%.*s\n", (int)(end - line), line);
    }
    bool written = store(stored, lines, TP_STORE_APPEND);
    text_free(&lines);
    return written;
}

static void give_up_on_file(StoredHistory *stored) {
    const char *cause = strerror(errno);
    Text message = {0};
    text_print(&message, tp_translate("cannot save the history in %s: %s"), stored->path.bytes,
               cause);
    fputs("tpost: warning: ", stderr);
    tp_write_sanitized(stderr, message.bytes, message.length);
    fputc('\n', stderr);
    text_free(&message);
    text_free(&stored->path);
}

void stored_history_add(StoredHistory *stored, const char *line, size_t length) {
    char *copy = copy_bytes(line, length);
    if (remember(stored, copy) && stored->path.length && !append_to_file(stored, copy))
        give_up_on_file(stored);
    free(copy);
}
