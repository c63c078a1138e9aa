// Run-time errors. Each is reported at tp_machine.site, and ends the program with status 1.
#pragma once

#include "runtime/value.h"

// An operand is TP_MISSING, or of none of the expected types.
_Noreturn void tp_fail_operand(TpValue found, TpTypes expected);

// `get`, `set` or `del` cannot use this key on this container: whichever of an empty stack, a
// wrong type or a bad index comes first from the top. Pass TP_NULL as `stored` except for `set`.
_Noreturn void tp_fail_access(TpValue container, TpValue stored, TpValue key, TpTypes expected);

_Noreturn void tp_fail_empty_list(void);
_Noreturn void tp_fail_return(void);
_Noreturn void tp_fail_stack_limit(void);
_Noreturn void tp_fail_call_limit(void);

// When set, it is called after an error has been reported, instead of exiting. It must not return.
extern void (*tp_error_handler)(void);
