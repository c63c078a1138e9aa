// The built-in words, found by their spellings.
#pragma once

#include "frontend/graph/language.h"
#include "frontend/tsrp/link_names.h"
#include "runtime/tsrp/types.h"

typedef enum {
#define CORE(id, ...) TOKEN_##id,
#include "frontend/tsrp/core_words.def"
    TOKEN_LITERAL, // of a function too, whose own tokens follow
    TOKEN_WORD,    // a global's name, or a command
} TokenKind;

typedef enum {
    ACTION_APPLY,   // detail: an operation
    ACTION_NEGATE,  // detail: an operation, whose result is negated
    ACTION_OPERATE, // detail: a TsrpOperator
    ACTION_CONVERT, // detail: a type
    ACTION_SIZE,
    ACTION_SPLIT,
    ACTION_CHARACTERS,
    ACTION_FUNCTION,
    ACTION_CCALL,
    ACTION_PUSH,
    ACTION_POP,
    ACTION_AT,
    ACTION_SET,
    ACTION_EMPTY,
    ACTION_REVERSE,
    ACTION_RELEASE,
    ACTION_CLONE,
    ACTION_CUSTOM,
} CommandAction;

enum {
    MAX_COMMAND_OPERANDS = 2,
    MAX_COMMANDS_OF_A_NAME = 2,
};

typedef struct {
    TpTypes receivers;
    TpTypes operands[MAX_COMMAND_OPERANDS]; // the upper one last; 0 for none
    CommandAction action;
    uint32_t detail;
} Command;

// A word, taken as a command.
typedef struct {
    const Command *commands[MAX_COMMANDS_OF_A_NAME];
    TpTypes receivers; // the built-in types that know it
    uint32_t stars;
} Meaning;

typedef struct {
    const char *text;
    size_t length;
    TokenKind kind;
    bool is_local;
} Prefix;

typedef struct {
    Names core_words; // to their kinds of token
    Names commands;   // to their meanings
    VECTOR(Prefix) prefixes;
    VECTOR(Meaning) meanings;
    VECTOR(Word) words;
} Vocabulary;

const Vocabulary *tsrp_vocabulary(void);

Meaning meaning_of(const char *word, size_t length);
