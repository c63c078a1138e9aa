#include "codegen/warnings/warnings.h"

#include "codegen/warnings/checker.h"
#include "codegen/warnings/heights.h"

static void checker_init(Checker *checker, const Language *language, const Program *program,
                         Diagnostics *diagnostics) {
    *checker = (Checker){.program = program,
                         .phrasebook = language->phrasebook,
                         .diagnostics = diagnostics,
                         .is_written = find_written_globals(program)};
    analyse(&checker->analysis, program, (AnalysisOptions){0});
    find_vain_lookups(checker);
}

static void checker_free(Checker *checker) {
    analysis_free(&checker->analysis);
    routines_free(&checker->routines);
    free(checker->is_written);
    VECTOR_FREE(checker->vain_lookups);
    table_free(&checker->warned);
}

void warn_of_mistakes(const Language *language, const Program *program, WarningLevel level,
                      Diagnostics *diagnostics) {
    if (!language->is_transparent)
        return;
    Checker checker;
    checker_init(&checker, language, program, diagnostics);
    warn_of_unwritten_globals(&checker);
    warn_of_certain_failures(&checker);
    if (level == WARN_OF_LIKELY) {
        checker.routines = find_routines(program);
        measure_routines(&checker.routines);
        warn_of_growing_loops(&checker);
        warn_of_uneven_returns(&checker);
        warn_of_wrong_stack_comments(&checker);
        warn_of_overwritten_counters(&checker);
        warn_of_unknown_keys(&checker);
    }
    checker_free(&checker);
}

static bool is_call_at(const Program *program, Position position) {
    FOR_EACH (block, program->blocks)
        if (block->exit.kind == EXIT_CALL && block->exit.position == position)
            return true;
    return false;
}

// The stack overflows in whichever block is running then, so any loop that grows it is to blame.
static void note_growing_loops(Checker *checker) {
    const Sources *sources = &checker->program->sources;
    Diagnostics *diagnostics = checker->diagnostics;
    Diagnostics loops = {.sources = sources};
    checker->diagnostics = &loops;
    checker->routines = find_routines(checker->program);
    measure_routines(&checker->routines);
    warn_of_growing_loops(checker);
    checker->diagnostics = diagnostics;
    FOR_EACH (loop, loops.warnings.kept) {
        Location at = sources_locate(sources, loop->position);
        diagnostics_note(diagnostics, "the loop at %s:%u:%u leaves values that nothing uses",
                         sources->files.items[at.file].path, at.line, at.column);
    }
    diagnostics_clear(&loops);
}

void explain_failure(const Language *language, const Program *program, TpFailure failure,
                     FILE *stream) {
    if (!language->is_transparent)
        return;
    Diagnostic error = {.code = failure.code, .position = failure.position};
    Diagnostics diagnostics = {.sources = &program->sources, .latest = &error};
    Checker checker;
    checker_init(&checker, language, program, &diagnostics);
    note_causes(&checker, failure);
    if (failure.code == TP_CODE_STACK_LIMIT && !is_call_at(program, failure.position))
        note_growing_loops(&checker);
    diagnostic_write_notes(&error, stream);
    text_free(&error.notes);
    checker_free(&checker);
}
