#include "frontend/yodascript/specialiser/places.h"

#include "frontend/yodascript/specialiser/ownership.h"
#include "frontend/yodascript/specialiser/scopes.h"

// An element or a member.
typedef struct {
    Value container, key;
    uint32_t part; // as in knowledge.h
} Access;

static Type type_of_part(Specialiser *s, Access access) {
    return part_type(s->knowledge, access.container.type.shape, access.part);
}

// Counts a negative index from the end. It stays negative if it goes past the start.
static Value from_start(Specialiser *s, Value list, Value index) {
    if (index.form == VALUE_CONSTANT && tp_as_number(index.constant) >= 0)
        return index;
    Value offset = in_temporary(s, index);
    uint32_t done = only_if(s, COMPARE(s, OP_LTE, offset, number_value(-1)));
    Value sum = CALCULATE(s, OP_ADD, CALCULATE(s, OP_TRUNC, offset), CALCULATE(s, OP_LEN, list));
    jump_if(s, COMPARE(s, OP_LT, sum, number_value(0)), done);
    emit_move(s, offset, sum);
    emit_label(s, done);
    return offset;
}

static Access access_by(Specialiser *s, Value container, Item selector) {
    Value key = selector.value;
    if (selector.kind == ITEM_MEMBER)
        return (Access){expect(s, container, YS_OBJECT), key,
                        key.form == VALUE_STRING ? key.index : ANY_MEMBER};
    container = expect(s, container, YS_LIST);
    return (Access){container, from_start(s, container, key), ELEMENTS};
}

// Null if it is missing.
static Value peek_member(Specialiser *s, Access access) {
    Type type = type_of_part(s, access);
    type.kinds |= YS_NULL;
    return fetch_part(s, access.container, access.key, type);
}

// Skips what follows, up to the label that it returns, unless the member is missing.
static uint32_t only_if_missing(Specialiser *s, Access access, Value member) {
    uint32_t present = only_if(s, COMPARE(s, OP_IS_TYPE, member, number_value(YS_NULL)));
    if (type_of_part(s, access).kinds & YS_NULL)
        jump_if(s, COMPARE(s, OP_HAS, access.container, access.key), present);
    return present;
}

static bool spells(const Specialiser *s, Item selector, const char *name) {
    return selector.is_literal &&
           strcmp(s->syntax->strings.entries.items[selector.value.index].bytes, name) == 0;
}

static Value member_names(Specialiser *s, Value object) {
    Value names = COMPUTE(s, OP_KEYS, YS_LIST, object);
    names.type = container_at(s->knowledge, word_site(s, SLOT_PART), YS_LIST);
    widen_part(s->knowledge, names.type.shape, ELEMENTS, (Type){.kinds = YS_STRING});
    return names;
}

static Value read_member(Specialiser *s, Access access, Item selector) {
    Value member = peek_member(s, access);
    uint32_t present = only_if_missing(s, access, member);
    member.type = type_of_part(s, access);
    if (spells(s, selector, "keys") || spells(s, selector, "self")) {
        Value other =
            spells(s, selector, "keys") ? member_names(s, access.container) : access.container;
        emit_move(s, member, other);
        member.type = join_types(s->knowledge, member.type, other.type);
    } else {
        PERFORM(s, OWN_FAIL_MEMBER, access.container, access.key);
        emit_stop(s);
    }
    emit_label(s, present);
    return borrowed(member);
}

// A part of which no type is known has never been stored, so reading it fails.
static Value read_part(Specialiser *s, Value container, Item selector) {
    Access access = access_by(s, container, selector);
    Value part = access.part == ELEMENTS
                     ? fetch_part(s, access.container, access.key, type_of_part(s, access))
                     : read_member(s, access, selector);
    if (!part.type.kinds)
        end_path(s);
    return part;
}

uint32_t root_variable(Specialiser *s, Operand place) {
    return variable_named(s, operand_part(s, place, 0).name);
}

static Value read_root(Specialiser *s, Operand operand) {
    return is_place(s, operand) ? variable_value(s, root_variable(s, operand))
                                : materialise(s, operand_part(s, operand, 0));
}

Value read_operand(Specialiser *s, Operand operand) {
    Value value = read_root(s, operand);
    for (uint32_t i = 1; i < operand.count; i++)
        value = read_part(s, value, operand_part(s, operand, i));
    return value;
}

Value read_top(Specialiser *s) {
    return read_operand(s, take_operand(s));
}

Value read_top_as(Specialiser *s, TpTypes kinds) {
    return expect(s, read_top(s), kinds);
}

Value read_truth(Specialiser *s) {
    Operand operand = take_operand(s);
    return truth_of(s, is_lone(s, operand, ITEM_VALUE) ? operand_part(s, operand, 0).value
                                                       : read_operand(s, operand));
}

Item keep_operand(Specialiser *s, Operand operand, uint32_t loan_site) {
    return operand.count == 1 ? operand_part(s, operand, 0)
                              : waiting_item(s, read_operand(s, operand), loan_site);
}

static void write_part(Specialiser *s, Access access, Value value) {
    if (!s->is_unreachable)
        widen_part(s->knowledge, access.container.type.shape, access.part, value.type);
    will_change(s, access.container.type.shape);
    PERFORM(s, OP_SET, access.container, value, access.key);
}

