// The functions of the VALUE words in words.def, and others that see only values. The caller has
// checked the operands' types. Only ys_resize changes one.
#pragma once

#include "runtime/core/operations.h"

// arithmetic.c
TpValue ys_add(TpValue a, TpValue b);
TpValue ys_logbase(TpValue number, TpValue base);
TpValue ys_remainder(TpValue a, TpValue b);
TpValue ys_band(TpValue a, TpValue b);
TpValue ys_bor(TpValue a, TpValue b);
TpValue ys_bxor(TpValue a, TpValue b);
TpValue ys_shl(TpValue a, TpValue b);
TpValue ys_shr(TpValue a, TpValue b);
TpValue ys_lt(TpValue a, TpValue b);
TpValue ys_gt(TpValue a, TpValue b);
TpValue ys_lte(TpValue a, TpValue b);
TpValue ys_gte(TpValue a, TpValue b);
TpValue ys_not(TpValue value);
TpValue ys_num(TpValue value);
TpValue ys_int(TpValue value);
TpValue ys_floor(TpValue value);

// strings.c
TpValue ys_trim(TpValue string);
TpValue ys_strstr(TpValue string, TpValue part);
TpValue ys_stristr(TpValue string, TpValue part);
TpValue ys_replace(TpValue string, TpValue old, TpValue new);
TpValue ys_char_at(TpValue a, TpValue b);
TpValue ys_del_char(TpValue a, TpValue b);
TpValue ys_split_string(TpValue string, TpValue separators);

// lists.c
TpValue ys_eq(TpValue a, TpValue b);
TpValue ys_neq(TpValue a, TpValue b);
TpValue ys_get(TpValue a, TpValue b);
TpValue ys_new_list(TpValue size);
TpValue ys_range(TpValue from, TpValue to);

void ys_resize(TpValue list, TpValue size);

// forms.c
TpValue ys_str(TpValue value);
TpValue ys_type_name(TpValue value);
void ys_print(TpValue value);
void ys_println(TpValue value);

// colours.c
void ys_set_foreground(TpValue colour);
void ys_set_background(TpValue colour);
void ys_reset_foreground(void);
void ys_reset_background(void);
void ys_reset_colours(void);
void ys_color_print(TpValue value, TpValue colour);

// system.c
TpValue ys_input(void);
TpValue ys_getchar(void);
TpValue ys_getch(void);
TpValue ys_getche(void);
TpValue ys_read_file(TpValue name);
void ys_system(TpValue command);
void ys_sleep(TpValue milliseconds);
void ys_help(void);
// The name, a NUL, and all that the file holds.
TpValue ys_read_source(TpValue name);

// dialect.c
TpValue ys_errors(void);
void ys_errors_on(void);
void ys_errors_off(void);

// failures.c
void ys_assert(TpValue value);
_Noreturn void ys_error(TpValue message);
_Noreturn void ys_load_lib(TpValue name);
_Noreturn void ys_fail_type(TpValue found, TpValue expected_types);
_Noreturn void ys_fail_empty_stack(void);
_Noreturn void ys_fail_reference(TpValue name);
_Noreturn void ys_fail_member(TpValue object, TpValue name);
_Noreturn void ys_fail_add(TpValue a, TpValue b);
_Noreturn void ys_fail_word(TpValue word);
