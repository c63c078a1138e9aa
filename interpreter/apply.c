#include "interpreter/apply.h"

#include "runtime/core/fail.h"

// A row's function has one of eight signatures, which its counts tell apart.
static TpValue call_function(const Operation *row, const TpValue *in) {
    typedef TpValue V;
    void (*function)(void) = row->function;
    switch (row->operand_count * 2 + row->result_count) {
    case 0: function(); break;
    case 1: return ((V(*)(void))function)();
    case 2: ((void (*)(V))function)(in[0]); break;
    case 3: return ((V(*)(V))function)(in[0]);
    case 4: ((void (*)(V, V))function)(in[0], in[1]); break;
    case 5: return ((V(*)(V, V))function)(in[0], in[1]);
    case 6: ((void (*)(V, V, V))function)(in[0], in[1], in[2]); break;
    default: return ((V(*)(V, V, V))function)(in[0], in[1], in[2]);
    }
    return TP_NULL;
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

static void check_inputs(const Operation *row, const TpValue *inputs) {
    for (uint32_t i = row->operand_count; i-- > 0;)
        if (!(tp_type_of(inputs[i]) & row->operands[i]))
            tp_fail_operand(inputs[i], row->operands[i]);
}

TpValue apply_operation(Bytecode *bytecode, const Code *code, const TpValue *top) {
    const TpValue *bases[] = {bytecode->constants.file, top};
    const Operation *row = operation_in(bytecode->program, code->operation);
    TpValue inputs[MAX_OPERANDS] = {0};
    bool accepted = true;
    for (uint32_t i = 0; i < row->operand_count; i++) {
        inputs[i] = bases[code->on_stack >> i & 1][code->operands[i]];
        accepted &= (tp_type_of(inputs[i]) & row->operands[i]) != 0;
    }
    if (!accepted) {
        check_origin(bytecode, top, bytecode->origins.items[tp_machine.site].end);
        if (!is_keyed_access(code->operation))
            check_inputs(row, inputs);
    }
    return call_function(row, inputs);
}

void apply_on_stack(const Operation *row) {
    TpValue inputs[MAX_OPERANDS] = {0};
    memcpy(inputs, tp_machine.stack_top - row->operand_count, row->operand_count * sizeof *inputs);
    check_inputs(row, inputs);
    tp_machine.stack_top -= row->operand_count;
    TpValue result = call_function(row, inputs);
    if (row->result_count)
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
