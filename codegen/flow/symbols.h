// Sets of labels, or of globals, in one word. Those that the program uses as values take the 64
// bits in turn, so in a large program a bit stands for several, and a set errs on the large side.
#pragma once

#include "frontend/graph/program.h"

typedef uint64_t SymbolSet;

#define ALL_SYMBOLS UINT64_MAX
#define OTHER_KEYS ((SymbolSet)1 << 63)

enum {
    SYMBOL_BITS = 64
};

typedef struct {
    SymbolSet *of_label, *of_global; // empty for those that are never values
    Indices labels, globals;         // those that are
    // A key is known by the first string constant with its text. Those that are written where keys
    // go get a bit each, while there are any; OTHER_KEYS stands for all other strings.
    uint32_t *key_of;  // by constant
    SymbolSet *of_key; // by key
    Indices keys;      // by bit
} Symbols;

Symbols symbols_new(const Program *program);
void symbols_free(Symbols *symbols);

// The one global in the set, or NONE.
uint32_t only_global(const Symbols *symbols, SymbolSet set);
