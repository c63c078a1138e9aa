// An integer or a character is mostly found in its first two slots, or found missing there, so that
// much is inline. LLVM then hashes only once for a lookup and the store that follows it.
#include "codegen/llvm/maps.h"

#include "codegen/llvm/runtime_calls.h"
#include "codegen/llvm/string_access.h"

#include "codegen/llvm/guesses.h"
#include "runtime/values/map.h"

bool works_on_maps(const Step *step, const Operand *operands) {
    OpCode op = step->detail;
    return (op == OP_GET || op == OP_GETOR || op == OP_SET || op == OP_HAS || op == OP_LEN) &&
           (operands[0].fact.types & operations[op].operands[0]) == TP_TYPE_MAP;
}

static LLVMValueRef boxed(Emitter *e, Operand operand) {
    return value_as(e, operand.value, FORM_BOXED);
}

static LLVMValueRef map_address(Emitter *e, Operand map) {
    return unbox_address(e, boxed(e, map));
}

// As an i64.
static LLVMValueRef load_number(Emitter *e, LLVMValueRef address) {
    return ir_cast(e, LLVMZExt, ir_load(e, e->i32, address, in_maps), e->i64);
}

static LLVMValueRef secret(Emitter *e, size_t index) {
    LLVMValueRef words = ir_external(e, "tp_hash_secret", sizeof tp_hash_secret);
    return ir_load(e, e->i64, ir_offset(e, words, index * sizeof *tp_hash_secret), in_machine);
}

static LLVMValueRef fold(Emitter *e, LLVMValueRef a, LLVMValueRef b) {
    LLVMTypeRef wide = LLVMInt128TypeInContext(e->context);
    LLVMValueRef product =
        ir_binary(e, LLVMMul, ir_cast(e, LLVMZExt, a, wide), ir_cast(e, LLVMZExt, b, wide));
    LLVMValueRef high = ir_binary(e, LLVMLShr, product, LLVMConstInt(wide, 64, false));
    return ir_binary(e, LLVMXor, ir_cast(e, LLVMTrunc, product, e->i64),
                     ir_cast(e, LLVMTrunc, high, e->i64));
}

// As an i64. A string that has no hash yet goes to `otherwise`.
static LLVMValueRef hash_of(Emitter *e, Operand key, LLVMBasicBlockRef otherwise) {
    LLVMValueRef hash;
    if (is_integer(key.fact)) {
        LLVMValueRef word = ir_binary(e, LLVMXor, boxed(e, key), secret(e, 0));
        word = fold(e, word, secret(e, 1));
        hash = ir_cast(e, LLVMTrunc, fold(e, word, secret(e, 3)), e->i32);
    } else {
        // The runtime caches it behind LLVM's back.
        hash = string_info(e, string_address(e, key));
        LLVMSetVolatile(hash, true);
        hash = ir_binary(e, LLVMLShr, hash, ir_i32(e, TP_STRING_HASH_SHIFT));
        ir_require(e, ir_icmp(e, LLVMIntNE, hash, ir_i32(e, 0)), otherwise);
        hash = ir_binary(e, LLVMMul, hash, ir_i32(e, TP_HASH_SPREAD));
    }
    return ir_cast(e, LLVMZExt, hash, e->i64);
}

static LLVMValueRef slot_at(Emitter *e, LLVMValueRef slots, LLVMValueRef index, LLVMValueRef mask) {
    return load_number(e, ir_element(e, e->i32, slots, ir_binary(e, LLVMAnd, index, mask)));
}

static LLVMValueRef has_hash(Emitter *e, LLVMValueRef slot, LLVMValueRef hash, LLVMValueRef mask) {
    return ir_icmp(e, LLVMIntULE, ir_binary(e, LLVMXor, slot, hash), mask);
}

// The first slot, or the second if the first is another key's. A branch would be hard to predict.
static LLVMValueRef likeliest_slot(Emitter *e, LLVMValueRef slots, LLVMValueRef hash,
                                   LLVMValueRef mask) {
    LLVMValueRef first = slot_at(e, slots, hash, mask);
    LLVMValueRef second = slot_at(e, slots, ir_binary(e, LLVMAdd, hash, ir_i64(e, 1)), mask);
    LLVMValueRef stays =
        ir_or(e, ir_icmp(e, LLVMIntEQ, first, ir_i64(e, 0)), has_hash(e, first, hash, mask));
    return ir_unpredictable(e, ir_select(e, stays, first, second));
}

