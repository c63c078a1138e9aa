// Containers are walked with a stack of our own, since they may nest millions deep. Those on the
// path from the top carry the collector's mark meanwhile, which is how a cycle is noticed.
#include "runtime/text/format.h"

#include "runtime/core/machine.h"
#include "runtime/core/utf8.h"
#include "runtime/text/number.h"
#include "runtime/values/pointer.h"
#include "runtime/values/records.h"
#include "runtime/values/str.h"

#include <inttypes.h>
#include <stdio.h>

typedef struct {
    TpValue container;
    uint32_t next; // an index into a list's items, or a cursor into a map
    TpValue due;   // the value of the key just shown, or TP_MISSING
} Frame;

typedef struct {
    TpBuffer *text;
    size_t limit; // for the length of the text
    bool is_display;
} Writer;

static TpBuffer path; // of Frame

static void put(const Writer *writer, const char *word) {
    tp_buffer_append(writer->text, word, strlen(word));
}

static void put_string(const Writer *writer, const TpString *string, const char *quote) {
    put(writer, quote);
    size_t room = writer->limit > writer->text->length ? writer->limit - writer->text->length : 0;
    size_t length = string->length;
    if (length > room)
        for (length = 0; length < room;)
            length += tp_utf8_decode(string->bytes + length, string->length - length).length;
    tp_buffer_append(writer->text, string->bytes, length);
    put(writer, length < string->length ? "..." : quote);
}

static void put_scalar(const Writer *writer, TpValue value) {
    static const char *const booleans[2][2] = {{"False", "True"}, {"false", "true"}};
    char text[TP_NUMBER_SIZE];
    switch (tp_type_of(value)) {
    case TP_TYPE_NUMBER:
        tp_buffer_append(writer->text, text, tp_format_number(tp_as_number(value), text));
        break;
    case TP_TYPE_BOOLEAN: put(writer, booleans[writer->is_display][value == TP_TRUE]); break;
    case TP_TYPE_STRING: put_string(writer, tp_as_string(value), "\""); break;
    case TP_TYPE_GLOBAL:
        put(writer, "&");
        put(writer, tp_machine.program->global_names[tp_as_index(value)]);
        break;
    case TP_TYPE_LABEL:
        put(writer, "@");
        put(writer, tp_machine.program->labels[tp_as_index(value)].name);
        break;
    case TP_TYPE_POINTER:
        snprintf(text, sizeof text, "<pointer 0x%" PRIxPTR ">", (uintptr_t)tp_as_pointer(value));
        put(writer, text);
        break;
    // Naming the types that only other languages have would put their table in every executable.
    default: put(writer, value == TP_NULL ? "null" : "?");
    }
}

// Writes a scalar, or the start of a container.
static void open_value(const Writer *writer, TpValue value) {
    bool is_list = tp_has_tag(value, TP_TAG_LIST);
    if (!is_list && !tp_has_tag(value, TP_TAG_MAP)) {
        put_scalar(writer, value);
    } else if (is_list && !tp_length_of(value)) {
        put(writer, writer->is_display ? "{ }" : "{  }");
    } else if (!is_list && !tp_length_of(value)) {
        put(writer, "{ : }");
    } else if (!tp_is_pair(value) && !tp_set_mark(tp_as_address(value))) {
        put(writer, "{ ... }");
    } else {
        Frame frame = {.container = value, .due = TP_MISSING};
        tp_buffer_append(&path, (const char *)&frame, sizeof frame);
        put(writer, "{");
    }
}

// Writes what comes before the next item and returns that item, or TP_MISSING after the last.
static TpValue next_of_list(const Writer *writer, Frame *frame) {
    if (frame->next == tp_length_of(frame->container))
        return TP_MISSING;
    put(writer, " ");
    return tp_plain_item_of(frame->container, frame->next++);
}

static TpValue next_of_map(const Writer *writer, Frame *frame) {
    TpEntry entry = {frame->due, TP_MISSING};
    const char *separator = frame->due != TP_MISSING ? ": " : frame->next ? ", " : " ";
    if (frame->due == TP_MISSING && !tp_next_entry(frame->container, &frame->next, &entry))
        return TP_MISSING;
    put(writer, separator);
    frame->due = entry.value;
    return entry.key;
}

static Frame *top_frame(void) {
    return (Frame *)(path.bytes + path.length) - 1;
}

static void pop_frame(void) {
    if (!tp_is_pair(top_frame()->container))
        tp_clear_mark(tp_as_address(top_frame()->container));
    path.length -= sizeof(Frame);
}

static void put_value(const Writer *writer, TpValue value) {
    path.length = 0;
    open_value(writer, value);
    while (path.length && writer->text->length < writer->limit) {
        Frame *frame = top_frame();
        TpValue item = tp_has_tag(frame->container, TP_TAG_LIST) ? next_of_list(writer, frame)
                                                                 : next_of_map(writer, frame);
        if (item != TP_MISSING) {
            open_value(writer, item);
        } else {
            put(writer, " }");
            pop_frame();
        }
    }
    if (path.length && writer->text->bytes[writer->text->length - 1] != '.')
        put(writer, " ...");
    while (path.length)
        pop_frame();
}

void tp_format_value(TpBuffer *buffer, TpValue value, TpStyle style, size_t limit) {
    Writer writer = {
        .text = buffer,
        .limit = limit > SIZE_MAX - buffer->length ? SIZE_MAX : buffer->length + limit,
        .is_display = style == TP_STYLE_DISPLAY,
    };
    if (tp_has_tag(value, TP_TAG_STRING) && !writer.is_display)
        put_string(&writer, tp_as_string(value), "");
    else if (value != TP_NULL || style != TP_STYLE_PRINT)
        put_value(&writer, value);
}

TpBuffer *tp_text_of(TpValue value, TpStyle style) {
    TpBuffer *text = tp_scratch();
    tp_format_value(text, value, style, TP_STRING_LIMIT);
    if (text->length >= TP_STRING_LIMIT)
        tp_fail_string_limit();
    return text;
}
