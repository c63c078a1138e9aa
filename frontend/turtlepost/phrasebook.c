#include "frontend/turtlepost/phrasebook.h"

#include "frontend/turtlepost/stack_comment.h"

static void note_run_into(Diagnostics *diagnostics, const char *label) {
    diagnostics_note(diagnostics,
                     "the main program runs into the subroutine `@%s`; put `@end jump` before it",
                     label);
}

static void note_make_local(Diagnostics *diagnostics, const char *global, const char *label) {
    diagnostics_note(diagnostics,
                     "to keep the caller's value, put `&%s local` at the start of `@%s`", global,
                     label);
}

const Phrasebook turtlepost_phrasebook = {
    .global_prefix = "&",
    .read_stack_comment = read_stack_comment,
    .note_run_into = note_run_into,
    .note_make_local = note_make_local,
};
