// `read` and `write`. A file that is absent starts as its copy among the program's sources.
#include "runtime/core/fail.h"
#include "runtime/core/machine.h"
#include "runtime/core/operations.h"
#include "runtime/heap/buffer.h"
#include "runtime/rpn/operations.h"
#include "runtime/values/list.h"

static const char byte_order_mark[] = "\xEF\xBB\xBF";

TpValue rpn_path(TpValue name, TpValue folder, TpValue extension) {
    const TpString *text = tp_as_string(name);
    if (text->length && memchr(text->bytes, '/', text->length))
        tp_fail(TP_CODE_BAD_VALUE, "needs a name without `/`, but found %s", tp_brief(name));
    return tp_concat(tp_concat(folder, name), extension);
}

// The text of the source with this file name, or null.
static TpValue built_in_copy(TpValue path) {
    const TpProgram *program = tp_machine.program;
    for (uint32_t i = 0; i < program->file_count; i++) {
        const TpSourceFile *file = &program->files[i];
        const char *slash = strrchr(file->path, '/');
        const char *name = slash ? slash + 1 : file->path;
        if (rpn_text_is(path, name, strlen(name)))
            return tp_string_of(file->text, file->length);
    }
    return TP_NULL;
}

static TpValue copy_if_absent(TpValue path) {
    return tp_exists(path) == TP_TRUE ? TP_NULL : built_in_copy(path);
}

// Takes the line at the start, and returns where the next begins.
static const char *add_line(TpList *lines, const char *start, const char *end) {
    const char *at = start;
    while (at < end && *at != '\n' && *at != '\r')
        at++;
    TpBuffer *line = tp_scratch();
    tp_buffer_append(line, start, (size_t)(at - start));
    if (at < end) {
        tp_buffer_append(line, "\n", 1);
        at += *at == '\r' && at + 1 < end && at[1] == '\n' ? 2 : 1;
    }
    tp_list_append(lines, tp_string_of(line->bytes, line->length));
    return at;
}

TpValue rpn_read(TpValue path) {
    TpValue contents = copy_if_absent(path);
    if (contents == TP_NULL)
        contents = tp_readfile(path);
    const TpString *text = tp_as_string(contents);
    const char *at = text->bytes;
    size_t mark_length = strlen(byte_order_mark);
    if (text->length >= mark_length && memcmp(at, byte_order_mark, mark_length) == 0)
        at += mark_length;
    TpList *lines = tp_new_list(0);
    while (at < text->bytes + text->length)
        at = add_line(lines, at, text->bytes + text->length);
    tp_keep_alive(contents);
    return tp_from_list(lines);
}

void rpn_write(TpValue text, TpValue path) {
    TpValue start = copy_if_absent(path);
    tp_appendfile(start == TP_NULL ? text : tp_concat(start, text), path);
}
