#include "frontend/tsrp/commands.h"

#include "frontend/tsrp/arrays.h"
#include "frontend/tsrp/joins.h"
#include "frontend/tsrp/numbers.h"
#include "frontend/tsrp/stack.h"
#include "frontend/tsrp/subroutines.h"
#include "runtime/tsrp/foreign.h"

static void put_operands(Translator *t, const Command *command, Value receiver,
                         const Value *operands) {
    if (command->receivers & (TSRP_ARRAY | TSRP_FILE))
        put(t, receiver);
    for (uint32_t i = 0; i < MAX_COMMAND_OPERANDS; i++)
        if (command->operands[i])
            put(t, operands[i]);
    if (command->receivers & TSRP_PLAIN)
        put(t, receiver);
}

static void apply(Translator *t, const Command *command, Value receiver, const Value *operands) {
    OpCode op = command->detail;
    TpTypes result = operation_in(t->program, op)->result;
    put_operands(t, command, receiver, operands);
    emit(t, op);
    if (command->action == ACTION_NEGATE)
        emit(t, OP_NOT);
    if (result == TSRP_ARRAY)
        push(t, take_integers(t, op == OWN_UNITS ? TSRP_USHORT : TSRP_BYTE));
    else if (result)
        push(t, take(t, kind_of(result)));
}

static void push_pieces(Translator *t, Value string, Value separator) {
    Kind pieces = new_array_kind(t);
    include_item(knowledge_of(t), pieces, kind_of(TSRP_STRING));
    EMIT(t, OP_SPLIT, string, separator);
    push(t, take(t, pieces));
}

static void split(Translator *t, Value string, Value separator) {
    Join done = {0};
    EMIT(t, OP_EQ, separator, string_value(t, "", 0));
    Path whole = branch_off(t);
    push_pieces(t, string, separator);
    arrive(t, &done);
    resume(t, whole);
    push(t, make_array(t, new_array_kind(t), &string, 1));
    meet(t, &done);
}

static const Literal *literal_of(const Translator *t, Value value) {
    return value.literal == NONE ? NULL : &t->syntax.literals.items[value.literal];
}

static Value make_function(Translator *t, Value text) {
    const Literal *literal = literal_of(t, text);
    if (literal && literal->function != NONE)
        return function_value(t, literal->function);
    open_to_late_code(t);
    put(t, text);
    if (t->emits)
        blocks_compile(t->program, t->language, 0, t->position);
    return take(t, kind_within(ANY_KIND, TSRP_FUNCTION));
}

// With a literal prototype, the arguments are an array of their own, and the result's type is
// known.
static Value gather_arguments(Translator *t, Value prototype, TpTypes *results) {
    const Literal *literal = literal_of(t, prototype);
    TpPrototype parsed;
    char problem[256];
    if (!literal || !tp_parse_prototype(literal->text.bytes, literal->text.length, &parsed, problem,
                                        sizeof problem)) {
        flush(t);
        return stack_list(t);
    }
    Value arguments[TP_MAX_PARAMETERS];
    for (uint32_t i = parsed.parameter_count; i--;)
        arguments[i] = pop(t);
    *results = tsrp_type_from_c(parsed.result);
    return make_array(t, new_array_kind(t), arguments, parsed.parameter_count);
}

static void call_c(Translator *t, Value library, Value prototype) {
    TpTypes results = TSRP_PLAIN | TSRP_UNSET;
    Value arguments = gather_arguments(t, prototype, &results);
    flush_entered(t);
    Kind items = family_of(knowledge_of(t), arguments.kind)->items;
    include_item(knowledge_of(t), items, kind_of(TSRP_DOUBLE));
    Value result = APPLY(t, OWN_CCALL, TSRP_PLAIN | TSRP_UNSET, arguments, library, prototype);
    if (results == TSRP_UNSET)
        return;
    Join done = {0};
    result = expect(t, result, results);
    arrive_by(&done, only_if_type(t, result, TSRP_PLAIN));
    push(t, narrowed(result, TSRP_PLAIN));
    meet(t, &done);
}

static void make_custom(Translator *t, Value pairs, Value state) {
    Kind items = family_of(knowledge_of(t), pairs.kind)->items;
    kind_include(knowledge_of(t), &t->analysis.methods, kind_within(items, TSRP_FUNCTION));
    kind_include(knowledge_of(t), &t->analysis.selves, state.kind);
    push(t, APPLY(t, OWN_CUSTOM, TSRP_USER, pairs, state));
}

void perform(Translator *t, const Command *command, Value receiver,
             const Value operands[MAX_COMMAND_OPERANDS]) {
    if ((command->receivers | command->operands[1]) == (TSRP_FILE | TSRP_ARRAY) ||
        command->receivers == TSRP_ARRAY)
        flush_entered(t);
    if (!is_live(t))
        return;
    Value upper = command->operands[1] ? operands[1] : receiver;
    switch (command->action) {
    case ACTION_APPLY:
    case ACTION_NEGATE: apply(t, command, receiver, operands); break;
    case ACTION_OPERATE: operate(t, command->detail, upper, receiver); break;
    case ACTION_CONVERT: push(t, convert(t, receiver, command->detail)); break;
    case ACTION_SIZE: push(t, size_of(t, receiver)); break;
    case ACTION_SPLIT: split(t, upper, receiver); break;
    case ACTION_CHARACTERS: push_pieces(t, receiver, string_value(t, "", 0)); break;
    case ACTION_FUNCTION: push(t, make_function(t, receiver)); break;
    case ACTION_CCALL: call_c(t, upper, receiver); break;
    case ACTION_PUSH: append_item(t, receiver, upper); break;
    case ACTION_POP: push(t, remove_item(t, receiver)); break;
    case ACTION_AT: push(t, item_at(t, receiver, upper)); break;
    case ACTION_SET: set_item(t, receiver, operands[0], upper); break;
    case ACTION_EMPTY: empty_array(t, receiver); break;
    case ACTION_REVERSE: reverse_array(t, receiver); break;
    case ACTION_RELEASE: release_array(t, receiver); break;
    case ACTION_CLONE: push(t, clone_array(t, receiver)); break;
    case ACTION_CUSTOM: make_custom(t, receiver, upper); break;
    }
}
