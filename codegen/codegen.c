#include "codegen/codegen.h"

#include "codegen/dot.h"
#include "codegen/llvm/backend.h"

#include <llvm/Config/llvm-config.h>

bool codegen_compile(const Program *program, const CodegenOptions *options, CodegenOutput *output) {
    // The graph is shown as it was written, without inlining.
    bool optimize = options->level > 0 && options->emit != EMIT_GRAPH;
    Analysis analysis;
    analyse(&analysis, program,
            (AnalysisOptions){.optimize = optimize,
                              .speculate = options->level > 1,
                              .check = options->check,
                              .stress = options->stress,
                              .mark_lines = options->debug_info && options->level == 0});
    *output = (CodegenOutput){0};
    bool succeeded = true;
    if (options->emit == EMIT_GRAPH)
        PUSH(output->files, write_dot(&analysis));
    else
        succeeded = backend_compile(&analysis, options, output);
    analysis_free(&analysis);
    return succeeded;
}

void codegen_output_free(CodegenOutput *output) {
    FOR_EACH (file, output->files)
        text_free(file);
    VECTOR_FREE(output->files);
    text_free(&output->error);
}

const char *codegen_llvm_version(void) {
    return LLVM_VERSION_STRING;
}
