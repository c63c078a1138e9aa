// Counting a string in characters. ASCII takes constant time; so does other text, once it has been
// walked as far as the place in question.
#pragma once

#include "runtime/values/str.h"

// The byte offset of a character, or the string's length if it has no such character. The index
// must not exceed that length.
uint32_t tp_offset_of_character(TpString *string, uint32_t index);

// The number of characters that start before a byte offset.
uint32_t tp_characters_before(TpString *string, uint32_t offset);

uint32_t tp_character_count(TpString *string);

// The character as a string, or TP_MISSING. The index must not exceed the length in bytes.
TpValue tp_character_at(TpString *string, uint32_t index);
