// The machine to compile for: this one's architecture, with a chosen processor.
#pragma once

#include "support/text.h"

#include <llvm-c/TargetMachine.h>
#include <stdbool.h>

typedef struct {
    LLVMTargetRef backend;
    char *triple, *cpu, *features, *layout;
    bool is_x86;
    bool has_rounding; // floor and the like are single instructions
} Target;

// `cpu` is as in CodegenOptions.
bool target_open(Target *target, const char *cpu, Text *error);
void target_close(Target *target);

LLVMTargetMachineRef target_machine(const Target *target, int level);
