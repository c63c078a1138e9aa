#include "runtime/yodascript/forms.h"

#include "runtime/core/machine.h"
#include "runtime/heap/object.h"
#include "runtime/io/output.h"
#include "runtime/values/records.h"
#include "runtime/yodascript/functions.h"
#include "runtime/yodascript/places.h"
#include "runtime/yodascript/tokens.h"

#include <limits.h>
#include <math.h>
#include <stdio.h>

enum {
    NUMBER_SIZE = 32,
    PRINT_DIGITS = 6,
    TEXT_DIGITS = 16,
};

typedef enum {
    FORM_PRINT,
    FORM_DISPLAY,
    FORM_TEXT,
} Form;

// A list or an object that is being written.
typedef struct {
    TpValue container;
    Form form;
    uint32_t next;
    uint32_t references; // followed on the way here
    bool is_assigned;    // it stands in `$name value =`
} Open;

typedef struct {
    TpBuffer *out;
    TpBuffer *open; // containers nest without limit, so these are not kept on the C stack
    bool describes;
} Writer;

static void put(TpBuffer *out, const char *text) {
    tp_buffer_append(out, text, strlen(text));
}

static void put_string(TpBuffer *out, TpValue string) {
    tp_buffer_append(out, tp_as_string(string)->bytes, tp_as_string(string)->length);
}

// Writes the digits of a whole number backwards from `end`, and returns their start.
static char *spell_whole(int64_t whole, char *end) {
    uint64_t rest = (uint64_t)(whole < 0 ? -whole : whole);
    do
        *--end = (char)('0' + rest % 10);
    while (rest /= 10);
    if (whole < 0)
        *--end = '-';
    return end;
}

static TpString spell_number(double number, Form form, char text[NUMBER_SIZE]) {
    if (fabs(number) < (form == FORM_TEXT ? 1e16 : 1e6) && (double)(int64_t)number == number &&
        (number != 0 || !signbit(number))) {
        const char *start = spell_whole((int64_t)number, text + NUMBER_SIZE);
        return (TpString){start, (uint32_t)(text + NUMBER_SIZE - start), 0};
    }
    int length = snprintf(text, NUMBER_SIZE, "%.*g", form == FORM_TEXT ? TEXT_DIGITS : PRINT_DIGITS,
                          isnan(number) ? fabs(number) : number);
    return (TpString){text, (uint32_t)length, 0};
}

static void put_number(TpBuffer *out, double number, Form form) {
    char text[NUMBER_SIZE];
    TpString digits = spell_number(number, form, text);
    tp_buffer_append(out, digits.bytes, digits.length);
}

// The text between the braces. A macro that no source spells has none.
static void put_macro_text(TpBuffer *out, TpValue macro) {
    const TpProgram *program = tp_machine.program;
    uint32_t position = program->labels[tp_as_index(macro)].position;
    for (const TpSourceFile *file = program->files; file < program->files + program->file_count;
         file++) {
        uint32_t offset = position - file->start;
        if (offset < file->length && file->text[offset] == '{')
            tp_buffer_append(out, file->text + offset + 1,
                             ys_macro_length(file->text + offset, file->length - offset) - 2);
    }
}

static void put_scalar(TpBuffer *out, TpValue value, Form form, bool is_quoted) {
    if (tp_is_number(value)) {
        put_number(out, tp_as_number(value), form);
    } else if (ys_is(value, YS_STRING)) {
        put(out, is_quoted ? "\"" : "");
        put_string(out, value);
        put(out, is_quoted ? "\"" : "");
    } else if (ys_is(value, YS_MACRO)) {
        put(out, form == FORM_TEXT ? "" : "{");
        put_macro_text(out, value);
        put(out, form == FORM_TEXT ? "" : "}");
    } else if (ys_is(value, YS_NULL | TP_TYPE_POINTER)) {
        put(out, value == TP_NULL ? "null" : "pointer");
    }
}

// What the display form shows nothing of.
static void put_description(TpBuffer *out, TpValue value) {
    if (ys_is(value, YS_LAMBDA)) {
        put(out, "{...} (...) lambda");
    } else if (ys_is(value, YS_REFERENCE)) {
        put(out, "$");
        put_string(out, ys_name_text(ys_name_of(value)));
    } else if (ys_is(value, YS_INDEX)) {
        put_number(out, (int32_t)tp_as_index(value), FORM_TEXT);
        put(out, " ]");
    } else if (ys_is(value, YS_MEMBER)) {
        TpValue parent = tp_as_object(value)->values[0];
        if (ys_is(parent, YS_REFERENCE))
            put_description(out, parent);
        put(out, parent == TP_NULL ? ":" : ys_is(parent, YS_MEMBER) ? "... :" : " :");
        put_string(out, tp_as_object(value)->values[1]);
    }
}

