// A `ccall` with a literal prototype is a typed call through a pointer that is looked up once.
// The order of its checks is that of runtime/foreign/foreign.h.
#include "codegen/llvm/foreign.h"

#include "codegen/llvm/runtime_calls.h"
#include "codegen/llvm/symbols.h"

#include "runtime/foreign/foreign.h"

#include <math.h>

typedef struct {
    unsigned bits; // 0 if no integer
    bool is_signed;
} IntegerType;

static IntegerType integer_type(TpCType type) {
    static const IntegerType types[TP_C_POINTER + 1] = {
        [TP_C_INT8] = {8, true},     [TP_C_UINT8] = {8, false},   [TP_C_INT16] = {16, true},
        [TP_C_UINT16] = {16, false}, [TP_C_INT32] = {32, true},   [TP_C_UINT32] = {32, false},
        [TP_C_INT64] = {64, true},   [TP_C_UINT64] = {64, false},
    };
    return types[type];
}

static bool is_pointer(TpCType type) {
    return type >= TP_C_STRING;
}

static LLVMValueRef function_address(Emitter *e, uint32_t index) {
    const ForeignCall *call = &e->unit->program->foreign_calls.items[index];
    LLVMValueRef cache = cache_get(e, CACHE_FOREIGN, index);
    if (!cache)
        cache = cache_put(e, CACHE_FOREIGN, index,
                          private_global(e, "c.function", LLVMConstNull(e->ptr), false));
    LLVMValueRef known = ir_load(e, e->ptr, cache, in_machine);
    Detour first = detour_new(e, "look.up");
    ir_require(e, LLVMBuildIsNotNull(e->builder, known, ""), first.block);
    detour_begin(e, &first, known);
    sync_machine(e);
    LLVMValueRef found =
        IR_CALL(e, CALL_COLD, e->ptr, "tp_foreign_find",
                text_constant(e, call->library, strlen(call->library)),
                text_constant(e, call->prototype.name, strlen(call->prototype.name)));
    ir_store(e, found, cache, in_machine);
    return detour_end(e, &first, found);
}

// The runtime judges whatever is not plainly in range.
static LLVMValueRef integer_argument(Emitter *e, Operand operand, TpCType type) {
    IntegerType integer = integer_type(type);
    double high = fmin(ldexp(1, (int)integer.bits - integer.is_signed) - 1, MAX_WHOLE);
    double low = integer.is_signed ? -high : 0;
    if (is_whole(operand.fact) && lies_within(operand.fact, low, high))
        return value_as(e, operand.value, FORM_INTEGER);
    Detour doubtful = detour_new(e, "check.range");
    LLVMValueRef bits = require_integer(e, operand, doubtful.block);
    ir_require(e,
               ir_icmp(e, LLVMIntULE, ir_binary(e, LLVMSub, bits, ir_i64(e, (int64_t)low)),
                       ir_i64(e, (int64_t)high - (int64_t)low)),
               doubtful.block);
    detour_begin(e, &doubtful, bits);
    sync_machine(e);
    return detour_end(e, &doubtful,
                      IR_CALL(e, CALL_COLD, e->i64, "tp_foreign_integer",
                              value_as(e, operand.value, FORM_BOXED), ir_i32(e, type)));
}

static LLVMValueRef float_argument(Emitter *e, Operand operand) {
    LLVMValueRef narrow = ir_cast(e, LLVMFPTrunc, value_as(e, operand.value, FORM_DOUBLE), e->f32);
    LLVMValueRef size = IR_CALL(e, CALL_PURE, e->f32, "llvm.fabs.f32", narrow);
    Detour doubtful = detour_new(e, "check.range");
    ir_require(e, ir_fcmp(e, LLVMRealOLT, size, LLVMConstReal(e->f32, 0x1p127)), doubtful.block);
    detour_begin(e, &doubtful, narrow);
    sync_machine(e);
    return detour_end(
        e, &doubtful,
        IR_CALL(e, CALL_COLD, e->f32, "tp_foreign_float", value_as(e, operand.value, FORM_BOXED)));
}

