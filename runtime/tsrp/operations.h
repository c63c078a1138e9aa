// The functions of frontend/tsrp/operations.def. A set of types, or an operator, comes as a double.
#pragma once

#include "runtime/tsrp/types.h"

// errors.c
_Noreturn void tsrp_fail_type(TpValue found, TpValue expected);
_Noreturn void tsrp_fail_empty(void);
_Noreturn void tsrp_fail_full(void);
_Noreturn void tsrp_fail_no_item(void);
_Noreturn void tsrp_fail_unset(TpValue name, TpValue is_local);
_Noreturn void tsrp_fail_unknown(TpValue name, TpValue receivers);
_Noreturn void tsrp_fail_division(TpValue a, TpValue b);

// session.c
void tsrp_trace(TpValue stack);

// numbers.c
TpValue tsrp_operate(TpValue a, TpValue b, TpValue operator_code);
TpValue tsrp_convert(TpValue value, TpValue type);
TpValue tsrp_power(TpValue base, TpValue exponent); // of one type; the result is yet to be wrapped
TpValue tsrp_rounds(TpValue count);
TpValue tsrp_rand(TpValue limit);

// strings.c
TpValue tsrp_text(TpValue value);
TpValue tsrp_contains(TpValue string, TpValue part);
TpValue tsrp_units(TpValue string);
TpValue tsrp_from_units(TpValue array);
TpValue tsrp_concatenate(TpValue array);

// customs.c
TpValue tsrp_is_fresh(TpValue stamp, TpValue epoch);
TpValue tsrp_clone(TpValue array);
TpValue tsrp_nearest(TpValue stack); // the index of a custom value beneath the top, or below 0
void tsrp_import(TpValue custom);
TpValue tsrp_imported(TpValue name, TpValue receivers); // null if none knows the name
TpValue tsrp_custom(TpValue pairs, TpValue state);
TpValue tsrp_method(TpValue user, TpValue name); // null if it has none of that name
TpValue tsrp_self(TpValue user);
bool tsrp_knows(TpValue value, TpValue name, TpTypes receivers);

// stack.c, for where nothing is known of the stack, and short code matters more than fast code
void tsrp_push(TpValue stack, TpValue value);
TpValue tsrp_pop(TpValue stack, TpValue expected);

// Gives the receiver of a command, or fails. The stars have acted, and the operands are on top.
TpValue tsrp_claim(TpValue stack, TpValue name, TpValue request);

// The request is the types that know the command, and above them these two small numbers.
enum {
    TSRP_STARS_SHIFT = 27,
    TSRP_OPERANDS_SHIFT = 29
};

// foreign.c. It pops the arguments from the array, and gives null for no result.
TpValue tsrp_ccall(TpValue arguments, TpValue library, TpValue prototype);

// console.c
void tsrp_write(TpValue value);
void tsrp_write_line(TpValue value);
TpValue tsrp_read(void);
TpValue tsrp_read_char(void);

// programs.c
void tsrp_call_shell(TpValue command);
void tsrp_call_program(TpValue program, TpValue arguments);

// files.c
TpValue tsrp_open(TpValue path);
void tsrp_close(TpValue file);
void tsrp_put_text(TpValue file, TpValue value);
void tsrp_put_line(TpValue file, TpValue value);
void tsrp_put_byte(TpValue file, TpValue number);
void tsrp_put_bytes(TpValue file, TpValue array);
TpValue tsrp_get_char(TpValue file);
TpValue tsrp_get_word(TpValue file);
TpValue tsrp_get_line(TpValue file);
TpValue tsrp_get_rest(TpValue file);
TpValue tsrp_get_byte(TpValue file);
TpValue tsrp_get_bytes(TpValue file, TpValue count);
TpValue tsrp_has_more(TpValue file);
