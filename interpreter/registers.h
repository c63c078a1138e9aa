// The state of the dispatch loop, and what its handlers have in common. All of this is inlined
// into that loop, where `Registers` dissolves into machine registers.
#pragma once

#include "interpreter/apply.h"
#include "runtime/core/fail.h"
#include "runtime/core/hints.h"

// A place seen as a double, which keeps numbers out of the integer registers.
typedef double __attribute__((may_alias)) Number;

typedef struct {
    const Code *code;
    TpValue *top;
    TpValue *file;
    uint32_t *call_top;
    Bytecode *bytecode;
    unsigned on_stack; // Code.on_stack, as a constant in each copy of a handler
} Registers;

// A transfer that finds the top of the stack above this takes a closer look. It is the stack's
// limit, or zero to interrupt the program, which therefore costs the program nothing.
extern volatile uintptr_t transfer_limit;

TP_INLINE TpValue *place(const Registers *r, unsigned index) {
    return (r->on_stack >> index & 1 ? r->top : r->file) + r->code->operands[index];
}

TP_INLINE TpValue input(const Registers *r, unsigned index) {
    return *place(r, index);
}

// An input of any other type reads as a NaN.
TP_INLINE double number(const Registers *r, unsigned index) {
    return *(const Number *)place(r, index);
}

TP_INLINE uint32_t site(const Registers *r) {
    return (uint32_t)(r->code - r->bytecode->code.items);
}

TP_INLINE void save_state(const Registers *r) {
    tp_machine.stack_top = r->top + r->code->height;
    tp_machine.call_top = r->call_top;
    tp_machine.site = site(r);
}

// The instruction's operation in full, with every check.
TP_INLINE TpValue general_case(const Registers *r) {
    save_state(r);
    return apply_operation(r->bytecode, r->code, r->top);
}

// Ends a handler that has a result.
TP_INLINE void finish(Registers *r, unsigned index, TpValue result) {
    *place(r, index) = result;
    r->code++;
}

TP_INLINE const Code *target(const Code *code, unsigned side) {
    return (const Code *)((const char *)code + code->operands[side]);
}

TP_INLINE void check_depth(const Registers *r) {
    if (r->top > tp_machine.stack_base + TP_STACK_LIMIT) {
        save_state(r);
        tp_fail_stack_limit();
    }
}

TP_INLINE void transfer(Registers *r, const Code *destination) {
    r->top += r->code->height;
    r->code = destination;
    if (TP_UNLIKELY((uintptr_t)r->top > transfer_limit)) {
        if (transfer_limit == 0)
            tp_error_handler();
        if (destination[-1].opcode == CODE_CHECK_DEPTH)
            r->code--;
    }
}

TP_INLINE void branch(Registers *r, bool condition) {
    if (condition) {
        // A conditional move here would leave the prediction to the indirect jump that follows.
        __asm__ volatile("");
        transfer(r, target(r->code, TAKEN));
    } else {
        transfer(r, target(r->code, OTHERWISE));
    }
}
