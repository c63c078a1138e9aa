// Walks a text until all is known about it, and then emits it.
#pragma once

#include "frontend/tsrp/translator.h"

// The program's translator, which is made on first use and released with the program.
Translator *translator_of(Program *program, const struct Language *language);

// Each takes a body that has been read.
void translate_program(Translator *t, uint32_t body);
void translate_entry(Translator *t, uint32_t body);

// Gives the label of a function that came at run time.
uint32_t translate_late(Translator *t, uint32_t body);
