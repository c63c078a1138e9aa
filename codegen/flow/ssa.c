// Runs each node on a stack of value numbers. Shuffles and variables disappear in the process, and
// what is left is in SSA form.
#include "codegen/flow/fresh_containers.h"
#include "codegen/flow/passes.h"

#include <string.h>
#include <sys/param.h>

static void build_plain(Builder *builder, StepKind kind, uint32_t detail, StackEffect effect) {
    uint32_t value = add_step(builder, kind, detail, top_values(builder, effect.pops), effect.pops);
    builder->stack.count -= effect.pops;
    if (effect.pushes)
        PUSH(builder->stack, value);
}

static void build_shuffle(Builder *builder, const Operation *operation) {
    uint32_t operands[MAX_OPERANDS];
    check_present(builder, operation->operand_count);
    for (uint32_t i = operation->operand_count; i-- > 0;)
        operands[i] = POP(builder->stack);
    for (const char *result = operation->order; *result; result++)
        PUSH(builder->stack, operands[*result - '0']);
}

static void replace_last(Builder *builder, StepKind kind, uint32_t detail, const Step *source) {
    Step *step = &LAST(builder->node->steps);
    step->kind = kind;
    step->detail = detail;
    step->first_operand = source->first_operand;
    step->operand_count = source->operand_count;
}

// Lets the latest step work on the operands of an earlier one, where the two form an idiom.
static void fuse_idiom(Builder *builder) {
    const Node *node = builder->node;
    const Step *step = &LAST(node->steps);
    if (is_operation(step, OP_FLOOR) && is_operation(source_of(node, step, 0), OP_DIV))
        replace_last(builder, STEP_FLOOR_DIV, 0, source_of(node, step, 0));
    if (is_operation(step, OP_IS_TYPE)) {
        const Constant *types =
            constant_of(builder->flow, source_of(node, step, 1), CONSTANT_IMMEDIATE);
        Step tested = {.first_operand = step->first_operand, .operand_count = 1};
        if (types)
            replace_last(builder, STEP_IS_TYPE, (TpTypes)tp_as_number(types->value), &tested);
    }
    for (uint32_t side = 0; side < 2 && is_operation(step, OP_EQ); side++) {
        const Step *type = source_of(node, step, side);
        const Constant *name =
            constant_of(builder->flow, source_of(node, step, 1 - side), CONSTANT_STRING);
        if (name && is_operation(type, OP_TYPEOF))
            replace_last(builder, STEP_IS_TYPE, tp_type_named(name->bytes, name->length), type);
    }
}

static void build_operation(Builder *builder, OpCode op) {
    const Operation *operation = operation_in(builder->flow->program, op);
    if (operation->purity == PURITY_SHUFFLE) {
        build_shuffle(builder, operation);
        return;
    }
    if (op == OP_DEPTH) {
        push_value(builder, STEP_DEPTH, builder->stack.count);
        return;
    }
    if (operation->purity == PURITY_STACK)
        keep_in_registers(builder, operation->operand_count);
    build_plain(builder, STEP_OPERATION, op,
                (StackEffect){operation->operand_count, operation->result_count});
    if (operation->result & (TP_TYPE_LIST | TP_TYPE_MAP))
        LAST(builder->node->steps).group = builder->flow->group_count++;
    builder->flow->group_count += op == OP_CSV; // for its rows
    fuse_idiom(builder);
    builder->node->has_effects |= has_effect(operation);
}

static void build_load(Builder *builder, uint32_t global) {
    uint32_t variable = builder->flow->variable_of[global];
    if (variable == NONE) {
        push_value(builder, STEP_LOAD, global);
        return;
    }
    PUSH(builder->stack,
         node_read_variable(builder->node, variable, (Step){.origin = builder->origin}));
}

static void build_store(Builder *builder, uint32_t global) {
    uint32_t variable = builder->flow->variable_of[global];
    if (variable == NONE) {
        build_plain(builder, STEP_STORE, global, (StackEffect){1, 0});
        builder->node->has_effects = true;
        return;
    }
    check_present(builder, 1);
    node_write_variable(builder->node, variable, POP(builder->stack));
}

