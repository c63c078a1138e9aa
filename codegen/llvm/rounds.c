#include "codegen/llvm/rounds.h"

#include "codegen/llvm/cells.h"
#include "codegen/llvm/guesses.h"

static LLVMValueRef read_input(Emitter *e, const Step *input) {
    Value value = (input->kind == STEP_SLOT ? read_slot : read_variable)(e, input->detail);
    return value_as(e, value, FORM_INTEGER);
}

static void guard_room(Emitter *e, LLVMValueRef sum) {
    guard(e, ir_icmp(e, LLVMIntULE, ir_binary(e, LLVMAdd, sum, ir_i64(e, (int64_t)ROOMY)),
                     ir_i64(e, 2 * (int64_t)ROOMY)));
}

// An extreme goes from round to round in 32 bits, of which a vector holds twice as many.
static void store_narrow(Emitter *e, const Step *input, LLVMValueRef extreme) {
    LLVMBuildStore(e->builder, ir_cast(e, LLVMTrunc, extreme, e->i32),
                   input_home(e, input, FORM_INT32));
}

static void widen(Emitter *e, const Step *input) {
    LLVMValueRef narrow = LLVMBuildLoad2(e->builder, e->i32, input_home(e, input, FORM_INT32), "");
    LLVMBuildStore(e->builder, ir_cast(e, LLVMSExt, narrow, e->i64),
                   input_home(e, input, FORM_INTEGER));
}

void begin_rounds(Emitter *e) {
    if (!e->reductions.count)
        return;
    begin_guards(e);
    FOR_EACH (reduction, e->reductions) {
        if (reduction->kind == REDUCTION_SUM)
            guard_room(e, read_input(e, reduction->input));
        else
            store_narrow(e, reduction->input, read_input(e, reduction->input));
    }
    LLVMBasicBlockRef round = ir_block(e, "round");
    e->blocks[e->walk.index] = round;
    LLVMBuildBr(e->builder, round);
    ir_move_to(e, round);
    FOR_EACH (reduction, e->reductions)
        if (reduction->kind == REDUCTION_EXTREME)
            widen(e, reduction->input);
}

bool is_guarded_ahead(const Emitter *e, uint32_t value) {
    FOR_EACH (reduction, e->reductions)
        if (reduction->kind == REDUCTION_SUM && reduction->value == value)
            return true;
    return false;
}

void carry_extremes(Emitter *e) {
    FOR_EACH (reduction, e->reductions)
        if (reduction->kind == REDUCTION_EXTREME)
            store_narrow(e, reduction->input,
                         value_as(e, e->values[reduction->value], FORM_INTEGER));
}
