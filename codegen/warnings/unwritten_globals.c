// A global that is read but never written is most likely misspelt, there or where it is meant to be
// written.
#include "codegen/warnings/checker.h"

#include "frontend/source/suggestions.h"

bool *find_written_globals(const Program *program) {
    bool *is_written = NEW_ARRAY(bool, program->globals.count);
    bool writes_references = false;
    FOR_EACH (instruction, program->instructions) {
        if (instruction->kind == INSTRUCTION_STORE)
            is_written[instruction->operand] = true;
        writes_references |=
            instruction->kind == INSTRUCTION_OPERATION && instruction->operand == OP_WRITE;
    }
    for (uint32_t i = 0; writes_references && i < program->globals.count; i++)
        is_written[i] |= program->globals.items[i].is_value;
    return is_written;
}

void note_nearest_global(const Checker *checker, uint32_t global) {
    if (!checker->diagnostics->latest)
        return;
    const Global *globals = checker->program->globals.items;
    Speller speller = speller_start(globals[global].name, strlen(globals[global].name));
    for (uint32_t i = 0; i < checker->program->globals.count; i++)
        if (checker->is_written[i])
            speller_consider(&speller, globals[i].name);
    if (speller.best)
        diagnostics_note(checker->diagnostics, "did you mean `%s%s`?",
                         checker->phrasebook->global_prefix, speller.best);
}

void warn_of_unwritten_globals(Checker *checker) {
    const Program *program = checker->program;
    bool *is_reported = NEW_ARRAY(bool, program->globals.count);
    FOR_EACH (instruction, program->instructions) {
        uint32_t global = instruction->operand;
        if (instruction->kind != INSTRUCTION_LOAD || checker->is_written[global] ||
            is_reported[global])
            continue;
        is_reported[global] = true;
        diagnostics_warn(checker->diagnostics, TP_CODE_NEVER_WRITTEN, instruction->position,
                         "`%s%s` is read but never written, so it is always null",
                         checker->phrasebook->global_prefix, program->globals.items[global].name);
        note_nearest_global(checker, global);
    }
    free(is_reported);
}
