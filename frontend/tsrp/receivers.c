#include "frontend/tsrp/receivers.h"

#include "frontend/tsrp/calls.h"
#include "frontend/tsrp/commands.h"
#include "frontend/tsrp/joins.h"
#include "frontend/tsrp/stack.h"
#include "frontend/tsrp/variables.h"
#include "runtime/tsrp/operations.h"

typedef struct {
    Meaning meaning;
    const char *name; // without its stars
    size_t length;
    TpTypes customs; // those that may know it
    Join done;
    Join unclaimed; // by the receiver that was asked last
} Search;

// Where a custom receiver is.
typedef struct {
    enum {
        PENDING,
        IN_LIST,
        ASIDE // imported, or dealt with by the runtime
    } where;
    uint32_t depth;
    Value list, index;
} Place;

static Value name_of(Translator *t, const Search *search) {
    return string_value(t, search->name, search->length);
}

static void pop_operands(Translator *t, const Command *command, Value *operands) {
    for (uint32_t i = MAX_COMMAND_OPERANDS; i--;)
        if (command && command->operands[i])
            operands[i] = pop_expecting(t, command->operands[i]);
}

static uint32_t operand_count(const Command *command) {
    return command ? (command->operands[0] != 0) + (command->operands[1] != 0) : 0;
}

static void pass_over_pending(Translator *t, uint32_t stars, uint32_t depth, Value receiver,
                              const Command *command, Value *operands) {
    remove_pending(t, depth);
    pop_operands(t, command, operands);
    uint32_t count = operand_count(command);
    if (stars == 0 || (stars == 1 && depth > 0))
        insert_pending(t, depth > count ? depth - count : 0, receiver);
}

static void pass_over_listed(Translator *t, uint32_t stars, Place place, Value receiver,
                             const Command *command, Value *operands) {
    EMIT(t, OP_DEL, place.list, place.index);
    pop_operands(t, command, operands);
    if (stars == 2)
        return;
    put(t, place.list);
    put(t, receiver);
    EMIT(t, OP_LEN, place.list);
    EMIT(t, OP_MIN, place.index);
    emit(t, OP_INSERT);
}

// Pops a command's operands, and lets the stars act. A user's command is NULL, and has none.
static void pass_over(Translator *t, const Search *search, Place place, Value receiver,
                      const Command *command, Value *operands) {
    if (!is_live(t))
        return;
    if (place.where == PENDING)
        pass_over_pending(t, search->meaning.stars, place.depth, receiver, command, operands);
    else if (place.where == IN_LIST)
        pass_over_listed(t, search->meaning.stars, place, receiver, command, operands);
    else
        pop_operands(t, command, operands);
}

static void send_to_user(Translator *t, Search *search, Place place, Value receiver) {
    EMIT(t, OWN_METHOD, receiver, name_of(t, search));
    Value method = take(t, kind_union(knowledge_of(t), t->analysis.methods, kind_of(TSRP_UNSET)));
    arrive_by(&search->unclaimed, only_if_type(t, method, TSRP_FUNCTION));
    pass_over(t, search, place, receiver, NULL, NULL);
    EMIT(t, OWN_SELF, receiver);
    Counter self = {t->own.self, take(t, t->analysis.selves)};
    call(t, narrowed(method, TSRP_FUNCTION), context_here(t, ROLE_OTHER), self);
    arrive(t, &search->done);
}

static void send_to_custom(Translator *t, Search *search, Place place, Value receiver) {
    for (uint32_t i = 0; i < MAX_COMMANDS_OF_A_NAME; i++) {
        const Command *command = search->meaning.commands[i];
        if (!command || !(command->receivers & TSRP_CUSTOMS & receiver.kind.types))
            continue;
        Path other = only_if_type(t, receiver, command->receivers);
        Value operands[MAX_COMMAND_OPERANDS] = {0};
        pass_over(t, search, place, narrowed(receiver, command->receivers), command, operands);
        perform(t, command, narrowed(receiver, command->receivers), operands);
        arrive(t, &search->done);
        resume(t, other);
        receiver = narrowed(receiver, ~command->receivers);
    }
    if (receiver.kind.types & TSRP_USER) {
        arrive_by(&search->unclaimed, only_if_type(t, receiver, TSRP_USER));
        send_to_user(t, search, place, narrowed(receiver, TSRP_USER));
    }
    arrive(t, &search->unclaimed);
}

