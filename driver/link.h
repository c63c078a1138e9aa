// Makes an executable of compiled objects and the runtime, by running the system's C compiler.
#pragma once

#include "codegen/codegen.h"

typedef struct {
    bool keeps_symbols;
    const Program *program; // decides which libraries are needed
} LinkOptions;

// Appends the executable's bytes. Reports a failure.
bool link_executable(const CodegenOutput *objects, LinkOptions options, Text *executable);
