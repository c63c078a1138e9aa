#include "codegen/llvm/emitter.h"

#include <stdio.h>

enum {
    LIKELY_WEIGHT = 2000
};

LLVMValueRef cache_get(const Emitter *e, uint32_t kind, uint32_t key) {
    uint32_t index = table_get(&e->cache, key_pair(kind, key));
    return index == NONE ? NULL : e->cached.items[index];
}

LLVMValueRef cache_put(Emitter *e, uint32_t kind, uint32_t key, LLVMValueRef value) {
    table_put(&e->cache, key_pair(kind, key), PUSH(e->cached, value));
    return value;
}

LLVMValueRef ir_i1(const Emitter *e, bool value) {
    return LLVMConstInt(e->i1, value, false);
}

LLVMValueRef ir_i16(const Emitter *e, uint16_t value) {
    return LLVMConstInt(LLVMInt16TypeInContext(e->context), value, false);
}

LLVMValueRef ir_i32(const Emitter *e, uint32_t value) {
    return LLVMConstInt(e->i32, value, false);
}

LLVMValueRef ir_i64(const Emitter *e, int64_t value) {
    return ir_word(e, (uint64_t)value);
}

LLVMValueRef ir_word(const Emitter *e, uint64_t bits) {
    return LLVMConstInt(e->i64, bits, false);
}

LLVMValueRef ir_f64(const Emitter *e, double value) {
    return LLVMConstReal(e->f64, value);
}

LLVMValueRef ir_binary(Emitter *e, LLVMOpcode opcode, LLVMValueRef a, LLVMValueRef b) {
    return LLVMBuildBinOp(e->builder, opcode, a, b, "");
}

LLVMValueRef ir_cast(Emitter *e, LLVMOpcode opcode, LLVMValueRef value, LLVMTypeRef type) {
    return LLVMBuildCast(e->builder, opcode, value, type, "");
}

LLVMValueRef ir_icmp(Emitter *e, LLVMIntPredicate predicate, LLVMValueRef a, LLVMValueRef b) {
    return LLVMBuildICmp(e->builder, predicate, a, b, "");
}

LLVMValueRef ir_fcmp(Emitter *e, LLVMRealPredicate predicate, LLVMValueRef a, LLVMValueRef b) {
    return LLVMBuildFCmp(e->builder, predicate, a, b, "");
}

LLVMValueRef ir_select(Emitter *e, LLVMValueRef condition, LLVMValueRef yes, LLVMValueRef no) {
    return LLVMBuildSelect(e->builder, condition, yes, no, "");
}

LLVMValueRef ir_and(Emitter *e, LLVMValueRef a, LLVMValueRef b) {
    if (a == ir_i1(e, true) || b == ir_i1(e, false))
        return b;
    if (b == ir_i1(e, true) || a == ir_i1(e, false))
        return a;
    return ir_binary(e, LLVMAnd, a, b);
}

LLVMValueRef ir_or(Emitter *e, LLVMValueRef a, LLVMValueRef b) {
    if (a == ir_i1(e, false) || b == ir_i1(e, true))
        return b;
    if (b == ir_i1(e, false) || a == ir_i1(e, true))
        return a;
    return ir_binary(e, LLVMOr, a, b);
}

LLVMValueRef ir_not(Emitter *e, LLVMValueRef a) {
    return LLVMBuildNot(e->builder, a, "");
}

LLVMValueRef ir_offset(Emitter *e, LLVMValueRef base, size_t bytes) {
    return bytes ? ir_element(e, e->i8, base, ir_word(e, bytes)) : base;
}

LLVMValueRef ir_element(Emitter *e, LLVMTypeRef type, LLVMValueRef base, LLVMValueRef index) {
    return LLVMBuildInBoundsGEP2(e->builder, type, base, &index, 1, "");
}

static LLVMMetadataRef metadata_text(const Emitter *e, const char *text) {
    return LLVMMDStringInContext2(e->context, text, strlen(text));
}

