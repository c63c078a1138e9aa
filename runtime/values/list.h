// Making and growing lists.
#pragma once

#include "runtime/heap/allocate.h"
#include "runtime/heap/list_object.h"

// A fresh list with a copy of the items.
TpValue tp_list_of(const TpValue *items, uint32_t count);

// Makes room for at least one more item, in a list of any space.
void tp_list_grow(TpList *list);

// Takes out an item that exists, in a list of any space. At either end, that takes constant time.
void tp_list_remove(TpList *list, uint32_t index);

// Where the compiler proves that some lists hold only booleans or integers, and that all code which
// touches them expects it, it packs their items: one byte (0 or 1) for a boolean, or a signed
// integer of the space's width. handles_packed_lists in codegen/facts/results.c lists that code.

// Like tp_list_of, `fill` and `range`, for any list space. The items come as ordinary values.
TpValue tp_list_in(TpSpace space, const TpValue *items, uint32_t count);
TpValue tp_fill_in(TpSpace space, TpValue item, TpValue count);
TpValue tp_range_in(TpSpace space, TpValue first, TpValue limit);

// `sort`, for a packed list of integers.
void tp_sort_packed(TpList *list);

// An item as it is stored, with its sign extended.
TP_INLINE uint64_t tp_load_bits(const void *items, size_t item_size, size_t index) {
    if (item_size == sizeof(int8_t))
        return (uint64_t)((const int8_t *)items)[index];
    if (item_size == sizeof(int16_t))
        return (uint64_t)((const int16_t *)items)[index];
    if (item_size == sizeof(int32_t))
        return (uint64_t)((const int32_t *)items)[index];
    return ((const uint64_t *)items)[index];
}

TP_INLINE void tp_store_bits(void *items, size_t item_size, size_t index, uint64_t bits) {
    if (item_size == sizeof(int8_t))
        ((uint8_t *)items)[index] = (uint8_t)bits;
    else if (item_size == sizeof(int16_t))
        ((uint16_t *)items)[index] = (uint16_t)bits;
    else if (item_size == sizeof(int32_t))
        ((uint32_t *)items)[index] = (uint32_t)bits;
    else
        ((uint64_t *)items)[index] = bits;
}

// Calls an inline function with the item size as a constant first argument, so that each size gets
// loops of its own.
#define TP_FOR_ITEM_SIZE(space, function, ...)                                                     \
    (tp_item_size(space) == sizeof(int8_t)    ? function(sizeof(int8_t), __VA_ARGS__)              \
     : tp_item_size(space) == sizeof(int32_t) ? function(sizeof(int32_t), __VA_ARGS__)             \
                                              : function(sizeof(int64_t), __VA_ARGS__))

// Turns the packed lists of one space into ordinary ones, at the same addresses.
void tp_unpack_lists(TpSpace space);

// An item of a list of any space, as an ordinary value.
TpValue tp_list_item(const TpList *list, uint32_t index);

// The same for a list that holds no machine numbers. It never allocates.
TpValue tp_plain_list_item(const TpList *list, uint32_t index);

// An empty list with room for at least `capacity` items.
TpList *tp_new_list(size_t capacity);
TpList *tp_new_list_in(TpSpace space, size_t capacity);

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
