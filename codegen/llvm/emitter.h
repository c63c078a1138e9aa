// The state of lowering into one LLVM module, and shorthands over the LLVM C API.
#pragma once

#include "codegen/facts/reductions.h"
#include "codegen/llvm/target.h"
#include "codegen/llvm/unit.h"

#include <llvm-c/Core.h>

// How a value is held. The facts about it decide which forms are possible.
typedef enum {
    FORM_BOXED,     // i64: a TpValue
    FORM_DOUBLE,    // double
    FORM_INTEGER,   // i64
    FORM_BOOLEAN,   // i1
    FORM_LIST,      // ptr to a TpList
    FORM_CHARACTER, // i64; see characters.h
    FORM_OPTIONAL,  // i64: an integer or TP_NULL, straight from a field; no cell has this form
    // One for each type of machine number, in their order, at its own width.
    FORM_INT8,
    FORM_UINT8,
    FORM_INT16,
    FORM_UINT16,
    FORM_INT32,
    FORM_UINT32,
    FORM_INT64,
    FORM_UINT64,
    FORM_FLOAT,
    FORM_COUNT,
} Form;

// Has at least one form. A whole number that may be -0 can have both of the numeric ones.
typedef struct {
    LLVMValueRef as[FORM_COUNT];
} Value;

// Kinds of memory that never overlap. The last three are further divided by group.
typedef enum {
    MEMORY_MACHINE,
    MEMORY_GUESSES,
    MEMORY_STACK,
    MEMORY_CALLS,
    MEMORY_GLOBALS,
    MEMORY_STRING_HEADER,
    MEMORY_STRING_BYTES,
    MEMORY_MAP, // all but the values
    MEMORY_OBJECT,
    MEMORY_LIST_HEADER,
    MEMORY_ITEMS, // of lists, and the values of maps
    MEMORY_FIELD, // divided by field too
} MemoryKind;

typedef struct {
    MemoryKind kind;
    uint32_t group;
} Memory;

static const Memory in_machine = {MEMORY_MACHINE, 0};
static const Memory in_guesses = {MEMORY_GUESSES, 0};
static const Memory on_stack = {MEMORY_STACK, 0};
static const Memory on_call_stack = {MEMORY_CALLS, 0};
static const Memory in_globals = {MEMORY_GLOBALS, 0};
static const Memory in_string_headers = {MEMORY_STRING_HEADER, 0};
static const Memory in_string_bytes = {MEMORY_STRING_BYTES, 0};
static const Memory in_maps = {MEMORY_MAP, 0};

typedef struct {
    Unit *unit;
    LLVMContextRef context;
    LLVMModuleRef module;
    LLVMBuilderRef builder;
    LLVMTypeRef none, i1, i8, i32, i64, f32, f64, ptr;
    const Target *target;
    VECTOR(LLVMValueRef) cached;
    Table cache; // into `cached`
    struct DebugInfo *debug;

    // The region being lowered.
    Version *version;
    uint32_t region;
    LLVMValueRef function;
    LLVMBuilderRef prologue;         // at the end of the allocas
    LLVMBasicBlockRef *blocks;       // by node
    LLVMValueRef *homes;             // allocas, by slot or variable, and form
    LLVMValueRef stack, calls, kept; // allocas for the tops of the stacks
    LLVMValueRef stack_base, call_base;

    // The node being lowered.
    Walk walk;
    Value *values;
    Reductions reductions;
    Origin origin;
    LLVMValueRef stack_at_entry;
    LLVMBasicBlockRef guard_exit;
    bool is_leaving;  // the code is a way to the other version, and is better short than fast
    bool is_unpacked; // the step is being lowered for lists whose guessed format has broken
} Emitter;

typedef enum {
    CACHE_CONSTANT,
    CACHE_FOREIGN,
    CACHE_MEMORY
} CacheKind;

// Things to be made once per module. The lookup gives NULL the first time.
LLVMValueRef cache_get(const Emitter *e, uint32_t kind, uint32_t key);
LLVMValueRef cache_put(Emitter *e, uint32_t kind, uint32_t key, LLVMValueRef value);

LLVMValueRef ir_i1(const Emitter *e, bool value);
LLVMValueRef ir_i16(const Emitter *e, uint16_t value);
LLVMValueRef ir_i32(const Emitter *e, uint32_t value);
LLVMValueRef ir_i64(const Emitter *e, int64_t value);
LLVMValueRef ir_word(const Emitter *e, uint64_t bits);
LLVMValueRef ir_f64(const Emitter *e, double value);

