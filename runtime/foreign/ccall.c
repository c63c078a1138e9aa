// `ccall` through libffi. Nothing else refers to that library, so a compiled program needs it only
// if it computes a prototype or a library's name.
#include "runtime/foreign/ccall.h"

#include "runtime/core/fail.h"
#include "runtime/core/hints.h"
#include "runtime/core/machine.h"
#include "runtime/core/operations.h"
#include "runtime/foreign/foreign.h"
#include "runtime/heap/buffer.h"
#include "runtime/heap/heap.h"
#include "runtime/io/output.h"
#include "runtime/text/c_string.h"
#include "runtime/values/map.h"
#include "runtime/values/str.h"

#include <ffi.h>
#include <stdlib.h>

struct TpForeignFunction {
    TpPrototype prototype;
    void (*address)(void);
    ffi_cif interface;
    ffi_type *parameter_types[TP_MAX_PARAMETERS];
};

// libffi reads an argument at exactly its type's width, but widens a narrow integer result to a
// whole ffi_arg.
typedef union {
    uint8_t u8;
    uint16_t u16;
    uint32_t u32;
    uint64_t u64;
    ffi_arg widened;
    float f32;
    double f64;
    void *pointer;
} CValue;

static ffi_type *const ffi_types[] = {
    [TP_C_VOID] = &ffi_type_void,       [TP_C_BOOL] = &ffi_type_uint8,
    [TP_C_INT8] = &ffi_type_sint8,      [TP_C_UINT8] = &ffi_type_uint8,
    [TP_C_INT16] = &ffi_type_sint16,    [TP_C_UINT16] = &ffi_type_uint16,
    [TP_C_INT32] = &ffi_type_sint32,    [TP_C_UINT32] = &ffi_type_uint32,
    [TP_C_INT64] = &ffi_type_sint64,    [TP_C_UINT64] = &ffi_type_uint64,
    [TP_C_FLOAT] = &ffi_type_float,     [TP_C_DOUBLE] = &ffi_type_double,
    [TP_C_STRING] = &ffi_type_pointer,  [TP_C_DOUBLES] = &ffi_type_pointer,
    [TP_C_POINTER] = &ffi_type_pointer,
};

// libffi leaves it to its caller to apply C's promotions to the arguments after the dots.
static TpCType passed_type(const TpPrototype *prototype, uint32_t index) {
    TpCType type = prototype->parameters[index];
    if (index < prototype->fixed_count)
        return type;
    if (type == TP_C_FLOAT)
        return TP_C_DOUBLE;
    return type < TP_C_INT32 ? TP_C_INT32 : type;
}

static bool describe_interface(TpForeignFunction *function) {
    const TpPrototype *prototype = &function->prototype;
    ffi_type **parameters = function->parameter_types;
    ffi_type *result = ffi_types[prototype->result];
    for (uint32_t i = 0; i < prototype->parameter_count; i++)
        parameters[i] = ffi_types[passed_type(prototype, i)];
    if (prototype->variadic)
        return ffi_prep_cif_var(&function->interface, FFI_DEFAULT_ABI, prototype->fixed_count,
                                prototype->parameter_count, result, parameters) == FFI_OK;
    return ffi_prep_cif(&function->interface, FFI_DEFAULT_ABI, prototype->parameter_count, result,
                        parameters) == FFI_OK;
}

TpForeignFunction *tp_foreign_prepare(const char *library, const TpPrototype *prototype) {
    void *address = tp_foreign_find(library, prototype->name);
    TpForeignFunction *function = malloc(sizeof *function);
    if (!function)
        tp_fail_memory();
    function->prototype = *prototype;
    memcpy((void *)&function->address, (const void *)&address, sizeof address);
    if (!describe_interface(function)) {
        free(function);
        tp_fail(TP_CODE_BAD_PROTOTYPE, "cannot call `%s` on this platform", prototype->name);
    }
    return function;
}

static CValue integer_argument(uint64_t bits, TpCType passed) {
    switch (ffi_types[passed]->size) {
    case sizeof(uint8_t): return (CValue){.u8 = (uint8_t)bits};
    case sizeof(uint16_t): return (CValue){.u16 = (uint16_t)bits};
    case sizeof(uint32_t): return (CValue){.u32 = (uint32_t)bits};
    default: return (CValue){.u64 = bits};
    }
}

static bool is_pointer(TpCType type) {
    return type >= TP_C_STRING;
}

static CValue narrow(TpCValue value, TpCType type, TpCType passed) {
    if (is_pointer(type))
        return (CValue){.pointer = value.pointer};
    if (passed == TP_C_FLOAT)
        return (CValue){.f32 = (float)value.number};
    if (passed == TP_C_DOUBLE)
        return (CValue){.f64 = type == TP_C_FLOAT ? (float)value.number : value.number};
    return integer_argument(value.bits, passed);
}

