// What each instruction does. A handler takes the common case itself, and leaves all else, errors
// included, to general_case. It must not succeed when an input is TP_MISSING.
#pragma once

#include "interpreter/registers.h"
#include "interpreter/trace.h"
#include "runtime/core/operations.h"
#include "runtime/values/list.h"
#include "runtime/values/locals.h"

#include <math.h>

// Calls into the runtime

TP_INLINE void do_apply(Registers *r) {
    const Operation *row = operation_in(r->bytecode->program, r->code->operation);
    TpValue result = general_case(r);
    r->on_stack = r->code->on_stack;
    if (row->result_count)
        *place(r, row->operand_count) = result;
    r->code++;
}

// OP_COMPILE adds to the code and to the file, which may move them.
TP_INLINE void do_apply_on_stack(Registers *r) {
    save_state(r);
    uint32_t next = site(r) + 1;
    apply_on_stack(operation_in(r->bytecode->program, r->code->operation));
    r->top = tp_machine.stack_top;
    r->file = r->bytecode->constants.file;
    r->code = &r->bytecode->code.items[next];
}

TP_INLINE uint32_t argument(const Registers *r) {
    return (uint32_t)r->code->operands[ARGUMENT];
}

TP_INLINE void do_foreign(Registers *r) {
    save_state(r);
    apply_foreign(r->bytecode, argument(r));
    r->top = tp_machine.stack_top;
    r->code++;
}

TP_INLINE void do_new_list(Registers *r) {
    save_state(r);
    finish(r, 0, constants_new_list(&r->bytecode->constants, r->bytecode->program, argument(r)));
}

TP_INLINE void do_trace(Registers *r) {
    save_state(r);
    trace_instruction(r->bytecode->program, argument(r));
    r->code++;
}

TP_INLINE void do_trace_exit(Registers *r) {
    save_state(r);
    trace_exit(r->bytecode->program, argument(r));
    r->code++;
}

// The stack

TP_INLINE TpValue present_input(const Registers *r, unsigned index) {
    TpValue value = input(r, index);
    if (r->on_stack >> index & 1 && TP_UNLIKELY(value == TP_MISSING)) {
        save_state(r);
        fail_underflow(r->bytecode, r->top);
    }
    return value;
}

TP_INLINE void do_move(Registers *r) {
    finish(r, 1, present_input(r, 0));
}

TP_INLINE void do_move_two(Registers *r) {
    *place(r, 1) = present_input(r, 0);
    finish(r, 3, present_input(r, 2));
}

TP_INLINE void do_swap(Registers *r) {
    TpValue first = present_input(r, 0);
    *place(r, 0) = present_input(r, 1);
    finish(r, 1, first);
}

TP_INLINE void do_require(Registers *r) {
    present_input(r, 0);
    r->code++;
}

TP_INLINE void do_check_depth(Registers *r) {
    check_depth(r);
    r->code++;
}

TP_INLINE void do_advance(Registers *r) {
    r->top += r->code->height;
    r->code++;
}

// Numbers

// An input of the wrong type makes the result a NaN, so one test stands for all type checks. A
// handler also passes a NaN to ask for the general case.
TP_INLINE void finish_number(Registers *r, unsigned index, double result) {
    if (TP_UNLIKELY(isnan(result)))
        *place(r, index) = general_case(r);
    else
        *(Number *)place(r, index) = result;
    r->code++;
}

TP_INLINE void do_add(Registers *r) {
    finish_number(r, 2, number(r, 0) + number(r, 1));
}

TP_INLINE void do_sub(Registers *r) {
    finish_number(r, 2, number(r, 0) - number(r, 1));
}

TP_INLINE void do_mul(Registers *r) {
    finish_number(r, 2, number(r, 0) * number(r, 1));
}

TP_INLINE void do_div(Registers *r) {
    finish_number(r, 2, number(r, 0) / number(r, 1));
}

TP_INLINE void do_sqrt(Registers *r) {
    finish_number(r, 1, sqrt(number(r, 0)));
}

TP_INLINE void do_neg(Registers *r) {
    finish_number(r, 1, -number(r, 0));
}

TP_INLINE void do_abs(Registers *r) {
    finish_number(r, 1, fabs(number(r, 0)));
}

// Zeros of opposite signs are equal, but not alike, and a NaN is neither less nor greater.
TP_INLINE void finish_choice(Registers *r, double choice) {
    bool is_clear = islessgreater(number(r, 0), number(r, 1)) || input(r, 0) == input(r, 1);
    finish_number(r, 2, TP_LIKELY(is_clear) ? choice : NAN);
}