static void build_pick(Builder *builder, uint32_t depth) {
    check_present(builder, depth + 1);
    uint32_t value = *top_values(builder, depth + 1);
    PUSH(builder->stack, value);
}

static void copy_global(Builder *builder, bool is_needed, uint32_t from, uint32_t to) {
    if (!is_needed)
        return;
    build_load(builder, from);
    build_store(builder, to);
}

// The interpreter may read and write any global, in memory.
static void build_interpret(Builder *builder) {
    const Flow *flow = builder->flow;
    FOR_EACH (global, flow->variables)
        if (*global < flow->program->globals.count &&
            !flow->program->globals.items[*global].is_scratch) {
            build_load(builder, *global);
            build_plain(builder, STEP_STORE, *global, (StackEffect){1, 0});
        }
    build_operation(builder, OP_INTERPRET);
    FOR_EACH (global, flow->variables)
        if (*global < flow->program->globals.count) {
            push_value(builder, STEP_LOAD, *global);
            build_store(builder, *global);
        }
}

static void build_keep(Builder *builder, Action action) {
    Keep keep = builder->flow->keeps.items[action.detail];
    if (action.kind == STEP_KEEP)
        copy_global(builder, keep.is_needed, keep.global, keep.temporary);
    else
        copy_global(builder, keep.is_needed, keep.temporary, keep.global);
}

static void build_action(Builder *builder, Action action) {
    const Flow *flow = builder->flow;
    if (absorb_action(builder, action))
        return;
    switch (action.kind) {
    case STEP_OPERATION:
        if (action.detail == OP_INTERPRET)
            build_interpret(builder);
        else
            build_operation(builder, action.detail);
        break;
    case STEP_KEEP:
    case STEP_GIVE_BACK: build_keep(builder, action); break;
    case STEP_LOCAL:
    case STEP_UNWIND:
        add_step(builder, action.kind, action.detail, NULL, 0);
        builder->node->has_effects = true;
        break;
    case STEP_CONSTANT: push_constant(builder, action.detail); break;
    case STEP_LOAD: build_load(builder, action.detail); break;
    case STEP_STORE: build_store(builder, action.detail); break;
    case STEP_PICK: build_pick(builder, action.detail); break;
    case STEP_FOREIGN:
        build_plain(builder, action.kind, action.detail, action_effect(flow->program, action));
        builder->node->has_effects = true;
        break;
    case STEP_CHECK_TYPE:
    case STEP_CHECK_LABEL:
        add_step(builder, action.kind, action.detail, top_values(builder, 1), 1);
        break;
    case STEP_CHECK_DEPTH:
        if (flow->stack_may_overflow)
            add_step(builder, action.kind, builder->stack.count, NULL, 0);
        break;
    case STEP_CHECK_CALLS:
        if (flow->procedures.items[builder->node->procedure].recursive)
            add_step(builder, action.kind, 0, NULL, 0);
        break;
    default: add_step(builder, action.kind, action.detail, NULL, 0); break;
    }
}

static void save_kept(Builder *builder, const Call *call) {
    uint32_t index = call->saved;
    for (uint32_t i = 0; i < call->keep_count; i++) {
        Keep keep = builder->flow->keeps.items[call->first_keep + i];
        if (!keep.is_needed)
            continue;
        build_load(builder, keep.global);
        build_plain(builder, STEP_SAVE, index++, (StackEffect){1, 0});
    }
}

static void restore_kept(Builder *builder, const Call *call) {
    uint32_t index = values_put_aside(call);
    for (uint32_t i = call->keep_count; i-- > 0;) {
        Keep keep = builder->flow->keeps.items[call->first_keep + i];
        if (!keep.is_needed)
            continue;
        push_value(builder, STEP_RESTORE, --index);
        build_store(builder, keep.global);
    }
}

static void build_entry(Builder *builder) {
    const Node *node = builder->node;
    for (uint32_t i = 0; i < node->inputs; i++)
        push_value(builder, STEP_SLOT, i);
    if (!is_continuation(node))
        return;
    const Call *call = &builder->flow->calls.items[node->call];
    restore_kept(builder, call);
    for (uint32_t i = call->saved; i-- > 0;)
        insert_deepest(builder, STEP_RESTORE, i);
}