static TpCValue widen(CValue result, TpCType type) {
    switch (type) {
    case TP_C_BOOL: return (TpCValue){.bits = (uint8_t)result.widened != 0};
    case TP_C_FLOAT: return (TpCValue){.number = result.f32};
    case TP_C_DOUBLE: return (TpCValue){.number = result.f64};
    default: break;
    }
    return is_pointer(type) ? (TpCValue){.pointer = result.pointer}
                            : (TpCValue){.bits = result.widened};
}

const TpPrototype *tp_foreign_prototype(const TpForeignFunction *function) {
    return &function->prototype;
}

TpCValue tp_foreign_invoke(TpForeignFunction *function, const TpCValue *arguments) {
    const TpPrototype *prototype = &function->prototype;
    CValue narrowed[TP_MAX_PARAMETERS];
    void *addresses[TP_MAX_PARAMETERS];
    for (uint32_t i = 0; i < prototype->parameter_count; i++) {
        narrowed[i] = narrow(arguments[i], prototype->parameters[i], passed_type(prototype, i));
        addresses[i] = &narrowed[i];
    }
    CValue returned = {0};
    tp_foreign_enter();
    ffi_call(&function->interface, function->address, &returned, addresses);
    return widen(returned, prototype->result);
}

static TpCValue convert_argument(TpValue value, TpCType type) {
    if (!(tp_type_of(value) & tp_foreign_types(type)))
        tp_fail_operand(value, tp_foreign_types(type));
    if (is_pointer(type))
        return (TpCValue){.pointer = tp_foreign_pointer(value, type)};
    switch (type) {
    case TP_C_BOOL: return (TpCValue){.bits = value == TP_TRUE};
    case TP_C_DOUBLE: return (TpCValue){.number = tp_as_number(value)};
    case TP_C_FLOAT: return (TpCValue){.number = tp_foreign_float(value)};
    default: return (TpCValue){.bits = tp_foreign_integer(value, type)};
    }
}

static TpValue convert_result(TpCValue result, TpCType type) {
    if (is_pointer(type))
        return tp_foreign_result(result.pointer, type);
    switch (type) {
    case TP_C_VOID: return TP_MISSING;
    case TP_C_BOOL: return tp_from_boolean(result.bits);
    case TP_C_UINT64: return tp_from_number((double)result.bits);
    case TP_C_FLOAT:
    case TP_C_DOUBLE: return tp_foreign_number(result.number);
    default: return tp_from_number((double)(int64_t)result.bits);
    }
}

void tp_foreign_call(TpForeignFunction *function) {
    const TpPrototype *prototype = &function->prototype;
    // The values stay on the stack, and so alive, until the call is over.
    TpValue *values = tp_machine.stack_top - prototype->parameter_count;
    TpCValue arguments[TP_MAX_PARAMETERS] = {0};
    for (uint32_t i = prototype->parameter_count; i--;)
        arguments[i] = convert_argument(values[i], prototype->parameters[i]);
    TpValue result = convert_result(tp_foreign_invoke(function, arguments), prototype->result);
    for (uint32_t i = prototype->parameter_count; i--;)
        if (is_pointer(prototype->parameters[i]))
            tp_foreign_release(values[i], prototype->parameters[i], arguments[i].pointer);
    tp_machine.stack_top = values;
    if (prototype->result != TP_C_VOID)
        *tp_machine.stack_top++ = result;
}

// The map from a prototype's text to an index in `prepared`, for one library.
static TpMap *functions_of(TpValue library) {
    static TpValue libraries;
    static TpRoots roots = {.values = &libraries, .count = 1};
    if (!libraries) {
        libraries = tp_map();
        tp_add_roots(&roots);
    }
    TpValue functions = tp_map_get(tp_as_map(libraries), library);
    if (functions == TP_NULL) {
        functions = tp_map();
        tp_map_set(tp_as_map(libraries), library, functions);
    }
    return tp_as_map(functions);
}

static TpForeignFunction *prepare_from_text(TpValue library, const TpString *text) {
    TpPrototype prototype;
    char problem[256];
    if (!tp_parse_prototype(text->bytes, text->length, &prototype, problem, sizeof problem))
        tp_fail_showing(tp_from_address(TP_TAG_STRING, text), TP_CODE_BAD_PROTOTYPE,
                        "cannot use the prototype: %s", problem);
    return tp_foreign_prepare(tp_c_string(library, "a library name"), &prototype);
}

TpForeignFunction *tp_foreign_function(TpValue library, TpValue prototype) {
    static TpBuffer prepared; // of TpForeignFunction *
    TpMap *functions = functions_of(library);
    TpValue index = tp_map_get(functions, prototype);
    if (index == TP_NULL) {
        TpForeignFunction *function = prepare_from_text(library, tp_as_string(prototype));
        index = tp_from_number((uint32_t)(prepared.length / sizeof(TpForeignFunction *)));
        tp_buffer_append(&prepared, (const char *)&function, sizeof(TpForeignFunction *));
        tp_map_set(functions, prototype, index);
    }
    return ((TpForeignFunction **)prepared.bytes)[(size_t)tp_as_number(index)];
}

void tp_ccall(TpValue a, TpValue b) {
    tp_foreign_call(tp_foreign_function(a, b));
}
