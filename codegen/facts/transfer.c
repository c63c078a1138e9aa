#include "codegen/facts/transfer.h"

#include "codegen/facts/fields.h"
#include "codegen/facts/ranges.h"
#include "codegen/facts/strings.h"
#include "runtime/foreign/foreign.h"

static const TpPrototype *prototype_of(const Walk *walk, const Step *step) {
    return &walk->inference->flow->program->foreign_calls.items[step->detail].prototype;
}

TpTypes expected_types(const Walk *walk, const Step *step, uint32_t index) {
    switch (step->kind) {
    case STEP_OPERATION:
        if (is_keyed_access(step->detail) && index == step->operand_count - 1)
            return operand_fact(walk, step, 0)->types & TP_TYPE_MAP ? TP_TYPE_ANY : TP_TYPE_NUMBER;
        return operation_in(walk->inference->flow->program, step->detail)->operands[index];
    case STEP_FOREIGN: return tp_foreign_types(prototype_of(walk, step)->parameters[index]);
    case STEP_CHECK_TYPE: return step->detail;
    case STEP_CHECK_LABEL: return TP_TYPE_LABEL;
    case STEP_IS_TYPE:
    case STEP_STORE: return TP_TYPE_ANY;
    default: return TP_TYPE_ANY | TP_TYPE_MISSING;
    }
}

static bool check_operands(Walk *walk, const Step *step) {
    for (uint32_t i = step->operand_count; i-- > 0;) {
        Fact *fact = operand_fact(walk, step, i);
        *fact = fact_restrict(*fact, expected_types(walk, step, i));
        if (!fact->types)
            return false;
    }
    return true;
}

static Fact constant_fact(Heap *heap, const Constant *constant, uint32_t group) {
    if (constant->kind == CONSTANT_IMMEDIATE)
        return fact_of_immediate(heap->symbols, constant->value);
    if (constant->kind == CONSTANT_STRING) {
        Fact string = fact_of_literal(constant);
        string.keys =
            heap->symbols
                ->of_key[heap->symbols->key_of[constant - heap->flow->program->constants.items]];
        return string;
    }
    const Constant *items = heap->flow->program->constants.items + constant->first_item;
    Fact all = {0};
    for (uint32_t i = 0; i < constant->length; i++)
        heap_include(heap, &all, constant_fact(heap, &items[i], group + 1), false);
    heap_note_type(heap, group, TP_TYPE_LIST);
    heap_mix(heap, group);
    heap_store(heap, &group_of(heap, group)->items, all);
    return fact_of_container(TP_TYPE_LIST, group);
}

static Fact foreign_result(Walk *walk, const Step *step) {
    Heap *heap = &walk->inference->heap;
    for (uint32_t i = 0; i < step->operand_count; i++) {
        Fact argument = *operand_fact(walk, step, i);
        heap_expose(heap, argument);
        if (!(argument.types & TP_TYPE_LIST))
            continue;
        store_item(walk, argument, fact_of_types(TP_TYPE_NUMBER));
        group_of(heap, argument.group)->is_opaque = true;
    }
    TpCType type = prototype_of(walk, step)->result;
    switch (type) {
    case TP_C_VOID: return fact_of_types(TP_TYPE_NULL);
    case TP_C_INT8:
    case TP_C_UINT8:
    case TP_C_INT16:
    case TP_C_UINT16:
    case TP_C_INT32:
    case TP_C_UINT32: return fact_of_range(INT32_MIN, UINT32_MAX, 0);
    case TP_C_INT64: return fact_of_range(-0x1p63, 0x1p63, 0);
    case TP_C_UINT64: return fact_of_range(0, 0x1p64, 0);
    default: return fact_of_types(tp_foreign_types(type));
    }
}

static Fact read_heap(Walk *walk, const Fact *summary) {
    walk->reads_heap = true;
    return *summary;
}

static Fact type_test(Fact tested, TpTypes types) {
    return (Fact){.types = TP_TYPE_BOOLEAN,
                  .flags = (tested.types & types ? MAY_BE_TRUE : 0) |
                           (tested.types & ~types ? MAY_BE_FALSE : 0)};
}

// A step without a result gives null, as a sign that it completes.
static Fact step_result(Walk *walk, const Step *step) {
    Inference *inference = walk->inference;
    const Flow *flow = inference->flow;
    Heap *heap = &inference->heap;
    switch (step->kind) {
    case STEP_OPERATION: return speculate(walk, step, operation_result(walk, step));
    case STEP_FLOOR_DIV:
        return speculate(
            walk, step,
            range_of_floor_division(*operand_fact(walk, step, 0), *operand_fact(walk, step, 1)));
    case STEP_CONSTANT:
        return constant_fact(heap, &flow->program->constants.items[step->detail], step->group);
    case STEP_FOREIGN: return foreign_result(walk, step);
    case STEP_MAKE_LIST: return made_list(walk, step);
    case STEP_MAKE_MAP: return made_map(walk, step);
    case STEP_ITEM: return read_item(walk, *operand_fact(walk, step, 0), step->detail);
    case STEP_SLOT: return inference->at_entry[walk->index][step->detail];
    case STEP_VARIABLE: return variable_at_entry(inference, walk->index, step->detail);
    case STEP_RESTORE: return inference->at_call[walk->node->call][step->detail];
    case STEP_LOAD: return read_heap(walk, global_summary(heap, step->detail));
    case STEP_FILL: return read_heap(walk, &heap->stack);
    case STEP_DEPTH: return fact_of_range(0, TP_STACK_LIMIT + TP_STACK_HEADROOM, 0);
    case STEP_IS_TYPE: return type_test(*operand_fact(walk, step, 0), step->detail);
    case STEP_STORE:
        heap_store(heap, global_summary(heap, step->detail), *operand_fact(walk, step, 0));
        break;
    case STEP_SPILL: heap_store(heap, &heap->stack, *operand_fact(walk, step, 0)); break;
    case STEP_LEAVE_ROOM: speculate_room(walk, operand_fact(walk, step, 0)); break;
    case STEP_CHECK_RETURN:
        if (!main_is_called(flow))
            return (Fact){0};
        break;
    default: break;
    }
    return fact_of_types(TP_TYPE_NULL);
}

bool walk_step(Walk *walk, uint32_t index) {
    const Step *step = &walk->node->steps.items[index];
    walk->guarded = false;
    if (!check_operands(walk, step))
        return false;
    walk->facts[index] = step_result(walk, step);
    return walk->facts[index].types != 0;
}

uint32_t walk_steps(Walk *walk) {
    Inference *inference = walk->inference;
    inference->guarded[walk->index] = false;
    for (uint32_t i = 0; i < walk->node->steps.count; i++) {
        bool completes = walk_step(walk, i);
        inference->guarded[walk->index] |= walk->guarded;
        if (!completes)
            return i;
    }
    return NONE;
}
