// The dispatch loop. Each instruction holds the address of its handler, and each copy of a handler
// ends in an indirect jump of its own, which the processor can predict apart from the others.
#ifndef __clang__
// These would merge the jumps again, or hoist work into handlers that do not need it.
#pragma GCC optimize("no-crossjumping", "no-gcse", "no-tree-vectorize")
#endif

#include "interpreter/handlers.h"

#pragma GCC diagnostic ignored "-Wpedantic" // labels as values

volatile uintptr_t transfer_limit;

void bytecode_interrupt(void) {
    transfer_limit = 0;
}

// COPIES_n(X, ...) applies X to each value of Code.on_stack that n places allow.
// clang-format off
#define COPIES_0(X, ...) X(0, __VA_ARGS__)
#define COPIES_1(X, ...) COPIES_0(X, __VA_ARGS__) X(1, __VA_ARGS__)
#define COPIES_2(X, ...) COPIES_1(X, __VA_ARGS__) X(2, __VA_ARGS__) X(3, __VA_ARGS__)
#define COPIES_3(X, ...) COPIES_2(X, __VA_ARGS__)                                                  \
    X(4, __VA_ARGS__) X(5, __VA_ARGS__) X(6, __VA_ARGS__) X(7, __VA_ARGS__)
#define COPIES_4(X, ...) COPIES_3(X, __VA_ARGS__)                                                  \
    X(8, __VA_ARGS__) X(9, __VA_ARGS__) X(10, __VA_ARGS__) X(11, __VA_ARGS__)                      \
    X(12, __VA_ARGS__) X(13, __VA_ARGS__) X(14, __VA_ARGS__) X(15, __VA_ARGS__)

#define ADDRESS(bits, id) &&id##_##bits,

#define HANDLER(bits, id, name)                                                                    \
    id##_##bits:                                                                                   \
    r.on_stack = bits;                                                                             \
    do_##name(&r);                                                                                 \
    goto *r.code->handler;
// clang-format on

// NOLINTNEXTLINE(readability-function-size,readability-function-cognitive-complexity): generated
bool bytecode_execute(Bytecode *bytecode, uint32_t block) {
    static const Handlers handlers[] = {
#define OPCODE(id, name, places) {COPIES_##places(ADDRESS, id)},
#include "interpreter/opcodes.def"
        {&&stop},
    };
    bytecode->handlers = handlers;
    bytecode_thread(bytecode);

    transfer_limit = (uintptr_t)(tp_machine.stack_base + TP_STACK_LIMIT);
    if (tp_interrupted)
        bytecode_interrupt();
    Registers r = {.code = &bytecode->code.items[bytecode->block_starts.items[block]],
                   .top = tp_machine.stack_top,
                   .file = bytecode->constants.file,
                   .call_top = tp_machine.call_top,
                   .bytecode = bytecode};
    goto *r.code->handler;

#define OPCODE(id, name, places) COPIES_##places(HANDLER, id, name)
#include "interpreter/opcodes.def"

stop:
    save_state(&r);
    return argument(&r);
}
