// The words that run macros. Each gives its first step, as frames.h explains. See words.def.
#pragma once

#include "runtime/core/value.h"

TpValue ys_call(void);
TpValue ys_eval(void);
TpValue ys_if(void);
TpValue ys_if_else(void);
TpValue ys_cond(void);
TpValue ys_and(void);
TpValue ys_or(void);
TpValue ys_while(void);
TpValue ys_repeat(void);
TpValue ys_foreach(void);
TpValue ys_object(void);

// For a word that is not built in, given as a reference to its name.
TpValue ys_start_defined(TpValue reference);

// `insert` takes the file's name, and then runs the macro that has been made of the file.
TpValue ys_take_source(void);
TpValue ys_start_file(TpValue macro);

// `elseif` makes its choice at once. The first of a chain chooses the empty macro if it is false.
void ys_elseif(void);
void ys_first_elseif(void);
void ys_set_empty_macro(TpValue macro);

// A list literal: each element's code runs between these.
void ys_begin_list(void);
void ys_end_element(void);
void ys_end_list(void);
