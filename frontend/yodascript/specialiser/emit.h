// Instructions in terms of values. The graph's stack is empty between any two of these.
#pragma once

#include "frontend/yodascript/specialiser/state.h"
#include "frontend/yodascript/vocabulary.h"

#define BOOLEAN TP_TYPE_BOOLEAN

static inline Value constant_value(TpValue constant) {
    return (Value){VALUE_CONSTANT, .constant = constant, .type = {.kinds = tp_type_of(constant)}};
}

static inline Value number_value(double number) {
    return constant_value(tp_from_number(number));
}

static inline Value string_value(uint32_t string) {
    return (Value){VALUE_STRING, string, .type = {.kinds = YS_STRING}};
}

static inline bool is_constant(Value value, TpValue constant) {
    return value.form == VALUE_CONSTANT && value.constant == constant;
}

static inline bool may_be(Value value, TpTypes kinds) {
    return (value.type.kinds & kinds) != 0;
}

static inline bool must_be(Value value, TpTypes kinds) {
    return !may_be(value, ~kinds);
}

static inline Value narrowed(Value value, TpTypes kinds) {
    value.type = narrow_type(value.type, kinds);
    return value;
}

Value callee_value(Specialiser *s, Callee callee);

Value new_temporary(Specialiser *s, Type type);
uint32_t new_variable_global(Specialiser *s, uint32_t name);

// Gives up, and gives something to go on with.
Value unknown_value(Specialiser *s);

void emit_load(Specialiser *s, Value value);
void emit_store(Specialiser *s, Value target);
void emit_move(Specialiser *s, Value target, Value source);

// The same value, in a temporary of its own.
Value in_temporary(Specialiser *s, Value value);

// The same value, where an assignment cannot change it.
Value stable(Specialiser *s, Value value);

// Applies an operation to as many values as it takes. Without a result, `kinds` is 0.
Value emit_operation(Specialiser *s, OpCode op, TpTypes kinds, const Value *operands);
#define COMPUTE(s, op, kinds, ...) emit_operation(s, op, kinds, (Value[]){__VA_ARGS__})
#define CALCULATE(s, op, ...) COMPUTE(s, op, YS_NUMBER, __VA_ARGS__)
#define COMPARE(s, op, ...) COMPUTE(s, op, BOOLEAN, __VA_ARGS__)
#define PERFORM(s, op, ...) COMPUTE(s, op, 0, __VA_ARGS__)

Value new_list(Specialiser *s, Type type);

// These give booleans, which are constant if that can be told.
Value is_of(Specialiser *s, Value value, TpTypes kinds);
Value negation(Specialiser *s, Value truth);
Value conjunction(Specialiser *s, Value a, Value b);
Value truth_of(Specialiser *s, Value value);

// A value that a program may see: a boolean becomes a number.
Value proper(Specialiser *s, Value value);

uint32_t fresh_label(Specialiser *s);
void emit_label(Specialiser *s, uint32_t label);
void emit_jump(Specialiser *s, uint32_t label);
void jump_if(Specialiser *s, Value truth, uint32_t label);
void jump_unless(Specialiser *s, Value truth, uint32_t label);
void jump_rarely_unless(Specialiser *s, Value truth, uint32_t label);

// Skips what follows unless the truth holds, up to the label that it returns.
uint32_t only_if(Specialiser *s, Value truth);

// Ends the block, after an operation that is certain to fail. end_path also ends the abstract run.
void emit_stop(Specialiser *s);
void end_path(Specialiser *s);

// Fails with an operation that takes a name. A region cannot be sure of that, and gives up.
void fail_on_name(Specialiser *s, OpCode op, uint32_t name);

// Fails unless the value is of one of the kinds.
Value expect(Specialiser *s, Value value, TpTypes kinds);

// A loop in which `index` counts from 0 to below a number.
typedef struct {
    Value index;
    uint32_t head, exit;
} Counter;

Counter begin_counting(Specialiser *s, Value count);
void end_counting(Specialiser *s, Counter counter);

// A subroutine's code goes between these, and is jumped over.
void begin_routine(Specialiser *s, Routine *routine, const char *name, TpLabelRole role);
void end_routine(Specialiser *s, Routine *routine);
void routine_free(Routine *routine);
