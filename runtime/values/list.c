// Creating and growing lists, packed or not.
#include "runtime/values/list.h"
#include "runtime/core/fail.h"
#include "runtime/core/operations.h"

enum {
    // An empty list is about to be pushed to.
    EMPTY_LIST_ROOM = 32,
    SMALLEST_STORAGE = 64,
    SMALL_STEPS_FROM = 1 << 14,
    INLINE_ROOM = TP_LARGEST_EXACT_CELL - sizeof(TpList),
};

static _Noreturn void fail_too_long(void) {
    tp_fail_plainly(TP_CODE_OUT_OF_MEMORY, "a list cannot hold more than %d items", TP_LIST_LIMIT);
}

static void adopt_storage(TpList *list, TpStorage storage, size_t item_size) {
    size_t capacity = storage.size >> __builtin_ctzll(item_size);
    list->items = storage.bytes;
    list->capacity = capacity < TP_LIST_LIMIT ? (uint32_t)capacity : TP_LIST_LIMIT;
}

static TP_NOINLINE TpList *new_long_list(TpSpace space, size_t capacity) {
    if (capacity > TP_LIST_LIMIT)
        fail_too_long();
    TpList *list = tp_allocate(space, sizeof *list);
    *list = (TpList){.items = (TpValue *)(list + 1)};
    adopt_storage(list, tp_allocate_storage(capacity * tp_item_size(space)), tp_item_size(space));
    return list;
}

TP_INLINE TpList *new_list(TpSpace space, size_t capacity) {
    size_t item_size = tp_item_size(space);
    if (capacity * item_size > INLINE_ROOM)
        return new_long_list(space, capacity);
    size_t room = capacity ? tp_round_to_granule(capacity * item_size) : EMPTY_LIST_ROOM;
    TpList *list = tp_allocate(space, sizeof *list + room);
    *list = (TpList){.items = (TpValue *)(list + 1), .capacity = (uint32_t)(room / item_size)};
    return list;
}

TpList *tp_new_list(size_t capacity) {
    return new_list(TP_SPACE_LIST, capacity);
}

TpValue tp_list_of(const TpValue *items, uint32_t count) {
    TpList *list = new_list(TP_SPACE_LIST, count);
    list->length = count;
    if (count > 4) {
        memcpy(list->items, items, count * sizeof *items);
    } else if (count) {
        // Covers each of one to four items without a loop or a call.
        list->items[0] = items[0];
        list->items[(count - 1) / 2] = items[(count - 1) / 2];
        list->items[count / 2] = items[count / 2];
        list->items[count - 1] = items[count - 1];
    }
    return tp_from_list(list);
}

void tp_list_grow(TpList *list) {
    if (list->capacity == TP_LIST_LIMIT)
        fail_too_long();
    size_t item_size = tp_item_size(tp_list_space(list));
    TpStorage old = {list->items, list->capacity * item_size};
    // Large storage mostly grows in place, so small steps cost little, and they waste less.
    size_t size = old.size + (old.size < SMALL_STEPS_FROM ? old.size : old.size / 4);
    adopt_storage(list, tp_grow_storage(old, size < SMALLEST_STORAGE ? SMALLEST_STORAGE : size),
                  item_size);
}

static int64_t pack(TpSpace space, TpValue item) {
    return space == TP_SPACE_BOOLEAN_LIST ? item == TP_TRUE : (int64_t)tp_as_number(item);
}

// Stores one value in `count` places from `first` on.
static void store_items(TpList *list, TpSpace space, size_t first, size_t count, TpValue item) {
    uint64_t bits = space == TP_SPACE_LIST ? item : (uint64_t)pack(space, item);
    size_t item_size = tp_item_size(space);
    char *start = (char *)list->items + first * item_size;
    if (item_size == 1 || !bits) {
        memset(start, (uint8_t)bits, count * item_size);
    } else if (item_size == sizeof(uint32_t)) {
        for (size_t i = 0; i < count; i++)
            ((uint32_t *)start)[i] = (uint32_t)bits;
    } else {
        for (size_t i = 0; i < count; i++)
            ((uint64_t *)start)[i] = bits;
    }
}

TpValue tp_list_in(TpSpace space, const TpValue *items, uint32_t count) {
    if (space == TP_SPACE_LIST)
        return tp_list_of(items, count);
    TpList *list = new_list(space, count);
    for (uint32_t i = 0; i < count; i++)
        store_items(list, space, i, 1, items[i]);
    list->length = count;
    return tp_from_list(list);
}

TpValue tp_fill_in(TpSpace space, TpValue item, TpValue count) {
    if (!(tp_as_number(count) > -1))
        tp_fail(TP_CODE_BAD_VALUE, "needs a count of 0 or more, but found %s", tp_brief(count));
    if (!tp_is_index(count, TP_LIST_LIMIT + 1U))
        fail_too_long();
    TpList *list = new_list(space, tp_to_index(count));
    list->length = tp_to_index(count);
    store_items(list, space, 0, list->length, item);
    return tp_from_list(list);
}

TpValue tp_fill(TpValue a, TpValue b) {
    return tp_fill_in(TP_SPACE_LIST, a, b);
}

TpValue tp_list_item(const TpList *list, uint32_t index) {
    const void *items = list->items;
    switch (tp_list_space(list)) {
    case TP_SPACE_BOOLEAN_LIST: return tp_from_boolean(((const int8_t *)items)[index]);
    case TP_SPACE_INT8_LIST: return tp_from_number(((const int8_t *)items)[index]);
    case TP_SPACE_INT32_LIST: return tp_from_number(((const int32_t *)items)[index]);
    case TP_SPACE_INT64_LIST: return tp_from_number((double)((const int64_t *)items)[index]);
    default: return list->items[index];
    }
}

static void unpack(void *cell) {
    TpList *list = cell;
    TpStorage storage = tp_allocate_storage((list->length + (size_t)1) * sizeof(TpValue));
    for (uint32_t i = 0; i < list->length; i++)
        ((TpValue *)storage.bytes)[i] = tp_list_item(list, i);
    adopt_storage(list, storage, sizeof(TpValue));
}

void tp_unpack_lists(void) {
    tp_pause_collector(true);
    for (TpSpace space = TP_SPACE_BOOLEAN_LIST; space <= TP_SPACE_INT64_LIST; space++)
        tp_convert_space(space, TP_SPACE_LIST, unpack);
    tp_pause_collector(false);
}

void tp_push(TpValue a, TpValue b) {
    tp_list_append(tp_as_list(a), b);
}

TpValue tp_pop(TpValue a) {
    TpList *list = tp_as_list(a);
    if (!list->length)
        tp_fail_empty_list();
    return list->items[--list->length];
}

void tp_insert(TpValue a, TpValue b, TpValue c) {
    TpList *list = tp_as_list(a);
    if (!tp_is_index(c, list->length + 1))
        tp_fail_index(a, c);
    uint32_t index = tp_to_index(c);
    tp_list_append(list, b);
    memmove(list->items + index + 1, list->items + index, (list->length - 1 - index) * sizeof b);
    list->items[index] = b;
}

TpValue tp_range(TpValue a, TpValue b) {
    double from = tp_as_number(a);
    double to = tp_as_number(b);
    double distance = from < to ? to - from : 0;
    if (distance >= TP_LIST_LIMIT)
        fail_too_long();
    uint32_t most = (uint32_t)distance + 1;
    TpList *list = tp_new_list(most);
    uint32_t count = 0;
    for (; count < most && from + count < to; count++)
        list->items[count] = tp_from_number(from + count);
    list->length = count;
    return tp_from_list(list);
}
