#include "codegen/flow/symbols.h"

static SymbolSet enrol(Indices *members, uint32_t index) {
    return (SymbolSet)1 << PUSH(*members, index) % SYMBOL_BITS;
}

Symbols symbols_new(const Program *program) {
    Symbols symbols = {.of_label = NEW_ARRAY(SymbolSet, program->labels.count),
                       .of_global = NEW_ARRAY(SymbolSet, program->globals.count)};
    for (uint32_t i = 0; i < program->labels.count; i++)
        if (program->labels.items[i].is_value)
            symbols.of_label[i] = enrol(&symbols.labels, i);
    for (uint32_t i = 0; i < program->globals.count; i++)
        if (program->globals.items[i].is_value)
            symbols.of_global[i] = enrol(&symbols.globals, i);
    return symbols;
}

void symbols_free(Symbols *symbols) {
    free(symbols->of_label);
    free(symbols->of_global);
    VECTOR_FREE(symbols->labels);
    VECTOR_FREE(symbols->globals);
}

uint32_t only_global(const Symbols *symbols, SymbolSet set) {
    if (__builtin_popcountll(set) != 1)
        return NONE;
    uint32_t bit = (uint32_t)__builtin_ctzll(set);
    bool alone = bit < symbols->globals.count && bit + SYMBOL_BITS >= symbols->globals.count;
    return alone ? symbols->globals.items[bit] : NONE;
}
