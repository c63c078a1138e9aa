// A key that is stored itself is mostly found at the first try, or found missing there. That much
// of runtime/values/map_search.c is repeated here, in helpers; see passes.c.
#include "codegen/llvm/map_search.h"

#include "codegen/llvm/guesses.h"
#include "codegen/llvm/string_access.h"
#include "runtime/values/hash.h"
#include "runtime/values/map.h"

typedef struct {
    LLVMValueRef map, key, hash; // the hash is an i64
    LLVMValueRef entries, capacity;
    LLVMBasicBlockRef absent, unsure;
} Search;

typedef struct {
    const char *name;
    LLVMValueRef (*hash)(Emitter *, const Search *);
} Helper;

LLVMValueRef load_map_field(Emitter *e, LLVMValueRef map, size_t offset) {
    return ir_cast(e, LLVMZExt, ir_load(e, e->i32, ir_offset(e, map, offset), in_maps), e->i64);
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

static LLVMValueRef hash_of_integer(Emitter *e, const Search *search) {
    LLVMValueRef word = fold(e, ir_binary(e, LLVMXor, search->key, secret(e, 0)), secret(e, 1));
    return ir_cast(e, LLVMTrunc, fold(e, word, secret(e, 3)), e->i32);
}

static LLVMValueRef hash_of_character(Emitter *e, const Search *search) {
    LLVMValueRef index = unbox_character(e, search->key);
    ir_require(e, ir_icmp(e, LLVMIntULT, index, ir_i64(e, TP_BYTE_STRINGS)), search->unsure);
    return ir_binary(e, LLVMMul, ir_cast(e, LLVMTrunc, index, e->i32), ir_i32(e, TP_HASH_SPREAD));
}

static LLVMValueRef hash_of_string(Emitter *e, const Search *search) {
    LLVMValueRef info = string_info(e, unbox_address(e, search->key));
    LLVMSetVolatile(info, true); // the runtime caches the hash behind LLVM's back
    LLVMValueRef hash = ir_binary(e, LLVMLShr, info, ir_i32(e, TP_STRING_HASH_SHIFT));
    ir_require(e, LLVMBuildIsNotNull(e->builder, hash, ""), search->unsure);
    return ir_binary(e, LLVMMul, hash, ir_i32(e, TP_HASH_SPREAD));
}

// The index of the first entry whose mark agrees with the hash.
static LLVMValueRef search_marks(Emitter *e, const Search *search) {
    LLVMValueRef ones = ir_word(e, TP_EACH_BYTE);
    LLVMValueRef marks =
        ir_load(e, e->i64, ir_offset(e, search->map, offsetof(TpMap, marks)), in_maps);
    LLVMValueRef mark = ir_binary(e, LLVMAnd, search->hash, ir_i64(e, UINT8_MAX));
    LLVMValueRef differences = ir_binary(e, LLVMXor, marks, ir_binary(e, LLVMMul, mark, ones));
    LLVMValueRef like =
        ir_binary(e, LLVMAnd, ir_binary(e, LLVMSub, differences, ones), ir_not(e, differences));
    like = ir_binary(e, LLVMAnd, like, ir_word(e, TP_EACH_BYTE << 7));
    ir_continue_if(e, LLVMBuildIsNotNull(e->builder, like, ""), search->absent);
    LLVMValueRef bit = IR_CALL(e, CALL_PURE, e->i64, "llvm.cttz.i64", like, ir_i1(e, true));
    LLVMValueRef index = ir_binary(e, LLVMUDiv, bit, ir_i64(e, 8));
    LLVMValueRef used = load_map_field(e, search->map, offsetof(TpMap, used));
    ir_require(e, ir_icmp(e, LLVMIntULT, index, used), search->absent);
    return index;
}

static LLVMValueRef entry_at(Emitter *e, const Search *search, LLVMValueRef index) {
    return ir_element(e, LLVMArrayType2(e->i8, sizeof(TpEntry)), search->entries, index);
}

static LLVMValueRef slot_at(Emitter *e, const Search *search, int step, LLVMValueRef mask) {
    LLVMValueRef index =
        ir_binary(e, LLVMAnd, ir_binary(e, LLVMAdd, search->hash, ir_i64(e, step)), mask);
    LLVMValueRef address = ir_element(e, e->i32, entry_at(e, search, search->capacity), index);
    return ir_cast(e, LLVMZExt, ir_load(e, e->i32, address, in_maps), e->i64);
}

static LLVMValueRef has_hash(Emitter *e, LLVMValueRef slot, LLVMValueRef hash, LLVMValueRef mask) {
    return ir_icmp(e, LLVMIntULE, ir_binary(e, LLVMXor, slot, hash), mask);
}

// The index in the first slot, or in the second if the first is another key's. A branch on that
// would be hard to predict.
static LLVMValueRef search_table(Emitter *e, const Search *search) {
    LLVMValueRef size = ir_binary(e, LLVMMul, search->capacity, ir_i64(e, TP_SLOTS_PER_ENTRY));
    LLVMValueRef mask = ir_binary(e, LLVMSub, size, ir_i64(e, 1));
    LLVMValueRef first = slot_at(e, search, 0, mask);
    LLVMValueRef second = slot_at(e, search, 1, mask);
    LLVMValueRef is_empty = LLVMBuildIsNull(e->builder, first, "");
    LLVMValueRef stays = ir_or(e, is_empty, has_hash(e, first, search->hash, mask));
    LLVMValueRef slot = ir_unpredictable(e, ir_select(e, stays, first, second));
    ir_continue_if(e, LLVMBuildIsNotNull(e->builder, slot, ""), search->absent);
    ir_require(e, has_hash(e, slot, search->hash, mask), search->unsure);
    return ir_binary(e, LLVMSub, ir_binary(e, LLVMAnd, slot, mask), ir_i64(e, 1));
}

static LLVMValueRef likeliest_entry(Emitter *e, Search *search) {
    search->entries = ir_load(e, e->ptr, search->map, in_maps);
    search->capacity = load_map_field(e, search->map, offsetof(TpMap, capacity));
    Detour table = detour_new(e, "table");
    ir_continue_if(e, ir_icmp(e, LLVMIntULE, search->capacity, ir_i64(e, TP_SMALL_MAP)),
                   table.block);
    detour_begin(e, &table, search_marks(e, search));
    return entry_at(e, search, detour_end(e, &table, search_table(e, search)));
}

static LLVMValueRef call_search(Emitter *e, const char *name, LLVMValueRef map, LLVMValueRef key) {
    return ir_limit_reads(e, IR_CALL(e, CALL_READS, e->ptr, name, map, key), in_maps);
}

static void define_search(Emitter *e, LLVMValueRef function, Helper helper) {
    InsertionPoint outside = ir_enter_helper(e, function);
    Search search = {.map = LLVMGetParam(function, 0),
                     .key = LLVMGetParam(function, 1),
                     .absent = ir_block(e, "absent"),
                     .unsure = ir_block(e, "unsure")};
    search.hash = ir_cast(e, LLVMZExt, helper.hash(e, &search), e->i64);
    LLVMValueRef entry = likeliest_entry(e, &search);
    LLVMValueRef stored = ir_load(e, e->i64, entry, in_maps);
    ir_require(e, ir_icmp(e, LLVMIntEQ, stored, search.key), search.unsure);
    LLVMBuildRet(e->builder, entry);
    ir_move_to(e, search.absent);
    LLVMBuildRet(e->builder, LLVMConstNull(e->ptr));
    ir_move_to(e, search.unsure);
    LLVMBuildRet(e->builder, call_search(e, "tp_map_find", search.map, search.key));
    ir_leave_helper(e, outside);
}

// A string that is no literal is as likely to be a twin of the stored one, or to have no hash yet.
static Helper helper_for(Fact key) {
    if (is_integer(key))
        return (Helper){"find.integer", hash_of_integer};
    if (is_character(key))
        return (Helper){"find.character", hash_of_character};
    if (key.types == TP_TYPE_STRING && has_only_literals(key))
        return (Helper){"find.literal", hash_of_string};
    return (Helper){0};
}

LLVMValueRef find_entry(Emitter *e, LLVMValueRef map, Operand key) {
    LLVMValueRef boxed = value_as(e, key.value, FORM_BOXED);
    Helper helper = helper_for(key.fact);
    if (!helper.name || !is_usual_code(e))
        return call_search(e, "tp_map_find", map, boxed);
    LLVMValueRef call = call_search(e, helper.name, map, boxed);
    if (LLVMIsDeclaration(LLVMGetCalledValue(call)))
        define_search(e, LLVMGetCalledValue(call), helper);
    return call;
}
