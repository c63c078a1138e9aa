// Lists and maps whose layout the compiler has fixed. Their values have the usual tags, and their
// space tells them apart. Only compiled code changes them, and it gives them to no function but
// those of values/records.h.
//
// A tuple is a list of fixed length. It is just its items, with TP_MISSING to fill its cell.
//
// A pair is a tuple of two small integers that never changes, and whose identity is never asked
// for. It takes no cell: its items lie in the place of the address, above a bit that no address
// has.
//
// A record is a map that can only have the keys of its shape. A header is followed by a value for
// each of those, which is null while the key is absent. The shape says which fields hold their
// numbers as bare integers. None is below TP_LEAST_BARE_INTEGER, so none looks like null, or like
// anything that the collector follows.
#pragma once

#include "runtime/core/machine.h"
#include "runtime/heap/block.h"

enum {
    TP_MAX_FIELDS = 28,
    TP_PAIR_ITEM_BITS = 23,
};

#define TP_LEAST_BARE_INTEGER (-0x1p47)

typedef struct {
    uint16_t shape;
    uint8_t count;   // of the keys that are present
    uint8_t ranks[]; // by field: its place in the order of insertion, from 1; 0 if absent
} TpRecord;

static inline size_t tp_record_header_size(size_t fields) {
    return (offsetof(TpRecord, ranks) + fields + sizeof(TpValue) - 1) / sizeof(TpValue) *
           sizeof(TpValue);
}

static inline TpShape tp_shape_of(const TpRecord *record) {
    return tp_machine.shapes[record->shape];
}

static inline TpValue *tp_record_values(const TpRecord *record) {
    return (TpValue *)((char *)record + tp_record_header_size(tp_shape_of(record).count));
}

static inline TpValue tp_record_field(const TpRecord *record, uint32_t field) {
    TpShape shape = tp_shape_of(record);
    TpValue word = tp_record_values(record)[field];
    bool is_bare = shape.integers >> field & 1 && !(shape.guess & tp_broken_guesses);
    return is_bare && word != TP_NULL ? tp_from_number((double)(int64_t)word) : word;
}

static inline bool tp_is_pair(TpValue container) {
    return container & 1;
}

static inline TpValue tp_pair_item(TpValue pair, uint32_t index) {
    uint64_t at_top = pair << (63 - (index + 1) * TP_PAIR_ITEM_BITS);
    return tp_from_number((double)((int64_t)at_top >> (64 - TP_PAIR_ITEM_BITS)));
}

// Not for a pair.
static inline TpSpace tp_space_of(TpValue container) {
    return (TpSpace)tp_block_of(tp_as_address(container))->space;
}

// With the filling.
static inline uint32_t tp_tuple_capacity(const TpValue *items) {
    return tp_block_of(items)->cell_size / sizeof(TpValue);
}