static Value new_object(Specialiser *s, uint32_t level) {
    Value object = emit_operation(s, OP_MAP, YS_OBJECT, NULL);
    uint32_t site = child_site(s->knowledge, word_site(s, SLOT_RESULT), level);
    object.type = container_at(s->knowledge, site, YS_OBJECT);
    return object;
}

// Reads a member on the way to another, and makes it an object if it is missing.
static Value open_member(Specialiser *s, Value container, Item selector, uint32_t level) {
    Access access = access_by(s, container, selector);
    Value member = peek_member(s, access);
    uint32_t present = only_if_missing(s, access, member);
    emit_move(s, member, new_object(s, level));
    Type made = container_at(s->knowledge,
                             child_site(s->knowledge, word_site(s, SLOT_RESULT), level), YS_OBJECT);
    write_part(s, access, (Value){member.form, member.index, .type = made});
    emit_label(s, present);
    member.type = type_of_part(s, access);
    return member;
}

static bool selects_member(const Specialiser *s, Operand operand, uint32_t index) {
    return index < operand.count && operand_part(s, operand, index).kind == ITEM_MEMBER;
}

static bool is_missing(Specialiser *s, Operand place) {
    return !is_bound(meaning_of(s, operand_part(s, place, 0).name, false));
}

// Makes the variable of a place, with its first value.
static void start_variable(Specialiser *s, Operand place, Value value) {
    uint32_t name = operand_part(s, place, 0).name;
    uint32_t site = child_site(s->knowledge, word_site(s, SLOT_VARIABLE), name);
    write_variable(s, make_variable(s, name, site), value);
}

static void assign_part(Specialiser *s, Operand place, Value value) {
    if (selects_member(s, place, 1) && is_missing(s, place))
        start_variable(s, place, new_object(s, 0));
    Value container = read_root(s, place);
    for (uint32_t i = 1; i + 1 < place.count; i++)
        container = selects_member(s, place, i) && selects_member(s, place, i + 1)
                        ? open_member(s, container, operand_part(s, place, i), i)
                        : read_part(s, container, operand_part(s, place, i));
    Access access = access_by(s, container, operand_part(s, place, place.count - 1));
    write_part(s, access, value);
    if (type_of_part(s, access).kinds & YS_CONTAINER)
        note_write(s, root_variable(s, place), WRITE_HOLDER);
}

void assign_place(Specialiser *s, Operand place, Value value) {
    if (place.count > 1)
        assign_part(s, place, owned(s, value));
    else if (is_missing(s, place))
        start_variable(s, place, value);
    else
        write_variable(s, root_variable(s, place), value);
}

// Follows an operand's selectors, and jumps to the label at the first that finds nothing.
static Value probe(Specialiser *s, Operand operand, uint32_t missing) {
    Value value = read_root(s, operand);
    for (uint32_t i = 1; i < operand.count; i++) {
        TpTypes kind = selects_member(s, operand, i) ? YS_OBJECT : YS_LIST;
        jump_unless(s, is_of(s, value, kind), missing);
        Access access = access_by(s, narrowed(value, kind), operand_part(s, operand, i));
        if (kind == YS_LIST) {
            Value length = CALCULATE(s, OP_LEN, value);
            jump_unless(s, COMPARE(s, OP_GT, access.key, number_value(-1)), missing);
            jump_unless(s, COMPARE(s, OP_LT, CALCULATE(s, OP_TRUNC, access.key), length), missing);
            value = fetch_part(s, value, access.key, type_of_part(s, access));
            continue;
        }
        value = peek_member(s, access);
        uint32_t present = only_if_missing(s, access, value);
        emit_jump(s, missing);
        emit_label(s, present);
        value.type = type_of_part(s, access);
    }
    return value;
}

Value read_or_null(Specialiser *s, Operand place) {
    if (place.count > 1 && !selects_member(s, place, place.count - 1))
        return read_operand(s, place);
    // In a region, one that is being added to is likely to exist.
    if (!is_bound(meaning_of(s, operand_part(s, place, 0).name, true)))
        return constant_value(TP_NULL);
    if (place.count == 1)
        return read_operand(s, place);
    Value result = in_temporary(s, constant_value(TP_NULL));
    uint32_t missing = fresh_label(s);
    Value found = probe(s, place, missing);
    emit_move(s, result, found);
    emit_label(s, missing);
    result.type = join_types(s->knowledge, result.type, found.type);
    return borrowed(result);
}

Value place_exists(Specialiser *s, Operand operand) {
    if (is_place(s, operand) && is_missing(s, operand))
        return constant_value(TP_FALSE);
    if (operand.count == 1)
        return is_place(s, operand) ? constant_value(TP_TRUE) : unknown_value(s);
    Value exists = in_temporary(s, constant_value(TP_FALSE));
    uint32_t missing = fresh_label(s);
    probe(s, operand, missing);
    emit_move(s, exists, constant_value(TP_TRUE));
    emit_label(s, missing);
    return exists;
}

void delete_part(Specialiser *s, Operand place) {
    Item selector = operand_part(s, place, place.count - 1);
    if (spells(s, selector, "keys") || spells(s, selector, "self"))
        give_up(s);
    Access access = access_by(s, read_operand(s, holder_of(place)), selector);
    if (access.part != ELEMENTS)
        read_member(s, access, selector);
    will_change(s, access.container.type.shape);
    note_write(s, root_variable(s, place), WRITE_HOLDER);
    PERFORM(s, OP_DEL, access.container, access.key);
}
