#include "codegen/llvm/target.h"

#include "support/memory.h"

#include <llvm-c/Core.h>
#include <llvm-c/ErrorHandling.h>
#include <llvm-c/Target.h>
#include <string.h>

static void on_fatal_error(const char *reason) {
    internal_error("LLVM: %s", reason);
}

// LLVM's C API cannot say whether it knows a processor, so only the standard levels have names.
static bool is_x86_level(const char *cpu) {
    static const char *const levels[] = {"x86-64", "x86-64-v2", "x86-64-v3", "x86-64-v4"};
    for (size_t i = 0; i < COUNT_OF(levels); i++)
        if (strcmp(cpu, levels[i]) == 0)
            return true;
    return false;
}

static bool choose_processor(Target *target, const char *cpu) {
    const char *portable = target->is_x86 ? "x86-64" : "generic";
    bool native = cpu && strcmp(cpu, "native") == 0;
    target->cpu = native ? LLVMGetHostCPUName() : LLVMCreateMessage(cpu ? cpu : portable);
    target->features = native ? LLVMGetHostCPUFeatures() : LLVMCreateMessage("");
    target->has_rounding = !target->is_x86 || (native ? strstr(target->features, "+sse4.1") != NULL
                                                      : strcmp(target->cpu, portable) != 0);
    return !cpu || native || (target->is_x86 && is_x86_level(cpu));
}

bool target_open(Target *target, const char *cpu, Text *error) {
    LLVMInstallFatalErrorHandler(on_fatal_error);
    LLVMInitializeNativeTarget();
    LLVMInitializeNativeAsmPrinter();
    LLVMInitializeNativeAsmParser();
    *target = (Target){.triple = LLVMGetDefaultTargetTriple()};
    char *message = NULL;
    if (LLVMGetTargetFromTriple(target->triple, &target->backend, &message))
        internal_error("LLVM cannot compile for this machine: %s", message);
    target->is_x86 = strncmp(target->triple, "x86_64", strlen("x86_64")) == 0;
    if (!choose_processor(target, cpu)) {
        text_print(error, "unknown processor '%s'; use native%s", cpu,
                   target->is_x86 ? ", x86-64, x86-64-v2, x86-64-v3 or x86-64-v4" : "");
        target_close(target);
        return false;
    }

    LLVMTargetMachineRef machine = target_machine(target, 0);
    LLVMTargetDataRef layout = LLVMCreateTargetDataLayout(machine);
    target->layout = LLVMCopyStringRepOfTargetData(layout);
    LLVMDisposeTargetData(layout);
    LLVMDisposeTargetMachine(machine);
    return true;
}

void target_close(Target *target) {
    LLVMDisposeMessage(target->triple);
    LLVMDisposeMessage(target->cpu);
    LLVMDisposeMessage(target->features);
    LLVMDisposeMessage(target->layout);
    LLVMResetFatalErrorHandler();
}

LLVMTargetMachineRef target_machine(const Target *target, int level) {
    static const LLVMCodeGenOptLevel levels[] = {LLVMCodeGenLevelNone, LLVMCodeGenLevelLess,
                                                 LLVMCodeGenLevelDefault,
                                                 LLVMCodeGenLevelAggressive};
    return LLVMCreateTargetMachine(target->backend, target->triple, target->cpu, target->features,
                                   levels[level], LLVMRelocPIC, LLVMCodeModelDefault);
}
