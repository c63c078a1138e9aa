// What a word that is no core word means: a global's function, or a command to some receiver.
#pragma once

#include "frontend/tsrp/translator.h"

void translate_word(Translator *t, uint32_t symbol);
void translate_import(Translator *t);
