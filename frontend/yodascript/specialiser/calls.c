// Lambdas. Arguments by value and results pass on the graph's stack; an argument by reference is
// simply the caller's variable under another name.
#include "frontend/graph/builder.h"
#include "frontend/yodascript/specialiser/joins.h"
#include "frontend/yodascript/specialiser/ownership.h"
#include "frontend/yodascript/specialiser/places.h"
#include "frontend/yodascript/specialiser/recursion.h"
#include "frontend/yodascript/specialiser/scopes.h"
#include "frontend/yodascript/specialiser/words.h"

static Parameter read_parameter(Specialiser *s, Item item) {
    if (item.kind == ITEM_REFERENCE)
        return (Parameter){item.name, NONE, false};
    if (item.kind != ITEM_LIST || !item.count || item.count > 2 ||
        part_of(s, item, 0).kind != ITEM_REFERENCE)
        return (Parameter){.name = NONE};
    Parameter parameter = {part_of(s, item, 0).name, NONE, item.count == 1};
    if (item.count == 2) {
        parameter.handler = only_macro(s, materialise(s, part_of(s, item, 1)));
        parameter.name = parameter.handler == NONE ? NONE : parameter.name;
    }
    return parameter;
}

// Plain parameters come first, then optional ones, then one for the rest.
static int rank_of(Parameter parameter) {
    return parameter.takes_rest ? 2 : parameter.handler != NONE;
}

void specialise_lambda(Specialiser *s) {
    Operand operand = take_operand(s);
    Item list = operand_part(s, operand, 0);
    uint32_t header[] = {only_macro(s, read_top(s)), list.count};
    bool is_valid = is_lone(s, operand, ITEM_LIST) && header[0] != NONE;
    Text key = {0};
    text_append(&key, (const char *)header, sizeof header);
    Parameter last = {.handler = NONE};
    for (uint32_t i = 0; is_valid && i < list.count; i++) {
        Parameter parameter = read_parameter(s, part_of(s, list, i));
        is_valid =
            parameter.name != NONE && !last.takes_rest && rank_of(parameter) >= rank_of(last);
        text_append(&key, (const char *)&parameter, sizeof parameter);
        last = parameter;
    }
    if (is_valid) {
        uint32_t signature = yoda_intern(&s->knowledge->signatures, key.bytes, key.length);
        stack_value(s, callee_value(s, (Callee){true, signature}));
    } else {
        stack_value(s, unknown_value(s));
    }
    text_free(&key);
}

// The site of the results: its number is 1 + their count, once a return has been seen.
static uint32_t results_site(Specialiser *s, const Activation *call) {
    return child_site(s->knowledge, call->site, SLOT_RESULT);
}

// Turns a loan from one of the lambda's own variables into a move, once for each variable.
static Item moved_out(Specialiser *s, Item item, Indices *moved) {
    if (item.kind == ITEM_LIST) {
        for (uint32_t i = 0; i < item.count; i++)
            push_item(s, moved_out(s, part_of(s, item, i), moved));
        item.first = gather_parts(s, ITEM_LIST, item.count).first;
    }
    if (item.kind != ITEM_VALUE || !item.value.is_borrowed || !item.value.lender)
        return item;
    Variable variable = s->variables.items[item.value.lender - 1];
    FOR_EACH (other, *moved)
        if (*other == item.value.lender)
            return item;
    PUSH(*moved, item.value.lender);
    bool borrows = has_flag(s->knowledge, variable.site, VARIABLE_BORROWS) &&
                   !has_flag(s->knowledge, variable.site, VARIABLE_MUST_OWN);
    item.value.is_borrowed = variable.depth != s->call->depth || variable.is_self || borrows;
    return item;
}

static Value take_result(Specialiser *s, Indices *moved) {
    Operand operand = take_operand(s);
    Item item = operand.count == 1 && !is_place(s, operand) ? operand_part(s, operand, 0)
                                                            : value_item(read_operand(s, operand));
    return owned(s, materialise(s, moved_out(s, item, moved)));
}

