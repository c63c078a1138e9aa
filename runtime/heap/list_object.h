// How a list lies in the heap. A short one keeps its items directly behind the header.
//
// Removing the first item only moves `items` on, so they may start anywhere in their storage. What
// stays put is their end, `items + capacity`, and the storage is found from there.
#pragma once

#include "runtime/heap/allocate.h"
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

// The type of machine number that a space's lists hold, or 0.
static inline TpTypes tp_machine_item_type(TpSpace space) {
    bool is_machine = space >= TP_SPACE_MACHINE_LIST && space <= TP_SPACE_FLOAT_LIST;
    return is_machine ? (TpTypes)TP_TYPE_INT8 << (space - TP_SPACE_MACHINE_LIST) : 0;
}

static inline size_t tp_item_size(TpSpace space) {
    if (tp_machine_item_type(space))
        return space == TP_SPACE_FLOAT_LIST ? sizeof(float)
                                            : (size_t)1 << (space - TP_SPACE_MACHINE_LIST) / 2;
    space = tp_format_of(space);
    if (space == TP_SPACE_BOOLEAN_LIST || space == TP_SPACE_INT8_LIST)
        return sizeof(int8_t);
    return space == TP_SPACE_INT32_LIST ? sizeof(int32_t) : sizeof(TpValue);
}

// Where the items lie, with the room on both sides of them: behind the header, in a cell, or in
// large storage, which has its own record just past the room.
static inline TpStorage tp_list_storage(const TpList *list, size_t item_size) {
    size_t size = list->capacity * item_size;
    char *end = (char *)list->items + size;
    char *cell = size > TP_LARGEST_CELL ? NULL : tp_find_cell((uintptr_t)end - 1);
    if (cell) {
        char *start = cell == (const char *)list ? cell + sizeof *list : cell;
        return (TpStorage){start, (size_t)(end - start)};
    }
    TpStorage large;
    memcpy(&large, end, sizeof large);
    return large;
}