static void attach(Emitter *e, LLVMValueRef instruction, const char *kind, LLVMValueRef node) {
    LLVMSetMetadata(instruction, LLVMGetMDKindIDInContext(e->context, kind, strlen(kind)), node);
}

static LLVMValueRef metadata_node(const Emitter *e, LLVMMetadataRef *parts, size_t count) {
    return LLVMMetadataAsValue(e->context, LLVMMDNodeInContext2(e->context, parts, count));
}

// Type-based alias analysis, with a type for each kind of memory.
static LLVMValueRef alias_tag(Emitter *e, Memory memory) {
    static const char *const names[] = {
        [MEMORY_MACHINE] = "machine",    [MEMORY_GUESSES] = "guesses",
        [MEMORY_STACK] = "stack",        [MEMORY_CALLS] = "calls",
        [MEMORY_GLOBALS] = "globals",    [MEMORY_STRING_HEADER] = "string",
        [MEMORY_STRING_BYTES] = "bytes", [MEMORY_MAP] = "map",
        [MEMORY_OBJECT] = "object",      [MEMORY_LIST_HEADER] = "header",
        [MEMORY_ITEMS] = "items",        [MEMORY_FIELD] = "field",
    };
    LLVMValueRef tag = cache_get(e, CACHE_MEMORY + memory.kind, memory.group);
    if (tag)
        return tag;
    char name[32];
    snprintf(name, sizeof name, "%s.%u", names[memory.kind], memory.group);
    LLVMMetadataRef zero = LLVMValueAsMetadata(ir_i64(e, 0));
    LLVMMetadataRef root_name = metadata_text(e, "tpost");
    LLVMMetadataRef root = LLVMMDNodeInContext2(e->context, &root_name, 1);
    LLVMMetadataRef type = LLVMMDNodeInContext2(
        e->context, (LLVMMetadataRef[]){metadata_text(e, name), root, zero}, 3);
    tag = metadata_node(e, (LLVMMetadataRef[]){type, type, zero}, 3);
    return cache_put(e, CACHE_MEMORY + memory.kind, memory.group, tag);
}

static LLVMValueRef tagged(Emitter *e, LLVMValueRef access, Memory memory) {
    if (e->unit->options->level > 0)
        attach(e, access, "tbaa", alias_tag(e, memory));
    return access;
}

LLVMValueRef ir_load(Emitter *e, LLVMTypeRef type, LLVMValueRef address, Memory memory) {
    return tagged(e, LLVMBuildLoad2(e->builder, type, address, ""), memory);
}

void ir_store(Emitter *e, LLVMValueRef value, LLVMValueRef address, Memory memory) {
    tagged(e, LLVMBuildStore(e->builder, value, address), memory);
}

LLVMValueRef ir_unpredictable(Emitter *e, LLVMValueRef select) {
    if (LLVMIsASelectInst(select))
        attach(e, select, "unpredictable", metadata_node(e, NULL, 0));
    return select;
}

void ir_set_range(Emitter *e, LLVMValueRef load, int64_t low, int64_t high) {
    LLVMTypeRef type = LLVMTypeOf(load);
    uint64_t mask = UINT64_MAX >> (64 - LLVMGetIntTypeWidth(type));
    uint64_t start = (uint64_t)low & mask;
    uint64_t end = (uint64_t)(high + 1) & mask;
    LLVMMetadataRef bounds[] = {LLVMValueAsMetadata(LLVMConstInt(type, start, false)),
                                LLVMValueAsMetadata(LLVMConstInt(type, end, false))};
    if (start != end && e->unit->options->level > 0)
        attach(e, load, "range", metadata_node(e, bounds, 2));
}

