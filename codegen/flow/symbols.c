#include "codegen/flow/symbols.h"

enum {
    MAX_LIKELY_KEY = 16 // bytes
};

static SymbolSet enrol(Indices *members, uint32_t index) {
    return (SymbolSet)1 << PUSH(*members, index) % SYMBOL_BITS;
}

static void enrol_key(Symbols *symbols, uint32_t constant) {
    uint32_t key = symbols->key_of[constant];
    if (key != NONE && symbols->of_key[key] == OTHER_KEYS && symbols->keys.count < SYMBOL_BITS - 1)
        symbols->of_key[key] = enrol(&symbols->keys, key);
}

static bool takes_key(OpCode op) {
    return is_keyed_access(op) || op == OP_HAS || op == OP_GETOR;
}

static bool compares(OpCode op) {
    return op == OP_EQ || op == OP_NEQ;
}

static void enrol_operands(Symbols *symbols, const Program *program, bool (*is_wanted)(OpCode)) {
    const Instruction *instructions = program->instructions.items;
    for (uint32_t i = 1; i < program->instructions.count; i++)
        if (instructions[i - 1].kind == INSTRUCTION_CONSTANT &&
            instructions[i].kind == INSTRUCTION_OPERATION && is_wanted(instructions[i].operand))
            enrol_key(symbols, instructions[i - 1].operand);
}

// The keys right before an access come first, and then the tags that values are compared with. Any
// string that is short may yet be passed as either.
static void enrol_keys(Symbols *symbols, const Program *program) {
    if (!program_uses(program, OP_MAP) && !program_uses(program, OP_TOMAP))
        return;
    enrol_operands(symbols, program, takes_key);
    enrol_operands(symbols, program, compares);
    for (uint32_t i = 0; i < program->constants.count; i++)
        if (program->constants.items[i].length <= MAX_LIKELY_KEY)
            enrol_key(symbols, i);
}

static void find_keys(Symbols *symbols, const Program *program) {
    symbols->key_of = NEW_ARRAY(uint32_t, program->constants.count);
    symbols->of_key = NEW_ARRAY(SymbolSet, program->constants.count);
    Names texts = {0};
    for (uint32_t i = 0; i < program->constants.count; i++) {
        const Constant *constant = &program->constants.items[i];
        symbols->of_key[i] = OTHER_KEYS;
        symbols->key_of[i] = NONE;
        if (constant->kind != CONSTANT_STRING)
            continue;
        const char *bytes = constant->length ? constant->bytes : "";
        if (names_get(&texts, bytes, constant->length) == NONE)
            names_add(&texts, bytes, constant->length, i);
        symbols->key_of[i] = names_get(&texts, bytes, constant->length);
    }
    names_free(&texts);
    enrol_keys(symbols, program);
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
    find_keys(&symbols, program);
    return symbols;
}

void symbols_free(Symbols *symbols) {
    free(symbols->key_of);
    free(symbols->of_key);
    VECTOR_FREE(symbols->keys);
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