static TpTypes types_from(Translator *t, uint32_t depth) {
    TpTypes types = types_beneath(t);
    for (; depth < pending_count(t); depth++)
        types |= pending_at(t, depth)->kind.types;
    return types;
}

static void fail_unclaimed(Translator *t, const Search *search) {
    Value receivers = double_value(t, search->meaning.receivers);
    if (search->meaning.receivers & TSRP_PLAIN)
        FAIL(t, OWN_FAIL_TYPE, pop(t), receivers);
    else
        FAIL(t, OWN_FAIL_UNKNOWN, name_of(t, search), receivers);
}

// A number that is alone on the stack stays as it is.
static void spare_lone_number(Translator *t, Search *search, Value top) {
    if (pending_count(t) || !(top.kind.types & TSRP_NUMBERS))
        return;
    Join enough = {0};
    Path empty = only_if_not_empty(t);
    arrive(t, &enough);
    resume(t, empty);
    Path other = only_if_type(t, top, TSRP_NUMBERS);
    push(t, narrowed(top, TSRP_NUMBERS));
    arrive(t, &search->done);
    resume(t, other);
    emit(t, OWN_FAIL_EMPTY);
    stop(t);
    meet(t, &enough);
}

static void send_to_plain(Translator *t, Search *search, const Command *command, Value top) {
    if (command->action == ACTION_OPERATE && command->detail == TSRP_ADD)
        spare_lone_number(t, search, top);
    Value operands[MAX_COMMAND_OPERANDS] = {0};
    pop_operands(t, command, operands);
    perform(t, command, top, operands);
    arrive(t, &search->done);
}

// Goes on where the top value, if any, does not know the command.
static void ask_top_value(Translator *t, Search *search) {
    if (!(search->meaning.receivers & TSRP_PLAIN))
        return;
    Join others = {0};
    arrive_by(&others, only_if_not_empty(t));
    for (uint32_t i = 0; i < MAX_COMMANDS_OF_A_NAME && is_live(t); i++) {
        const Command *command = search->meaning.commands[i];
        if (!command || !(command->receivers & pending_at(t, 0)->kind.types))
            continue;
        Path other = only_if_type(t, *pending_at(t, 0), command->receivers);
        send_to_plain(t, search, command, narrowed(pop(t), command->receivers));
        resume(t, other);
        if (is_live(t))
            *pending_at(t, 0) = narrowed(*pending_at(t, 0), ~command->receivers);
    }
    if (!((types_from(t, 0) | t->analysis.imports.types) & TSRP_USER))
        fail_unclaimed(t, search);
    meet(t, &others);
}

static void ask_list(Translator *t, Search *search) {
    ask_for_input(t);
    flush(t);
    Place place = {IN_LIST, .list = stack_list(t)};
    place.index = APPLY(t, OWN_NEAREST, TSRP_DOUBLE, place.list);
    EMIT(t, OP_LT, place.index, double_value(t, 0));
    arrive_by(&search->unclaimed, branch_off(t));
    EMIT(t, OP_GET, place.list, place.index);
    Kind items = family_of(knowledge_of(t), place.list.kind)->items;
    send_to_custom(t, search, place, take(t, kind_within(items, TSRP_CUSTOMS)));
}

// Gives the path where the pending value is no custom one.
static Path ask_pending(Translator *t, Search *search, uint32_t depth) {
    Value value = *pending_at(t, depth);
    Path other = only_if_type(t, value, TSRP_CUSTOMS);
    send_to_custom(t, search, (Place){PENDING, .depth = depth}, narrowed(value, TSRP_CUSTOMS));
    return other;
}

