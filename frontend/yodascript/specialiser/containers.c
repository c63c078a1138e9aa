// The words that make lists and objects, or work on them whole.
#include "frontend/yodascript/specialiser/arithmetic.h"
#include "frontend/yodascript/specialiser/ownership.h"
#include "frontend/yodascript/specialiser/places.h"
#include "frontend/yodascript/specialiser/scopes.h"
#include "frontend/yodascript/specialiser/words.h"

static Value made_here(Specialiser *s, Value list, Type elements) {
    list.type = container_at(s->knowledge, word_site(s, SLOT_RESULT), YS_LIST);
    widen_part(s->knowledge, list.type.shape, ELEMENTS, elements);
    return list;
}

static Item run_element(Specialiser *s, uint32_t element) {
    uint32_t site = child_site(s->knowledge, word_site(s, SLOT_RUN), element);
    uint32_t floor = open_stack(s);
    run_terms(s, s->syntax->elements.items[element], site, NO_READER);
    Item item = value_item(constant_value(TP_NULL));
    if (stack_height(s))
        item = keep_operand(s, take_operand(s),
                            child_site(s->knowledge, word_site(s, SLOT_LOAN), element));
    close_stack(s, floor);
    return item;
}

// A list of just one null is empty.
void specialise_list(Specialiser *s, const Term *literal) {
    for (uint32_t i = 0; i < literal->count; i++)
        push_item(s, run_element(s, literal->operand + i));
    Item list = gather_parts(s, ITEM_LIST, literal->count);
    Item first = part_of(s, list, 0);
    if (list.count == 1 && first.kind == ITEM_VALUE && may_be(first.value, YS_NULL)) {
        list.count = !must_be(first.value, YS_NULL);
        list.may_be_empty = list.count;
    }
    push_item(s, list);
}

static void collect_members(Specialiser *s, Value object) {
    emit_move(s, object, emit_operation(s, OP_MAP, YS_OBJECT, NULL));
    while (stack_height(s) > 1) {
        Value value = owned(s, read_top(s));
        Item selector = pop_item(s);
        if (selector.kind != ITEM_MEMBER || selector.is_merged) {
            give_up(s);
            return;
        }
        uint32_t part = selector.value.form == VALUE_STRING ? selector.value.index : ANY_MEMBER;
        widen_part(s->knowledge, object.type.shape, part, value.type);
        PERFORM(s, OP_SET, object, value, selector.value);
    }
}

void specialise_object(Specialiser *s) {
    uint32_t code = only_macro(s, read_top(s));
    Value object =
        new_temporary(s, container_at(s->knowledge, word_site(s, SLOT_RESULT), YS_OBJECT));
    uint32_t floor = open_stack(s);
    uint32_t scope = open_scope(s);
    stack_value(s, constant_value(TP_NULL));
    run_code(s, code, NO_READER);
    if (!s->is_unreachable)
        collect_members(s, object);
    close_scope(s, scope);
    close_stack(s, floor);
    stack_value(s, object);
}

static Value whole_number(Specialiser *s, Value number) {
    return CALCULATE(s, OP_ADD, CALCULATE(s, OP_TRUNC, number), number_value(0));
}

static void range(Specialiser *s) {
    Value to = read_top(s);
    Value from = read_top(s);
    to = whole_number(s, to);
    from = whole_number(s, from);
    Value step = in_temporary(s, number_value(1));
    Value count = CALCULATE(s, OP_SUB, to, from);
    uint32_t upward = only_if(s, COMPARE(s, OP_GT, from, to));
    emit_move(s, step, number_value(-1));
    emit_move(s, count, CALCULATE(s, OP_SUB, number_value(1), count));
    emit_label(s, upward);
    uint32_t fits = only_if(s, COMPARE(s, OP_GTE, count, number_value(TP_LIST_LIMIT)));
    COMPUTE(s, operation_of_word(YS_WORD_RANGE), YS_LIST, from, to);
    emit_stop(s);
    emit_label(s, fits);
    stack_value(s, from);
    stack_value(s, step);
    stack_value(s, count);
    push_item(s, gather_parts(s, ITEM_RANGE, 3));
}

// The list of an operand, about to be changed. One that is no place is pushed.
static Value list_to_change(Specialiser *s, Operand operand, Value list) {
    if (!is_place(s, operand)) {
        list = owned(s, list);
        stack_value(s, list);
    }
    will_change(s, list.type.shape);
    return list;
}

