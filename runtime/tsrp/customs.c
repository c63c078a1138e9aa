// Finding receivers, values of user types, and deep copies.
#include "runtime/core/fail.h"
#include "runtime/core/machine.h"
#include "runtime/core/operations.h"
#include "runtime/heap/object.h"
#include "runtime/tsrp/codes.h"
#include "runtime/tsrp/operations.h"
#include "runtime/values/list.h"
#include "runtime/values/str.h"

// The values of a user type's object.
enum {
    USER_STATE,
    USER_PAIRS,
    USER_VALUE_COUNT
};

static TpValue imports; // an array, the latest last

// The stamp of a local that the top level has is true, and never grows old.
TpValue tsrp_is_fresh(TpValue stamp, TpValue epoch) {
    return tp_from_boolean(stamp == epoch || stamp == TP_TRUE);
}

TpValue tsrp_nearest(TpValue stack) {
    const TpList *list = tp_as_list(stack);
    int64_t index = (int64_t)list->length - 2;
    while (index >= 0 && !(tp_type_of(list->items[index]) & TSRP_CUSTOMS))
        index--;
    return tp_from_number((double)index);
}

void tsrp_import(TpValue custom) {
    static TpRoots roots = {.values = &imports, .count = 1};
    if (!imports) {
        imports = tp_from_list(tp_new_list(0));
        tp_add_roots(&roots);
    }
    TpList *list = tp_as_list(imports);
    for (uint32_t i = list->length; i--;)
        if (list->items[i] == custom)
            tp_list_remove(list, i);
    tp_list_append(list, custom);
}

bool tsrp_knows(TpValue value, TpValue name, TpTypes receivers) {
    TpTypes type = tp_type_of(value);
    return type == TSRP_USER ? tsrp_method(value, name) != TP_NULL : type & receivers;
}

TpValue tsrp_imported(TpValue name, TpValue receivers) {
    for (uint32_t i = imports ? tp_as_list(imports)->length : 0; i--;)
        if (tsrp_knows(tp_as_list(imports)->items[i], name, (TpTypes)tp_as_number(receivers)))
            return tp_as_list(imports)->items[i];
    return TP_NULL;
}

TpValue tsrp_custom(TpValue pairs, TpValue state) {
    const TpList *list = tp_as_list(pairs);
    for (uint32_t i = 0; i < list->length; i++) {
        TpTypes type = tp_type_of(list->items[i]);
        if (type != (i % 2 ? TSRP_FUNCTION : TSRP_STRING))
            tp_fail_showing(pairs, TP_CODE_WRONG_TYPE,
                            "needs pairs of a name and a function, but item %u is %s", i,
                            tp_type_phrase(type));
    }
    if (list->length % 2)
        tp_fail_showing(pairs, TP_CODE_BAD_VALUE, "needs a function after the last name");
    TpValue copy = tp_copy(pairs);
    TpObject *user = tp_new_object(TSRP_USER, USER_VALUE_COUNT, 0);
    user->values[USER_STATE] = state;
    user->values[USER_PAIRS] = copy;
    return tp_from_object(user);
}

TpValue tsrp_method(TpValue user, TpValue name) {
    const TpList *pairs = tp_as_list(tp_as_object(user)->values[USER_PAIRS]);
    for (uint32_t i = pairs->length; i; i -= 2)
        if (tp_strings_equal(tp_as_string(pairs->items[i - 2]), tp_as_string(name)))
            return pairs->items[i - 1];
    return TP_NULL;
}

TpValue tsrp_self(TpValue user) {
    return tp_as_object(user)->values[USER_STATE];
}

// For each array that is being copied, from the outermost in, a path has these items.
enum {
    STEP_ORIGINAL,
    STEP_COPY,
    STEP_NEXT,
    STEP_SIZE
};

// In a cycle the path repeats, so it is enough to look back to the last power of two.
static bool closes_cycle(const TpList *path, TpValue original) {
    uint32_t depth = path->length / STEP_SIZE;
    size_t earlier = depth ? (1U << (31 - __builtin_clz(depth))) - 1 : 0;
    return depth && path->items[earlier * STEP_SIZE + STEP_ORIGINAL] == original;
}

static TpValue start_copy(TpList *path, TpValue original) {
    if (closes_cycle(path, original))
        tp_fail_showing(original, TSRP_CODE_CYCLE, "cannot copy an array that holds itself");
    TpValue copy = tp_copy(original);
    tp_list_append(path, original);
    tp_list_append(path, copy);
    tp_list_append(path, tp_from_number(0));
    return copy;
}

TpValue tsrp_clone(TpValue array) {
    TpList *path = tp_new_list(STEP_SIZE);
    TpValue result = start_copy(path, array);
    while (path->length) {
        TpValue *step = path->items + path->length - STEP_SIZE;
        TpList *copy = tp_as_list(step[STEP_COPY]);
        uint32_t next = tp_to_index(step[STEP_NEXT]);
        while (next < copy->length && !tp_has_tag(copy->items[next], TP_TAG_LIST))
            next++;
        step[STEP_NEXT] = tp_from_number(next + 1);
        if (next == copy->length)
            path->length -= STEP_SIZE;
        else
            copy->items[next] = start_copy(path, copy->items[next]);
    }
    return result;
}