// Carries on with the address of the key's value, if that is in its likeliest slot.
static LLVMValueRef probe(Emitter *e, Operand map, Operand key, LLVMBasicBlockRef absent,
                          LLVMBasicBlockRef unsure) {
    LLVMValueRef hash = hash_of(e, key, unsure);
    LLVMValueRef header = map_address(e, map);
    LLVMValueRef capacity = load_number(e, ir_offset(e, header, offsetof(TpMap, capacity)));
    LLVMValueRef entries = ir_load(e, e->ptr, header, in_maps);
    ir_require(e, ir_icmp(e, LLVMIntNE, capacity, ir_i64(e, 0)), unsure);
    LLVMTypeRef entry_type = LLVMArrayType2(e->i64, sizeof(TpEntry) / sizeof(TpValue));
    LLVMValueRef mask = ir_binary(
        e, LLVMSub, ir_binary(e, LLVMMul, capacity, ir_i64(e, TP_SLOTS_PER_ENTRY)), ir_i64(e, 1));
    LLVMValueRef slots = ir_element(e, entry_type, entries, capacity);
    LLVMValueRef slot = likeliest_slot(e, slots, hash, mask);
    ir_continue_if(e, ir_icmp(e, LLVMIntNE, slot, ir_i64(e, 0)), absent);
    ir_require(e, has_hash(e, slot, hash, mask), unsure);
    LLVMValueRef index = ir_binary(e, LLVMSub, ir_binary(e, LLVMAnd, slot, mask), ir_i64(e, 1));
    LLVMValueRef entry = ir_element(e, entry_type, entries, index);
    ir_require(e, ir_icmp(e, LLVMIntEQ, ir_load(e, e->i64, entry, in_maps), boxed(e, key)), unsure);
    return ir_offset(e, entry, offsetof(TpEntry, value));
}

static bool probes_inline(const Emitter *e, Operand key) {
    return is_usual_code(e) && (is_integer(key.fact) || is_character(key.fact));
}

// A lookup neither allocates nor fails, and what it remembers is for the runtime alone.
static LLVMValueRef call_lookup(Emitter *e, OpCode op, const Operand *operands) {
    LLVMValueRef arguments[MAX_OPERANDS];
    for (uint32_t i = 0; i < operations[op].operand_count; i++)
        arguments[i] = op == OP_GET && i == 0 ? map_address(e, operands[0]) : boxed(e, operands[i]);
    LLVMValueRef found =
        ir_call_array(e, CALL_PLAIN, e->i64, op == OP_GET ? "tp_map_get" : operations[op].symbol,
                      arguments, operations[op].operand_count);
    ir_limit_writes(e, found, NULL, 0);
    return found;
}

// `get`, `getor` and `has`.
static LLVMValueRef lower_lookup(Emitter *e, OpCode op, const Operand *operands) {
    if (!probes_inline(e, operands[1]))
        return call_lookup(e, op, operands);
    Detour absent = detour_new(e, "absent");
    Detour unsure = detour_new(e, "search");
    LLVMValueRef value = probe(e, operands[0], operands[1], absent.block, unsure.block);
    detour_begin(e, &absent,
                 op == OP_HAS ? ir_word(e, TP_TRUE) : ir_load(e, e->i64, value, in_maps));
    LLVMValueRef instead =
        op == OP_GETOR ? boxed(e, operands[2]) : ir_word(e, op == OP_HAS ? TP_FALSE : TP_NULL);
    detour_begin(e, &unsure, detour_end(e, &absent, instead));
    return detour_end(e, &unsure, call_lookup(e, op, operands));
}

static void call_store(Emitter *e, const Operand *operands) {
    sync_machine(e);
    LLVMValueRef call = IR_CALL(e, CALL_PLAIN, e->none, "tp_map_set", map_address(e, operands[0]),
                                boxed(e, operands[2]), boxed(e, operands[1]));
    IR_WRITES_ONLY(e, call, in_machine, in_maps);
}

static void lower_store(Emitter *e, const Operand *operands) {
    if (!probes_inline(e, operands[2])) {
        call_store(e, operands);
        return;
    }
    Detour search = detour_new(e, "search");
    LLVMValueRef value = probe(e, operands[0], operands[2], search.block, search.block);
    store_value(e, operands[1].value, value, in_maps);
    detour_begin(e, &search, NULL);
    call_store(e, operands);
    detour_end(e, &search, NULL);
}

// A container is present only if everything above it on the stack is.
static void check_map(Emitter *e, OpCode op, const Operand *operands) {
    LLVMBasicBlockRef success = begin_failure(e, has_types(e, operands[0], TP_TYPE_MAP));
    if (!success)
        return;
    call_operation(e, op, operands);
    LLVMBuildUnreachable(e->builder);
    ir_move_to(e, success);
}

Value lower_map_operation(Emitter *e, OpCode op, const Operand *operands) {
    check_map(e, op, operands);
    if (op == OP_LEN)
        return value_in(FORM_INTEGER, load_number(e, ir_offset(e, map_address(e, operands[0]),
                                                               offsetof(TpMap, count))));
    if (op != OP_SET)
        return value_in(FORM_BOXED, lower_lookup(e, op, operands));
    lower_store(e, operands);
    return (Value){0};
}
