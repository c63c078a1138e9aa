// What to compile to, and how.
#pragma once

#include "support/text.h"
#include "support/vector.h"

#include <stdbool.h>

typedef enum {
    EMIT_OBJECTS, // one or more, to be linked together; several are compiled in parallel
    EMIT_OBJECT,
    EMIT_ASSEMBLY,
    EMIT_LLVM,
    EMIT_GRAPH,
} EmitKind;

typedef struct {
    EmitKind emit;
    int level; // 0 to 3
    bool debug_info;
    const char *cpu; // NULL for portable code, "native", or a level such as "x86-64-v3"
    bool check;      // for tests: the flow graph's invariants, between passes
    // For tests. Unless 0, it seeds shrunken limits and guards that fail at random.
    uint32_t stress;
    // For tp_set_compiler and tp_explain_failures, in runtime/errors. Each may be NULL.
    const char *compiler, *explained_language;
} CodegenOptions;

typedef struct {
    VECTOR(Text) files; // exactly one, except for EMIT_OBJECTS
    Text error;
} CodegenOutput;
