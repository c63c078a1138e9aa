// LLVM's default pipelines spend much of their time on calls and memory, which the analyses have
// already dealt with, and leave out the pass that matters most here: irce, which splits a loop so
// that its main part has no bounds checks and can be vectorized.
#include "codegen/llvm/passes.h"

#include "support/memory.h"

#include <llvm-c/Transforms/PassBuilder.h>
#include <stdlib.h>

#define COMBINE "instcombine<no-verify-fixpoint>"

#define SIMPLIFY                                                                                   \
    "mem2reg,early-cse<memssa>,simplifycfg," COMBINE                                               \
    ",jump-threading,correlated-propagation,simplifycfg"

#define HOIST                                                                                      \
    "loop-mssa(loop-simplifycfg,licm<no-allowspeculation>,loop-rotate,licm,simple-loop-unswitch)," \
    "simplifycfg,gvn," COMBINE

#define REMOVE_CHECKS                                                                              \
    "loop-mssa(licm,simple-loop-unswitch),constraint-elimination,irce,simplifycfg,"                \
    "loop(indvars,loop-idiom,loop-deletion,loop-unroll-full),gvn,correlated-propagation,dse,adce," \
    "simplifycfg<hoist-common-insts>," COMBINE

#define WIDEN                                                                                      \
    "loop-mssa(loop-rotate,licm),loop-vectorize," COMBINE                                          \
    ",simplifycfg<forward-switch-cond;switch-range-to-icmp;switch-to-lookup;no-keep-loops>,"       \
    "loop-unroll<O2>," COMBINE ",loop-mssa(licm),loop-sink,instsimplify,div-rem-pairs,simplifycfg"

static const char *const pipelines[] = {
    NULL,
    "function(" SIMPLIFY "," HOIST ")",
    "function(" SIMPLIFY "," HOIST "," REMOVE_CHECKS "," WIDEN ")",
    "function(" SIMPLIFY "," HOIST "," REMOVE_CHECKS "),default<O3>",
};

void run_passes(LLVMModuleRef module, LLVMTargetMachineRef machine, int level) {
    const char *pipeline =
        getenv("TPOST_PASSES") && level ? getenv("TPOST_PASSES") : pipelines[level];
    if (!pipeline)
        return;
    LLVMPassBuilderOptionsRef options = LLVMCreatePassBuilderOptions();
    LLVMErrorRef error = LLVMRunPasses(module, pipeline, machine, options);
    if (error)
        internal_error("LLVM refused its passes: %s", LLVMGetErrorMessage(error));
    LLVMDisposePassBuilderOptions(options);
}
