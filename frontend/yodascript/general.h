// The general translation, which can take any program: the runtime keeps the stack and the scopes,
// and each word is a call of it. Every macro is a subroutine.
#pragma once

#include "frontend/graph/language.h"
#include "frontend/yodascript/specialiser/regions.h"

extern const Language yodascript_language;

// What is given to parse_late.
typedef enum {
    LATE_STRING,
    LATE_FILE, // its name, a NUL, and its text
} LateVariant;

// All that lasts from one entry or late parse to the next.
typedef struct {
    Program *program;
    Syntax syntax;
    uint32_t codes_done, names_done;
    uint32_t stepper;     // the label of the subroutine that takes a word's steps
    uint32_t empty_macro; // a code
    bool may_run_text, traces, in_shell;
    Regions *regions; // NULL if nothing is to be specialised
} Translation;

// Gives a label to each code that has none.
void label_codes(Translation *translation);

// Each of these translates one code, and with it all macros that are new. The first goes into the
// open block, and leaves one open.
void yoda_translate_main(Translation *translation, uint32_t index);
uint32_t yoda_translate_subroutine(Translation *translation, uint32_t index);
