// Everything that the compiler finds out about a program before LLVM sees it.
#pragma once

#include "codegen/facts/assumptions.h"

typedef struct {
    bool optimize;   // inline subroutines and merge nodes
    bool speculate;  // also infer a speculative version
    bool mark_lines; // for a debugger; see flow/pauses.h
    bool check;      // the graph's invariants, between passes
    uint32_t stress; // see CodegenOptions
} AnalysisOptions;

typedef struct {
    Symbols symbols;
    Flow flow;
    Inference general;     // true of every run
    Inference speculative; // zeroed unless asked for
    Islands islands;       // likewise
    Assumptions assumptions;
    Program *paused; // the flow's program, if it has been given pauses
} Analysis;

// The parts point at each other, so the result must stay where it is.
void analyse(Analysis *analysis, const Program *program, AnalysisOptions options);
void analysis_free(Analysis *analysis);
