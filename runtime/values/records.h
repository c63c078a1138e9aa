// Records and tuples, and a way to read any list or map whatever its layout. Whatever shows a
// value, as a dialect does, must read containers this way.
#pragma once

#include "runtime/heap/map_object.h"
#include "runtime/heap/record_object.h"

uint32_t tp_length_of(TpValue container);
TpValue tp_item_of(TpValue list, uint32_t index);

// The same where there are no machine numbers. It never allocates, and so links no collector.
TpValue tp_plain_item_of(TpValue list, uint32_t index);

// Gives the entries in order. The cursor starts at 0.
bool tp_next_entry(TpValue map, uint32_t *cursor, TpEntry *entry);

// For compiled code.

// The field of a key, or -1 if the shape has none.
int32_t tp_record_find(const TpRecord *record, TpValue key);
void tp_record_delete(TpRecord *record, uint32_t field);
TpValue tp_record_keys(TpValue record);

// Copies a record or a tuple.
TpValue tp_copy_cell(TpValue container);
