// A file is an index into a table of C streams. It stays open until it is closed or the run ends.
#include "runtime/core/fail.h"
#include "runtime/errors/report.h"
#include "runtime/heap/buffer.h"
#include "runtime/text/c_string.h"
#include "runtime/tsrp/codes.h"
#include "runtime/tsrp/dialect.h"
#include "runtime/tsrp/numbers.h"
#include "runtime/tsrp/operations.h"
#include "runtime/tsrp/text.h"
#include "runtime/values/list.h"
#include "runtime/values/str.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    CHUNK_SIZE = 1 << 16,
    NEW_FILE_MODE = 0666,
    MESSAGE_SIZE = 1024
};

typedef struct {
    FILE *stream; // NULL once it is closed
    char *path;
    int refusal; // why it may not be written, or 0
    bool is_writing;
} File;

static TpBuffer table;

static File *file_at(size_t index) {
    return (File *)table.bytes + index;
}

static _Noreturn void fail_on(const File *file, const char *action) {
    int cause = errno;
    TpValue path = tp_string_of(file->path, strlen(file->path));
    errno = cause;
    tp_fail_system(action, path);
}

// One failure must not keep the other files from being written.
static void flush_all(bool has_failed) {
    char message[MESSAGE_SIZE] = "";
    for (size_t i = 0; i < table.length / sizeof(File); i++) {
        File *file = file_at(i);
        if (!file->stream || fflush(file->stream) == 0 || !file->is_writing)
            continue;
        snprintf(message, sizeof message, "cannot write to \"%.800s\": %s", file->path,
                 strerror(errno));
        if (has_failed)
            tp_report(stderr, TP_SEVERITY_WARNING, TP_CODE_SYSTEM_CALL, NULL, message);
    }
    if (*message && !has_failed)
        tp_fail_plainly(TP_CODE_SYSTEM_CALL, "%s", message);
}

TpValue tsrp_open(TpValue path) {
    const char *name = tp_c_string(path, "a path");
    File *file = (File *)tp_buffer_reserve(&table, sizeof(File));
    *file = (File){0};
    int descriptor = open(name, O_RDWR | O_CREAT | O_CLOEXEC, NEW_FILE_MODE);
    if (descriptor < 0 &&
        (errno == EACCES || errno == EPERM || errno == EROFS || errno == ETXTBSY)) {
        file->refusal = errno;
        descriptor = open(name, O_RDONLY | O_CLOEXEC);
        errno = file->refusal;
    }
    if (descriptor < 0)
        tp_fail_system("open", path);
    file->stream = fdopen(descriptor, file->refusal ? "r" : "r+");
    file->path = strdup(name);
    table.length += sizeof(File);
    if (!file->stream || !file->path)
        tp_fail_memory();
    tsrp_finish_files = flush_all;
    return TP_SMALL(TSRP_FILE, file - file_at(0));
}

void tsrp_close(TpValue file) {
    File *record = file_at(tp_as_index(file));
    FILE *stream = record->stream;
    record->stream = NULL;
    if (stream && fclose(stream) != 0)
        fail_on(record, "write to");
}

// C wants a stream to be positioned between reading and writing.
static File *prepare(TpValue value, bool writes) {
    File *file = file_at(tp_as_index(value));
    if (!file->stream)
        tp_fail(TSRP_CODE_FILE_STATE, "cannot use the file \"%.200s\", which is closed",
                file->path);
    if (writes && file->refusal) {
        errno = file->refusal;
        fail_on(file, "write to");
    }
    if (file->is_writing != writes) {
        if (file->is_writing && fflush(file->stream) != 0)
            fail_on(file, "write to");
        if (fseek(file->stream, 0, SEEK_CUR) != 0 && errno != ESPIPE)
            fail_on(file, "seek in");
        file->is_writing = writes;
    }
    clearerr_unlocked(file->stream);
    return file;
}

static void write_bytes(TpValue value, const char *bytes, size_t length) {
    const File *file = prepare(value, true);
    if (length && fwrite_unlocked(bytes, 1, length, file->stream) != length)
        fail_on(file, "write to");
}

void tsrp_put_text(TpValue file, TpValue value) {
    char room[TSRP_TEXT_SIZE];
    TpString text = tsrp_text_in(room, value);
    write_bytes(file, text.bytes, text.length);
}

void tsrp_put_line(TpValue file, TpValue value) {
    tsrp_put_text(file, value);
    write_bytes(file, "\n", 1);
}

void tsrp_put_byte(TpValue file, TpValue number) {
    char byte = (char)tsrp_as_integer(number, TSRP_BYTE);
    write_bytes(file, &byte, 1);
}

