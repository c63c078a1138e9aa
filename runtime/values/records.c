#include "runtime/values/records.h"

#include "runtime/values/list.h"
#include "runtime/values/str.h"

uint32_t tp_length_of(TpValue container) {
    if (tp_is_pair(container))
        return 2;
    const TpValue *items = tp_as_address(container);
    switch (tp_space_of(container)) {
    case TP_SPACE_MAP: return tp_as_map(container)->count;
    case TP_SPACE_RECORD: return ((const TpRecord *)items)->count;
    case TP_SPACE_TUPLE:
        return tp_tuple_capacity(items) - (items[tp_tuple_capacity(items) - 1] == TP_MISSING);
    default: return tp_as_list(container)->length;
    }
}

static bool is_tuple(TpValue list) {
    return tp_is_pair(list) || tp_space_of(list) == TP_SPACE_TUPLE;
}

static TpValue tuple_item(TpValue tuple, uint32_t index) {
    return tp_is_pair(tuple) ? tp_pair_item(tuple, index)
                             : ((const TpValue *)tp_as_address(tuple))[index];
}

TpValue tp_item_of(TpValue list, uint32_t index) {
    return is_tuple(list) ? tuple_item(list, index) : tp_list_item(tp_as_list(list), index);
}

TpValue tp_plain_item_of(TpValue list, uint32_t index) {
    return is_tuple(list) ? tuple_item(list, index) : tp_plain_list_item(tp_as_list(list), index);
}

static bool next_of_record(const TpRecord *record, uint32_t *cursor, TpEntry *entry) {
    if (*cursor == record->count)
        return false;
    const uint8_t *rank = memchr(record->ranks, (int)++*cursor, tp_shape_of(record).count);
    uint32_t field = (uint32_t)(rank - record->ranks);
    *entry = (TpEntry){tp_shape_of(record).keys[field], tp_record_field(record, field)};
    return true;
}

bool tp_next_entry(TpValue map, uint32_t *cursor, TpEntry *entry) {
    if (tp_space_of(map) == TP_SPACE_RECORD)
        return next_of_record(tp_as_address(map), cursor, entry);
    while (*cursor < tp_as_map(map)->used) {
        *entry = tp_as_map(map)->entries[(*cursor)++];
        if (entry->key != TP_MISSING)
            return true;
    }
    return false;
}

int32_t tp_record_find(const TpRecord *record, TpValue key) {
    TpShape shape = tp_shape_of(record);
    for (uint32_t i = 0; i < shape.count; i++)
        if (shape.keys[i] == key)
            return (int32_t)i;
    for (uint32_t i = 0; i < shape.count && tp_has_tag(key, TP_TAG_STRING); i++)
        if (tp_strings_equal(tp_as_string(shape.keys[i]), tp_as_string(key)))
            return (int32_t)i;
    return -1;
}

void tp_record_delete(TpRecord *record, uint32_t field) {
    uint8_t rank = record->ranks[field];
    if (!rank)
        return;
    for (uint32_t i = 0; i < tp_shape_of(record).count; i++)
        record->ranks[i] -= record->ranks[i] > rank;
    record->ranks[field] = 0;
    record->count--;
    tp_record_values(record)[field] = TP_NULL;
}

TpValue tp_record_keys(TpValue record) {
    TpList *keys = tp_new_list(tp_length_of(record));
    TpEntry entry;
    for (uint32_t cursor = 0; tp_next_entry(record, &cursor, &entry);)
        keys->items[keys->length++] = entry.key;
    return tp_from_list(keys);
}

TpValue tp_copy_cell(TpValue container) {
    if (tp_is_pair(container))
        return container;
    const TpBlock *block = tp_block_of(tp_as_address(container));
    void *copy = tp_allocate((TpSpace)block->space, block->cell_size);
    memcpy(copy, tp_as_address(container), block->cell_size);
    return (container & ~TP_PAYLOAD_MASK) | (uintptr_t)copy;
}
