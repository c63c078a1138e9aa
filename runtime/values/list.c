// Creating and growing lists, packed or not.
#include "runtime/values/list.h"
#include "runtime/core/fail.h"
#include "runtime/core/operations.h"
#include "runtime/values/machine_numbers.h"

enum {
    // An empty list is about to be pushed to.
    EMPTY_LIST_ROOM = 32,
    SMALLEST_STORAGE = 128,
    // Fewer items than this are moved sooner than room is made before them.
    SHORTEST_DEQUE = 16,
    SMALL_STEPS_FROM = 1 << 14,
    INLINE_ROOM = TP_LARGEST_EXACT_CELL - sizeof(TpList),
};

static _Noreturn void fail_too_long(void) {
    tp_fail_plainly(TP_CODE_OUT_OF_MEMORY, "a list cannot hold more than %d items", TP_LIST_LIMIT);
}

// Large storage ends with a record of itself; see tp_list_storage.
static size_t with_record(size_t room) {
    return room > TP_LARGEST_CELL ? room + sizeof(TpStorage) : room;
}

static size_t room_in(TpStorage storage) {
    return storage.size > TP_LARGEST_CELL ? storage.size - sizeof storage : storage.size;
}

// The items are to start `front` bytes into the storage.
static void adopt_storage(TpList *list, TpStorage storage, size_t front, size_t item_size) {
    size_t capacity = (room_in(storage) - front) >> __builtin_ctzll(item_size);
    char *items = (char *)storage.bytes + front;
    list->items = (TpValue *)items;
    list->capacity = capacity < TP_LIST_LIMIT ? (uint32_t)capacity : TP_LIST_LIMIT;
    if (storage.size > TP_LARGEST_CELL)
        memcpy(items + list->capacity * item_size, &storage, sizeof storage);
}

