// Values on their way to and from the graph's stack, which is empty between words.
#pragma once

#include "frontend/tsrp/translator.h"

Value literal_value(Translator *t, uint32_t literal);
Value integer_value(Translator *t, TpTypes type, uint64_t bits);
Value double_value(Translator *t, double number);
Value string_value(Translator *t, const char *bytes, size_t length);
Value function_value(Translator *t, uint32_t function);

// The label that stands for a function as a value.
uint32_t label_of(Translator *t, uint32_t function);
uint32_t name_subroutine(Translator *t, uint32_t function);

// A temporary that nothing in the state uses. It is pinned until the next word.
uint32_t fresh_temporary(Translator *t, State *state);

void put(Translator *t, Value value);
void put_into(Translator *t, uint32_t temporary);

// Pops the graph's stack. If the kind is empty, the state dies.
Value take(Translator *t, Kind kind);

void emit(Translator *t, OpCode op);
void emit_access(Translator *t, InstructionKind kind, uint32_t global);
void emit_on(Translator *t, OpCode op, const Value *operands, size_t count);

#define VALUES(...) (const Value[]){__VA_ARGS__}, COUNT_OF(((const Value[]){__VA_ARGS__}))
#define EMIT(t, op, ...) emit_on(t, op, VALUES(__VA_ARGS__))
#define APPLY(t, op, types, ...) (EMIT(t, op, __VA_ARGS__), take(t, kind_of(types)))

// Emits an operation that reports an error, after which the state is dead.
#define FAIL(t, op, ...) (EMIT(t, op, __VA_ARGS__), stop(t))
void stop(Translator *t);

uint32_t new_label(Translator *t);
void place(Translator *t, uint32_t label);
void jump(Translator *t, uint32_t label);
void jump_if(Translator *t, uint32_t label);
void emit_call(Translator *t, uint32_t label);
void emit_return(Translator *t);

// A loop over a double from 0 up to a limit, in which the state does not change.
typedef struct {
    Value index;
    uint32_t head, end;
} Sweep;

Sweep sweep_begin(Translator *t, Value limit);
void sweep_end(Translator *t, Sweep sweep);
