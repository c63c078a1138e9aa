// LLVM's default pipelines spend much of their time on calls and memory, which the analyses have
// already dealt with, and leave out the pass that matters most here: irce, which splits a loop so
// that its main part has no bounds checks and can be vectorized.
#include "codegen/llvm/passes.h"

#include "support/memory.h"

#include <llvm-c/Core.h>
#include <llvm-c/Transforms/PassBuilder.h>

#define COMBINE "instcombine<no-verify-fixpoint>"

#define SIMPLIFY                                                                                   \
    "mem2reg,early-cse<memssa>,simplifycfg," COMBINE                                               \
    ",jump-threading,correlated-propagation,simplifycfg"

#define HOIST                                                                                      \
    "loop-mssa(loop-simplifycfg,licm<no-allowspeculation>,loop-rotate,licm,simple-loop-unswitch)," \
    "simplifycfg,gvn," COMBINE

// A helper has many blocks, and LLVM would not see that two copies of them compute the same.
#define INLINE_HELPERS "always-inline,function(jump-threading,simplifycfg,early-cse<memssa>)"

#define REMOVE_CHECKS                                                                              \
    "loop-mssa(licm,simple-loop-unswitch),constraint-elimination,irce,simplifycfg,"                \
    "loop(indvars,loop-idiom,loop-deletion,loop-unroll-full),gvn,correlated-propagation,dse,adce," \
    "simplifycfg<hoist-common-insts>," COMBINE

#define WIDEN                                                                                      \
    "loop-mssa(loop-rotate,licm),loop-vectorize," COMBINE                                          \
    ",simplifycfg<forward-switch-cond;switch-range-to-icmp;switch-to-lookup;no-keep-loops>,"       \
    "loop-unroll<O2>," COMBINE ",loop-mssa(licm),loop-sink,instsimplify,div-rem-pairs,simplifycfg"

#define EFFORT_ATTRIBUTE "tpost-effort"

void set_effort(LLVMValueRef function, Effort effort) {
    LLVMAddTargetDependentFunctionAttr(function, EFFORT_ATTRIBUTE,
                                       (char[]){(char)('0' + effort), 0});
}

static Effort effort_of(LLVMValueRef function) {
    LLVMAttributeRef attribute = LLVMGetStringAttributeAtIndex(
        function, LLVMAttributeFunctionIndex, EFFORT_ATTRIBUTE, strlen(EFFORT_ATTRIBUTE));
    unsigned length = 0;
    return attribute ? (Effort)(*LLVMGetStringAttributeValue(attribute, &length) - '0')
                     : EFFORT_FULL;
}

// Passes run on whole modules, but skip a function that is marked `optnone`.
static void select_functions(LLVMModuleRef module, Effort least) {
    unsigned optnone = LLVMGetEnumAttributeKindForName("optnone", strlen("optnone"));
    LLVMAttributeRef attribute = LLVMCreateEnumAttribute(LLVMGetModuleContext(module), optnone, 0);
    for (LLVMValueRef function = LLVMGetFirstFunction(module); function;
         function = LLVMGetNextFunction(function)) {
        if (effort_of(function) < least)
            LLVMAddAttributeAtIndex(function, LLVMAttributeFunctionIndex, attribute);
        else
            LLVMRemoveEnumAttributeAtIndex(function, LLVMAttributeFunctionIndex, optnone);
    }
}

static void run_stage(LLVMModuleRef module, LLVMTargetMachineRef machine, Effort least,
                      const char *pipeline) {
    select_functions(module, least);
    LLVMPassBuilderOptionsRef options = LLVMCreatePassBuilderOptions();
    LLVMErrorRef error = LLVMRunPasses(module, pipeline, machine, options);
    if (error)
        internal_error("LLVM refused its passes: %s", LLVMGetErrorMessage(error));
    LLVMDisposePassBuilderOptions(options);
}

static bool has_helpers(LLVMModuleRef module) {
    unsigned kind = LLVMGetEnumAttributeKindForName("alwaysinline", strlen("alwaysinline"));
    for (LLVMValueRef function = LLVMGetFirstFunction(module); function;
         function = LLVMGetNextFunction(function))
        if (LLVMGetEnumAttributeAtIndex(function, LLVMAttributeFunctionIndex, kind))
            return true;
    return false;
}

void run_passes(LLVMModuleRef module, LLVMTargetMachineRef machine, int level) {
    if (level == 0)
        return;
    run_stage(module, machine, EFFORT_SIMPLIFY, "function(" SIMPLIFY ")");
    run_stage(module, machine, EFFORT_HOIST, "function(" HOIST ")");
    if (has_helpers(module))
        run_stage(module, machine, EFFORT_SIMPLIFY, INLINE_HELPERS);
    if (level == 2)
        run_stage(module, machine, EFFORT_FULL, "function(" REMOVE_CHECKS "," WIDEN ")");
    if (level == 3)
        run_stage(module, machine, EFFORT_FULL, "function(" REMOVE_CHECKS "),default<O3>");
    select_functions(module, EFFORT_SIMPLIFY);
}
