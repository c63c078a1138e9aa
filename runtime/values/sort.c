// A stable merge sort: no input makes it slow, and merging numbers needs no unpredictable branch.
#include "runtime/core/fail.h"
#include "runtime/core/operations.h"
#include "runtime/heap/buffer.h"
#include "runtime/values/list.h"
#include "runtime/values/order.h"
#include "runtime/values/str.h"

typedef bool Precedes(uint64_t a, uint64_t b);

static const uint64_t sign_bit = (uint64_t)1 << 63;

TP_INLINE void merge(const uint64_t *left, const uint64_t *middle, const uint64_t *end,
                     uint64_t *out, Precedes *precedes) {
    const uint64_t *right = middle;
    bool in_order = right == end || !precedes(*right, middle[-1]);
    while (!in_order && left != middle && right != end) {
        bool takes_right = precedes(*right, *left);
        *out++ = takes_right ? *right : *left;
        right += takes_right;
        left += !takes_right;
    }
    while (left != middle)
        *out++ = *left++;
    while (right != end)
        *out++ = *right++;
}

TP_INLINE void merge_sort(uint64_t *items, uint64_t *spare, size_t count, Precedes *precedes) {
    uint64_t *from = items;
    uint64_t *to = spare;
    for (size_t width = 1; width < count; width *= 2) {
        for (size_t start = 0; start < count; start += 2 * width) {
            size_t middle = start + width < count ? start + width : count;
            size_t end = middle + width < count ? middle + width : count;
            merge(from + start, from + middle, from + end, to + start, precedes);
        }
        uint64_t *merged = to;
        to = from;
        from = merged;
    }
    if (from != items)
        memcpy(items, from, count * sizeof *items);
}

static bool key_precedes(uint64_t a, uint64_t b) {
    return a < b;
}

static bool string_precedes(uint64_t a, uint64_t b) {
    return tp_compare_strings(tp_as_string(a), tp_as_string(b)) < 0;
}

static bool list_precedes(uint64_t a, uint64_t b) {
    return tp_compare_lists(tp_as_list(a), tp_as_list(b)) < 0;
}

// Keys are in the order of their numbers when taken as integers, with -0 before 0 and NaN last.
static uint64_t key_of_number(TpValue number) {
    if (tp_canonical(number) == TP_NAN)
        number = TP_NAN;
    return number & sign_bit ? ~number : number | sign_bit;
}

static TpValue number_of_key(uint64_t key) {
    return key & sign_bit ? key ^ sign_bit : ~key;
}

static void sort_numbers(TpValue *items, uint64_t *spare, size_t count) {
    for (size_t i = 0; i < count; i++)
        items[i] = key_of_number(items[i]);
    merge_sort(items, spare, count, key_precedes);
    for (size_t i = 0; i < count; i++)
        items[i] = number_of_key(items[i]);
}

// A comparison may fail half way, so the list is not touched until a copy is in order.
static void sort_lists(TpList *list) {
    tp_refuse_cycles(list);
    size_t size = list->length * sizeof *list->items;
    uint64_t *copy = (uint64_t *)tp_buffer_reserve(tp_scratch(), 2 * size);
    memcpy(copy, list->items, size);
    merge_sort(copy, copy + list->length, list->length, list_precedes);
    memcpy(list->items, copy, size);
}

static TpTypes common_type(const TpList *list) {
    TpTypes type = tp_type_of(list->items[0]) & TP_ORDERED_TYPES;
    const char *wanted = type == TP_TYPE_LIST ? "all lists" : "all numbers or all strings";
    for (uint32_t i = 0; i < list->length; i++)
        if (tp_type_of(list->items[i]) != type)
            tp_fail_showing(list->items[i], TP_CODE_WRONG_TYPE, "needs %s, but item %u is %s",
                            wanted, i, tp_type_phrase(tp_type_of(list->items[i])));
    return type;
}

void tp_sort(TpValue a) {
    TpList *list = tp_as_list(a);
    if (!list->length)
        return;
    TpTypes type = common_type(list);
    if (type == TP_TYPE_LIST) {
        sort_lists(list);
        return;
    }
    uint64_t *spare = (uint64_t *)tp_buffer_reserve(tp_scratch(), list->length * sizeof *spare);
    if (type == TP_TYPE_NUMBER)
        sort_numbers(list->items, spare, list->length);
    else
        merge_sort(list->items, spare, list->length, string_precedes);
}
