// What taking an edge reveals about the values that decided it.
#include "codegen/facts/ranges.h"
#include "codegen/facts/transfer.h"

static bool restrict_to(Fact *fact, TpTypes types) {
    *fact = fact_restrict(*fact, types);
    return fact->types != 0;
}

static bool assume_numbers(OpCode op, bool outcome, Fact *a, Fact *b) {
    if (a == b || a->types != TP_TYPE_NUMBER || b->types != TP_TYPE_NUMBER)
        return true;
    range_assume(op, outcome, a, b);
    return a->types && b->types;
}

static bool assume_equality(bool equal, Fact *a, Fact *b) {
    if (equal && !(restrict_to(a, b->types) && restrict_to(b, a->types)))
        return false;
    if (!equal && b->types == TP_TYPE_NULL)
        return restrict_to(a, ~(TpTypes)TP_TYPE_NULL);
    if (!equal && a->types == TP_TYPE_NULL)
        return restrict_to(b, ~(TpTypes)TP_TYPE_NULL);
    return assume_numbers(OP_EQ, equal, a, b);
}

static bool assume(const Node *node, Fact *facts, uint32_t condition, bool outcome);

static bool assume_operation(const Node *node, Fact *facts, const Step *step, bool outcome) {
    uint32_t a = operand_of(node, step, 0);
    uint32_t b = operand_of(node, step, step->operand_count - 1);
    switch (step->detail) {
    case OP_NOT: return assume(node, facts, a, !outcome);
    case OP_AND:
    case OP_OR:
        return outcome != (step->detail == OP_AND) ||
               (assume(node, facts, a, outcome) && assume(node, facts, b, outcome));
    case OP_EQ:
    case OP_NEQ: return assume_equality(outcome == (step->detail == OP_EQ), &facts[a], &facts[b]);
    case OP_GT:
    case OP_LT:
    case OP_GTE:
    case OP_LTE: return assume_numbers(step->detail, outcome, &facts[a], &facts[b]);
    default: return true;
    }
}

static bool assume(const Node *node, Fact *facts, uint32_t condition, bool outcome) {
    uint8_t flag = outcome ? MAY_BE_TRUE : MAY_BE_FALSE;
    if (!(facts[condition].flags & flag))
        return false;
    // Already known, as when one condition is used twice; going on could take exponential time.
    if (facts[condition].flags == flag)
        return true;
    facts[condition].flags = flag;
    const Step *step = &node->steps.items[condition];
    if (step->kind == STEP_IS_TYPE)
        return restrict_to(&facts[operand_of(node, step, 0)],
                           outcome ? step->detail : ~step->detail);
    if (step->kind == STEP_OPERATION && step->operand_count)
        return assume_operation(node, facts, step, outcome);
    return true;
}

bool walk_edge(const Walk *walk, uint32_t edge, Fact *facts) {
    const Node *node = walk->node;
    memcpy(facts, walk->facts, node->steps.count * sizeof *facts);
    if (node->kind == NODE_BRANCH)
        return assume(node, facts, node->selector, edge == 0);
    if (node->kind != NODE_SWITCH)
        return true;
    SymbolSet label = walk->inference->heap.symbols->of_label[node->edges.items[edge].label];
    return (facts[node->selector].symbols & label) != 0;
}