static TP_NOINLINE TpList *new_long_list(TpSpace space, size_t capacity) {
    if (capacity > TP_LIST_LIMIT)
        fail_too_long();
    TpList *list = tp_allocate(space, sizeof *list);
    *list = (TpList){.items = (TpValue *)(list + 1)};
    size_t item_size = tp_item_size(space);
    adopt_storage(list, tp_allocate_storage(with_record(capacity * item_size)), 0, item_size);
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

TpList *tp_new_list_in(TpSpace space, size_t capacity) {
    return new_list(space, capacity);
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

static TpStorage grown(TpStorage old) {
    // Large storage mostly grows in place, so small steps cost little, and they waste less.
    size_t size = old.size + (old.size < SMALL_STEPS_FROM ? old.size : old.size / 4);
    return tp_grow_storage(old, with_record(size < SMALLEST_STORAGE ? SMALLEST_STORAGE : size));
}

static size_t room_before(const TpList *list, TpStorage storage) {
    return (size_t)((char *)list->items - (char *)storage.bytes);
}

// Moves the items so that all the free room is behind them, or half of it is before them. The
// storage grows unless there is enough room to pay for the move.
static void make_room(TpList *list, bool at_front) {
    if (list->length == TP_LIST_LIMIT)
        fail_too_long();
    size_t item_size = tp_item_size(tp_list_space(list));
    size_t used = list->length * item_size;
    TpStorage storage = tp_list_storage(list, item_size);
    size_t from = room_before(list, storage);
    if (room_in(storage) - used < used / 2 + SMALLEST_STORAGE)
        storage = grown(storage);
    size_t to = at_front ? (room_in(storage) - used) / 2 / item_size * item_size : 0;
    if (from != to)
        memmove((char *)storage.bytes + to, (char *)storage.bytes + from, used);
    adopt_storage(list, storage, to, item_size);
}

void tp_list_grow(TpList *list) {
    make_room(list, false);
}

TP_INLINE uint64_t pack(TpSpace space, TpValue item) {
    if (space == TP_SPACE_LIST)
        return item;
    if (tp_machine_item_type(space))
        return tp_integer_bits(item); // a float's low bits are its own
    return tp_format_of(space) == TP_SPACE_BOOLEAN_LIST ? item == TP_TRUE
                                                        : (uint64_t)(int64_t)tp_as_number(item);
}

TP_INLINE void store_item(TpList *list, TpSpace space, size_t index, TpValue item) {
    tp_store_bits(list->items, tp_item_size(space), index, pack(space, item));
}

static void fill_items(TpList *list, TpSpace space, TpValue item) {
    uint64_t bits = pack(space, item);
    size_t item_size = tp_item_size(space);
    size_t count = list->length;
    void *items = list->items;
    if (item_size == 1 || !bits) {
        memset(items, (uint8_t)bits, count * item_size);
    } else if (item_size == sizeof(uint16_t)) {
        for (size_t i = 0; i < count; i++)
            ((uint16_t *)items)[i] = (uint16_t)bits;
    } else if (item_size == sizeof(uint32_t)) {
        for (size_t i = 0; i < count; i++)
            ((uint32_t *)items)[i] = (uint32_t)bits;
    } else {
        for (size_t i = 0; i < count; i++)
            ((uint64_t *)items)[i] = bits;
    }
}

TpValue tp_list_in(TpSpace space, const TpValue *items, uint32_t count) {
    if (space == TP_SPACE_LIST)
        return tp_list_of(items, count);
    TpList *list = new_list(space, count);
    for (uint32_t i = 0; i < count; i++)
        store_item(list, space, i, items[i]);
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
    fill_items(list, space, item);
    return tp_from_list(list);
}

TpValue tp_fill(TpValue a, TpValue b) {
    return tp_fill_in(TP_SPACE_LIST, a, b);
}

static TpValue machine_item(const TpList *list, TpSpace space, uint32_t index) {
    uint64_t bits = tp_load_bits(list->items, tp_item_size(space), index);
    return space == TP_SPACE_FLOAT_LIST ? TP_SMALL(TP_TYPE_FLOAT, bits)
                                        : tp_from_integer(tp_machine_item_type(space), bits);
}

TpValue tp_plain_list_item(const TpList *list, uint32_t index) {
    const void *items = list->items;
    switch (tp_format_of(tp_list_space(list))) {
    case TP_SPACE_BOOLEAN_LIST: return tp_from_boolean(((const int8_t *)items)[index]);
    case TP_SPACE_INT8_LIST: return tp_from_number(((const int8_t *)items)[index]);
    case TP_SPACE_INT32_LIST: return tp_from_number(((const int32_t *)items)[index]);
    case TP_SPACE_INT64_LIST: return tp_from_number((double)((const int64_t *)items)[index]);
    default: return list->items[index];
    }
}

TpValue tp_list_item(const TpList *list, uint32_t index) {
    TpSpace space = tp_list_space(list);
    return tp_machine_item_type(space) ? machine_item(list, space, index)
                                       : tp_plain_list_item(list, index);
}

static void unpack(void *cell) {
    TpList *list = cell;
    size_t room = (list->length + (size_t)1) * sizeof(TpValue);
    TpStorage storage = tp_allocate_storage(with_record(room));
    for (uint32_t i = 0; i < list->length; i++)
        ((TpValue *)storage.bytes)[i] = tp_list_item(list, i);
    adopt_storage(list, storage, 0, sizeof(TpValue));
}

void tp_unpack_lists(TpSpace space) {
    tp_pause_collector(true);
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

// Frees the place at `index` by moving the items before it down.
static void open_toward_front(TpList *list, uint32_t index, size_t item_size) {
    if (!room_before(list, tp_list_storage(list, item_size)))
        make_room(list, true);
    char *items = (char *)list->items - item_size;
    if (index)
        memmove(items, items + item_size, index * item_size);
    list->items = (TpValue *)items;
    list->capacity++;
}

static void open_toward_back(TpList *list, uint32_t index, size_t item_size) {
    if (list->length == list->capacity)
        make_room(list, false);
    char *place = (char *)list->items + index * item_size;
    memmove(place + item_size, place, (list->length - index) * item_size);
}

void tp_insert(TpValue a, TpValue b, TpValue c) {
    TpList *list = tp_as_list(a);
    if (!tp_is_index(c, list->length + 1))
        tp_fail_index(a, c);
    uint32_t index = tp_to_index(c);
    TpSpace space = tp_list_space(list);
    // Growing must leave the capacity short of its limit, since the new place adds to it.
    bool is_deque = list->length >= SHORTEST_DEQUE && list->capacity < TP_LIST_LIMIT / 2;
    if (is_deque && index < list->length / 2)
        open_toward_front(list, index, tp_item_size(space));
    else
        open_toward_back(list, index, tp_item_size(space));
    list->length++;
    store_item(list, space, index, b);
}

void tp_list_remove(TpList *list, uint32_t index) {
    size_t item_size = tp_item_size(tp_list_space(list));
    char *items = (char *)list->items;
    list->length--;
    if (index >= list->length / 2) {
        char *place = items + index * item_size;
        memmove(place, place + item_size, (list->length - index) * item_size);
        return;
    }
    if (index)
        memmove(items + item_size, items, index * item_size);
    list->items = (TpValue *)(items + item_size);
    list->capacity--;
}

TpValue tp_range_in(TpSpace space, TpValue first, TpValue limit) {
    double from = tp_as_number(first);
    double to = tp_as_number(limit);
    double distance = from < to ? to - from : 0;
    if (distance >= TP_LIST_LIMIT)
        fail_too_long();
    uint32_t most = (uint32_t)distance + 1;
    TpList *list = new_list(space, most);
    uint32_t count = 0;
    for (; count < most && from + count < to; count++)
        store_item(list, space, count, tp_from_number(from + count));
    list->length = count;
    return tp_from_list(list);
}

TpValue tp_range(TpValue a, TpValue b) {
    return tp_range_in(TP_SPACE_LIST, a, b);
}
