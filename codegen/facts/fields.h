// What goes into lists and maps and comes out again, by key where the key is known.
#pragma once

#include "codegen/facts/walk.h"

// The literal keys that an operand can be. There are none if it can be anything else.
typedef struct {
    uint32_t keys[SYMBOL_BITS];
    uint32_t count;
} Keys;

Keys keys_of(const Walk *walk, const Step *step, uint32_t operand);

// The one key of symbols.h that an operand can be, or NONE.
uint32_t only_key(const Walk *walk, const Step *step, uint32_t operand);

// The one index that a number can be, or NONE.
uint32_t only_index(Fact number);

// Whether the map certainly has the key.
bool has_key(const Heap *heap, Fact map, uint32_t key);

// For any item, which mixes the group's fields.
Fact read_items(Walk *walk, Fact container);
void store_item(Walk *walk, Fact container, Fact item);

// All that may be in the container, which keeps its fields.
Fact read_contents(Walk *walk, Fact container);
Fact read_item(Walk *walk, Fact list, uint32_t index);

// For `tomap`: the keys in a list of keys and values, if each is known and none comes twice.
Keys paired_keys(const Heap *heap, Fact list);
Fact map_of_pairs(Walk *walk, Fact map, Fact list, const Keys *keys);

// The results of the steps.
Fact made_list(Walk *walk, const Step *step);
Fact made_map(Walk *walk, const Step *step);
Fact get_result(Walk *walk, const Step *step);
Fact set_result(Walk *walk, const Step *step);
Fact has_result(Walk *walk, const Step *step);
Fact del_result(Walk *walk, const Step *step);
