// Errors whose likely cause takes some guessing.
#pragma once

#include "frontend/parse.h"

// The length of a string in curly or single quotes at the start of the text, or else 0.
uint32_t misquoted_length(const char *text, size_t length);

void report_unknown_term(Parse *parse, const Term *term, bool in_list);
void report_unknown_label(Parse *parse, Token token);

// `suspect` is an earlier string that spans lines, and so may be the one that lacks a quote.
void report_unclosed_string(Parse *parse, Token token, Position suspect);
