// Where a running program is, and how it got there.
#pragma once

#include "runtime/errors/report.h"

// The token at tp_machine.site. Its `file` is NULL if the program is at no site.
TpSpan tp_current_span(void);

// Writes a note for each pending call, the latest first, leaving out the middle of a long chain.
void tp_report_pending_calls(FILE *stream);
