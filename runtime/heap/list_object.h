// How a list lies in the heap. A short one keeps its items directly behind the header.
#pragma once

#include "runtime/heap/block.h"

enum {
    TP_LIST_LIMIT = INT32_MAX
};

typedef struct {
    TpValue *items;
    uint32_t length, capacity;
} TpList;

static inline TpList *tp_as_list(TpValue value) {
    return tp_as_address(value);
}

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
