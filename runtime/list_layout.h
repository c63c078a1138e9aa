// Where a list keeps its items, for the parts of the runtime that build or walk lists.
#pragma once

#include "runtime/allocate.h"
#include "runtime/block.h"
#include "runtime/list.h"

static inline TpValue tp_from_list(const TpList *list) {
    return tp_from_address(TP_TAG_LIST, list);
}

static inline TpSpace tp_list_space(const TpList *list) {
    return (TpSpace)tp_block_of(list)->space;
}

static inline size_t tp_item_size(TpSpace space) {
    if (space == TP_SPACE_BOOLEAN_LIST || space == TP_SPACE_INT8_LIST)
        return sizeof(int8_t);
    return space == TP_SPACE_INT32_LIST ? sizeof(int32_t) : sizeof(TpValue);
}

static inline bool tp_has_inline_items(const TpList *list) {
    return (const void *)list->items == list + 1;
}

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