// Goes on where neither a custom value on top nor the nearest one beneath it knows the command.
static void ask_customs(Translator *t, Search *search) {
    Join empty = {0};
    if (types_from(t, 0) & search->customs)
        arrive_by(&empty, only_if_not_empty(t));
    if (pending_count(t) && (pending_at(t, 0)->kind.types & search->customs)) {
        resume(t, ask_pending(t, search, 0));
        meet(t, &search->unclaimed);
    }
    for (uint32_t depth = 1; is_live(t) && (types_from(t, depth) & search->customs); depth++) {
        if (depth == pending_count(t))
            ask_list(t, search);
        else if (pending_at(t, depth)->kind.types & TSRP_CUSTOMS)
            resume(t, ask_pending(t, search, depth));
    }
    meet(t, &search->unclaimed);
    meet(t, &empty);
}

static void ask_imports(Translator *t, Search *search) {
    Kind imports = kind_within(t->analysis.imports, search->customs);
    if (!imports.types || !is_live(t))
        return;
    EMIT(t, OWN_IMPORTED, name_of(t, search), double_value(t, search->meaning.receivers));
    imports.types |= TSRP_UNSET;
    send_to_custom(t, search, (Place){.where = ASIDE}, take(t, imports));
    meet(t, &search->unclaimed);
}

// Where nothing is known, the code is shorter if the runtime finds the receiver.
static void ask_runtime(Translator *t, Search *search) {
    Meaning meaning = search->meaning;
    uint32_t request = meaning.receivers | meaning.stars << TSRP_STARS_SHIFT |
                       operand_count(meaning.commands[0]) << TSRP_OPERANDS_SHIFT;
    flush(t);
    EMIT(t, OWN_CLAIM, stack_list(t), name_of(t, search), double_value(t, request));
    Value receiver = take(t, kind_within(ANY_KIND, meaning.receivers | TSRP_USER));
    for (uint32_t i = 0; i < MAX_COMMANDS_OF_A_NAME && meaning.receivers & TSRP_PLAIN; i++) {
        const Command *command = meaning.commands[i];
        if (!command)
            break;
        Path other = only_if_type(t, receiver, command->receivers);
        send_to_plain(t, search, command, narrowed(receiver, command->receivers));
        resume(t, other);
    }
    send_to_custom(t, search, (Place){.where = ASIDE}, narrowed(receiver, TSRP_CUSTOMS));
    meet(t, &search->unclaimed);
    stop(t);
}

static void translate_command(Translator *t, uint32_t symbol) {
    if (!is_live(t))
        return;
    Search search = {.meaning = t->analysis.variables.items[symbol].meaning};
    search.name = t->syntax.symbols.items[symbol].name;
    search.length = t->syntax.symbols.items[symbol].length - search.meaning.stars;
    search.customs = (search.meaning.receivers & TSRP_CUSTOMS) | TSRP_USER;
    if (t->unit->is_helper) {
        ask_runtime(t, &search);
    } else {
        ask_top_value(t, &search);
        ask_customs(t, &search);
        ask_imports(t, &search);
        fail_unclaimed(t, &search);
    }
    meet(t, &search.done);
}

// Where nothing is known, a word's code is long. But `function` must know where it stands.
static bool needs_helper(Translator *t, uint32_t symbol) {
    const Command *command = t->analysis.variables.items[symbol].meaning.commands[0];
    return (kind_of_variable(t, symbol).types & TSRP_ANY) == TSRP_ANY && t->analysis.is_open &&
           !t->unit->is_helper && !(command && command->action == ACTION_FUNCTION);
}

void translate_word(Translator *t, uint32_t symbol) {
    if (needs_helper(t, symbol)) {
        call_helper(t, symbol);
        return;
    }
    Join done = {0};
    if (kind_of_variable(t, symbol).types & TSRP_FUNCTION) {
        Value value = load(t, symbol);
        Path other = only_if_type(t, value, TSRP_FUNCTION);
        call(t, narrowed(value, TSRP_FUNCTION), context_here(t, ROLE_MAIN), NO_COUNTER);
        if (!other.state.is_live)
            return;
        arrive(t, &done);
        resume(t, other);
    }
    translate_command(t, symbol);
    meet(t, &done);
}

void translate_import(Translator *t) {
    Value value = pop_expecting(t, TSRP_CUSTOMS);
    kind_include(knowledge_of(t), &t->analysis.imports, value.kind);
    EMIT(t, OWN_IMPORT, value);
}
