// The words that make, change and ask about places.
#include "frontend/yodascript/specialiser/arithmetic.h"
#include "frontend/yodascript/specialiser/places.h"
#include "frontend/yodascript/specialiser/scopes.h"
#include "frontend/yodascript/specialiser/words.h"

typedef struct {
    Operand target, source;
} Assignment;

static bool take_assignment(Specialiser *s, Assignment *assignment) {
    Operand upper = take_operand(s);
    Operand lower = take_operand(s);
    *assignment = is_place(s, lower) ? (Assignment){lower, upper} : (Assignment){upper, lower};
    if (!is_place(s, assignment->target))
        give_up(s);
    return is_place(s, assignment->target);
}

// A name can be an alias only from the start of its life.
static void assign_reference(Specialiser *s, Operand target, uint32_t other) {
    uint32_t name = operand_part(s, target, 0).name;
    if (target.count > 1 || is_bound(meaning_of(s, name, false)) ||
        !is_bound(meaning_of(s, other, true))) {
        give_up(s);
        return;
    }
    variable_named(s, other);
    make_alias(s, name, other);
}

static void assign(Specialiser *s) {
    Assignment assignment;
    if (!take_assignment(s, &assignment))
        return;
    if (is_lone(s, assignment.source, ITEM_REFERENCE))
        assign_reference(s, assignment.target, operand_part(s, assignment.source, 0).name);
    else
        assign_place(s, assignment.target, read_operand(s, assignment.source));
}

static void update(Specialiser *s, YsWord plain) {
    Assignment assignment;
    if (!take_assignment(s, &assignment))
        return;
    Value operands[2];
    operands[1] = read_operand(s, assignment.source);
    operands[0] = (plain == YS_WORD_ADD ? read_or_null : read_operand)(s, assignment.target);
    assign_place(s, assignment.target, compute_word(s, plain, operands));
}

static void step(Specialiser *s, double change) {
    Operand operand = take_operand(s);
    Value result = CALCULATE(s, OP_ADD, read_operand(s, operand), number_value(change));
    if (is_place(s, operand))
        assign_place(s, operand, result);
    else
        stack_value(s, result);
}

static void delete(Specialiser *s) {
    Operand operand = take_operand(s);
    if (!is_place(s, operand))
        give_up(s);
    else if (operand.count > 1)
        delete_part(s, operand);
    else
        delete_variable(s, operand_part(s, operand, 0).name);
}

// What a region imports may be tied without its knowing.
static Value type_subject(Specialiser *s, Operand operand) {
    if (!is_lone(s, operand, ITEM_REFERENCE))
        return read_operand(s, operand);
    uint32_t name = operand_part(s, operand, 0).name;
    Binding binding = meaning_of(s, name, true);
    if (s->is_region && table_get(&s->innermost, name) == NONE)
        give_up(s);
    if (binding.variable == NONE || binding.is_tied || s->variables.items[binding.variable].is_self)
        return constant_value(TP_SMALL(YS_REFERENCE, name));
    return variable_value(s, binding.variable);
}

static void select_member(Specialiser *s) {
    Item member = {ITEM_MEMBER, .value = stable(s, read_top_as(s, YS_STRING))};
    if (stack_height(s))
        member.is_merged =
            LAST(s->stack).kind == ITEM_REFERENCE || LAST(s->stack).kind == ITEM_MEMBER;
    else if (!sees_whole_stack(s))
        give_up(s);
    push_item(s, member);
}

static void fetch(Specialiser *s) {
    Operand operand = take_operand(s);
    if (operand.count == 1 && !is_place(s, operand))
        push_item(s, operand_part(s, operand, 0));
    else
        stack_value(s, read_operand(s, operand));
}

bool specialise_place_word(Specialiser *s, YsWord word) {
    switch (word) {
#define UPDATE(id, spelling, help, plain)                                                          \
    case YS_WORD_##id: update(s, YS_WORD_##plain); break;
#include "runtime/yodascript/words.def"
    case YS_WORD_ASSIGN: assign(s); break;
    case YS_WORD_INCREMENT: step(s, 1); break;
    case YS_WORD_DECREMENT: step(s, -1); break;
    case YS_WORD_FETCH: fetch(s); break;
    case YS_WORD_IS_DEFINED: stack_value(s, place_exists(s, take_operand(s))); break;
    case YS_WORD_DELETE: delete (s); break;
    case YS_WORD_TYPEOF:
        stack_value(s, COMPUTE(s, OWN_TYPE_NAME, YS_STRING, type_subject(s, take_operand(s))));
        break;
    case YS_WORD_INDEX:
        push_item(s, (Item){ITEM_INDEX, .value = stable(s, read_top_as(s, YS_NUMBER))});
        break;
    case YS_WORD_MEMBER: select_member(s); break;
    default: return false;
    }
    return true;
}
