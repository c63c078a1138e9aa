#include "codegen/flow/ssa_builder.h"

// A longer literal that is left as it is gets copied from a table.
enum {
    MAX_SPELT_OUT = 12
};

// A list literal gets one group for each level of nesting.
static uint32_t add_constant(Builder *builder, uint32_t index) {
    Flow *flow = builder->flow;
    uint32_t value = add_step(builder, STEP_CONSTANT, index, NULL, 0);
    LAST(builder->node->steps).group = flow->group_count;
    flow->group_count += list_nesting(flow->program, &flow->program->constants.items[index]);
    return value;
}

void push_constant(Builder *builder, uint32_t index) {
    uint32_t value = add_constant(builder, index);
    PUSH(builder->stack, value);
}

uint32_t made(Builder *builder, uint32_t value) {
    if (value < FIRST_FRESH)
        return value;
    Fresh *fresh = &builder->fresh.items[value - FIRST_FRESH];
    if (fresh->value != NONE)
        return fresh->value;
    if (fresh->literal != NONE && fresh->count > MAX_SPELT_OUT) {
        fresh->value = add_constant(builder, fresh->literal);
    } else {
        fresh->value = add_step(builder, fresh->kind, 0, fresh->operands, fresh->count);
        LAST(builder->node->steps).group = builder->flow->group_count++;
    }
    LAST(builder->node->steps).origin = fresh->origin;
    return fresh->value;
}

uint32_t add_step(Builder *builder, StepKind kind, uint32_t detail, const uint32_t *operands,
                  uint32_t count) {
    Node *node = builder->node;
    Step step = {.kind = kind,
                 .detail = detail,
                 .origin = builder->origin,
                 .action = builder->action,
                 .restartable = !node->has_effects};
    uint32_t values[MAX_STEP_OPERANDS] = {0};
    for (uint32_t i = 0; i < count; i++)
        values[i] = made(builder, operands[i]);
    return node_add_step(node, step, values, count);
}

void push_value(Builder *builder, StepKind kind, uint32_t detail) {
    uint32_t value = add_step(builder, kind, detail, NULL, 0);
    PUSH(builder->stack, value);
}

void insert_deepest(Builder *builder, StepKind kind, uint32_t detail) {
    push_value(builder, kind, detail);
    uint32_t *values = builder->stack.items;
    uint32_t value = LAST(builder->stack);
    memmove(values + 1, values, (builder->stack.count - 1) * sizeof *values);
    values[0] = value;
}

uint32_t *top_values(Builder *builder, uint32_t count) {
    while (builder->stack.count < count)
        insert_deepest(builder, STEP_FILL, 0);
    return builder->stack.items + builder->stack.count - count;
}

void store_deepest(Builder *builder, StepKind kind, uint32_t count) {
    uint32_t *values = builder->stack.items;
    for (uint32_t i = 0; i < count; i++)
        add_step(builder, kind, i, &values[i], 1);
    builder->stack.count -= count;
    memmove(values, values + count, builder->stack.count * sizeof *values);
}

void keep_in_registers(Builder *builder, uint32_t count) {
    top_values(builder, count);
    builder->node->has_effects |= builder->stack.count > count;
    store_deepest(builder, STEP_SPILL, builder->stack.count - count);
}

// If the deepest operand exists, so do those above it; but the analysis must be told of each.
void check_present(Builder *builder, uint32_t count) {
    const uint32_t *values = top_values(builder, count);
    for (uint32_t i = 0; i < count; i++) {
        if (values[i] >= FIRST_FRESH)
            continue;
        StepKind kind = builder->node->steps.items[values[i]].kind;
        if (kind == STEP_SLOT || kind == STEP_FILL)
            add_step(builder, STEP_CHECK_TYPE, TP_TYPE_ANY, &values[i], 1);
    }
}