static void build_exit(Builder *builder) {
    Node *node = builder->node;
    if (node->kind == NODE_STOP)
        return;
    if (node->kind == NODE_BRANCH || node->kind == NODE_SWITCH) {
        node->selector = made(builder, *top_values(builder, 1));
        builder->stack.count--;
    }
    uint32_t saved = node->kind == NODE_CALL ? builder->flow->calls.items[node->call].saved : 0;
    keep_in_registers(builder, saved + node->outputs);
    store_deepest(builder, STEP_SAVE, saved);
    if (node->kind == NODE_CALL)
        save_kept(builder, &builder->flow->calls.items[node->call]);
    FOR_EACH (value, builder->stack) {
        uint32_t result = made(builder, *value);
        PUSH(node->results, result);
    }
}

// A fresh container in a variable that is dead by now need not be made. Null takes its place.
static void settle_bindings(Builder *builder) {
    FOR_EACH (binding, builder->node->bindings) {
        if (binding->value < FIRST_FRESH)
            continue;
        binding->value = is_live_after(builder->flow, builder->node, binding->variable)
                             ? made(builder, binding->value)
                             : add_step(builder, STEP_NULL, 0, NULL, 0);
    }
}

static void build_node(Builder *builder, Node *node) {
    node->steps.count = node->operands.count = node->results.count = node->bindings.count = 0;
    builder->node = node;
    builder->stack.count = builder->fresh.count = 0;
    node->has_effects =
        node->kind == NODE_STOP; // which also keeps guards out of what runs only once
    builder->origin = node->actions.count ? node->actions.items[0].origin : node->origin;
    build_entry(builder);
    for (builder->action = 0; builder->action < node->actions.count; builder->action++) {
        const Action *action = &node->actions.items[builder->action];
        builder->origin = action->origin;
        build_action(builder, *action);
    }
    builder->origin = node->origin;
    build_exit(builder);
    settle_bindings(builder);
}

void build_steps(Flow *flow, bool optimizes) {
    Builder builder = {.flow = flow, .optimizes = optimizes};
    PUSH(builder.stack, 0); // so that it has an address even when empty
    flow->group_count = FIRST_GROUP;
    FOR_EACH (node, flow->nodes)
        build_node(&builder, node);
    VECTOR_FREE(builder.stack);
    VECTOR_FREE(builder.fresh);
}

// It may turn out to be an append in place; see appends.c. The result may come through temporaries.
static bool stores_concatenation(const Node *node, const Action *store) {
    for (; store->kind == STEP_STORE && store != node->actions.items; store -= 2) {
        const Action *source = store - 1;
        if (source->kind == STEP_OPERATION)
            return source->detail == OP_CONCAT;
        if (source->kind != STEP_LOAD || source == node->actions.items ||
            source[-1].detail != source->detail)
            return false;
    }
    return false;
}

// So may one onto a string that was on the stack already.
static bool adds_to_input(const Node *trial, const Action *action) {
    if (action->kind != STEP_OPERATION || action->detail != OP_CONCAT)
        return false;
    return start_of_concats(trial, trial->steps.count - 1)->kind == STEP_FILL;
}

static bool may_need_guard(const Action *action) {
    return action->kind == STEP_OPERATION && computes_number(action->detail);
}

// Which actions have effects shows only when the steps are built, so this builds them on trial.
uint32_t find_guard_cut(Flow *flow, const Node *node, uint32_t start) {
    Node trial = {.procedure = node->procedure};
    Builder builder = {.flow = flow, .node = &trial, .optimizes = true};
    PUSH(builder.stack, 0);
    builder.stack.count = 0;
    uint32_t after_effect = NONE;
    uint32_t i = start;
    uint32_t end = MIN(node->actions.count, start + 2 * flow->limits.node_actions);
    for (; i < end; i++) {
        const Action *action = &node->actions.items[i];
        if (after_effect != NONE && may_need_guard(action))
            break;
        trial.has_effects = false;
        build_action(&builder, *action);
        if (trial.has_effects || stores_concatenation(node, action) ||
            (node->loop_depth && adds_to_input(&trial, action)))
            after_effect = i + 1;
    }
    VECTOR_FREE(builder.stack);
    VECTOR_FREE(builder.fresh);
    node_free(&trial);
    return i < end ? after_effect : NONE;
}
