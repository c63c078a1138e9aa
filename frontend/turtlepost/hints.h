// Errors whose likely cause takes some guessing.
#pragma once

#include "frontend/turtlepost/parse.h"

// The length of a string in curly or single quotes at the start of the text, or else 0.
uint32_t misquoted_length(const char *text, size_t length);

// Whether the rest of a line, after a comment, looks like more of that comment: it ends in a slash
// that has no partner, or it starts right at the slash that closed the comment.
bool continues_comment(const char *text, size_t length, bool touches_comment);

void report_unknown_term(Parse *parse, const Term *term, bool in_list);
void report_unknown_label(Parse *parse, Token token);

// `suspect` is an earlier string that spans lines, and so may be the one that lacks a quote.
void report_unclosed_string(Parse *parse, Token token, Position suspect);

// For a string or comment that runs on past the line where it was meant to end.
void report_open_line(Parse *parse, Token token);

// For a comment that ends before it was meant to. `rest` reads the remainder of it.
void report_slash_in_comment(Parse *parse, Token comment, Lexer rest);