static void begin_value(Writer *writer, Open value, bool is_quoted) {
    if (ys_is(value.container, YS_CONTAINER)) {
        put(writer->out, ys_is(value.container, YS_LIST) ? "(" : "{");
        tp_buffer_append(writer->open, (const char *)&value, sizeof value);
        return;
    }
    put_scalar(writer->out, value.container, value.form, is_quoted);
    if (writer->describes)
        put_description(writer->out, value.container);
    put(writer->out, value.is_assigned ? " =" : "");
}

static void begin_part(Writer *writer, const Open *outer, TpValue part) {
    bool in_list = ys_is(outer->container, YS_LIST);
    Open inner = {part, outer->form, .references = outer->references};
    if (outer->form == FORM_PRINT && (!in_list || ys_is(part, YS_STRING | YS_LIST)))
        inner.form = FORM_DISPLAY;
    if (ys_is(part, YS_REFERENCE) && !writer->describes) {
        inner.container = ys_enter_element(part, &inner.references);
        inner.is_assigned = in_list && outer->form == FORM_DISPLAY;
    }
    if (inner.is_assigned) {
        put_description(writer->out, part);
        put(writer->out, " ");
    }
    begin_value(writer, inner, inner.form != FORM_PRINT);
}

static void end_container(Writer *writer, Open open, const char *closer) {
    put(writer->out, closer);
    put(writer->out, open.is_assigned ? " =" : "");
    writer->open->length -= sizeof open;
}

static void continue_list(Writer *writer, Open *open) {
    if (open->next == tp_length_of(open->container)) {
        end_container(writer, *open, open->form == FORM_PRINT ? ")" : " )");
        return;
    }
    put(writer->out, open->next ? ", " : "");
    begin_part(writer, open, tp_item_of(open->container, open->next++));
}

static void continue_object(Writer *writer, Open *open) {
    TpEntry member;
    if (!tp_next_entry(open->container, &open->next, &member)) {
        end_container(writer, *open, open->form == FORM_TEXT ? "\n} object" : " } object");
        return;
    }
    put(writer->out, open->form == FORM_DISPLAY ? " :" : "\n :");
    put_string(writer->out, member.key);
    put(writer->out, " ");
    begin_part(writer, open, member.value);
}

static void write_value(Writer writer, TpValue value, Form form, size_t limit) {
    size_t start = writer.out->length;
    writer.open->length = 0;
    begin_value(&writer, (Open){.container = value, .form = form}, form == FORM_DISPLAY);
    while (writer.open->length && writer.out->length - start <= limit) {
        Open *open = (Open *)(writer.open->bytes + writer.open->length) - 1;
        (ys_is(open->container, YS_LIST) ? continue_list : continue_object)(&writer, open);
    }
    if (writer.out->length - start > limit) {
        writer.out->length = start + limit;
        put(writer.out, "...");
    }
}

static TpBuffer open_containers;

void ys_describe(TpBuffer *buffer, TpValue value, size_t limit) {
    write_value((Writer){buffer, &open_containers, true}, value, FORM_DISPLAY, limit);
}

static const TpBuffer *in_form(TpValue value, Form form) {
    TpBuffer *out = tp_scratch();
    tp_buffer_reserve(out, 1);
    write_value((Writer){out, &open_containers, false}, value, form, SIZE_MAX);
    return out;
}

void ys_display(TpValue value) {
    const TpBuffer *text = in_form(value, FORM_DISPLAY);
    tp_write(text->bytes, text->length);
}

void ys_print(TpValue value) {
    if (tp_has_tag(value, TP_TAG_STRING)) {
        tp_write(tp_as_string(value)->bytes, tp_as_string(value)->length);
        return;
    }
    const TpBuffer *text = in_form(value, FORM_PRINT);
    tp_write(text->bytes, text->length);
}

void ys_println(TpValue value) {
    ys_print(value);
    tp_write("\n", 1);
}

TpValue ys_str(TpValue value) {
    if (tp_has_tag(value, TP_TAG_STRING))
        return value;
    if (tp_is_number(value)) {
        char text[NUMBER_SIZE];
        TpString digits = spell_number(tp_as_number(value), FORM_TEXT, text);
        return tp_copy_string(digits.bytes, digits.length, TP_STRING_ASCII);
    }
    const TpBuffer *text = in_form(value, FORM_TEXT);
    return tp_string_of(text->bytes, text->length);
}

TpValue ys_type_name(TpValue value) {
    static TpString names[sizeof(TpTypes) * CHAR_BIT];
    TpString *name = &names[__builtin_ctz(tp_type_of(value))];
    if (!name->bytes) {
        const char *phrase = tp_machine.program->dialect->type_phrase(tp_type_of(value));
        const char *noun = strchr(phrase, ' ') ? strchr(phrase, ' ') + 1 : phrase;
        name->bytes = tp_is_number(value) ? "number/boolean" : noun;
        name->length = (uint32_t)strlen(name->bytes);
    }
    return tp_from_string(name);
}