LLVMValueRef ir_binary(Emitter *e, LLVMOpcode opcode, LLVMValueRef a, LLVMValueRef b);
LLVMValueRef ir_cast(Emitter *e, LLVMOpcode opcode, LLVMValueRef value, LLVMTypeRef type);
LLVMValueRef ir_icmp(Emitter *e, LLVMIntPredicate predicate, LLVMValueRef a, LLVMValueRef b);
LLVMValueRef ir_fcmp(Emitter *e, LLVMRealPredicate predicate, LLVMValueRef a, LLVMValueRef b);
LLVMValueRef ir_select(Emitter *e, LLVMValueRef condition, LLVMValueRef yes, LLVMValueRef no);

// On i1. These fold a constant operand, so that a check which the facts decide leaves no trace.
LLVMValueRef ir_and(Emitter *e, LLVMValueRef a, LLVMValueRef b);
LLVMValueRef ir_or(Emitter *e, LLVMValueRef a, LLVMValueRef b);
LLVMValueRef ir_not(Emitter *e, LLVMValueRef a);

LLVMValueRef ir_offset(Emitter *e, LLVMValueRef base, size_t bytes);
LLVMValueRef ir_element(Emitter *e, LLVMTypeRef type, LLVMValueRef base, LLVMValueRef index);
LLVMValueRef ir_load(Emitter *e, LLVMTypeRef type, LLVMValueRef address, Memory memory);
void ir_store(Emitter *e, LLVMValueRef value, LLVMValueRef address, Memory memory);

// Keeps a select from becoming a branch, and returns it.
LLVMValueRef ir_unpredictable(Emitter *e, LLVMValueRef select);

// Tells LLVM that a loaded integer lies in [low, high].
void ir_set_range(Emitter *e, LLVMValueRef load, int64_t low, int64_t high);

// A variable of the runtime, or one that the program's first module defines.
LLVMValueRef ir_external(Emitter *e, const char *name, size_t size);

void ir_add_attribute(Emitter *e, LLVMValueRef function, const char *name);

// Calls a function by name, declaring it from its arguments the first time.
typedef enum {
    CALL_PLAIN,
    CALL_PURE,  // touches no memory
    CALL_READS, // changes none
    CALL_COLD,
    CALL_FATAL
} CallKind;
LLVMValueRef ir_call_array(Emitter *e, CallKind kind, LLVMTypeRef result, const char *name,
                           LLVMValueRef *arguments, uint32_t count);
#define IR_CALL(e, kind, result, name, ...)                                                        \
    ir_call_array(e, kind, result, name, (LLVMValueRef[]){__VA_ARGS__},                            \
                  COUNT_OF(((LLVMValueRef[]){__VA_ARGS__})))

// Tells LLVM that the call just made changes no other memory that compiled code uses. Allocating
// changes `in_machine`. A string's cached flags do not count: old ones only cost time.
void ir_limit_writes(Emitter *e, LLVMValueRef call, const Memory *written, size_t count);
#define IR_WRITES_ONLY(e, call, ...)                                                               \
    ir_limit_writes(e, call, (Memory[]){__VA_ARGS__}, COUNT_OF(((Memory[]){__VA_ARGS__})))

// Tells LLVM that the result of a CALL_READS depends on no other memory, and returns the call.
LLVMValueRef ir_limit_reads(Emitter *e, LLVMValueRef call, Memory read);

// A helper is a function of our own that stays a call until LLVM has merged and hoisted its calls,
// and is then inlined; see passes.c. The body of one that has been called is built between these.
typedef struct {
    LLVMValueRef function;
    LLVMBasicBlockRef block;
    LLVMMetadataRef location;
} InsertionPoint;

InsertionPoint ir_enter_helper(Emitter *e, LLVMValueRef helper);
void ir_leave_helper(Emitter *e, InsertionPoint outside);

LLVMBasicBlockRef ir_block(Emitter *e, const char *name);
LLVMBasicBlockRef ir_here(const Emitter *e);
void ir_move_to(Emitter *e, LLVMBasicBlockRef block);

// Goes to `otherwise` unless the condition holds, which it usually does, and carries on if it does.
void ir_require(Emitter *e, LLVMValueRef condition, LLVMBasicBlockRef otherwise);

// The same, but takes neither outcome for the usual one.
void ir_continue_if(Emitter *e, LLVMValueRef condition, LLVMBasicBlockRef otherwise);

// A rarely taken way to the same result:
//
//     Detour detour = detour_new(e, "name");
//     ir_require(e, condition, detour.block);  ...  detour_begin(e, &detour, usual);
//     ...  result = detour_end(e, &detour, unusual);
typedef struct {
    LLVMBasicBlockRef block, usual_end, join;
    LLVMValueRef usual;
} Detour;

Detour detour_new(Emitter *e, const char *name);
void detour_begin(Emitter *e, Detour *detour, LLVMValueRef usual);
LLVMValueRef detour_end(Emitter *e, const Detour *detour, LLVMValueRef unusual);

// A switch that is known to match one of its cases.
LLVMValueRef begin_switch(Emitter *e, LLVMValueRef selector, uint32_t cases);