// Where the lower operand might be no list, a pair would be made, which takes a change of type.
static void push_element(Specialiser *s) {
    Operand upper = take_operand(s);
    Operand lower = take_operand(s);
    Value list = read_operand(s, lower);
    Value element = read_operand(s, upper);
    if (!may_be(list, YS_LIST) && must_be(element, YS_LIST)) {
        Value other = list;
        list = element;
        element = other;
        lower = upper;
    }
    element = owned(s, element);
    if (!must_be(list, YS_LIST)) {
        if (!is_place(s, lower) || may_be(element, YS_LIST)) {
            give_up(s);
            return;
        }
        list = in_temporary(s, list);
        uint32_t is_list = only_if(s, negation(s, is_of(s, list, YS_LIST)));
        Value first = owned(s, narrowed(list, ~YS_LIST));
        Value pair = made_here(s, new_list(s, (Type){0}), first.type);
        PERFORM(s, OP_PUSH, pair, first);
        assign_place(s, lower, pair);
        emit_move(s, list, pair);
        emit_label(s, is_list);
        list.type = narrow_type(join_types(s->knowledge, list.type, pair.type), YS_LIST);
    }
    widen_part(s->knowledge, list.type.shape, ELEMENTS, element.type);
    PERFORM(s, OP_PUSH, list_to_change(s, lower, list), element);
}

static void resize(Specialiser *s) {
    Value size = stable(s, read_top_as(s, YS_NUMBER));
    Operand operand = take_operand(s);
    Value list = list_to_change(s, operand, expect(s, read_operand(s, operand), YS_LIST));
    if (is_place(s, operand))
        note_write(s, root_variable(s, operand), WRITE_HOLDER);
    widen_part(s->knowledge, list.type.shape, ELEMENTS, (Type){.kinds = YS_NULL});
    PERFORM(s, OWN_RESIZE, list, size);
}

static void get_element(Specialiser *s) {
    Value upper = read_top(s);
    Value lower = read_top(s);
    if (may_be(upper, YS_LIST) && may_be(lower, YS_LIST))
        give_up(s);
    Value index = expect(s, may_be(upper, YS_LIST) ? lower : upper, YS_NUMBER);
    Value list = expect(s, may_be(upper, YS_LIST) ? upper : lower, YS_LIST);
    Value size = CALCULATE(s, OP_ABS, index);
    Type type = part_type(s->knowledge, list.type.shape, ELEMENTS);
    stack_value(s, fetch_part(s, list, compute_word(s, YS_WORD_INT, &size), type));
    if (!type.kinds)
        end_path(s);
}

static void split(Specialiser *s) {
    Operand operand = take_operand(s);
    Item top = operand_part(s, operand, 0);
    if (is_lone(s, operand, ITEM_LIST) && !top.may_be_empty) {
        for (uint32_t i = 0; i < top.count; i++)
            push_item(s, part_of(s, top, i));
        return;
    }
    Value separators = read_operand(s, operand);
    if (may_be(separators, YS_LIST)) {
        give_up(s);
        return;
    }
    Value pieces = COMPUTE(s, OWN_SPLIT, YS_LIST, read_top(s), separators);
    stack_value(s, made_here(s, pieces, (Type){.kinds = YS_STRING}));
}

static void list_stack(Specialiser *s) {
    if (!sees_whole_stack(s))
        give_up(s);
    Value list = made_here(s, new_list(s, (Type){0}), (Type){0});
    do {
        Value element = owned(s, read_top(s));
        widen_part(s->knowledge, list.type.shape, ELEMENTS, element.type);
        PERFORM(s, OP_PUSH, list, element);
    } while (stack_height(s));
    stack_value(s, list);
}

bool specialise_container_word(Specialiser *s, YsWord word) {
    switch (word) {
    case YS_WORD_RANGE: range(s); break;
    case YS_WORD_PUSH: push_element(s); break;
    case YS_WORD_RESIZE: resize(s); break;
    case YS_WORD_RESERVE: read_top_as(s, YS_NUMBER); break;
    case YS_WORD_GET: get_element(s); break;
    case YS_WORD_SPLIT: split(s); break;
    case YS_WORD_LIST: list_stack(s); break;
    case YS_WORD_NEW:
        stack_value(s,
                    made_here(s, COMPUTE(s, OP_FILL, YS_LIST, constant_value(TP_NULL), read_top(s)),
                              (Type){.kinds = YS_NULL}));
        break;
    case YS_WORD_MEMBERS:
        stack_value(
            s, made_here(s, COMPUTE(s, OP_KEYS, YS_LIST, read_top(s)), (Type){.kinds = YS_STRING}));
        break;
    default: return false;
    }
    return true;
}
