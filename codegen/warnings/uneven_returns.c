// A subroutine whose paths return with the stack at different heights, unless its comment says so.
#include "codegen/warnings/checker.h"
#include "codegen/warnings/heights.h"

static bool is_meant_to_vary(const Checker *checker, Position label) {
    StackComment comment;
    return checker->phrasebook->read_stack_comment(&checker->program->sources, label, &comment) &&
           comment.varies;
}

// Points at two returns that differ, or else at the place where paths that differ first meet.
static void note_paths(const Checker *checker, const Routine *routine) {
    Position lowest = NONE;
    Position highest = NONE;
    Position meeting = NONE;
    FOR_EACH (part, routine->parts) {
        const Block *block = block_of(&checker->routines, part);
        Range change = effect_of_part(&checker->routines, part).change;
        if (meeting == NONE && part->height.low < part->height.high && isfinite(part->height.high))
            meeting = block->label == NONE ? block->exit.position
                                           : checker->program->labels.items[block->label].position;
        if (block->exit.kind != EXIT_RETURN || is_empty_range(part->height))
            continue;
        if (part->height.low + change.low == routine->uneven.low)
            lowest = block->exit.position;
        if (part->height.high + change.high >= routine->uneven.high)
            highest = block->exit.position;
    }
    if (meeting != NONE)
        diagnostics_note(checker->diagnostics, "paths of different heights meet on line %u",
                         line_at(checker, meeting));
    else if (lowest != NONE && highest != NONE && lowest != highest)
        diagnostics_note(
            checker->diagnostics, "the return on line %u leaves %d more than the one on line %u",
            line_at(checker, highest), (int)(routine->uneven.high - routine->uneven.low),
            line_at(checker, lowest));
}

void warn_of_uneven_returns(Checker *checker) {
    FOR_EACH (routine, checker->routines.all) {
        if (routine->label == NONE || routine->uneven.low == routine->uneven.high)
            continue;
        const Label *label = &checker->program->labels.items[routine->label];
        if (is_meant_to_vary(checker, label->position))
            continue;
        diagnostics_warn(checker->diagnostics, TP_CODE_UNEVEN_RETURNS, label->position,
                         "the paths of `%s%s` return with the stack at different heights",
                         label_prefix(checker), label->name);
        note_paths(checker, routine);
    }
}
