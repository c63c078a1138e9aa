// The facts hold for every run, so an operation whose operands can never pass its checks is certain
// to fail if it is reached.
#include "codegen/warnings/checker.h"

enum {
    NOTE_SIZE = 1024
};

typedef struct {
    TpFailure error;
    TpTypes found, expected;
    uint32_t global; // the value found, if it is a known one, or NONE
} Failure;

typedef struct {
    VECTOR(Failure) failures;
    Table survived; // the positions that some copy of their block gets past
} Findings;

// Looks at the operands from the top down, as the run would.
static bool find_bad_operand(const Walk *walk, const Step *step, Failure *failure) {
    for (uint32_t i = step->operand_count; i-- > 0;) {
        const Fact *fact = operand_fact(walk, step, i);
        TpTypes expected = expected_types(walk, step, i);
        if (fact->types & expected)
            continue;
        failure->error.code =
            fact->types == TP_TYPE_MISSING ? TP_CODE_EMPTY_STACK : TP_CODE_WRONG_TYPE;
        failure->found = fact->types;
        failure->expected = expected;
        if (fact->types == TP_TYPE_GLOBAL)
            failure->global = only_global(walk->inference->heap.symbols, fact->symbols);
        return true;
    }
    return false;
}

static void check_node(Inference *inference, uint32_t index, Findings *findings) {
    Walk walk = walk_begin(inference, index);
    for (uint32_t i = 0; i < walk.node->steps.count; i++) {
        const Step *step = &walk.node->steps.items[i];
        Position position = step->origin.position;
        Failure failure = {
            .error = {TP_CODE_NO_PENDING_CALL, position, walk.node->procedure != MAIN_PROCEDURE},
            .global = NONE};
        bool has_bad_operand = find_bad_operand(&walk, step, &failure);
        if (!walk_step(&walk, i)) {
            if (has_bad_operand || step->kind == STEP_CHECK_RETURN)
                PUSH(findings->failures, failure);
            break;
        }
        const Step *next = step + 1;
        if (step->operand_count &&
            (next > &LAST(walk.node->steps) || next->origin.position != position))
            table_put(&findings->survived, position, index);
    }
    walk_end(&walk);
}

static TpMisuse describe_misuse(const Program *program, const Failure *failure) {
    const Sources *sources = &program->sources;
    Position position = failure->error.position;
    const TpSourceFile *file = &sources->files.items[sources_locate(sources, position).file];
    uint32_t offset = position - file->start;
    return (TpMisuse){
        .word = file->text + offset,
        .word_length = sources->dialect->token_length(file->text + offset, file->length - offset),
        .found = failure->found,
        .expected = failure->expected,
        .global = failure->global == NONE ? NULL : program->globals.items[failure->global].name};
}

static void announce(const Checker *checker, TpFailure error, const TpMisuse *misuse) {
    Diagnostics *diagnostics = checker->diagnostics;
    int length = (int)misuse->word_length;
    if (error.code == TP_CODE_EMPTY_STACK) {
        diagnostics_warn(diagnostics, error.code, error.position,
                         "`%.*s` will fail: the stack has too few values", length, misuse->word);
    } else if (error.code == TP_CODE_NO_PENDING_CALL) {
        diagnostics_warn(diagnostics, error.code, error.position,
                         "`%.*s` will fail: no call is pending", length, misuse->word);
    } else {
        char expected[TP_TYPE_LIST_SIZE];
        char found[TP_TYPE_LIST_SIZE];
        tp_list_types(expected, diagnostics->sources->dialect, misuse->expected & TP_TYPE_ANY);
        tp_list_types(found, diagnostics->sources->dialect, misuse->found & TP_TYPE_ANY);
        diagnostics_warn(diagnostics, error.code, error.position,
                         "`%.*s` will fail: it needs %s, but gets %s", length, misuse->word,
                         expected, found);
    }
}

static void warn_of_failure(Checker *checker, const Failure *failure) {
    const TpDialect *dialect = checker->program->sources.dialect;
    TpMisuse misuse = describe_misuse(checker->program, failure);
    announce(checker, failure->error, &misuse);
    char note[NOTE_SIZE];
    if (misuse.expected && dialect->advise && dialect->advise(&misuse, note, sizeof note))
        diagnostics_note(checker->diagnostics, "%s", note);
    // Each search is over the whole program.
    if (checker->diagnostics->warnings.count <= MAX_DIAGNOSTICS_SHOWN)
        note_causes(checker, failure->error);
}

// A wrong type counts only if no caller gets past it. An empty stack or call stack is certain only
// in the main program, and counts even if the same code works when it is called.
void warn_of_certain_failures(Checker *checker) {
    Findings findings = {0};
    for (uint32_t i = 0; i < checker->analysis.flow.nodes.count; i++)
        if (is_reached(&checker->analysis.general, i))
            check_node(&checker->analysis.general, i, &findings);
    FOR_EACH (failure, findings.failures) {
        Position position = failure->error.position;
        bool excused = failure->error.code == TP_CODE_WRONG_TYPE &&
                       table_get(&findings.survived, position) != NONE;
        if (!excused && is_first_warning(checker, TP_CODE_WRONG_TYPE, position))
            warn_of_failure(checker, failure);
    }
    VECTOR_FREE(findings.failures);
    table_free(&findings.survived);
}
