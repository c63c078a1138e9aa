// `get`, `set`, `del` and `len`, whose meaning depends on the container.
#include "runtime/core/fail.h"
#include "runtime/core/operations.h"
#include "runtime/values/characters.h"
#include "runtime/values/list.h"
#include "runtime/values/map.h"
#include "runtime/values/str.h"

enum {
    CHANGEABLE = TP_TYPE_LIST | TP_TYPE_MAP,
    READABLE = CHANGEABLE | TP_TYPE_STRING,
};

static bool is_list_access(TpValue container, TpValue key) {
    return tp_has_tag(container, TP_TAG_LIST) && tp_is_index(key, tp_as_list(container)->length);
}

static TP_NOINLINE TpValue get_character(TpString *string, TpValue key) {
    TpValue character = tp_character_at(string, tp_to_index(key));
    if (character == TP_MISSING)
        tp_fail_index(tp_from_string(string), key);
    return character;
}

// A container is present only if everything above it on the stack is, so a map needs no checks.
TpValue tp_get(TpValue a, TpValue b) {
    if (tp_has_tag(a, TP_TAG_MAP))
        return tp_map_get(tp_as_map(a), b);
    if (tp_has_tag(a, TP_TAG_STRING) && tp_is_index(b, tp_as_string(a)->length)) {
        TpString *string = tp_as_string(a);
        if (string->info & TP_STRING_ASCII)
            return tp_byte_string(string->bytes[tp_to_index(b)]);
        return get_character(string, b);
    }
    if (!is_list_access(a, b))
        tp_fail_access(a, TP_NULL, b, READABLE);
    return tp_as_list(a)->items[tp_to_index(b)];
}

void tp_set(TpValue a, TpValue b, TpValue c) {
    if (tp_has_tag(a, TP_TAG_MAP))
        tp_map_set(tp_as_map(a), c, b);
    else if (is_list_access(a, c))
        tp_as_list(a)->items[tp_to_index(c)] = b;
    else
        tp_fail_access(a, b, c, CHANGEABLE);
}

void tp_del(TpValue a, TpValue b) {
    if (tp_has_tag(a, TP_TAG_MAP)) {
        tp_map_delete(tp_as_map(a), b);
        return;
    }
    if (!is_list_access(a, b))
        tp_fail_access(a, TP_NULL, b, CHANGEABLE);
    tp_list_remove(tp_as_list(a), tp_to_index(b));
}

TpValue tp_len(TpValue a) {
    if (tp_has_tag(a, TP_TAG_STRING)) {
        TpString *string = tp_as_string(a);
        bool ascii = string->info & TP_STRING_ASCII;
        return tp_from_number(ascii ? string->length : tp_character_count(string));
    }
    return tp_from_number(tp_has_tag(a, TP_TAG_LIST) ? tp_as_list(a)->length : tp_as_map(a)->count);
}