void tsrp_put_bytes(TpValue file, TpValue array) {
    const TpList *list = tp_as_list(array);
    TpBuffer *bytes = tp_scratch();
    for (uint32_t i = 0; i < list->length; i++) {
        if (!(tp_type_of(list->items[i]) & TSRP_NUMBERS))
            tp_fail_showing(list->items[i], TP_CODE_WRONG_TYPE,
                            "needs an array of numbers, but item %u is %s", i,
                            tp_type_phrase(tp_type_of(list->items[i])));
        char byte = (char)tsrp_as_integer(list->items[i], TSRP_BYTE);
        tp_buffer_append(bytes, &byte, 1);
    }
    write_bytes(file, bytes->bytes, bytes->length);
}

static int next_byte(const File *file) {
    int byte = getc_unlocked(file->stream);
    if (byte == EOF && ferror_unlocked(file->stream))
        fail_on(file, "read");
    return byte;
}

static void append_byte(TpBuffer *text, int byte) {
    if (text->length == TP_STRING_LIMIT)
        tp_fail_string_limit();
    *tp_buffer_reserve(text, 1) = (char)byte;
    text->length++;
}

TpValue tsrp_get_char(TpValue file) {
    const File *source = prepare(file, false);
    TpBuffer *text = tp_scratch();
    int first = next_byte(source);
    for (int byte = first; byte != EOF;) {
        append_byte(text, byte);
        byte = first < 0x80 ? EOF : next_byte(source);
        if (!tsrp_continues_sequence((uint8_t)first, text->length, byte)) {
            ungetc(byte, source->stream);
            break;
        }
    }
    return tsrp_decode(text->bytes, text->length);
}

// Says which byte comes next.
static int skip_spaces(const File *file) {
    int byte = next_byte(file);
    while (tsrp_is_ascii_space(byte))
        byte = next_byte(file);
    return byte;
}

TpValue tsrp_get_word(TpValue file) {
    const File *source = prepare(file, false);
    TpBuffer *text = tp_scratch();
    int byte = skip_spaces(source);
    for (; byte != EOF && !tsrp_is_ascii_space(byte); byte = next_byte(source))
        append_byte(text, byte);
    ungetc(skip_spaces(source), source->stream);
    return tsrp_decode(text->bytes, text->length);
}

TpValue tsrp_get_line(TpValue file) {
    const File *source = prepare(file, false);
    TpBuffer *text = tp_scratch();
    int byte = next_byte(source);
    for (; byte != EOF && byte != '\n' && byte != '\r'; byte = next_byte(source))
        append_byte(text, byte);
    if (byte == '\r' && (byte = next_byte(source)) != '\n')
        ungetc(byte, source->stream);
    return tsrp_decode(text->bytes, text->length);
}

static TpBuffer *read_at_most(const File *file, size_t limit) {
    TpBuffer *bytes = tp_scratch();
    while (bytes->length < limit && !feof_unlocked(file->stream)) {
        size_t wanted = limit - bytes->length < CHUNK_SIZE ? limit - bytes->length : CHUNK_SIZE;
        bytes->length += fread_unlocked(tp_buffer_reserve(bytes, wanted), 1, wanted, file->stream);
        if (ferror_unlocked(file->stream))
            fail_on(file, "read");
    }
    return bytes;
}

TpValue tsrp_get_rest(TpValue file) {
    const TpBuffer *text = read_at_most(prepare(file, false), (size_t)TP_STRING_LIMIT + 1);
    if (text->length > TP_STRING_LIMIT)
        tp_fail_string_limit();
    return tsrp_decode(text->bytes, text->length);
}

TpValue tsrp_get_byte(TpValue file) {
    const File *source = prepare(file, false);
    int byte = next_byte(source);
    if (byte == EOF)
        tp_fail(TSRP_CODE_FILE_STATE, "has reached the end of \"%.200s\"", source->path);
    return TP_SMALL(TSRP_BYTE, byte);
}

TpValue tsrp_get_bytes(TpValue file, TpValue count) {
    const File *source = prepare(file, false);
    double wanted = tsrp_as_double(count);
    if (!(wanted > -1))
        tp_fail(TP_CODE_BAD_VALUE, "needs a count of 0 or more, but found %s", tp_brief(count));
    const TpBuffer *bytes =
        read_at_most(source, wanted < TP_LIST_LIMIT ? (size_t)wanted : TP_LIST_LIMIT);
    TpList *array = tp_new_list(bytes->length);
    for (size_t i = 0; i < bytes->length; i++)
        tp_list_append(array, TP_SMALL(TSRP_BYTE, (uint8_t)bytes->bytes[i]));
    return tp_from_list(array);
}

TpValue tsrp_has_more(TpValue file) {
    const File *source = prepare(file, false);
    return tp_from_boolean(ungetc(next_byte(source), source->stream) != EOF);
}
