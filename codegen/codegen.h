// The compiler: from the block graph to LLVM IR or machine code.
#pragma once

#include "frontend/diagnostics.h"
#include "frontend/program.h"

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
} CodegenOptions;

typedef struct {
    VECTOR(Text) files; // exactly one, except for EMIT_OBJECTS
    Text error;
} CodegenOutput;

// On failure, returns false with a message in output->error.
bool codegen_compile(const Program *program, const CodegenOptions *options, CodegenOutput *output);
void codegen_output_free(CodegenOutput *output);

// Warns of operations that are certain to fail, and of globals that are never written.
void codegen_warn(const Program *program, Diagnostics *diagnostics);

// The version of LLVM in use, such as "19.1.7".
const char *codegen_llvm_version(void);
