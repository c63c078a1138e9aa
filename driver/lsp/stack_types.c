// The analysis keeps facts at the starts of nodes only. So it is given a copy of the program in
// which a labelled block starts at each point of interest.
#include "driver/lsp/stack_types.h"

#include "codegen/facts/analyse.h"
#include "codegen/warnings/heights.h"

static void write_types(Text *text, TpTypes types) {
    types &= TP_TYPE_ANY;
    if (types == TP_TYPE_ANY || !types) {
        text_print(text, "%s", types ? "any" : "nothing");
        return;
    }
    for (; types; types &= types - 1)
        text_print(text, "%s%s", tp_type_name(types & -types), types & (types - 1) ? "/" : "");
}

// Returns the label.
static uint32_t add_probe(Program *copy, Block block) {
    block.label =
        PUSH(copy->labels,
             (Label){.name = "", .block = copy->blocks.count, .position = block.exit.position});
    PUSH(copy->blocks, block);
    return block.label;
}

static Exit fall_to(uint32_t block, Position position) {
    return (Exit){.kind = EXIT_FALL, .label = NONE, .next = block, .position = position};
}

// Cuts a block after so many instructions.
static uint32_t probe_within(Program *copy, uint32_t index, uint32_t count) {
    Block *block = &copy->blocks.items[index];
    Block rest = *block;
    rest.first += count;
    rest.count -= count;
    block->count = count;
    block->exit = fall_to(copy->blocks.count, block->exit.position);
    return add_probe(copy, rest);
}

// NONE if control never goes on past the block's exit.
static uint32_t probe_after(Program *copy, uint32_t index) {
    Exit *exit = &copy->blocks.items[index].exit;
    if (exit->next == NONE)
        return NONE;
    Block empty = {.exit = fall_to(exit->next, exit->position)};
    exit->next = copy->blocks.count;
    return add_probe(copy, empty);
}

typedef struct {
    uint32_t before, after; // labels, or NONE
} Probes;

static Probes place_probes(Program *copy, Position position) {
    Probes probes = {NONE, NONE};
    for (uint32_t index = 0; index < copy->blocks.count && probes.before == NONE; index++) {
        Block block = copy->blocks.items[index];
        if (block.exit.position == position && block.exit.kind != EXIT_FALL &&
            !block.exit.ends_source) {
            probes.after = probe_after(copy, index);
            probes.before = probe_within(copy, index, block.count);
        }
        for (uint32_t i = 0; i < block.count && probes.before == NONE; i++) {
            Instruction instruction = copy->instructions.items[block.first + i];
            if (instruction.position == position && instruction.kind != INSTRUCTION_CHECK_DEPTH) {
                probes.after = probe_within(copy, index, i + 1);
                probes.before = probe_within(copy, index, i);
            }
        }
    }
    for (uint32_t label = 0; label < copy->labels.count && probes.before == NONE; label++)
        if (copy->labels.items[label].position == position)
            probes.before = probe_within(copy, copy->labels.items[label].block, 0);
    return probes;
}

// Code that several subroutines share has a node in each. The types of all are joined from the top.
static Text describe_stack(const Analysis *analysis, uint32_t probe) {
    const Flow *flow = &analysis->flow;
    TpTypes from_top[MAX_SLOTS] = {0};
    uint32_t known = NONE;
    bool is_whole = true;
    for (uint32_t index = 0; probe != NONE && index < flow->nodes.count; index++) {
        const Node *node = &flow->nodes.items[index];
        if (node->label != probe || !is_reached(&analysis->general, index))
            continue;
        uint32_t count = 0;
        for (; count < node->inputs && count < MAX_SLOTS; count++) {
            TpTypes types = analysis->general.at_entry[index][node->inputs - 1 - count].types;
            if (!(types & TP_TYPE_ANY))
                break;
            from_top[count] |= types;
        }
        known = count < known ? count : known;
        is_whole &=
            node->procedure == MAIN_PROCEDURE && flow->procedures.items[MAIN_PROCEDURE].regular;
    }
    Text text = {0};
    if (known == NONE)
        return text;
    text_print(&text, is_whole ? "[" : "[...");
    for (uint32_t depth = known; depth-- > 0;) {
        text_print(&text, "%s", text.length > 1 ? " | " : "");
        write_types(&text, from_top[depth]);
    }
    text_print(&text, "]");
    return text;
}

static void write_inputs(Text *text, const Analysis *analysis, uint32_t node) {
    for (uint32_t i = 0; i < analysis->flow.nodes.items[node].inputs; i++) {
        text_print(text, "%s", text->length ? " " : "");
        write_types(text, analysis->general.at_entry[node][i].types);
    }
}

// The types come from its callers, so it needs one, and must leave a fixed number of values.
static Text typed_effect(const Analysis *analysis, uint32_t block) {
    const Flow *flow = &analysis->flow;
    Text text = {0};
    FOR_EACH (procedure, flow->procedures) {
        uint32_t label = flow->nodes.items[procedure->entry].label;
        if (label == NONE || flow->program->labels.items[label].block != block ||
            !procedure->regular || procedure->return_node == NONE ||
            !is_reached(&analysis->general, procedure->return_node))
            continue;
        write_inputs(&text, analysis, procedure->entry);
        text_print(&text, text.length ? " --" : "--");
        write_inputs(&text, analysis, procedure->return_node);
        break;
    }
    return text;
}

static Text counted_effect(Effect effect) {
    Text text = {0};
    bool is_fixed =
        is_exact(effect.change) && effect.needs <= MAX_SLOTS && effect.change.low <= MAX_SLOTS;
    if (!is_fixed) {
        text_print(&text, "... -- ...");
        return text;
    }
    for (int i = 0; i < (int)effect.needs; i++)
        text_print(&text, "any ");
    text_print(&text, "--");
    for (int i = 0; i < (int)(effect.needs + effect.change.low); i++)
        text_print(&text, " any");
    return text;
}

static Text infer_effect(const Program *program, const Analysis *analysis, uint32_t label) {
    uint32_t block = program->labels.items[label].block;
    Text text = typed_effect(analysis, block);
    if (text.length)
        return text;
    Routines routines = find_routines(program);
    measure_routines(&routines);
    FOR_EACH (routine, routines.all)
        if (routine->label != NONE && program->labels.items[routine->label].block == block &&
            !is_empty_range(routine->effect.change))
            text = counted_effect(routine->effect);
    routines_free(&routines);
    return text;
}

StackTypes find_stack_types(const Program *program, Position position, Position fallback,
                            uint32_t label) {
    Program copy = *program;
    memset(&copy.blocks, 0, sizeof copy.blocks);
    memset(&copy.labels, 0, sizeof copy.labels);
    FOR_EACH (block, program->blocks)
        PUSH(copy.blocks, *block);
    FOR_EACH (original, program->labels)
        PUSH(copy.labels, *original);
    Probes probes = place_probes(&copy, position);
    if (probes.before == NONE && fallback != NONE)
        probes = place_probes(&copy, fallback);

    Analysis analysis;
    analyse(&analysis, &copy, (AnalysisOptions){0});
    StackTypes types = {.is_placed = probes.before != NONE,
                        .before = describe_stack(&analysis, probes.before),
                        .after = describe_stack(&analysis, probes.after),
                        .effect =
                            label == NONE ? (Text){0} : infer_effect(program, &analysis, label)};
    analysis_free(&analysis);
    VECTOR_FREE(copy.blocks);
    VECTOR_FREE(copy.labels);
    return types;
}
