#include "tests/codegen/analysing.h"

#include "frontend/languages.h"

static Program program;
static Analysis analysis;
static Text description;

static Analysis *analyse_source(const char *source, AnalysisOptions options) {
    analysis_free(&analysis);
    program_free(&program);
    program = (Program){0};
    Diagnostics diagnostics = {.sources = &program.sources};
    if (!parse_text(&program, "test.tpost", source, strlen(source), &diagnostics))
        internal_error("a test's program does not parse: %s", source);
    diagnostics_clear(&diagnostics);
    options.check = true;
    analyse(&analysis, &program, options);
    return &analysis;
}

Analysis *analyse_plainly(const char *source) {
    return analyse_source(source, (AnalysisOptions){0});
}

Analysis *analyse_fully(const char *source) {
    return analyse_source(source, (AnalysisOptions){.optimize = true, .speculate = true});
}

static void collect_printed(Inference *inference, uint32_t node, Fact *by_position) {
    Walk walk = walk_begin(inference, node);
    for (uint32_t i = 0; i < walk.node->steps.count && walk_step(&walk, i); i++) {
        const Step *step = &walk.node->steps.items[i];
        if (is_operation(step, OP_PRINTLN))
            fact_include(&by_position[step->origin.position], *operand_fact(&walk, step, 0), false);
    }
    walk_end(&walk);
}

const char *printed_facts(Inference *inference) {
    Fact *by_position = NEW_ARRAY(Fact, program.sources.size);
    for (uint32_t node = 0; node < inference->flow->nodes.count; node++)
        if (is_reached(inference, node))
            collect_printed(inference, node, by_position);
    text_free(&description);
    text_append(&description, "", 0);
    for (uint32_t i = 0; i < program.sources.size; i++) {
        if (!by_position[i].types)
            continue;
        text_print(&description, "%s", description.length ? " ; " : "");
        fact_describe(by_position[i], &description);
    }
    free(by_position);
    return description.bytes;
}

uint32_t count_steps(const Flow *flow, StepKind kind) {
    uint32_t count = 0;
    FOR_EACH (node, flow->nodes)
        FOR_EACH (step, node->steps)
            count += step->kind == kind;
    return count;
}
