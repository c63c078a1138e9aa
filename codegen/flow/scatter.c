// Keeps a list or map in one temporary for each field, while one variable holds the only reference
// to it and all its keys are literal. Each node that uses it puts it together again as a fresh
// container, so it is allocated only where it escapes, if it ever does.
//
// A web is a set of nodes that the variable's value can reach from the same stores.
#include "codegen/flow/fresh_containers.h"
#include "codegen/flow/passes.h"
#include "support/digraph.h"

enum {
    MAX_SCATTERED_FIELDS = 8
};

typedef struct {
    const Node *maker; // NULL until a store is found
    const Step *make;  // in it; the model for all others
    bool is_spoiled;
    uint32_t first_temporary; // 0 until it has any
} Web;

typedef struct {
    Flow *flow;
    uint32_t variable;
    uint32_t *parents; // by node, for the value on entry to it
    Web *webs;         // by root
} Scatterer;

static uint32_t field_count(const Step *make) {
    return make->kind == STEP_MAKE_MAP ? make->operand_count / 2 : make->operand_count;
}

static const Binding *binding_of(const Node *node, uint32_t variable) {
    FOR_EACH (binding, node->bindings)
        if (binding->variable == variable)
            return binding;
    return NULL;
}

static bool is_input(const Step *step, uint32_t variable) {
    return step->kind == STEP_VARIABLE && step->detail == variable;
}

// The step whose value the node leaves in the variable, or NULL if that is the one it came with.
static const Step *new_value(const Node *node, uint32_t variable) {
    const Binding *binding = binding_of(node, variable);
    const Step *step = binding ? &node->steps.items[binding->value] : NULL;
    return step && !is_input(step, variable) ? step : NULL;
}

static bool makes_own_container(const Flow *flow, const Node *node, const Step *step) {
    return (step->kind == STEP_MAKE_LIST || step->kind == STEP_MAKE_MAP) && step->operand_count &&
           field_count(step) <= MAX_SCATTERED_FIELDS &&
           count_uses(flow, node, (uint32_t)(step - node->steps.items)) == 1;
}

// Which field a literal key names, or NONE.
static uint32_t field_named(const Flow *flow, const Web *web, const Step *key) {
    if (web->make->kind == STEP_MAKE_LIST)
        return literal_index(constant_of(flow, key, CONSTANT_IMMEDIATE), web->make->operand_count);
    const Constant *text = constant_of(flow, key, CONSTANT_STRING);
    for (uint32_t i = 0; text && i < field_count(web->make); i++)
        if (same_text(text,
                      constant_of(flow, source_of(web->maker, web->make, 2 * i), CONSTANT_STRING)))
            return i;
    return NONE;
}

static bool is_like_model(const Flow *flow, const Web *web, const Node *node, const Step *make) {
    if (make->kind != web->make->kind || make->operand_count != web->make->operand_count)
        return false;
    for (uint32_t i = 0; make->kind == STEP_MAKE_MAP && i < field_count(make); i++)
        if (field_named(flow, web, source_of(node, make, 2 * i)) != i)
            return false;
    return true;
}

static bool only_opens(const Flow *flow, const Web *web, const Node *node, const Step *step) {
    if (is_operation(step, OP_GET) || is_operation(step, OP_SET))
        return field_named(flow, web, source_of(node, step, step->operand_count - 1)) != NONE;
    return web->make->kind == STEP_MAKE_LIST &&
           (step->kind == STEP_ITEM || step->kind == STEP_CHECK_TYPE);
}

// Whether the variable, which keeps its value, is still the only one to have it after the node.
static bool stays_alone(const Flow *flow, const Web *web, const Node *node, uint32_t value) {
    uint32_t openings = 0;
    FOR_EACH (step, node->steps)
        openings += step->operand_count && operand_of(node, step, 0) == value &&
                    only_opens(flow, web, node, step);
    return count_uses(flow, node, value) == openings + 1;
}

static Web *web_at(const Scatterer *s, uint32_t node) {
    return &s->webs[find_root(s->parents, node)];
}

// A successor to which the variable's value goes on, or NONE.
static uint32_t next_in_web(const Scatterer *s, uint32_t index) {
    FOR_EACH (edge, s->flow->nodes.items[index].edges)
        if (edge_carries(s->flow, index, edge->target, s->variable))
            return edge->target;
    return NONE;
}

static void unite(Scatterer *s, uint32_t a, uint32_t b) {
    s->parents[find_root(s->parents, a)] = find_root(s->parents, b);
}

static void connect(Scatterer *s, uint32_t index) {
    const Node *node = &s->flow->nodes.items[index];
    uint32_t next = next_in_web(s, index);
    if (next == NONE)
        return;
    FOR_EACH (edge, node->edges)
        if (edge_carries(s->flow, index, edge->target, s->variable))
            unite(s, edge->target, next);
    if (!new_value(node, s->variable))
        unite(s, index, next);
}

