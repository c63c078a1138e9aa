// Packed integers are sorted by radix, a byte at a time, over just the span of their values.
#include "runtime/heap/buffer.h"
#include "runtime/values/list.h"

enum {
    DIGIT_BITS = 8,
    DIGITS = 1 << DIGIT_BITS,
    LONGEST_INSERTION_SORT = 40,
};

TP_INLINE int64_t item_at(size_t size, const void *items, size_t index) {
    return (int64_t)tp_load_bits(items, size, index);
}

TP_INLINE void insertion_sort(size_t size, void *items, size_t count) {
    for (size_t i = 1; i < count; i++) {
        int64_t item = item_at(size, items, i);
        size_t place = i;
        for (; place && item_at(size, items, place - 1) > item; place--)
            tp_store_bits(items, size, place, tp_load_bits(items, size, place - 1));
        tp_store_bits(items, size, place, (uint64_t)item);
    }
}

// Orders the items by one digit of their distance from the least, and otherwise as they were.
TP_INLINE void distribute(size_t size, const void *from, void *to, size_t count, int64_t least,
                          unsigned shift) {
    uint32_t places[DIGITS + 1] = {0};
    for (size_t i = 0; i < count; i++)
        places[(uint8_t)((item_at(size, from, i) - least) >> shift) + 1]++;
    for (size_t digit = 1; digit < DIGITS; digit++)
        places[digit] += places[digit - 1];
    for (size_t i = 0; i < count; i++) {
        int64_t item = item_at(size, from, i);
        tp_store_bits(to, size, places[(uint8_t)((item - least) >> shift)]++, (uint64_t)item);
    }
}

TP_INLINE void radix_sort(size_t size, void *items, size_t count) {
    int64_t least = INT64_MAX;
    int64_t most = INT64_MIN;
    for (size_t i = 0; i < count; i++) {
        int64_t item = item_at(size, items, i);
        least = item < least ? item : least;
        most = item > most ? item : most;
    }
    void *from = items;
    void *to = tp_buffer_reserve(tp_scratch(), count * size);
    for (unsigned shift = 0; (most - least) >> shift; shift += DIGIT_BITS) {
        distribute(size, from, to, count, least, shift);
        void *ordered = to;
        to = from;
        from = ordered;
    }
    if (from != items)
        memcpy(items, from, count * size);
}

void tp_sort_packed(TpList *list) {
    TpSpace space = tp_list_space(list);
    if (list->length <= LONGEST_INSERTION_SORT)
        TP_FOR_ITEM_SIZE(space, insertion_sort, list->items, list->length);
    else
        TP_FOR_ITEM_SIZE(space, radix_sort, list->items, list->length);
}
