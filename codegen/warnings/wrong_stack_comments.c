// A subroutine's comment disagrees with its code. The comment may name more inputs than the code
// touches, if it names them as outputs too.
#include "codegen/warnings/checker.h"
#include "codegen/warnings/heights.h"

static bool agrees(StackComment comment, Effect effect) {
    double change = effect.change.low;
    double fewest_inputs = fmax(comment.inputs.least, comment.outputs.least - change);
    double most_inputs = fmin(comment.inputs.most, comment.outputs.most - change);
    return fmax(fewest_inputs, isfinite(effect.needs) ? effect.needs : 0) <= most_inputs;
}

void warn_of_wrong_stack_comments(Checker *checker) {
    FOR_EACH (routine, checker->routines.all) {
        Effect effect = routine->effect;
        if (routine->label == NONE || !is_exact(effect.change))
            continue;
        const Label *label = &checker->program->labels.items[routine->label];
        StackComment comment;
        if (!checker->phrasebook->read_stack_comment(&checker->program->sources, label->position,
                                                     &comment) ||
            comment.varies || agrees(comment, effect))
            continue;
        double takes =
            isfinite(effect.needs) ? effect.needs : fmax(comment.inputs.least, -effect.change.low);
        diagnostics_warn(checker->diagnostics, TP_CODE_WRONG_STACK_COMMENT, comment.position,
                         "this comment disagrees with `%s%s`, which takes %d and leaves %d",
                         label_prefix(checker), label->name, (int)takes,
                         (int)(takes + effect.change.low));
    }
}
