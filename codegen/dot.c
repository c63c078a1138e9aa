#include "codegen/dot.h"
#include "frontend/graph/notation.h"

enum {
    WRAP_COLUMN = 56,
    MAX_WORD = 40,
    MAX_VARIABLES_SHOWN = 12
};

typedef struct {
    Inference *inference;
    const Assumptions *assumptions;

    const Flow *flow;
    Text dot;
    size_t column;
} Writer;

static void end_line(Writer *writer) {
    text_print(&writer->dot, "\\l");
    writer->column = 0;
}

static void write_escaped(Writer *writer, const char *bytes, size_t length) {
    for (size_t i = 0; i < length; i++) {
        unsigned char byte = (unsigned char)bytes[i];
        bool starts_character = (byte & 0xC0) != 0x80;
        if (i >= MAX_WORD && starts_character) {
            text_print(&writer->dot, "...");
            return;
        }
        if (byte == '"' || byte == '\\')
            text_print(&writer->dot, "\\%c", byte);
        else if (byte == '&')
            text_print(&writer->dot, "&amp;");
        else
            text_print(&writer->dot, "%c", byte < ' ' || byte == 0x7F ? '?' : byte);
        writer->column += starts_character;
    }
}

// Writes the word and frees it.
static void write_word(Writer *writer, Text word) {
    if (writer->column > WRAP_COLUMN)
        end_line(writer);
    if (writer->column)
        write_escaped(writer, " ", 1);
    write_escaped(writer, word.bytes, word.length);
    text_free(&word);
}

static Text words(const char *prefix, const char *rest) {
    Text text = {0};
    text_print(&text, "%s%s", prefix, rest);
    return text;
}

static Text described(Text prefix, Fact fact) {
    fact_describe(fact, &prefix);
    return prefix;
}

static const char *label_name(const Writer *writer, uint32_t label) {
    return writer->flow->program->labels.items[label].name;
}

static void write_entry_facts(Writer *writer, uint32_t index) {
    const Flow *flow = writer->flow;
    const Node *node = &flow->nodes.items[index];
    write_word(writer,
               words("stack: [", flow->procedures.items[node->procedure].regular ? "" : " ..."));
    for (uint32_t i = 0; i < node->inputs; i++)
        write_word(writer, described((Text){0}, writer->inference->at_entry[index][i]));
    write_word(writer, words("]", ""));
    end_line(writer);
    uint32_t shown = 0;
    FOR_EACH (binding, node->bindings) {
        if (!binding->read || shown++ >= MAX_VARIABLES_SHOWN)
            continue;
        Text name = words("&", global_name(flow, flow->variables.items[binding->variable]));
        text_print(&name, ": ");
        write_word(writer,
                   described(name, variable_at_entry(writer->inference, index, binding->variable)));
        end_line(writer);
    }
}

// The label that a direct branch or call names, or NONE.
static uint32_t exit_label(const Flow *flow, const Node *node) {
    if (node->kind == NODE_CALL)
        return flow->calls.items[node->call].label;
    return node->kind == NODE_BRANCH ? flow->nodes.items[node->edges.items[0].target].label : NONE;
}

static void write_actions(Writer *writer, const Node *node) {
    FOR_EACH (action, node->actions) {
        Instruction instruction;
        if (!as_instruction(*action, &instruction))
            continue;
        Text word = {0};
        instruction_describe(writer->flow->program, instruction, &word);
        write_word(writer, word);
    }
    static const char *const exits[] = {
        [NODE_BRANCH] = "jumpif", [NODE_SWITCH] = "jump", [NODE_CALL] = "call",
        [NODE_RETURN] = "ret",    [NODE_STOP] = "exit",
    };
    uint32_t label = exit_label(writer->flow, node);
    if (label != NONE)
        write_word(writer, words("@", label_name(writer, label)));
    if (exits[node->kind])
        write_word(writer, words(exits[node->kind], ""));
    if (writer->column)
        end_line(writer);
}

static void write_guess(Writer *writer, Text subject, Fact guess) {
    write_word(writer, words("guess:", ""));
    write_word(writer, subject);
    write_word(writer, described(words("is ", ""), guess));
    end_line(writer);
}

static void write_entry_guesses(Writer *writer, uint32_t index) {
    const Flow *flow = writer->flow;
    EntryChecks checks = find_entry_checks(writer->assumptions, index);
    FOR_EACH (check, checks) {
        Text subject = {0};
        if (check->slot == NONE)
            text_print(&subject, "&%s", global_name(flow, flow->variables.items[check->variable]));
        else
            text_print(&subject, "stack value %u", check->slot + 1);
        write_guess(writer, subject, check->guess);
    }
    VECTOR_FREE(checks);
}

