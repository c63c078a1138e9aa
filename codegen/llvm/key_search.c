// A character indexes a table of the answers, and so does the length or first byte of a key that is
// one of a few literals. Any other tiny string is taken as two words, which a perfect hash leads to
// the only literal that they may equal.
#include "codegen/llvm/key_search.h"

#include "codegen/llvm/string_access.h"
#include "codegen/llvm/symbols.h"

enum {
    HASH_BITS = 7,
    MAX_TRIALS = 1000
};

typedef struct {
    uint64_t head, tail, length;
} Spelling;

typedef struct {
    uint64_t factor;
    int8_t candidates[1 << HASH_BITS]; // -1 where there is none
} PerfectHash;

static Spelling spelling_of(const Constant *string) {
    TpWords words = tp_load_words(string->bytes, string->length);
    return (Spelling){words.head, words.tail, string->length};
}

static bool separates(PerfectHash *hash, const Spelling *spellings, uint32_t count) {
    memset(hash->candidates, -1, sizeof hash->candidates);
    for (uint32_t i = 0; i < count; i++) {
        uint64_t sum = spellings[i].head + 3 * spellings[i].tail + spellings[i].length;
        int8_t *candidate = &hash->candidates[sum * hash->factor >> (64 - HASH_BITS)];
        if (*candidate >= 0)
            return false;
        *candidate = (int8_t)i;
    }
    return true;
}

static bool find_hash(PerfectHash *hash, const Spelling *spellings, uint32_t count) {
    hash->factor = 1;
    for (int trial = 0; trial < MAX_TRIALS; trial++) {
        hash->factor *= 0x9E3779B97F4A7C15;
        if (separates(hash, spellings, count))
            return true;
    }
    return false;
}

static LLVMValueRef look_up(Emitter *e, const int8_t *table, size_t size, LLVMValueRef index) {
    LLVMValueRef address = ir_element(e, e->i8, text_constant(e, (const char *)table, size), index);
    return ir_cast(e, LLVMSExt, ir_load(e, e->i8, address, in_string_bytes), e->i32);
}

static LLVMValueRef word_at(Emitter *e, LLVMValueRef base, size_t offset) {
    LLVMValueRef word = ir_load(e, e->i64, ir_offset(e, base, offset), in_string_bytes);
    LLVMSetAlignment(word, 1);
    return word;
}

static LLVMValueRef row_of(Emitter *e, LLVMValueRef table, size_t size, LLVMValueRef index) {
    return ir_element(e, LLVMArrayType2(e->i8, size), table, index);
}

// What tp_tiny_words does, and the length.
static void load_spelling(Emitter *e, Operand key, LLVMValueRef parts[3],
                          LLVMBasicBlockRef otherwise) {
    LLVMValueRef string = string_address(e, key);
    LLVMValueRef length = parts[2] = string_length(e, string);
    LLVMValueRef behind = ir_offset(e, string, sizeof(TpString));
    ir_require(e,
               ir_and(e, ir_icmp(e, LLVMIntULE, length, ir_i64(e, TP_TINY_STRING)),
                      ir_icmp(e, LLVMIntEQ, string_bytes(e, string), behind)),
               otherwise);
    LLVMValueRef masks =
        row_of(e, ir_external(e, "tp_tiny_masks", sizeof tp_tiny_masks), sizeof(TpWords), length);
    for (size_t i = 0; i < 2; i++)
        parts[i] = ir_binary(e, LLVMAnd, word_at(e, behind, 8 * i), word_at(e, masks, 8 * i));
}

// Row 0 is for a key without a candidate, which is -1 either way.
static LLVMValueRef search_by_hash(Emitter *e, const LLVMValueRef parts[3], const PerfectHash *hash,
                                   const Spelling *rows, uint32_t count) {
    LLVMValueRef sum = ir_binary(e, LLVMAdd, ir_binary(e, LLVMAdd, parts[0], parts[2]),
                                 ir_binary(e, LLVMMul, parts[1], ir_i64(e, 3)));
    LLVMValueRef slot = ir_binary(e, LLVMLShr, ir_binary(e, LLVMMul, sum, ir_word(e, hash->factor)),
                                  ir_i64(e, 64 - HASH_BITS));
    LLVMValueRef candidate = look_up(e, hash->candidates, sizeof hash->candidates, slot);
    LLVMValueRef row = row_of(e, text_constant(e, (const char *)rows, (count + 1) * sizeof *rows),
                              sizeof *rows, ir_binary(e, LLVMAdd, candidate, ir_i32(e, 1)));
    LLVMValueRef equal = ir_i1(e, true);
    for (size_t i = 0; i < 3; i++)
        equal = ir_and(e, equal, ir_icmp(e, LLVMIntEQ, parts[i], word_at(e, row, 8 * i)));
    return ir_select(e, equal, candidate, ir_i32(e, UINT32_MAX));
}