// Narrow integers are passed extended to an int, as both variadic and ordinary callees expect.
static LLVMValueRef argument_for(Emitter *e, Operand operand, TpCType type, bool variadic) {
    check_types(e, operand, tp_foreign_types(type));
    if (is_pointer(type)) {
        sync_machine(e);
        return IR_CALL(e, CALL_PLAIN, e->ptr, "tp_foreign_pointer",
                       value_as(e, operand.value, FORM_BOXED), ir_i32(e, type));
    }
    switch (type) {
    case TP_C_BOOL: return ir_cast(e, LLVMZExt, value_as(e, operand.value, FORM_BOOLEAN), e->i32);
    case TP_C_DOUBLE: return value_as(e, operand.value, FORM_DOUBLE);
    case TP_C_FLOAT:
        return LLVMBuildFPCast(e->builder, float_argument(e, operand), variadic ? e->f64 : e->f32,
                               "");
    default:
        return LLVMBuildTruncOrBitCast(e->builder, integer_argument(e, operand, type),
                                       integer_type(type).bits == 64 ? e->i64 : e->i32, "");
    }
}

static LLVMTypeRef result_type(const Emitter *e, TpCType type) {
    switch (type) {
    case TP_C_VOID: return e->none;
    case TP_C_BOOL: return e->i8;
    case TP_C_FLOAT: return e->f32;
    case TP_C_DOUBLE: return e->f64;
    default:
        return is_pointer(type) ? e->ptr
                                : LLVMIntTypeInContext(e->context, integer_type(type).bits);
    }
}

// A NaN's payload could pass for a tagged value. Working on the bits keeps LLVM from assuming that
// one NaN is as good as another.
static Value number_result(Emitter *e, LLVMValueRef result) {
    LLVMValueRef number = LLVMBuildFPCast(e->builder, result, e->f64, "");
    Detour is_nan = detour_new(e, "nan");
    ir_require(e, ir_fcmp(e, LLVMRealORD, number, number), is_nan.block);
    detour_begin(e, &is_nan, ir_cast(e, LLVMBitCast, number, e->i64));
    return value_in(FORM_BOXED, detour_end(e, &is_nan, ir_word(e, tp_from_number(NAN))));
}

static Value result_value(Emitter *e, LLVMValueRef result, TpCType type) {
    IntegerType integer = integer_type(type);
    if (integer.bits == 64)
        return value_in(FORM_DOUBLE,
                        ir_cast(e, integer.is_signed ? LLVMSIToFP : LLVMUIToFP, result, e->f64));
    if (integer.bits)
        return value_in(FORM_INTEGER,
                        LLVMBuildIntCast2(e->builder, result, e->i64, integer.is_signed, ""));
    switch (type) {
    case TP_C_VOID: return (Value){0};
    case TP_C_BOOL: return value_in(FORM_BOOLEAN, LLVMBuildIsNotNull(e->builder, result, ""));
    case TP_C_FLOAT:
    case TP_C_DOUBLE: return number_result(e, result);
    default:
        sync_machine(e);
        return value_in(FORM_BOXED, IR_CALL(e, CALL_PLAIN, e->i64, "tp_foreign_result", result,
                                            ir_i32(e, type)));
    }
}

static void order_output(Emitter *e) {
    LLVMValueRef flag =
        ir_load(e, e->i8, ir_external(e, "tp_foreign_must_enter", sizeof(bool)), in_machine);
    Detour flush = detour_new(e, "flush");
    ir_require(e, LLVMBuildIsNull(e->builder, flag, ""), flush.block);
    detour_begin(e, &flush, NULL);
    sync_machine(e);
    ir_call_array(e, CALL_COLD, e->none, "tp_foreign_enter", NULL, 0);
    detour_end(e, &flush, NULL);
}

Value lower_foreign_call(Emitter *e, uint32_t index, const Operand *operands) {
    const TpPrototype *prototype = &e->unit->program->foreign_calls.items[index].prototype;
    uint32_t count = prototype->parameter_count;
    uint32_t fixed = prototype->variadic ? prototype->fixed_count : count;
    LLVMValueRef function = function_address(e, index);
    LLVMValueRef arguments[TP_MAX_PARAMETERS];
    LLVMTypeRef types[TP_MAX_PARAMETERS];
    for (uint32_t i = count; i-- > 0;) {
        arguments[i] = argument_for(e, operands[i], prototype->parameters[i], i >= fixed);
        types[i] = LLVMTypeOf(arguments[i]);
    }
    order_output(e);
    LLVMTypeRef type =
        LLVMFunctionType(result_type(e, prototype->result), types, fixed, prototype->variadic);
    Value result = result_value(e, LLVMBuildCall2(e->builder, type, function, arguments, count, ""),
                                prototype->result);
    for (uint32_t i = count; i-- > 0;)
        if (is_pointer(prototype->parameters[i]))
            IR_CALL(e, CALL_PLAIN, e->none, "tp_foreign_release",
                    value_as(e, operands[i].value, FORM_BOXED), ir_i32(e, prototype->parameters[i]),
                    arguments[i]);
    return result;
}