// What the fast version checks on the way in, and then guards.
static void write_guesses(Writer *writer, uint32_t index) {
    const Assumptions *assumptions = writer->assumptions;
    if (!is_on_fast_island(assumptions, index))
        return;
    write_entry_guesses(writer, index);
    Walk walk = walk_begin(assumptions->speculative, index);
    for (uint32_t i = 0; i < walk.node->steps.count && walk_step(&walk, i); i++) {
        const Step *step = &walk.node->steps.items[i];
        if (walk.guarded && is_arithmetic(step))
            write_guess(
                writer,
                words(step->kind == STEP_FLOOR_DIV ? "div floor" : operations[step->detail].name,
                      ""),
                walk.facts[i]);
    }
    walk_end(&walk);
}

static void write_node(Writer *writer, uint32_t index) {
    const Node *node = &writer->flow->nodes.items[index];
    bool reached = is_reached(writer->inference, index);
    text_print(&writer->dot, "    n%u [%slabel=\"", index, reached ? "" : "style=dashed, ");
    if (node->label != NONE) {
        Text title = words("@", label_name(writer, node->label));
        text_print(&title, ":");
        write_word(writer, title);
        end_line(writer);
    }
    if (reached)
        write_entry_facts(writer, index);
    write_actions(writer, node);
    write_guesses(writer, index);

    text_print(&writer->dot, "\"];\n");
}

// The empty nodes that calls return to would only clutter the picture.
static bool is_trivial(const Flow *flow, uint32_t index) {
    const Node *node = &flow->nodes.items[index];
    return node->kind == NODE_GOTO && node->label == NONE && node->actions.count == 0 &&
           flow->procedures.items[node->procedure].entry != index;
}

static uint32_t skip_trivial(const Flow *flow, uint32_t index) {
    while (is_trivial(flow, index))
        index = flow->nodes.items[index].edges.items[0].target;
    return index;
}

static void write_edges(Writer *writer, uint32_t index) {
    const Node *node = &writer->flow->nodes.items[index];
    for (uint32_t i = 0; i < node->edges.count; i++) {
        Edge edge = node->edges.items[i];
        bool crosses = node->kind == NODE_CALL || node->kind == NODE_RETURN;
        uint32_t target = skip_trivial(writer->flow, edge.target);
        text_print(&writer->dot, "  n%u -> n%u [%s%slabel=\"", index, target,
                   crosses ? "style=dashed, " : "", target <= index ? "constraint=false, " : "");
        if (node->kind == NODE_BRANCH)
            write_word(writer, words(i == 0 ? "true" : "false", ""));
        if (node->kind == NODE_SWITCH)
            write_word(writer, words("@", label_name(writer, edge.label)));
        writer->column = 0;
        text_print(&writer->dot, "\"];\n");
    }
}

static void write_procedure(Writer *writer, uint32_t index) {
    const Procedure *procedure = &writer->flow->procedures.items[index];
    text_print(&writer->dot, "  subgraph cluster_%u {\n    label=\"", index);
    if (index == MAIN_PROCEDURE)
        text_print(&writer->dot, "main program");
    else if (!procedure->regular)
        text_print(&writer->dot, "subroutine with a varying effect");
    else if (procedure->return_node == NONE)
        text_print(&writer->dot, "subroutine that never returns");
    else
        text_print(&writer->dot, "subroutine ( %u -- %u )", procedure->inputs, procedure->outputs);
    text_print(&writer->dot, "\";\n");
    FOR_EACH (node, procedure->nodes)
        if (!is_trivial(writer->flow, *node))
            write_node(writer, *node);
    text_print(&writer->dot, "  }\n");
}

Text write_dot(Analysis *analysis) {
    Writer writer = {.inference = &analysis->general,
                     .assumptions = &analysis->assumptions,
                     .flow = &analysis->flow};
    text_print(&writer.dot,
               "digraph program {\n  newrank=true;\n  node [shape=box, fontname=\"monospace\"];\n");
    for (uint32_t i = 0; i < writer.flow->procedures.count; i++)
        write_procedure(&writer, i);
    for (uint32_t i = 0; i < writer.flow->nodes.count; i++)
        if (!is_trivial(writer.flow, i))
            write_edges(&writer, i);
    text_print(&writer.dot, "}\n");
    return writer.dot;
}
