#include "codegen/llvm/symbols.h"

#include "runtime/fallback.h"

#include <stdio.h>

LLVMValueRef private_global(Emitter *e, const char *name, LLVMValueRef initializer, bool constant) {
    LLVMValueRef global = LLVMAddGlobal(e->module, LLVMTypeOf(initializer), name);
    LLVMSetInitializer(global, initializer);
    LLVMSetLinkage(global, LLVMPrivateLinkage);
    LLVMSetGlobalConstant(global, constant);
    return global;
}

LLVMValueRef text_constant(Emitter *e, const char *bytes, size_t length) {
    LLVMValueRef text = LLVMConstStringInContext2(e->context, bytes, length, false);
    LLVMValueRef global = private_global(e, "text", text, true);
    LLVMSetAlignment(global, 1);
    return global;
}

void name_region(const Emitter *e, const Version *version, uint32_t region, char name[32]) {
    bool is_fast = version == &e->unit->versions[VERSION_FAST];
    snprintf(name, 32, "%s.%u", is_fast ? "fast" : "region", region);
}

// Profilers, debuggers and the C functions that a program calls find their way up the stack by it.
void add_unwind_table(Emitter *e, LLVMValueRef function) {
    enum {
        ASYNCHRONOUS = 2
    };
    unsigned kind = LLVMGetEnumAttributeKindForName("uwtable", strlen("uwtable"));
    LLVMAddAttributeAtIndex(function, (LLVMAttributeIndex)LLVMAttributeFunctionIndex,
                            LLVMCreateEnumAttribute(e->context, kind, ASYNCHRONOUS));
}

LLVMValueRef region_function(Emitter *e, const Version *version, uint32_t region) {
    char name[32];
    name_region(e, version, region, name);
    LLVMValueRef function = LLVMGetNamedFunction(e->module, name);
    if (function)
        return function;
    LLVMTypeRef type = LLVMFunctionType(e->none, (LLVMTypeRef[]){e->i32, e->ptr, e->ptr}, 3, false);
    function = LLVMAddFunction(e->module, name, type);
    LLVMSetVisibility(function, LLVMHiddenVisibility);
    ir_add_attribute(e, function, "nounwind");
    ir_add_attribute(e, function, "noinline");
    add_unwind_table(e, function);
    // LLVM would otherwise schedule portable code for the first x86-64 processors.
    if (strcmp(e->target->cpu, "x86-64") == 0)
        LLVMAddTargetDependentFunctionAttr(function, "tune-cpu", "generic");
    return function;
}

LLVMValueRef frame_layouts(Emitter *e) {
    return ir_external(e, FRAME_LAYOUTS, sizeof(TpFrameLayout));
}
