// Making and growing lists.
#pragma once

#include "runtime/heap/allocate.h"
#include "runtime/heap/list_object.h"

// A fresh list with a copy of the items.
TpValue tp_list_of(const TpValue *items, uint32_t count);

// Makes room for at least one more item, in a list of any space.
void tp_list_grow(TpList *list);

// Where the compiler proves that some lists hold only booleans or integers, and that only its own
// inline code touches them, it packs their items: one byte (0 or 1) for a boolean, or a signed
// integer of the space's width. The runtime only creates, grows and unpacks such lists.

// Like tp_list_of and `fill`, for any list space. The items come as ordinary values.
TpValue tp_list_in(TpSpace space, const TpValue *items, uint32_t count);
TpValue tp_fill_in(TpSpace space, TpValue item, TpValue count);

// Turns every packed list into an ordinary one, at the same address.
void tp_unpack_lists(void);

// An item of a list of any space, as an ordinary value.
TpValue tp_list_item(const TpList *list, uint32_t index);

// An empty list with room for at least `capacity` items.
TpList *tp_new_list(size_t capacity);

static inline void tp_list_append(TpList *list, TpValue item) {
    if (TP_UNLIKELY(list->length == list->capacity))
        tp_list_grow(list);
    list->items[list->length++] = item;
}

// Whether a value is a number that picks one of `length` items once it is truncated. Anything else
// is a NaN when taken for a number, and so fails both comparisons.
static inline bool tp_is_index(TpValue key, uint32_t length) {
    return tp_as_number(key) > -1 && tp_as_number(key) < length && length > 0;
}

static inline uint32_t tp_to_index(TpValue key) {
    return (uint32_t)(int64_t)tp_as_number(key);
}
