#include "frontend/yodascript/specialiser/items.h"

#include "frontend/graph/builder.h"
#include "frontend/yodascript/specialiser/ownership.h"

void push_item(Specialiser *s, Item item) {
    item.identity = ++s->identities;
    item.temporaries = s->routine->next_temporary;
    PUSH(s->stack, item);
}

Item waiting_item(Specialiser *s, Value value, uint32_t loan_site) {
    return value_item(lend(s, value, loan_site));
}

void stack_value(Specialiser *s, Value value) {
    push_item(s, waiting_item(s, value, value.is_borrowed ? word_site(s, SLOT_LOAN) : 0));
}

static void end_loans(Specialiser *s, Item item) {
    end_loan(s, item.value);
    for (uint32_t i = 0; i < item.count; i++)
        end_loans(s, part_of(s, item, i));
}

Item pop_item(Specialiser *s) {
    if (!stack_height(s))
        return value_item(unknown_value(s));
    end_loans(s, LAST(s->stack));
    return POP(s->stack);
}

Item gather_parts(Specialiser *s, ItemKind kind, uint32_t count) {
    Item whole = {kind, .first = s->parts.count, .count = count};
    s->stack.count -= count;
    for (uint32_t i = 0; i < count; i++)
        PUSH(s->parts, s->stack.items[s->stack.count + i]);
    if (kind == ITEM_LIST || kind == ITEM_RANGE)
        whole.site = word_site(s, SLOT_RESULT);
    return whole;
}

uint32_t top_item_size(const Specialiser *s) {
    uint32_t size = stack_height(s) > 0;
    while (size && s->stack.items[s->stack.count - size].is_merged)
        size++;
    return size;
}

uint32_t top_operand_size(const Specialiser *s) {
    for (uint32_t size = 1; size <= stack_height(s); size++) {
        ItemKind kind = s->stack.items[s->stack.count - size].kind;
        if (kind != ITEM_INDEX && kind != ITEM_MEMBER)
            return size;
    }
    return 0;
}

Operand take_operand(Specialiser *s) {
    if (!top_operand_size(s)) {
        s->stack.count = s->floor;
        stack_value(s, unknown_value(s));
    }
    Item operand = gather_parts(s, ITEM_VALUE, top_operand_size(s));
    end_loans(s, operand);
    return (Operand){operand.first, operand.count};
}

static bool is_literal(const Specialiser *s, Item item) {
    if (item.kind == ITEM_VALUE)
        return item.value.form == VALUE_STRING ||
               (item.value.form == VALUE_CONSTANT && may_be(item.value, YS_NUMBER | YS_NULL));
    for (uint32_t i = 0; i < item.count; i++)
        if (!is_literal(s, part_of(s, item, i)))
            return false;
    return item.kind == ITEM_LIST;
}

// Fills in one of the program's constants, and returns its type.
static Type write_literal(Specialiser *s, Item item, uint32_t constant) {
    Program *program = s->program;
    if (item.kind == ITEM_VALUE) {
        program->constants.items[constant].value = item.value.constant;
        if (item.value.form == VALUE_STRING) {
            Name text = s->syntax->strings.entries.items[item.value.index];
            program->constants.items[constant] = (Constant){
                CONSTANT_STRING, text.length, .bytes = copy_bytes(text.bytes, text.length)};
        }
        return item.value.type;
    }
    uint32_t first = program->constants.count;
    program->constants.items[constant] = (Constant){CONSTANT_LIST, item.count, .first_item = first};
    for (uint32_t i = 0; i < item.count; i++)
        PUSH(program->constants, (Constant){.kind = CONSTANT_IMMEDIATE});
    Type type = container_at(s->knowledge, item.site, YS_LIST);
    for (uint32_t i = 0; i < item.count; i++)
        widen_part(s->knowledge, type.shape, ELEMENTS,
                   write_literal(s, part_of(s, item, i), first + i));
    return type;
}

static Value literal_list(Specialiser *s, Item item) {
    uint32_t constant = PUSH(s->program->constants, (Constant){.kind = CONSTANT_IMMEDIATE});
    Value list = new_temporary(s, write_literal(s, item, constant));
    blocks_emit(s->program, INSTRUCTION_CONSTANT, constant, s->position);
    emit_store(s, list);
    return list;
}

static void append(Specialiser *s, Value list, Value element) {
    widen_part(s->knowledge, list.type.shape, ELEMENTS, element.type);
    PERFORM(s, OP_PUSH, list, owned(s, element));
}

Value range_element(Specialiser *s, Item range, Value index) {
    Value distance = CALCULATE(s, OP_MUL, index, part_of(s, range, 1).value);
    return CALCULATE(s, OP_ADD, part_of(s, range, 0).value, distance);
}

static Value built_list(Specialiser *s, Item item) {
    Value list = new_list(s, container_at(s->knowledge, item.site, YS_LIST));
    if (item.kind == ITEM_RANGE) {
        Counter counter = begin_counting(s, part_of(s, item, 2).value);
        append(s, list, range_element(s, item, counter.index));
        end_counting(s, counter);
        return list;
    }
    if (item.may_be_empty) {
        Value element = part_of(s, item, 0).value;
        uint32_t done = only_if(s, negation(s, is_of(s, element, YS_NULL)));
        append(s, list, narrowed(element, ~YS_NULL));
        emit_label(s, done);
        return list;
    }
    for (uint32_t i = 0; i < item.count; i++)
        append(s, list, materialise(s, part_of(s, item, i)));
    return list;
}

Value materialise(Specialiser *s, Item item) {
    switch (item.kind) {
    case ITEM_VALUE: return proper(s, item.value);
    case ITEM_LIST:
    case ITEM_RANGE: return is_literal(s, item) ? literal_list(s, item) : built_list(s, item);
    default: return unknown_value(s);
    }
}

uint32_t open_stack(Specialiser *s) {
    uint32_t outer_floor = s->floor;
    s->floor = s->stack.count;
    s->private_stacks++;
    return outer_floor;
}

void close_stack(Specialiser *s, uint32_t outer_floor) {
    s->stack.count = s->floor;
    s->floor = outer_floor;
    s->private_stacks--;
}
