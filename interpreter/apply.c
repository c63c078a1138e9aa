#include "interpreter/apply.h"

#include "runtime/error.h"
#include "runtime/operations.h"

// The rows' functions have eight signatures. Each gets a wrapper of this one.
typedef TpValue Function(const TpValue *inputs);

// clang-format off
#define SIGNATURE(count, parameters, arguments)                                                    \
    static inline TpValue call_##count(TpValue (*function) parameters, const TpValue *in) {        \
        (void)in;                                                                                  \
        return function arguments;                                                                 \
    }                                                                                              \
    static inline TpValue call_void_##count(void (*function) parameters, const TpValue *in) {      \
        (void)in;                                                                                  \
        function arguments;                                                                        \
        return TP_NULL;                                                                            \
    }
SIGNATURE(0, (void), ())
SIGNATURE(1, (TpValue), (in[0]))
SIGNATURE(2, (TpValue, TpValue), (in[0], in[1]))
SIGNATURE(3, (TpValue, TpValue, TpValue), (in[0], in[1], in[2]))

static void no_function(void) {
    internal_error("an operation has neither a handler nor a function");
}
#define NO_FUNCTION no_function

#define OP(id, name, operands, results, function, ...)                                             \
    static TpValue wrap_##id(const TpValue *inputs) {                                              \
        return _Generic(function,                                                                  \
            TpValue (*)(void): call_0,                                                             \
            TpValue (*)(TpValue): call_1,                                                          \
            TpValue (*)(TpValue, TpValue): call_2,                                                 \
            TpValue (*)(TpValue, TpValue, TpValue): call_3,                                        \
            void (*)(void): call_void_0,                                                           \
            void (*)(TpValue): call_void_1,                                                        \
            void (*)(TpValue, TpValue): call_void_2,                                               \
            void (*)(TpValue, TpValue, TpValue): call_void_3)(function, inputs);                   \
    }
#include "frontend/operations.def"
#undef OP
// clang-format on

static Function *const functions[OPERATION_COUNT] = {
#define OP(id, ...) wrap_##id,
#include "frontend/operations.def"
#undef OP
};

static TpTypes accepted_types[OPERATION_COUNT][MAX_OPERANDS];

void apply_initialize(void) {
    for (OpCode op = 0; op < OPERATION_COUNT; op++)
        for (uint32_t i = 0; i < operations[op].operand_count; i++)
            accepted_types[op][i] = types_of_letter(operations[op].operands[i]);
}

// Fails if one of the segment's instructions before `end` found the stack empty.
static void check_origin(Bytecode *bytecode, const TpValue *top, uint32_t end) {
    const Program *program = bytecode->program;
    size_t depth = (size_t)(top - tp_machine.stack_base);
    for (uint32_t i = bytecode->origins.items[tp_machine.site].first; i < end; i++) {
        Instruction instruction = program->instructions.items[i];
        StackEffect effect = instruction_effect(program, instruction);
        if (effect.pops > depth) {
            bytecode->sites.items[SPARE_SITE].position = instruction.position;
            tp_machine.site = SPARE_SITE;
            tp_fail_operand(TP_MISSING, TP_TYPE_ANY);
        }
        depth = depth - effect.pops + effect.pushes;
    }
}

void fail_underflow(Bytecode *bytecode, const TpValue *top) {
    check_origin(bytecode, top, bytecode->program->instructions.count);
    internal_error("a value is missing from a stack that is not empty");
}

static bool accepts(OpCode op, uint32_t index, TpValue input) {
    return tp_type_of(input) & accepted_types[op][index];
}

static void check_inputs(OpCode op, const TpValue *inputs) {
    for (uint32_t i = operations[op].operand_count; i-- > 0;)
        if (!accepts(op, i, inputs[i]))
            tp_fail_operand(inputs[i], accepted_types[op][i]);
}

TpValue apply_operation(Bytecode *bytecode, const Code *code, const TpValue *top) {
    const TpValue *bases[] = {bytecode->constants.file, top};
    OpCode op = code->operation;
    TpValue inputs[MAX_OPERANDS] = {0};
    bool accepted = true;
    for (uint32_t i = 0; i < operations[op].operand_count; i++) {
        inputs[i] = bases[code->on_stack >> i & 1][code->operands[i]];
        accepted &= accepts(op, i, inputs[i]);
    }
    if (!accepted) {
        check_origin(bytecode, top, bytecode->origins.items[tp_machine.site].end);
        if (!is_keyed_access(op))
            check_inputs(op, inputs);
    }
    return functions[op](inputs);
}

void apply_on_stack(OpCode op) {
    uint32_t count = operations[op].operand_count;
    TpValue inputs[MAX_OPERANDS] = {0};
    memcpy(inputs, tp_machine.stack_top - count, count * sizeof *inputs);
    check_inputs(op, inputs);
    tp_machine.stack_top -= count;
    TpValue result = functions[op](inputs);
    if (operations[op].result_count)
        *tp_machine.stack_top++ = result;
}

void apply_foreign(Bytecode *bytecode, uint32_t index) {
    while (bytecode->foreign_functions.count <= index)
        PUSH(bytecode->foreign_functions, NULL);
    const ForeignCall *call = &bytecode->program->foreign_calls.items[index];
    TpForeignFunction **function = &bytecode->foreign_functions.items[index];
    if (!*function)
        *function = tp_foreign_prepare(call->library, &call->prototype);
    tp_foreign_call(*function);
}