LLVMValueRef ir_external(Emitter *e, const char *name, size_t size) {
    LLVMValueRef global = LLVMGetNamedGlobal(e->module, name);
    if (!global) {
        global = LLVMAddGlobal(e->module, LLVMArrayType2(e->i64, (size + 7) / 8), name);
        LLVMSetVisibility(global, LLVMHiddenVisibility);
        LLVMSetAlignment(global, size < 8 ? 1 : 8);
    }
    return global;
}

void ir_add_attribute(Emitter *e, LLVMValueRef function, const char *name) {
    unsigned kind = LLVMGetEnumAttributeKindForName(name, strlen(name));
    LLVMAddAttributeAtIndex(function, LLVMAttributeFunctionIndex,
                            LLVMCreateEnumAttribute(e->context, kind, 0));
}

// The attribute has two bits, to read and to write, for each kind of location. The second kind is
// memory that the module cannot reach; what the later ones are depends on LLVM's version.
enum {
    READS_ANY_MEMORY = 0x5555,
    WRITES_UNREACHABLE_MEMORY = 2 << 2,
};

static LLVMAttributeRef memory_attribute(const Emitter *e, uint64_t effects) {
    unsigned kind = LLVMGetEnumAttributeKindForName("memory", strlen("memory"));
    return LLVMCreateEnumAttribute(e->context, kind, effects);
}

// No attribute can name a kind of memory, and an alias tag on the call would also hide its reads,
// the collector's among them. So each write is an empty instruction of its own, with that tag.
void ir_limit_writes(Emitter *e, LLVMValueRef call, const Memory *written, size_t count) {
    if (e->unit->options->level == 0)
        return;
    LLVMAddCallSiteAttribute(call, LLVMAttributeFunctionIndex,
                             memory_attribute(e, READS_ANY_MEMORY | WRITES_UNREACHABLE_MEMORY));
    LLVMTypeRef type = LLVMFunctionType(e->none, NULL, 0, false);
    LLVMValueRef empty = LLVMGetInlineAsm(type, "", 0, "~{memory}", strlen("~{memory}"), true,
                                          false, LLVMInlineAsmDialectATT, false);
    for (size_t i = 0; i < count; i++)
        tagged(e, LLVMBuildCall2(e->builder, type, empty, NULL, 0, ""), written[i]);
}

static LLVMValueRef declare(Emitter *e, CallKind kind, const char *name, LLVMTypeRef type) {
    LLVMValueRef function = LLVMAddFunction(e->module, name, type);
    if (LLVMGetIntrinsicID(function))
        return function;
    ir_add_attribute(e, function, "nounwind");
    if (kind == CALL_PURE || kind == CALL_READS) {
        LLVMAddAttributeAtIndex(function, LLVMAttributeFunctionIndex,
                                memory_attribute(e, kind == CALL_READS ? READS_ANY_MEMORY : 0));
        ir_add_attribute(e, function, "willreturn");
    }
    if (kind == CALL_COLD || kind == CALL_FATAL)
        ir_add_attribute(e, function, "cold");
    if (kind == CALL_FATAL)
        ir_add_attribute(e, function, "noreturn");
    return function;
}

LLVMValueRef ir_call_array(Emitter *e, CallKind kind, LLVMTypeRef result, const char *name,
                           LLVMValueRef *arguments, uint32_t count) {
    LLVMTypeRef parameters[TP_MAX_PARAMETERS];
    for (uint32_t i = 0; i < count; i++)
        parameters[i] = LLVMTypeOf(arguments[i]);
    LLVMTypeRef type = LLVMFunctionType(result, parameters, count, false);
    LLVMValueRef function = LLVMGetNamedFunction(e->module, name);
    if (!function)
        function = declare(e, kind, name, type);
    LLVMValueRef call = LLVMBuildCall2(e->builder, type, function, arguments, count, "");
    if (kind == CALL_FATAL)
        LLVMBuildUnreachable(e->builder);
    return call;
}

LLVMValueRef ir_limit_reads(Emitter *e, LLVMValueRef call, Memory read) {
    return tagged(e, call, read);
}