TP_INLINE void do_min(Registers *r) {
    finish_choice(r, number(r, 0) < number(r, 1) ? number(r, 0) : number(r, 1));
}

TP_INLINE void do_max(Registers *r) {
    finish_choice(r, number(r, 0) > number(r, 1) ? number(r, 0) : number(r, 1));
}

// Whether the value is a number from +0 up to 2^63, which a cast to an integer rounds down. Such
// numbers are ordered like their bits, and come before every other value.
TP_INLINE bool is_castable(TpValue value) {
    return value < tp_from_number(0x1p63);
}

TP_INLINE int64_t cast(TpValue value) {
    return (int64_t)tp_as_number(value);
}

TP_INLINE void finish_floor(Registers *r, unsigned index, double value) {
    TpValue bits = tp_from_number(value);
    if (TP_LIKELY(is_castable(bits)))
        finish_number(r, index, (double)cast(bits));
    else
        finish_number(r, index, isnan(value) ? NAN : tp_as_number(tp_floor(bits)));
}

TP_INLINE void do_floor(Registers *r) {
    finish_floor(r, 1, number(r, 0));
}

TP_INLINE void do_div_floor(Registers *r) {
    finish_floor(r, 2, number(r, 0) / number(r, 1));
}

TP_INLINE bool are_ordered(const Registers *r) {
    return !isunordered(number(r, 0), number(r, 1));
}

TP_INLINE bool are_castable(const Registers *r) {
    return TP_LIKELY(is_castable(input(r, 0)) && is_castable(input(r, 1)));
}

TP_INLINE void do_mod(Registers *r) {
    if (are_castable(r)) {
        int64_t a = cast(input(r, 0));
        int64_t b = cast(input(r, 1));
        if (TP_LIKELY((double)a >= number(r, 0) && (double)b >= number(r, 1) && b != 0)) {
            finish_number(r, 2, (double)(a % b));
            return;
        }
    }
    finish(r, 2, are_ordered(r) ? tp_mod(input(r, 0), input(r, 1)) : general_case(r));
}

TP_INLINE void do_band(Registers *r) {
    finish_number(r, 2, are_castable(r) ? (double)(cast(input(r, 0)) & cast(input(r, 1))) : NAN);
}

TP_INLINE void do_bor(Registers *r) {
    finish_number(r, 2, are_castable(r) ? (double)(cast(input(r, 0)) | cast(input(r, 1))) : NAN);
}

TP_INLINE void do_bxor(Registers *r) {
    finish_number(r, 2, are_castable(r) ? (double)(cast(input(r, 0)) ^ cast(input(r, 1))) : NAN);
}

// Conditions

TP_INLINE bool truth_if(const Registers *r, bool valid, bool truth) {
    return TP_LIKELY(valid) ? truth : general_case(r) == TP_TRUE;
}

TP_INLINE bool are_booleans(const Registers *r) {
    return tp_is_boolean(input(r, 0)) && tp_is_boolean(input(r, 1));
}

TP_INLINE bool are_equal(const Registers *r) {
    if (are_ordered(r))
        return !islessgreater(number(r, 0), number(r, 1));
    TpValue a = input(r, 0);
    TpValue b = input(r, 1);
    if (TP_UNLIKELY(a == TP_MISSING || b == TP_MISSING))
        general_case(r);
    if (a == b)
        return true;
    bool may_be_equal = tp_is_number(a) || tp_has_tag(b, a >> TP_TAG_SHIFT);
    return may_be_equal && tp_equal(a, b);
}

#define CONDITION(name, truth)                                                                     \
    TP_INLINE void do_##name(Registers *r) {                                                       \
        finish(r, 2, tp_from_boolean(truth));                                                      \
    }                                                                                              \
    TP_INLINE void do_if_##name(Registers *r) {                                                    \
        branch(r, truth);                                                                          \
    }

CONDITION(lt, truth_if(r, are_ordered(r), isless(number(r, 0), number(r, 1))))
CONDITION(gt, truth_if(r, are_ordered(r), isgreater(number(r, 0), number(r, 1))))
CONDITION(lte, truth_if(r, are_ordered(r), islessequal(number(r, 0), number(r, 1))))
CONDITION(gte, truth_if(r, are_ordered(r), isgreaterequal(number(r, 0), number(r, 1))))
CONDITION(eq, are_equal(r))
CONDITION(neq, !are_equal(r))
CONDITION(both, truth_if(r, are_booleans(r), (input(r, 0) & input(r, 1)) == TP_TRUE))
CONDITION(either, truth_if(r, are_booleans(r), (input(r, 0) | input(r, 1)) == TP_TRUE))

