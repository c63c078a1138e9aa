#include "codegen/flow/fresh_containers.h"

// Replaces so many values from the top with a container of them.
static Fresh *push_fresh(Builder *builder, StepKind kind, uint32_t count) {
    Fresh fresh = {kind, builder->origin, .count = count, .literal = NONE, .value = NONE};
    const uint32_t *values = top_values(builder, count);
    for (uint32_t i = 0; i < count; i++)
        fresh.operands[i] = made(builder, values[i]);
    builder->stack.count -= count;
    uint32_t index = PUSH(builder->fresh, fresh);
    PUSH(builder->stack, FIRST_FRESH + index);
    return &LAST(builder->fresh);
}

static bool absorb_literal(Builder *builder, uint32_t index) {
    const Program *program = builder->flow->program;
    const Constant *list = &program->constants.items[index];
    if (list->kind != CONSTANT_LIST || list->length > MAX_MADE_ITEMS ||
        list_nesting(program, list) > 1)
        return false;
    for (uint32_t i = 0; i < list->length; i++)
        push_constant(builder, list->first_item + i);
    push_fresh(builder, STEP_MAKE_LIST, list->length)->literal = index;
    return true;
}

// The container that lies so far below the top, if it is still unmade.
static Fresh *fresh_at(const Builder *builder, uint32_t depth) {
    if (!builder->optimizes || builder->stack.count <= depth)
        return NULL;
    uint32_t value = builder->stack.items[builder->stack.count - 1 - depth];
    Fresh *fresh = value >= FIRST_FRESH ? &builder->fresh.items[value - FIRST_FRESH] : NULL;
    return fresh && fresh->value == NONE ? fresh : NULL;
}

static const Constant *literal_of(const Builder *builder, uint32_t value, ConstantKind kind) {
    return value < FIRST_FRESH
               ? constant_of(builder->flow, &builder->node->steps.items[value], kind)
               : NULL;
}

bool same_text(const Constant *a, const Constant *b) {
    return a->length == b->length && (!a->length || memcmp(a->bytes, b->bytes, a->length) == 0);
}

uint32_t literal_index(const Constant *immediate, uint32_t length) {
    double index = immediate ? tp_as_number(immediate->value) : -1;
    return index >= 0 && index < length ? (uint32_t)index : NONE;
}

// Which operand holds the value for a key. NONE if the key is not literal, or is not there.
static uint32_t find_operand(const Builder *builder, const Fresh *fresh, uint32_t key) {
    if (fresh->kind == STEP_MAKE_LIST)
        return literal_index(literal_of(builder, key, CONSTANT_IMMEDIATE), fresh->count);
    const Constant *text = literal_of(builder, key, CONSTANT_STRING);
    for (uint32_t i = 0; text && i < fresh->count; i += 2)
        if (same_text(text, literal_of(builder, fresh->operands[i], CONSTANT_STRING)))
            return i + 1;
    return NONE;
}

static bool absorb_get(Builder *builder) {
    const Fresh *fresh = fresh_at(builder, 1);
    uint32_t operand = fresh ? find_operand(builder, fresh, LAST(builder->stack)) : NONE;
    if (operand == NONE)
        return false;
    builder->stack.count--;
    LAST(builder->stack) = fresh->operands[operand];
    return true;
}

// Makes the value that is to be stored first, since that may be the container itself.
static Fresh *fresh_to_change(Builder *builder, uint32_t depth) {
    if (!fresh_at(builder, depth))
        return NULL;
    check_present(builder, depth);
    uint32_t *stored = top_values(builder, depth);
    *stored = made(builder, *stored);
    Fresh *fresh = fresh_at(builder, depth);
    if (fresh)
        fresh->literal = NONE;
    return fresh;
}

static bool absorb_set(Builder *builder) {
    Fresh *fresh = fresh_to_change(builder, 2);
    if (!fresh)
        return false;
    uint32_t key = LAST(builder->stack);
    uint32_t operand = find_operand(builder, fresh, key);
    if (operand == NONE) {
        if (fresh->kind != STEP_MAKE_MAP || fresh->count == MAX_STEP_OPERANDS ||
            !literal_of(builder, key, CONSTANT_STRING))
            return false;
        fresh->operands[fresh->count++] = key;
        operand = fresh->count++;
    }
    fresh->operands[operand] = *top_values(builder, 2);
    builder->stack.count -= 3;
    return true;
}

static bool absorb_push(Builder *builder) {
    Fresh *fresh = fresh_to_change(builder, 1);
    if (!fresh || fresh->kind != STEP_MAKE_LIST || fresh->count == MAX_MADE_ITEMS)
        return false;
    fresh->operands[fresh->count++] = LAST(builder->stack);
    builder->stack.count -= 2;
    return true;
}

static bool absorb_tomap(Builder *builder) {
    const Fresh *list = fresh_at(builder, 0);
    if (!list || list->kind != STEP_MAKE_LIST || list->count % 2)
        return false;
    Fresh map = {STEP_MAKE_MAP, builder->origin, .literal = NONE, .value = NONE};
    for (uint32_t i = 0; i < list->count; i += 2) {
        uint32_t key = list->operands[i];
        if (!literal_of(builder, key, CONSTANT_STRING) || find_operand(builder, &map, key) != NONE)
            return false;
        map.operands[map.count++] = key;
        map.operands[map.count++] = list->operands[i + 1];
    }
    uint32_t index = PUSH(builder->fresh, map);
    LAST(builder->stack) = FIRST_FRESH + index;
    return true;
}

static void unpack(Builder *builder, uint32_t length) {
    const Fresh *fresh = fresh_at(builder, 0);
    bool is_at_hand = fresh && fresh->kind == STEP_MAKE_LIST && fresh->count == length;
    uint32_t list = *top_values(builder, 1);
    if (!is_at_hand)
        add_step(builder, STEP_CHECK_TYPE, TP_TYPE_LIST, &list, 1);
    builder->stack.count--;
    for (uint32_t i = 0; i < length; i++) {
        uint32_t item = is_at_hand ? fresh->operands[i] : add_step(builder, STEP_ITEM, i, &list, 1);
        PUSH(builder->stack, item);
    }
}

static bool absorb_operation(Builder *builder, OpCode op) {
    switch (op) {
    case OP_MAP: push_fresh(builder, STEP_MAKE_MAP, 0); return true;
    case OP_GET: return absorb_get(builder);
    case OP_SET: return absorb_set(builder);
    case OP_PUSH: return absorb_push(builder);
    case OP_TOMAP: return absorb_tomap(builder);
    default: return false;
    }
}

bool absorb_action(Builder *builder, Action action) {
    switch (action.kind) {
    case STEP_OPERATION: return absorb_operation(builder, action.detail);
    case STEP_CONSTANT: return absorb_literal(builder, action.detail);
    case STEP_UNPACK: unpack(builder, action.detail); return true;
    case STEP_PACK:
        check_present(builder, action.detail);
        push_fresh(builder, STEP_MAKE_LIST, action.detail);
        return true;
    default: return false;
    }
}