InsertionPoint ir_enter_helper(Emitter *e, LLVMValueRef helper) {
    InsertionPoint outside = {e->function, ir_here(e), LLVMGetCurrentDebugLocation2(e->builder)};
    LLVMSetLinkage(helper, LLVMInternalLinkage);
    ir_add_attribute(e, helper, "alwaysinline");
    e->function = helper;
    LLVMSetCurrentDebugLocation2(e->builder, NULL);
    ir_move_to(e, ir_block(e, "entry"));
    return outside;
}

void ir_leave_helper(Emitter *e, InsertionPoint outside) {
    e->function = outside.function;
    ir_move_to(e, outside.block);
    LLVMSetCurrentDebugLocation2(e->builder, outside.location);
}

LLVMBasicBlockRef ir_block(Emitter *e, const char *name) {
    return LLVMAppendBasicBlockInContext(e->context, e->function, name);
}

LLVMBasicBlockRef ir_here(const Emitter *e) {
    return LLVMGetInsertBlock(e->builder);
}

void ir_move_to(Emitter *e, LLVMBasicBlockRef block) {
    LLVMPositionBuilderAtEnd(e->builder, block);
}

static LLVMBasicBlockRef block_after_this(Emitter *e, const char *name) {
    LLVMBasicBlockRef block = ir_block(e, name);
    LLVMMoveBasicBlockAfter(block, ir_here(e));
    return block;
}

void ir_require(Emitter *e, LLVMValueRef condition, LLVMBasicBlockRef otherwise) {
    if (condition == ir_i1(e, true))
        return;
    LLVMBasicBlockRef next = block_after_this(e, "ok");
    LLVMValueRef branch = LLVMBuildCondBr(e->builder, condition, next, otherwise);
    LLVMMetadataRef weights[] = {metadata_text(e, "branch_weights"),
                                 LLVMValueAsMetadata(ir_i32(e, LIKELY_WEIGHT)),
                                 LLVMValueAsMetadata(ir_i32(e, 1))};
    if (e->unit->options->level > 0)
        attach(e, branch, "prof", metadata_node(e, weights, COUNT_OF(weights)));
    ir_move_to(e, next);
}

void ir_continue_if(Emitter *e, LLVMValueRef condition, LLVMBasicBlockRef otherwise) {
    if (condition == ir_i1(e, true))
        return;
    LLVMBasicBlockRef next = block_after_this(e, "then");
    LLVMBuildCondBr(e->builder, condition, next, otherwise);
    ir_move_to(e, next);
}

Detour detour_new(Emitter *e, const char *name) {
    return (Detour){.block = ir_block(e, name)};
}

void detour_begin(Emitter *e, Detour *detour, LLVMValueRef usual) {
    detour->usual = usual;
    detour->usual_end = ir_here(e);
    detour->join = block_after_this(e, "join");
    LLVMBuildBr(e->builder, detour->join);
    ir_move_to(e, detour->block);
}

LLVMValueRef detour_end(Emitter *e, const Detour *detour, LLVMValueRef unusual) {
    LLVMBasicBlockRef ends[] = {detour->usual_end, ir_here(e)};
    LLVMBuildBr(e->builder, detour->join);
    ir_move_to(e, detour->join);
    if (!detour->usual)
        return NULL;
    LLVMValueRef result = LLVMBuildPhi(e->builder, LLVMTypeOf(unusual), "");
    LLVMAddIncoming(result, (LLVMValueRef[]){detour->usual, unusual}, ends, 2);
    return result;
}

LLVMValueRef begin_switch(Emitter *e, LLVMValueRef selector, uint32_t cases) {
    LLVMBasicBlockRef from = ir_here(e);
    LLVMBasicBlockRef impossible = ir_block(e, "impossible");
    ir_move_to(e, impossible);
    LLVMBuildUnreachable(e->builder);
    ir_move_to(e, from);
    return LLVMBuildSwitch(e->builder, selector, impossible, cases);
}