void specialise_return(Specialiser *s, uint32_t most_results) {
    if (!s->call || s->file_depth == s->call->depth + 1) {
        give_up(s);
        return;
    }
    VECTOR(Value) results = {0};
    Indices moved = {0};
    while (results.count < most_results && stack_height(s)) {
        Value result = take_result(s, &moved);
        PUSH(results, result);
    }
    uint32_t site = results_site(s, s->call);
    uint32_t known = site_at(s->knowledge, site)->number;
    if (known && known != results.count + 1)
        give_up(s);
    if (!known && !s->is_unreachable)
        raise_flags(s->knowledge, site, results.count + 1);
    for (uint32_t i = results.count; i-- && !s->is_unreachable;) {
        widen_site(s->knowledge, child_site(s->knowledge, site, i), results.items[i].type);
        emit_load(s, results.items[i]);
    }
    if (!s->is_unreachable)
        blocks_return(s->program, s->position);
    end_path(s);
    VECTOR_FREE(results);
    VECTOR_FREE(moved);
}

static uint32_t argument_site(Specialiser *s, const Activation *call, uint32_t index) {
    return child_site(s->knowledge, child_site(s->knowledge, call->site, SLOT_VARIABLE), index);
}

static void bind_arguments(Specialiser *s, const Activation *call) {
    uint32_t first = s->variables.count;
    for (uint32_t i = 0; i < call->arguments.count; i++) {
        Argument argument = call->arguments.items[i];
        if (argument.tie != NONE) {
            make_tie(s, argument.name, argument.tie);
            continue;
        }
        make_variable(s, argument.name, argument_site(s, call, i));
        LAST(s->variables).is_self = argument.is_self;
    }
    for (uint32_t variable = s->variables.count; variable-- > first;)
        emit_store(s, variable_value(s, variable));
}

// A handler works on the caller's stack, which it is taken not to see.
static void run_handlers(Specialiser *s, const Activation *call) {
    const Signature *signature = signature_at(s->knowledge, call->signature);
    uint32_t private_stacks = s->private_stacks;
    s->private_stacks = 0;
    s->handlers++;
    for (uint32_t i = call->matched; i < signature->count; i++) {
        if (signature->parameters[i].handler != NONE)
            run_code(s, signature->parameters[i].handler, NO_READER);
        if (stack_height(s))
            give_up(s);
    }
    s->handlers--;
    s->private_stacks = private_stacks;
}

static void build_subroutine(Specialiser *s, Activation *call) {
    Text name = yoda_callee_name(s->syntax, s->terms, s->term);
    begin_routine(s, &call->routine, name.bytes, TP_LABEL_LISTED);
    text_free(&name);
    s->call = call;
    uint32_t floor = open_stack(s);
    uint32_t scope = open_scope(s);
    bind_arguments(s, call);
    run_handlers(s, call);
    run_code(s, signature_at(s->knowledge, call->signature)->code, read_here(s));
    if (!s->is_unreachable)
        specialise_return(s, NONE);
    emit_stop(s);
    close_scope(s, scope);
    close_stack(s, floor);
    s->call = call->outer;
    s->is_unreachable = false;
    end_routine(s, &call->routine);
}

static void pass_arguments(Specialiser *s, Activation *call, const Activation *target) {
    for (uint32_t i = 0; i < call->arguments.count; i++) {
        Argument *argument = &call->arguments.items[i];
        if (argument->tie == NONE)
            argument->value = prepare_for(s, argument_site(s, target, i), argument->value);
    }
}

static void load_arguments(Specialiser *s, const Activation *call) {
    FOR_EACH (argument, call->arguments)
        if (argument->tie == NONE)
            emit_load(s, argument->value);
}

static void take_results(Specialiser *s, const Activation *target) {
    uint32_t site = results_site(s, target);
    uint32_t known = site_at(s->knowledge, site)->number;
    if (!known) {
        end_path(s);
        return;
    }
    for (uint32_t i = known - 1; i--;) {
        uint32_t result = child_site(s->knowledge, site, i);
        stack_value(s, new_temporary(s, site_at(s->knowledge, result)->type));
    }
    for (uint32_t i = 1; i < known; i++)
        emit_store(s, s->stack.items[s->stack.count - i].value);
}

