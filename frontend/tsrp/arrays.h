// The commands of arrays. They are made of the core's operations on lists, with loops where need
// be, so that the optimizer keeps its facts about the items and can pack them.
#pragma once

#include "frontend/tsrp/translator.h"

// Of a string too.
Value size_of(Translator *t, Value array);

void append_item(Translator *t, Value array, Value item);
Value remove_item(Translator *t, Value array);
Value item_at(Translator *t, Value array, Value index);
void set_item(Translator *t, Value array, Value item, Value index);
void empty_array(Translator *t, Value array);
void reverse_array(Translator *t, Value array);
void release_array(Translator *t, Value array);
Value clone_array(Translator *t, Value array);

// Pops from the graph's stack an array that the runtime has filled with integers of one type.
Value take_integers(Translator *t, TpTypes type);
