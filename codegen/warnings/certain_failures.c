// Warnings come from the facts of the unoptimized graph. They hold for every run, so an operation
// whose operands can never pass its checks is certain to fail if it is reached.
#include "codegen/facts/analyse.h"
#include "codegen/warnings/warnings.h"
#include "support/table.h"

#include <ctype.h>

typedef struct {
    uint32_t node;
    Position position;
    TpCode code;
    TpTypes found, expected;
} Failure;

typedef struct {
    Analysis analysis;
    Diagnostics *diagnostics;
    VECTOR(Failure) failures;
    Table survived; // the positions that some copy of their block gets past
} Checker;

static const Flow *flow_of(const Checker *checker) {
    return &checker->analysis.flow;
}

// Looks at the operands from the top down, as the run would.
static bool find_bad_operand(const Walk *walk, const Step *step, Failure *failure) {
    for (uint32_t i = step->operand_count; i-- > 0;) {
        failure->found = operand_fact(walk, step, i)->types;
        failure->expected = expected_types(walk, step, i);
        if (failure->found & failure->expected)
            continue;
        failure->code =
            failure->found == TP_TYPE_MISSING ? TP_CODE_EMPTY_STACK : TP_CODE_WRONG_TYPE;
        return true;
    }
    return false;
}

static void check_node(Checker *checker, uint32_t index) {
    Walk walk = walk_begin(&checker->analysis.general, index);
    for (uint32_t i = 0; i < walk.node->steps.count; i++) {
        const Step *step = &walk.node->steps.items[i];
        Failure failure = {index, step->origin.position, TP_CODE_NO_PENDING_CALL, 0, 0};
        bool has_bad_operand = find_bad_operand(&walk, step, &failure);
        if (!walk_step(&walk, i)) {
            if (has_bad_operand || step->kind == STEP_CHECK_RETURN)
                PUSH(checker->failures, failure);
            break;
        }
        const Step *next = step + 1;
        if (step->operand_count &&
            (next > &LAST(walk.node->steps) || next->origin.position != failure.position))
            table_put(&checker->survived, failure.position, index);
    }
    walk_end(&walk);
}

static Text word_at(const Sources *sources, Position position) {
    const TpSourceFile *file = &sources->files.items[sources_locate(sources, position).file];
    const char *start = file->text + (position - file->start);
    const char *end = start;
    while (end < file->text + file->length && isalnum((unsigned char)*end))
        end++;
    Text word = {0};
    text_append(&word, start, (size_t)(end - start));
    return word;
}

static Text type_names(TpTypes types) {
    Text names = {0};
    for (TpTypes type = 1; type & TP_TYPE_ANY; type <<= 1)
        if (types & type)
            text_print(&names, "%s%s%s", names.length ? " or " : "",
                       type == TP_TYPE_NULL ? "" : "a ", tp_type_name(type));
    return names;
}

// The nearest subroutine that the main program has run into on its way to the node, or NONE.
static uint32_t subroutine_run_into(const Flow *flow, uint32_t index) {
    const Label *labels = flow->program->labels.items;
    bool *is_called = NEW_ARRAY(bool, flow->program->blocks.count);
    FOR_EACH (call, flow->calls)
        if (call->label != NONE)
            is_called[labels[call->label].block] = true;
    uint32_t found = NONE;
    for (uint32_t i = 0; i <= index && flow->nodes.items[index].procedure == MAIN_PROCEDURE; i++) {
        const Node *node = &flow->nodes.items[i];
        if (node->procedure == MAIN_PROCEDURE && node->label != NONE &&
            is_called[labels[node->label].block])
            found = node->label;
    }
    free(is_called);
    return found;
}

static void warn_of_wrong_type(Checker *checker, const Failure *failure, const char *name) {
    Text expected = type_names(failure->expected);
    Text found = type_names(failure->found);
    diagnostics_warn(checker->diagnostics, failure->code, failure->position,
                     "`%s` will fail: it needs %s, but gets %s", name, expected.bytes, found.bytes);
    if (failure->found == TP_TYPE_GLOBAL)
        diagnostics_note(checker->diagnostics,
                         "`&name` is the global itself; `&name read` gives its value");
    text_free(&expected);
    text_free(&found);
}

static void warn_of_failure(Checker *checker, const Failure *failure) {
    const Flow *flow = flow_of(checker);
    Text name = word_at(&flow->program->sources, failure->position);
    if (failure->code == TP_CODE_WRONG_TYPE)
        warn_of_wrong_type(checker, failure, name.bytes);
    else
        diagnostics_warn(checker->diagnostics, failure->code, failure->position,
                         "`%s` will fail: %s", name.bytes,
                         failure->code == TP_CODE_EMPTY_STACK ? "the stack has too few values"
                                                              : "no call is pending");
    text_free(&name);
    if (failure->code == TP_CODE_WRONG_TYPE ||
        checker->diagnostics->warnings.count > MAX_DIAGNOSTICS_SHOWN)
        return;
    uint32_t label = subroutine_run_into(flow, failure->node);
    if (label != NONE)
        diagnostics_note(
            checker->diagnostics,
            "the main program runs into the subroutine `@%s`; put `@end jump` before it",
            flow->program->labels.items[label].name);
}

// A wrong type counts only if no caller gets past it. An empty stack or call stack is certain only
// in the main program, and counts even if the same code works when it is called.
static void warn_of_failures(Checker *checker) {
    for (uint32_t i = 0; i < flow_of(checker)->nodes.count; i++)
        if (is_reached(&checker->analysis.general, i))
            check_node(checker, i);
    Table warned = {0};
    FOR_EACH (failure, checker->failures) {
        bool excused = failure->code == TP_CODE_WRONG_TYPE &&
                       table_get(&checker->survived, failure->position) != NONE;
        if (excused || table_get(&warned, failure->position) != NONE)
            continue;
        table_put(&warned, failure->position, 0);
        warn_of_failure(checker, failure);
    }
    table_free(&warned);
}

static void warn_of_unwritten_globals(const Program *program, Diagnostics *diagnostics) {
    bool *excused = NEW_ARRAY(bool, program->globals.count);
    bool writes_references = false;
    FOR_EACH (instruction, program->instructions) {
        if (instruction->kind == INSTRUCTION_STORE)
            excused[instruction->operand] = true;
        writes_references |=
            instruction->kind == INSTRUCTION_OPERATION && instruction->operand == OP_WRITE;
    }
    FOR_EACH (instruction, program->instructions) {
        if (instruction->kind != INSTRUCTION_LOAD || excused[instruction->operand])
            continue;
        const Global *global = &program->globals.items[instruction->operand];
        excused[instruction->operand] = true;
        if (!(writes_references && global->is_value))
            diagnostics_warn(diagnostics, TP_CODE_NEVER_WRITTEN, instruction->position,
                             "`&%s` is read but never written, so it is always null", global->name);
    }
    free(excused);
}

void codegen_warn(const Program *program, Diagnostics *diagnostics) {
    warn_of_unwritten_globals(program, diagnostics);
    Checker checker = {.diagnostics = diagnostics};
    analyse(&checker.analysis, program, (AnalysisOptions){0});
    warn_of_failures(&checker);
    analysis_free(&checker.analysis);
    VECTOR_FREE(checker.failures);
    table_free(&checker.survived);
}
