// `while`, `repeat` and `foreach`. A range that is only walked is never built.
#include "frontend/yodascript/specialiser/joins.h"
#include "frontend/yodascript/specialiser/ownership.h"
#include "frontend/yodascript/specialiser/places.h"
#include "frontend/yodascript/specialiser/scopes.h"
#include "frontend/yodascript/specialiser/words.h"

void specialise_while(Specialiser *s) {
    Value test = stable(s, read_top(s));
    Value body = stable(s, read_top(s));
    if (!must_be(body, YS_MACRO)) {
        give_up(s);
        return;
    }
    Loop loop = begin_loop(s);
    uint32_t head = fresh_label(s);
    emit_label(s, head);
    Value truth = run_test(s, test);
    bool never_ends = s->is_unreachable || is_constant(truth, TP_TRUE);
    uint32_t exit = only_if(s, truth);
    if (is_constant(truth, TP_FALSE))
        end_path(s);
    run_macro(s, body, NO_READER);
    end_round(s, &loop);
    emit_jump(s, head);
    emit_label(s, exit);
    if (never_ends)
        end_path(s);
}

void specialise_repeat(Specialiser *s) {
    Value count = CALCULATE(s, OP_FLOOR, CALCULATE(s, OP_ABS, read_top(s)));
    Value body = stable(s, read_top_as(s, YS_MACRO));
    Loop loop = begin_loop(s);
    Counter counter = begin_counting(s, count);
    run_macro(s, body, NO_READER);
    end_round(s, &loop);
    end_counting(s, counter);
}

// The operands that a macro leaves, from the top, as a list.
static Value collect(Specialiser *s, Value macro) {
    uint32_t code = only_macro(s, macro);
    uint32_t floor = open_stack(s);
    uint32_t scope = open_scope(s);
    run_code(s, code, NO_READER);
    for (uint32_t i = s->floor; i < s->stack.count; i++)
        if (s->stack.items[i].kind == ITEM_REFERENCE)
            give_up(s);
    if (!stack_height(s))
        give_up(s);
    specialise_container_word(s, YS_WORD_LIST);
    Value list = pop_item(s).value;
    close_scope(s, scope);
    close_stack(s, floor);
    return list;
}

// What a `foreach` walks: a range, or else a list.
typedef struct {
    Item item;
    Value count;
} Walk;

static Walk begin_walk(Specialiser *s, Item source) {
    if (source.kind == ITEM_RANGE)
        return (Walk){source, part_of(s, source, 2).value};
    Value list = source.value;
    if (may_be(list, YS_MACRO) && !must_be(list, YS_MACRO))
        give_up(s);
    list = may_be(list, YS_MACRO) ? collect(s, list) : expect(s, list, YS_LIST);
    list = lend(s, list, word_site(s, SLOT_LOAN));
    return (Walk){value_item(list), CALCULATE(s, OP_LEN, list)};
}

static Value element_at(Specialiser *s, Walk walk, Value index) {
    if (walk.item.kind == ITEM_RANGE)
        return range_element(s, walk.item, index);
    Type type = part_type(s->knowledge, walk.item.value.type.shape, ELEMENTS);
    if (!type.kinds)
        end_path(s);
    return fetch_part(s, walk.item.value, index, type);
}

void specialise_foreach(Specialiser *s) {
    Operand iterator = take_operand(s);
    Operand operand = take_operand(s);
    Item source = is_lone(s, operand, ITEM_RANGE) ? operand_part(s, operand, 0)
                                                  : value_item(read_operand(s, operand));
    Value body = stable(s, read_top_as(s, YS_MACRO));
    if (!is_lone(s, iterator, ITEM_REFERENCE)) {
        give_up(s);
        return;
    }
    Walk walk = begin_walk(s, source);
    Loop loop = begin_loop(s);
    Counter counter = begin_counting(s, walk.count);
    uint32_t scope = open_scope(s);
    Value element = element_at(s, walk, counter.index);
    uint32_t name = operand_part(s, iterator, 0).name;
    write_variable(s, make_variable(s, name, word_site(s, SLOT_VARIABLE)), element);
    run_macro(s, body, NO_READER);
    close_scope(s, scope);
    end_round(s, &loop);
    end_counting(s, counter);
    end_loan(s, walk.item.value);
}
