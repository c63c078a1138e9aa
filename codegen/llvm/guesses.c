#include "codegen/llvm/guesses.h"

#include "codegen/llvm/cells.h"
#include "codegen/llvm/runtime_calls.h"
#include "codegen/llvm/symbols.h"

// Once an island has been tried this often, it is tried only once in this many arrivals.
enum {
    PATIENCE = 64
};

static const Assumptions *assumptions_of(const Emitter *e) {
    return &e->unit->analysis->assumptions;
}

static bool is_fast(const Emitter *e) {
    return e->version == &e->unit->versions[VERSION_FAST];
}

bool is_usual_code(const Emitter *e) {
    const Assumptions *assumptions = assumptions_of(e);
    uint32_t island = assumptions->islands ? assumptions->islands->island_of[e->walk.index] : NONE;
    return island != NONE && assumptions->is_fast[island] == is_fast(e);
}

// Under stress, a check also fails on the strength of a counter.
static LLVMValueRef unless_unlucky(Emitter *e, LLVMValueRef condition) {
    uint32_t seed = e->unit->options->stress;
    return seed
               ? ir_and(e, condition, IR_CALL(e, CALL_PLAIN, e->i1, "tp_is_lucky", ir_i32(e, seed)))
               : condition;
}

void begin_guards(Emitter *e) {
    e->guard_exit = NULL;
    if (e->version->inference->guarded[e->walk.index])
        e->stack_at_entry = stack_top(e);
}

static void fall_back(Emitter *e) {
    LLVMBuildStore(e->builder, e->stack_at_entry, e->stack);
    store_inputs(e);
    leave_fast_version(e, e->walk.index);
}

void guard(Emitter *e, LLVMValueRef condition) {
    if (condition == ir_i1(e, true))
        return;
    if (!e->guard_exit) {
        LLVMBasicBlockRef from = ir_here(e);
        e->guard_exit = ir_block(e, "fall.back");
        ir_move_to(e, e->guard_exit);
        fall_back(e);
        ir_move_to(e, from);
    }
    ir_require(e, unless_unlucky(e, condition), e->guard_exit);
}

static LLVMValueRef has_no_fraction(Emitter *e, LLVMValueRef x, Fact guess) {
    LLVMValueRef whole = lies_within(guess, -MAX_WHOLE, MAX_WHOLE)
                             ? ir_cast(e, LLVMSIToFP, truncate_checked(e, x), e->f64)
                             : IR_CALL(e, CALL_PURE, e->f64, "llvm.trunc.f64", x);
    return ir_fcmp(e, LLVMRealOEQ, whole, x);
}

static LLVMValueRef number_fits(Emitter *e, Operand number, Fact guess) {
    LLVMValueRef x = value_as(e, number.value, FORM_DOUBLE);
    unsigned doubts = number.fact.flags & ~guess.flags;
    LLVMValueRef fits = ir_and(e, ir_fcmp(e, LLVMRealOGE, x, ir_f64(e, guess.low)),
                               ir_fcmp(e, LLVMRealOLE, x, ir_f64(e, guess.high)));
    if (doubts & MAY_BE_FRACTION)
        fits = ir_and(e, fits, has_no_fraction(e, x, guess));
    if (doubts & MAY_BE_NEGATIVE_ZERO)
        fits =
            ir_and(e, fits,
                   ir_icmp(e, LLVMIntNE, ir_cast(e, LLVMBitCast, x, e->i64), ir_i64(e, INT64_MIN)));
    return guess.flags & MAY_BE_NAN ? ir_or(e, fits, ir_fcmp(e, LLVMRealUNO, x, x)) : fits;
}

static LLVMValueRef value_fits(Emitter *e, Operand operand, Fact guess) {
    LLVMValueRef fits = has_types(e, operand, guess.types);
    if (!(guess.types & TP_TYPE_NUMBER) ||
        follows_from(guess, fact_restrict(operand.fact, TP_TYPE_NUMBER)))
        return fits;
    LLVMValueRef is_other = ir_not(e, has_types(e, operand, TP_TYPE_NUMBER));
    return ir_and(e, fits, ir_or(e, is_other, number_fits(e, operand, guess)));
}

LLVMValueRef is_intact(Emitter *e, uint64_t bits) {
    if (!bits)
        return ir_i1(e, true);
    LLVMValueRef broken =
        ir_load(e, e->i64, ir_external(e, "tp_broken_guesses", sizeof(uint64_t)), in_guesses);
    return LLVMBuildIsNull(e->builder, ir_binary(e, LLVMAnd, broken, ir_word(e, bits)), "");
}

// A loop in which a guess fails on every round must not pay for going back and forth.
static LLVMValueRef is_time_to_try(Emitter *e) {
    LLVMValueRef counter = private_global(e, "arrivals", ir_i64(e, 0), false);
    LLVMValueRef count = ir_load(e, e->i64, counter, in_machine);
    ir_store(e, ir_binary(e, LLVMAdd, count, ir_i64(e, 1)), counter, in_machine);
    LLVMValueRef phase = ir_binary(e, LLVMURem, count, ir_i64(e, PATIENCE));
    return ir_or(e, ir_icmp(e, LLVMIntULT, count, ir_i64(e, PATIENCE)),
                 LLVMBuildIsNull(e->builder, phase, ""));
}

void try_fast_version(Emitter *e) {
    const Assumptions *assumptions = assumptions_of(e);
    uint32_t node = e->walk.index;
    if (is_fast(e) || !is_fast_entry(assumptions, node))
        return;
    LLVMBasicBlockRef stay = ir_block(e, "stay");
    LLVMValueRef may_try = is_intact(e, assumptions->needs[assumptions->islands->island_of[node]]);
    if (main_is_called(e->unit->flow))
        may_try = ir_and(e, may_try, ir_icmp(e, LLVMIntEQ, call_top(e), e->call_base));
    ir_continue_if(e, unless_unlucky(e, ir_and(e, may_try, is_time_to_try(e))), stay);
    store_inputs(e);
    EntryChecks checks = find_entry_checks(assumptions, node);
    FOR_EACH (check, checks) {
        Value value = stored_input(e, check->slot, check->variable, check->proven);
        ir_continue_if(e, value_fits(e, (Operand){value, check->proven}, check->guess), stay);
    }
    VECTOR_FREE(checks);
    transfer_control(e, &e->unit->versions[VERSION_FAST], node);
    ir_move_to(e, stay);
}

void check_stores(Emitter *e, const Step *step, const Operand *operands) {
    if (is_fast(e))
        return;
    StoreChecks checks = find_store_checks(assumptions_of(e), &e->walk, step);
    FOR_EACH (check, checks) {
        LLVMValueRef fits =
            unless_unlucky(e, value_fits(e, operands[check->operand], check->guess));
        Detour broken = detour_new(e, "break.guess");
        ir_require(e, ir_or(e, ir_not(e, is_intact(e, (uint64_t)1 << check->bit)), fits),
                   broken.block);
        detour_begin(e, &broken, NULL);
        sync_machine(e);
        IR_CALL(e, CALL_COLD, e->none, "tp_break_guess", ir_i32(e, check->bit));
        detour_end(e, &broken, NULL);
    }
    VECTOR_FREE(checks);
}
