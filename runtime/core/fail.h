// Run-time errors. Each is reported at tp_machine.site, and ends the program with status 1.
//
// Every layer can fail, and a report needs them all. So these are the only calls that lead up the
// layers: runtime/errors defines them.
#pragma once

#include "runtime/core/codes.h"
#include "runtime/core/value.h"

#include <signal.h>

// Any error. The message follows the name of the operation at the site, as in "`pop` needs ...".
// The format is translated, so it is best a whole sentence in one literal.
_Noreturn void tp_fail(TpCode code, const char *format, ...) __attribute__((format(printf, 2, 3)));

// The same, for a message that stands alone.
_Noreturn void tp_fail_plainly(TpCode code, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

// The same as tp_fail, with a note that shows the value at fault.
_Noreturn void tp_fail_showing(TpValue culprit, TpCode code, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

// A value, shortened to fit in a message. The text lasts until the next call.
const char *tp_brief(TpValue value);

// A single type with its article, such as "a number".
const char *tp_type_phrase(TpTypes type);

// An operand is TP_MISSING, or of none of the expected types.
_Noreturn void tp_fail_operand(TpValue found, TpTypes expected);

// `get`, `set` or `del` cannot use this key on this container: whichever of an empty stack, a
// wrong type or a bad index comes first from the top. Pass TP_NULL as `stored` except for `set`.
_Noreturn void tp_fail_access(TpValue container, TpValue stored, TpValue key, TpTypes expected);

// A number is no index into this list or string.
_Noreturn void tp_fail_index(TpValue container, TpValue index);

// A system call has set errno: "cannot `action` `subject`: cause".
_Noreturn void tp_fail_system(const char *action, TpValue subject);

// The same for a standard stream, which is no fault of the operation that happened to use it.
_Noreturn void tp_fail_stream(const char *action);

_Noreturn void tp_fail_memory(void);
_Noreturn void tp_fail_empty_list(void);
_Noreturn void tp_fail_return(void);
_Noreturn void tp_fail_stack_limit(void);
_Noreturn void tp_fail_call_limit(void);

// When set, it is called after an error has been reported, instead of exiting. It must not return,
// but may longjmp to a frame below tp_run: the runtime is then ready for more work, once the caller
// has reset stack_top and call_top. The runtime reads tp_machine.program afresh at each use, so a
// REPL may replace or extend it.
extern void (*tp_error_handler)(void);

// For a handler of SIGINT that was installed without SA_RESTART, before tp_run: when it has set
// this flag, an interrupted `input`, `eof`, `key` or `sleep` calls tp_error_handler without a
// report. The runtime never clears the flag, and never replaces a signal handler that it finds in
// place.
extern volatile sig_atomic_t tp_interrupted;

// To be called when a wait has ended in EINTR, before it is resumed.
void tp_check_interrupt(void);