static LLVMValueRef search_characters(Emitter *e, Operand key, const Constant *const *strings,
                                      uint32_t count, LLVMBasicBlockRef otherwise) {
    int8_t answers[TP_BYTE_STRINGS];
    memset(answers, -1, sizeof answers);
    for (uint32_t i = 0; i < count; i++)
        if (strings[i]->length <= 1)
            answers[character_index(strings[i])] = (int8_t)i;
    LLVMValueRef character = character_of(e, key);
    ir_require(e, ir_icmp(e, LLVMIntULT, character, ir_i64(e, TP_BYTE_STRINGS)), otherwise);
    return look_up(e, answers, sizeof answers, character);
}

static int8_t index_among(const Constant *const *strings, uint32_t count, const Constant *key) {
    for (uint32_t i = 0; i < count; i++)
        if (strings[i] == key)
            return (int8_t)i;
    return -1;
}

// Fills in the answer for each literal that the key may be, by its length or by its first byte.
// False unless that tells them all apart.
static bool tabulate(const Emitter *e, Fact key, bool by_length, const Constant *const *strings,
                     uint32_t count, int8_t answers[UINT8_MAX + 1]) {
    const Symbols *symbols = e->version->inference->heap.symbols;
    bool is_taken[UINT8_MAX + 1] = {0};
    FOR_EACH_BIT (bit, &key.keys, 1) {
        const Constant *literal = &e->unit->program->constants.items[symbols->keys.items[bit]];
        if (by_length ? literal->length > UINT8_MAX : !literal->length)
            return false;
        uint8_t mark = by_length ? (uint8_t)literal->length : (uint8_t)literal->bytes[0];
        if (is_taken[mark])
            return false;
        is_taken[mark] = true;
        answers[mark] = index_among(strings, count, literal);
    }
    return true;
}

// For a key that is known to be one of some literals. NULL if it is not, or they are too alike.
static LLVMValueRef tell_apart(Emitter *e, Operand key, const Constant *const *strings,
                               uint32_t count) {
    if (key.fact.types != TP_TYPE_STRING || !has_only_literals(key.fact))
        return NULL;
    int8_t answers[UINT8_MAX + 1] = {0};
    if (tabulate(e, key.fact, true, strings, count, answers))
        return look_up(e, answers, sizeof answers, string_length(e, string_address(e, key)));
    if (!tabulate(e, key.fact, false, strings, count, answers))
        return NULL;
    LLVMValueRef first = byte_at(e, string_bytes(e, string_address(e, key)), ir_i64(e, 0));
    return look_up(e, answers, sizeof answers, first);
}

LLVMValueRef search_literals(Emitter *e, Operand key, const Constant *const *strings,
                             uint32_t count, LLVMBasicBlockRef otherwise) {
    if (count > INT8_MAX || __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__)
        return NULL;
    if (is_character(key.fact))
        return search_characters(e, key, strings, count, otherwise);
    LLVMValueRef known = tell_apart(e, key, strings, count);
    if (known)
        return known;
    Spelling rows[1 + INT8_MAX] = {0};
    for (uint32_t i = 0; i < count; i++) {
        if (strings[i]->length > TP_TINY_STRING)
            return NULL;
        rows[1 + i] = spelling_of(strings[i]);
    }
    PerfectHash hash;
    if (!(key.fact.types & TP_TYPE_STRING) || !find_hash(&hash, rows + 1, count))
        return NULL;
    ir_require(e, has_types(e, key, TP_TYPE_STRING), otherwise);
    LLVMValueRef parts[3];
    load_spelling(e, key, parts, otherwise);
    return search_by_hash(e, parts, &hash, rows, count);
}
