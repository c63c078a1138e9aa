// A program as it is written: sequences of terms, in which macros and lists nest.
#pragma once

#include "frontend/graph/program.h"
#include "runtime/yodascript/words.h"

typedef enum {
    TERM_CONSTANT,  // a number or null
    TERM_STRING,    // operand: a string
    TERM_MEMBER,    // a string
    TERM_REFERENCE, // a name
    TERM_DEFINED,   // a name: that of a word that is not built in
    TERM_WORD,      // a YsWord
    TERM_MACRO,     // a code
    TERM_FILE,      // a code: `insert` of a file that has been read already
    TERM_LIST,      // the first of `count` elements
} TermKind;

typedef struct {
    TermKind kind;
    Position position;
    union {
        TpValue constant;
        struct {
            uint32_t operand, count;
        };
    };
} Term;

// Consecutive terms.
typedef struct {
    uint32_t first, end;
} Terms;

// A macro, a file, or a string that is run.
typedef struct {
    Terms terms;
    Position position; // of a macro's brace
    uint32_t label;
} Code;

typedef struct {
    VECTOR(Term) terms;
    VECTOR(Terms) elements; // of lists
    VECTOR(Code) codes;
    Names names, strings;
    Names files; // the code of each file that is inserted by a literal name
} Syntax;

static inline bool is_word(const Term *term, YsWord word) {
    return term->kind == TERM_WORD && term->operand == word;
}

// The number of a name or a string, which is added if it is new.
uint32_t yoda_intern(Names *names, const char *bytes, size_t length);

// The name of the callee of the `@` that is this term, for errors. The caller frees it.
Text yoda_callee_name(const Syntax *syntax, Terms terms, uint32_t call);

void yoda_syntax_free(Syntax *syntax);