static void enter(Specialiser *s, Activation *call) {
    Links links = {0};
    Activation *target = find_reentry(s, call, &links);
    pass_arguments(s, call, target ? target : call);
    if (target) {
        prepare_reentry(s, target, links);
    } else {
        links.count = 0;
        target = call;
        build_subroutine(s, call);
    }
    load_arguments(s, call);
    exchange_in(s, links);
    blocks_call(s->program, target->routine.entry, s->position);
    take_results(s, target);
    exchange_out(s, target, links);
    VECTOR_FREE(links);
}

// A list that has been built is of unknown length.
static Item take_arguments(Specialiser *s) {
    if (!stack_height(s)) {
        if (!sees_whole_stack(s))
            give_up(s);
        return (Item){.kind = ITEM_LIST};
    }
    Operand operand = take_operand(s);
    if (is_lone(s, operand, ITEM_LIST))
        return operand_part(s, operand, 0);
    Value top = read_operand(s, operand);
    if (may_be(top, YS_LIST))
        give_up(s);
    else
        stack_value(s, top);
    return (Item){.kind = ITEM_LIST};
}

static void add_arguments(Specialiser *s, Activation *call, Item given) {
    const Signature *signature = signature_at(s->knowledge, call->signature);
    bool takes_rest = signature->count && signature->parameters[signature->count - 1].takes_rest;
    uint32_t single = signature->count - takes_rest;
    call->matched = given.count < single ? given.count : single;
    if (given.count > single && !takes_rest)
        give_up(s);
    for (uint32_t i = 0; i < call->matched; i++) {
        Item item = part_of(s, given, i);
        Argument argument = {.name = signature->parameters[i].name, .tie = NONE};
        if (item.kind == ITEM_REFERENCE)
            argument.tie = variable_named(s, item.name);
        else
            argument.value = materialise(s, item);
        PUSH(call->arguments, argument);
    }
    if (takes_rest) {
        Item rest = {ITEM_LIST, .first = given.first + call->matched,
                     .count = given.count - call->matched, .site = word_site(s, SLOT_PART)};
        Argument argument = {signature->parameters[single].name, NONE,
                             .value = materialise(s, rest)};
        PUSH(call->arguments, argument);
    }
}

// `$self` is the very object that holds the lambda, which nothing may replace during the call.
static void call_with(Specialiser *s, uint32_t signature, Operand callee, const Value *holder,
                      Item given) {
    uint32_t site = child_site(s->knowledge, word_site(s, SLOT_CALL), signature);
    Activation call = {s->call, .signature = signature,
                       .site = child_site(s->knowledge, site, given.count),
                       .depth = call_depth(s) + 1, .first_binding = s->bindings.count};
    uint32_t self = names_get(&s->syntax->names, "self", strlen("self"));
    bool has_self = holder && self != NONE;
    uint32_t root = has_self && is_place(s, callee) ? root_variable(s, callee) : NONE;
    if (has_self) {
        Value object = narrowed(root == NONE ? owned(s, *holder) : *holder, YS_OBJECT);
        PUSH(call.arguments, (Argument){self, NONE, object, root != NONE});
    }
    add_arguments(s, &call, given);
    if (root != NONE)
        s->variables.items[root].pins++;
    if (!s->is_unreachable)
        enter(s, &call);
    if (root != NONE)
        s->variables.items[root].pins--;
    VECTOR_FREE(call.arguments);
}

void call_lambda(Specialiser *s, uint32_t signature, Operand callee, const Value *holder) {
    Item given = take_arguments(s);
    if (!given.may_be_empty) {
        call_with(s, signature, callee, holder, given);
        return;
    }
    // One argument that turns out null is no argument.
    Value argument = part_of(s, given, 0).value;
    Join join = begin_join(s);
    uint32_t is_null = only_if(s, negation(s, is_of(s, argument, YS_NULL)));
    given.first = PUSH(s->parts, value_item(narrowed(argument, ~YS_NULL)));
    call_with(s, signature, callee, holder, given);
    end_arm(s, &join);
    emit_label(s, is_null);
    call_with(s, signature, callee, holder, (Item){.kind = ITEM_LIST});
    end_arm(s, &join);
    end_join(s, &join);
}
