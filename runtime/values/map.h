// Maps, which keep their keys in the order of insertion.
#pragma once

#include "runtime/heap/map_object.h"

#include <stddef.h>

// A byte times this is that byte in the place of every mark.
#define TP_EACH_BYTE UINT64_C(0x0101010101010101)

// With room for so many keys.
TpMap *tp_new_map(uint32_t count);

// The key's entry, or NULL. A string comes out of it with its hash cached.
TpEntry *tp_map_find(const TpMap *map, TpValue key);

// For a key that is absent.
void tp_map_add(TpMap *map, TpValue key, TpValue value);

// Gives null for an absent key.
TpValue tp_map_get(const TpMap *map, TpValue key);
void tp_map_set(TpMap *map, TpValue key, TpValue value);
void tp_map_delete(TpMap *map, TpValue key);
TpValue tp_map_copy(const TpMap *map);