TP_INLINE bool is_true(const Registers *r) {
    return truth_if(r, tp_is_boolean(input(r, 0)), input(r, 0) == TP_TRUE);
}

TP_INLINE void do_negate(Registers *r) {
    finish(r, 1, tp_from_boolean(!is_true(r)));
}

TP_INLINE void do_if_true(Registers *r) {
    branch(r, is_true(r));
}

// Globals and lists

TP_INLINE void do_read(Registers *r) {
    TpValue global = input(r, 0);
    finish(r, 1,
           TP_LIKELY(tp_is_small(global, TP_TYPE_GLOBAL)) ? r->file[tp_as_index(global)]
                                                          : general_case(r));
}

TP_INLINE void do_write(Registers *r) {
    TpValue value = input(r, 0);
    TpValue global = input(r, 1);
    if (TP_LIKELY(tp_is_small(global, TP_TYPE_GLOBAL) && value != TP_MISSING))
        r->file[tp_as_index(global)] = value;
    else
        general_case(r);
    r->code++;
}

TP_INLINE bool is_list(TpValue value) {
    return TP_LIKELY(tp_has_tag(value, TP_TAG_LIST));
}

TP_INLINE bool has_item(TpValue list, TpValue index) {
    return is_list(list) && TP_LIKELY(is_castable(index) && cast(index) < tp_as_list(list)->length);
}

TP_INLINE void do_get(Registers *r) {
    TpValue list = input(r, 0);
    TpValue index = input(r, 1);
    finish(r, 2, has_item(list, index) ? tp_as_list(list)->items[cast(index)] : general_case(r));
}

TP_INLINE void do_set(Registers *r) {
    TpValue list = input(r, 0);
    TpValue item = input(r, 1);
    TpValue index = input(r, 2);
    if (has_item(list, index) && TP_LIKELY(item != TP_MISSING))
        tp_as_list(list)->items[cast(index)] = item;
    else
        general_case(r);
    r->code++;
}

TP_INLINE void do_push(Registers *r) {
    TpList *list = tp_as_list(input(r, 0));
    TpValue item = input(r, 1);
    if (is_list(input(r, 0)) && TP_LIKELY(list->length < list->capacity && item != TP_MISSING))
        list->items[list->length++] = item;
    else
        general_case(r);
    r->code++;
}

TP_INLINE void do_pop(Registers *r) {
    TpList *list = tp_as_list(input(r, 0));
    bool has_items = is_list(input(r, 0)) && TP_LIKELY(list->length > 0);
    finish(r, 1, has_items ? list->items[--list->length] : general_case(r));
}

TP_INLINE void do_len(Registers *r) {
    TpValue list = input(r, 0);
    finish(r, 1, is_list(list) ? tp_from_number(tp_as_list(list)->length) : general_case(r));
}

// Jumps and calls

TP_INLINE void do_jump(Registers *r) {
    transfer(r, target(r->code, TAKEN));
}

TP_INLINE void push_call(Registers *r) {
    if (TP_UNLIKELY(r->call_top >= tp_machine.call_base + TP_CALL_LIMIT)) {
        save_state(r);
        tp_fail_call_limit();
    }
    *r->call_top++ = site(r);
}

TP_INLINE void do_call(Registers *r) {
    push_call(r);
    do_jump(r);
}

TP_INLINE void do_ret(Registers *r) {
    if (TP_UNLIKELY(r->call_top <= tp_machine.return_floor)) {
        save_state(r);
        if (r->call_top == tp_machine.call_base)
            tp_fail_return();
        tp_restore_globals((uint32_t)(r->call_top - tp_machine.call_base));
    }
    transfer(r, target(&r->bytecode->code.items[*--r->call_top], OTHERWISE));
}

TP_INLINE void transfer_computed(Registers *r, bool calls) {
    TpValue label = input(r, 1);
    if (!truth_if(r, tp_is_small(label, TP_TYPE_LABEL) && tp_is_boolean(input(r, 0)),
                  input(r, 0) == TP_TRUE)) {
        transfer(r, target(r->code, OTHERWISE));
        return;
    }
    if (calls)
        push_call(r);
    transfer(r, &r->bytecode->code.items[r->bytecode->label_starts.items[tp_as_index(label)]]);
}

TP_INLINE void do_jump_computed(Registers *r) {
    transfer_computed(r, false);
}

TP_INLINE void do_call_computed(Registers *r) {
    transfer_computed(r, true);
}