// Nothing is scattered at the start of the program, or across a call.
static void check_store(Scatterer *s, uint32_t index) {
    const Node *node = &s->flow->nodes.items[index];
    if (index == 0 || is_continuation(node))
        web_at(s, index)->is_spoiled = true;
    uint32_t next = next_in_web(s, index);
    if (next == NONE)
        return;
    Web *web = web_at(s, next);
    const Step *value = new_value(node, s->variable);
    web->is_spoiled |= node->kind == NODE_CALL || is_continuation(node) ||
                       (value && !makes_own_container(s->flow, node, value));
    if (!value || web->is_spoiled)
        return;
    if (web->make)
        web->is_spoiled = !is_like_model(s->flow, web, node, value);
    else
        *web = (Web){.maker = node, .make = value};
}

static bool is_scattered(const Web *web) {
    return web->make && !web->is_spoiled;
}

static void check_uses(Scatterer *s, uint32_t index) {
    const Node *node = &s->flow->nodes.items[index];
    const Binding *binding = binding_of(node, s->variable);
    Web *web = web_at(s, index);
    if (binding && is_scattered(web) && !new_value(node, s->variable) &&
        next_in_web(s, index) != NONE)
        web->is_spoiled = !stays_alone(s->flow, web, node, binding->value);
}

static uint32_t global_of(const Scatterer *s) {
    return s->flow->variables.items[s->variable];
}

static uint32_t temporary_for(Scatterer *s, Web *web, uint32_t field) {
    Flow *flow = s->flow;
    if (!web->first_temporary) {
        web->first_temporary = global_count(flow);
        uint32_t named = named_global(flow, global_of(s));
        for (uint32_t i = 0; i < field_count(web->make); i++)
            PUSH(flow->temporaries, named);
    }
    return web->first_temporary + field;
}

static void add_action(Node *node, StepKind kind, uint32_t detail) {
    PUSH(node->actions, (Action){kind, detail, node->origin});
}

static void add_key(Node *node, const Web *web, uint32_t field) {
    add_action(node, STEP_CONSTANT, source_of(web->maker, web->make, 2 * field)->detail);
}

static void gather(Scatterer *s, Node *node, Web *web) {
    bool is_map = web->make->kind == STEP_MAKE_MAP;
    for (uint32_t field = 0; field < field_count(web->make); field++) {
        if (is_map)
            add_key(node, web, field);
        add_action(node, STEP_LOAD, temporary_for(s, web, field));
    }
    add_action(node, STEP_PACK, web->make->operand_count);
    if (is_map)
        add_action(node, STEP_OPERATION, OP_TOMAP);
    add_action(node, STEP_STORE, global_of(s));
}

static void gather_at_start(Scatterer *s, Node *node, Web *web) {
    Node old = *node;
    memset(&node->actions, 0, sizeof node->actions);
    gather(s, node, web);
    FOR_EACH (action, old.actions)
        PUSH(node->actions, *action);
    VECTOR_FREE(old.actions);
}

static void scatter_at_end(Scatterer *s, Node *node, Web *web) {
    bool is_map = web->make->kind == STEP_MAKE_MAP;
    if (!is_map) {
        add_action(node, STEP_LOAD, global_of(s));
        add_action(node, STEP_UNPACK, field_count(web->make));
    }
    for (uint32_t field = field_count(web->make); field-- > 0;) {
        if (is_map) {
            add_action(node, STEP_LOAD, global_of(s));
            add_key(node, web, field);
            add_action(node, STEP_OPERATION, OP_GET);
        }
        add_action(node, STEP_STORE, temporary_for(s, web, field));
    }
}

static void rewrite(Scatterer *s, uint32_t index) {
    Node *node = &s->flow->nodes.items[index];
    const Binding *binding = binding_of(node, s->variable);
    if (!binding)
        return;
    if (binding->read && is_scattered(web_at(s, index)))
        gather_at_start(s, node, web_at(s, index));
    uint32_t next = next_in_web(s, index);
    if (next != NONE && is_scattered(web_at(s, next)))
        scatter_at_end(s, node, web_at(s, next));
}

static void scatter_variable(Flow *flow, uint32_t variable) {
    static void (*const stages[])(Scatterer *, uint32_t) = {connect, check_store, check_uses,
                                                            rewrite};
    uint32_t count = flow->nodes.count;
    Scatterer scatterer = {flow, variable, singleton_sets(count), NEW_ARRAY(Web, count)};
    for (size_t stage = 0; stage < COUNT_OF(stages); stage++)
        for (uint32_t i = 0; i < count; i++)
            stages[stage](&scatterer, i);
    free(scatterer.parents);
    free(scatterer.webs);
}

bool scatter_containers(Flow *flow) {
    uint32_t old_count = global_count(flow);
    bool *is_candidate = NEW_ARRAY(bool, flow->variables.count);
    FOR_EACH (node, flow->nodes)
        FOR_EACH (binding, node->bindings)
            is_candidate[binding->variable] |=
                makes_own_container(flow, node, &node->steps.items[binding->value]);
    for (uint32_t variable = 0; variable < flow->variables.count; variable++)
        if (is_candidate[variable])
            scatter_variable(flow, variable);
    free(is_candidate);
    return global_count(flow) > old_count;
}
