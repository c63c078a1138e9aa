#include "runtime/yodascript/variables.h"

#include "runtime/core/operations.h"
#include "runtime/yodascript/pile.h"

#include <stdio.h>

// Set in a reference that holds the runtime's own number for its name.
#define COMPUTED (1U << 31)

typedef struct {
    TpValue text, definition;
    uint32_t variable;
} Name;

static YsPile names, variables, tables;
static TpBuffer declared; // the runtime's number for each of the front end's names
static uint32_t newest = TP_NONE, first_free = TP_NONE, depth;

static Name *name_at(uint32_t name) {
    return YS_PILE_AT(names, Name, name);
}

uint32_t ys_intern(TpValue text) {
    if (!tables.count)
        YS_PILE_ADD(tables, TpValue, tp_map());
    TpMap *numbers = tp_as_map(*YS_PILE_AT(tables, TpValue, 0));
    TpValue known = tp_map_get(numbers, text);
    if (known != TP_NULL)
        return (uint32_t)tp_as_number(known);
    tp_map_set(numbers, text, tp_from_number(names.count));
    return YS_PILE_ADD(names, Name, text, TP_NULL, TP_NONE);
}

void ys_declare_names(TpValue first, TpValue text) {
    if ((size_t)tp_as_number(first) < declared.length / sizeof(uint32_t))
        return;
    const TpString *lines = tp_as_string(text);
    for (const char *start = lines->bytes, *end = start + lines->length; start < end;) {
        const char *line_end = memchr(start, '\n', (size_t)(end - start));
        uint32_t name = ys_intern(tp_string_of(start, (size_t)(line_end - start)));
        tp_buffer_append(&declared, (const char *)&name, sizeof name);
        start = line_end + 1;
    }
}

uint32_t ys_name_of(TpValue reference) {
    uint32_t number = tp_as_index(reference);
    return number & COMPUTED ? number - COMPUTED : ((const uint32_t *)declared.bytes)[number];
}

TpValue ys_reference_to(uint32_t name) {
    return TP_SMALL(YS_REFERENCE, name | COMPUTED);
}

TpValue ys_name_text(uint32_t name) {
    return name_at(name)->text;
}

TpValue *ys_definition(uint32_t name) {
    return &name_at(name)->definition;
}

YsVariable *ys_variable(uint32_t variable) {
    return YS_PILE_AT(variables, YsVariable, variable);
}

uint32_t ys_lookup(uint32_t name) {
    return name_at(name)->variable;
}

static uint32_t new_variable(uint32_t name) {
    uint32_t variable = first_free;
    if (variable == TP_NONE)
        variable = YS_PILE_ADD(variables, YsVariable, 0);
    else
        first_free = ys_variable(variable)->older;
    *ys_variable(variable) =
        (YsVariable){TP_NULL, TP_NULL, TP_NONE, name, .shadowed = ys_lookup(name)};
    name_at(name)->variable = variable;
    return variable;
}

uint32_t ys_bind(uint32_t name, TpValue value) {
    uint32_t variable = ys_lookup(name);
    if (variable == TP_NONE || ys_variable(variable)->scope != depth) {
        variable = new_variable(name);
        ys_variable(variable)->scope = depth;
        ys_variable(variable)->older = newest;
        newest = variable;
    }
    ys_variable(variable)->value = value;
    ys_variable(variable)->tie = TP_NONE;
    ys_variable(variable)->path = TP_NULL;
    return variable;
}

TpValue ys_bind_anonymous(TpValue value) {
    char text[16];
    int length = snprintf(text, sizeof text, " %u", names.count);
    uint32_t name = ys_intern(tp_string_of(text, (size_t)length));
    ys_variable(new_variable(name))->value = value;
    return ys_reference_to(name);
}

bool ys_is_anonymous(TpValue reference) {
    const TpString *text = tp_as_string(ys_name_text(ys_name_of(reference)));
    return text->length && text->bytes[0] == ' ';
}

static void hide(uint32_t index) {
    YsVariable *variable = ys_variable(index);
    if (!variable->is_deleted)
        name_at(variable->name)->variable = variable->shadowed;
    variable->is_deleted = true;
    variable->value = variable->path = TP_NULL;
}

// Whatever is tied to a variable is newer, so the newest one can be used again.
static void release_newest(void) {
    uint32_t variable = newest;
    hide(variable);
    newest = ys_variable(variable)->older;
    ys_variable(variable)->older = first_free;
    first_free = variable;
}

void ys_unbind(uint32_t variable) {
    hide(variable);
    while (newest != TP_NONE && ys_variable(newest)->is_deleted)
        release_newest();
}

void ys_unbind_all(void) {
    while (newest != TP_NONE)
        release_newest();
}

uint32_t ys_newest_variable(void) {
    return newest;
}

uint32_t ys_scope_depth(void) {
    return depth;
}

void ys_open_scope(void) {
    depth++;
}

void ys_close_scopes(uint32_t outer_depth) {
    depth = outer_depth;
    while (newest != TP_NONE && ys_variable(newest)->scope > depth)
        release_newest();
}

uint32_t ys_longest_chain(void) {
    return variables.count;
}
