// The words that rearrange the stack, which emit next to nothing.
#include "frontend/yodascript/specialiser/ownership.h"
#include "frontend/yodascript/specialiser/places.h"
#include "frontend/yodascript/specialiser/words.h"

#include <math.h>

enum {
    MOST_COPIES = 64
};

static void need_whole_stack(Specialiser *s) {
    if (!sees_whole_stack(s))
        give_up(s);
}

// A list that is not built yet may hold containers, which two such lists must not share.
static Item duplicate(Specialiser *s, Item item) {
    end_loan(s, item.value);
    if (item.kind == ITEM_VALUE)
        return value_item(owned(s, borrowed(item.value)));
    if (item.kind != ITEM_LIST)
        return item;
    for (uint32_t i = 0; i < item.count; i++)
        push_item(s, duplicate(s, part_of(s, item, i)));
    item.first = gather_parts(s, ITEM_LIST, item.count).first;
    return item;
}

static void multiply_top(Specialiser *s, double count) {
    uint32_t size = top_item_size(s);
    if (!size || count > MOST_COPIES) {
        give_up(s);
        return;
    }

    for (uint32_t made = 1; made < count; made++)
        for (uint32_t i = 0; i < size; i++)
            push_item(s, duplicate(s, s->stack.items[s->stack.count - size]));
}

static void dupn(Specialiser *s) {
    Value count = read_top_as(s, YS_NUMBER);
    multiply_top(s, count.form == VALUE_CONSTANT ? round(tp_as_number(count.constant)) : INFINITY);
}

// The top operand as one stack item. `serial` tells the word's loans apart.
static Operand take_whole(Specialiser *s, uint32_t serial) {
    bool is_one_item = top_item_size(s) == top_operand_size(s);
    Operand operand = take_operand(s);
    if (is_one_item)
        return operand;
    Item item = keep_operand(s, operand, child_site(s->knowledge, word_site(s, SLOT_LOAN), serial));
    return (Operand){PUSH(s->parts, item), 1};
}

static void reverse(Specialiser *s, uint32_t most) {
    VECTOR(Operand) operands = {0};
    while (operands.count < most && (most != NONE || stack_height(s))) {
        Operand operand = take_whole(s, operands.count);
        PUSH(operands, operand);
    }
    FOR_EACH (operand, operands)
        for (uint32_t i = 0; i < operand->count; i++)
            push_item(s, operand_part(s, *operand, i));
    VECTOR_FREE(operands);
}

static uint32_t item_count(const Specialiser *s) {
    uint32_t count = 0;
    for (uint32_t i = s->floor; i < s->stack.count; i++)
        count += !s->stack.items[i].is_merged;
    return count;
}

bool specialise_stack_word(Specialiser *s, YsWord word) {
    switch (word) {
    case YS_WORD_DUP: multiply_top(s, 2); break;
    case YS_WORD_DUPN: dupn(s); break;
    case YS_WORD_SWAP: reverse(s, 2); break;
    case YS_WORD_DROP:
        if (!stack_height(s))
            need_whole_stack(s);
        s->stack.count -= top_item_size(s);
        break;
    case YS_WORD_DROP_ALL:
        need_whole_stack(s);
        s->stack.count = s->floor;
        break;
    case YS_WORD_STKLEN:
        need_whole_stack(s);
        s->words += stack_height(s);
        stack_value(s, number_value(item_count(s)));
        break;
    case YS_WORD_REVERSE:
        need_whole_stack(s);
        s->words += stack_height(s);
        reverse(s, NONE);
        break;
    default: return false;
    }
    return true;
}
