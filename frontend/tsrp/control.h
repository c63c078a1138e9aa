// The core words that call functions.
#pragma once

#include "frontend/tsrp/translator.h"

void translate_exec(Translator *t);
void translate_if(Translator *t);
void translate_eif(Translator *t);
void translate_while(Translator *t);
void translate_repeat(Translator *t, uint32_t counter);
