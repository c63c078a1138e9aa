// Maps, which keep their keys in the order of insertion.
#pragma once

#include "runtime/heap/map_object.h"

#include <stddef.h>

// Compiled code tries a key's first slots itself, so codegen/llvm/maps.c hashes as map.c does.
extern uint64_t tp_hash_secret[4];
#define TP_HASH_SPREAD 0x9E3779B1U

// The hash that this process gives a key, once it has made a map.
uint32_t tp_map_hash(TpValue key);

// Gives null for an absent key.
TpValue tp_map_get(const TpMap *map, TpValue key);
void tp_map_set(TpMap *map, TpValue key, TpValue value);
void tp_map_delete(TpMap *map, TpValue key);
TpValue tp_map_copy(const TpMap *map);
