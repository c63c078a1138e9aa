// The functions of RPN's own operations. They take any of its values and convert them, so each is
// the whole meaning of its word; the front end inlines only the common cases.
#pragma once

#include "runtime/rpn/value.h"

// arithmetic.c
TpValue rpn_add(TpValue a, TpValue b);
TpValue rpn_subtract(TpValue a, TpValue b);
TpValue rpn_multiply(TpValue a, TpValue b);
TpValue rpn_divide(TpValue a, TpValue b);
TpValue rpn_floor_divide(TpValue a, TpValue b);
TpValue rpn_modulo(TpValue a, TpValue b);
TpValue rpn_power(TpValue a, TpValue b);
TpValue rpn_negate(TpValue a);
TpValue rpn_increment(TpValue a);
TpValue rpn_decrement(TpValue a);
TpValue rpn_bitwise_or(TpValue a, TpValue b);
TpValue rpn_less(TpValue a, TpValue b);
TpValue rpn_at_most(TpValue a, TpValue b);
TpValue rpn_equals(TpValue a, TpValue b);

// conversions.c
TpValue rpn_number(TpValue a);
TpValue rpn_whole(TpValue a);
TpValue rpn_float(TpValue a);
TpValue rpn_count(TpValue a); // a whole, held to the range of 64 bits

// floats.c. These take floats.
TpValue rpn_float_floor_divide(TpValue a, TpValue b);
TpValue rpn_float_modulo(TpValue a, TpValue b);
TpValue rpn_float_power(TpValue a, TpValue b);
_Noreturn void rpn_fail_zero_divisor(void);
_Noreturn void rpn_fail_domain(TpValue a);

// hypotenuse.c
TpValue rpn_hypotenuse(TpValue a, TpValue b);

// random.c
TpValue rpn_random_integer(TpValue low, TpValue high);
TpValue rpn_random_letters(TpValue count);

// text.c
TpValue rpn_text(TpValue a);
TpValue rpn_truth(TpValue a);
TpValue rpn_is_name(TpValue a);   // whether a text spells no number
TpValue rpn_name_hash(TpValue a); // of a text

// console.c
void rpn_echo(TpValue a);
void rpn_info(TpValue position);
TpValue rpn_input(void);
// The integer that a line spells exactly as it prints; else the line. Zero is false, and "0" true.
TpValue rpn_line_as_integer(TpValue line, TpValue keeps_zero);

// substitute.c. It takes texts.
TpValue rpn_substitute(TpValue pattern, TpValue replacement, TpValue text);

// files.c. These take texts.
TpValue rpn_path(TpValue name, TpValue folder, TpValue extension);
TpValue rpn_read(TpValue path);
void rpn_write(TpValue text, TpValue path);

// dialect.c
_Noreturn void rpn_fail_no_file(TpValue name);
_Noreturn void rpn_fail_unset(TpValue name);
_Noreturn void rpn_fail_unfinished(void);
_Noreturn void rpn_fail_repeated_long_form(TpValue name);

// The front end works these out too. The power is false if it does not fit.
uint32_t rpn_hash_bytes(const char *bytes, size_t length);
bool rpn_small_power(int64_t base, int64_t exponent, int64_t *power);
