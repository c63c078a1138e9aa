// How the runtime speaks of a program in its own language's words. Each language defines one, and
// an executable carries only its own.
#pragma once

#include "runtime/core/value.h"

#include <stddef.h>

struct TpBuffer;

// An operation that has been given a value of the wrong type, or too few values.
typedef struct {
    const char *word; // its token in the source
    uint32_t word_length;
    TpTypes found, expected; // before the run, `found` may be several
    const char *global;      // the name of the value found, if that is a known global
} TpMisuse;

typedef struct {
    // Appends a value as errors, traces and the REPL show it, ending in "..." past about `limit`
    // bytes. It must not allocate on the collected heap.
    void (*display)(struct TpBuffer *buffer, TpValue value, size_t limit);
    // A single type with its article, such as "a number". Several types may share one phrase.
    const char *(*type_phrase)(TpTypes type);
    // The length of the token at the start of the text.
    uint32_t (*token_length)(const char *text, uint32_t rest);
    // In a note on a pending call: what comes before the label's name, and what stands for a
    // callee that has none.
    const char *call_prefix, *unnamed_callee;
    // Optional. Runs before the output is flushed for the last time, and before an error is
    // reported; it returns whether to report it.
    bool (*on_end)(bool failed);
    // Optional. Writes a note on what may have been meant, or returns false.
    bool (*advise)(const TpMisuse *misuse, char *note, size_t size);
} TpDialect;
