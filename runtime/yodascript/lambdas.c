#include "runtime/yodascript/lambdas.h"

#include "runtime/core/fail.h"
#include "runtime/yodascript/codes.h"
#include "runtime/yodascript/frames.h"
#include "runtime/yodascript/functions.h"
#include "runtime/yodascript/pile.h"
#include "runtime/yodascript/sharing.h"

typedef struct {
    TpValue handler; // a macro, or null
    uint32_t name;
    uint32_t takes_rest;
} Parameter;

// Kept as the bytes of a string, which is also its key.
typedef struct {
    TpValue body;
    uint32_t count;
    uint32_t takes_rest;
    Parameter parameters[];
} Signature;

// What a parameter or `$self` is to be, found before the call's scope hides anything.
typedef struct {
    TpValue value, path;
    uint32_t name, tie;
} Argument;

static YsPile signatures, numbering, arguments;

static const Signature *signature_of(TpValue lambda) {
    return (const Signature *)tp_as_string(*YS_PILE_AT(signatures, TpValue, tp_as_index(lambda)))
        ->bytes;
}

static _Noreturn void fail_parameters(TpValue list) {
    tp_fail_showing(list, YS_CODE_BAD_PARAMETERS,
                    "needs parameters of the forms `$a`, `($a, { handler })` and one `($rest)`, in "
                    "that order");
}

static Parameter read_parameter(TpValue element, TpValue all) {
    if (ys_is(element, YS_REFERENCE))
        return (Parameter){TP_NULL, ys_name_of(element), false};
    const TpList *parts = tp_as_list(element);
    if (!ys_is(element, YS_LIST) || !parts->length || parts->length > 2 ||
        !ys_is(parts->items[0], YS_REFERENCE))
        fail_parameters(all);
    TpValue handler = parts->length == 2 ? ys_follow(parts->items[1]) : TP_NULL;
    if (parts->length == 2 && !ys_is(handler, YS_MACRO))
        fail_parameters(all);
    return (Parameter){handler, ys_name_of(parts->items[0]), parts->length == 1};
}

static TpValue spell_signature(TpValue body, TpValue parameters) {
    const TpList *list = tp_as_list(parameters);
    TpString *key = tp_new_string(sizeof(Signature) + list->length * sizeof(Parameter), 0);
    Signature *signature = (Signature *)tp_writable_bytes(key);
    *signature = (Signature){body, list->length, false};
    bool are_optional = false;
    for (uint32_t i = 0; i < list->length; i++) {
        Parameter parameter = signature->parameters[i] = read_parameter(list->items[i], parameters);
        if (signature->takes_rest || (are_optional && ys_is(list->items[i], YS_REFERENCE)))
            fail_parameters(parameters);
        are_optional = parameter.handler != TP_NULL;
        signature->takes_rest = parameter.takes_rest;
    }
    return tp_from_string(key);
}

void ys_lambda(void) {
    TpValue parameters = ys_take_as(YS_LIST);
    TpValue key = spell_signature(ys_take_as(YS_MACRO), parameters);
    if (!numbering.count)
        YS_PILE_ADD(numbering, TpValue, tp_map());
    TpMap *lambdas = tp_as_map(*YS_PILE_AT(numbering, TpValue, 0));
    if (tp_map_get(lambdas, key) == TP_NULL)
        tp_map_set(lambdas, key, TP_SMALL(YS_LAMBDA, YS_PILE_ADD(signatures, TpValue, key)));
    ys_push(tp_map_get(lambdas, key));
}

// Ties a name to the end of a reference's chain.
static Argument tie_to(uint32_t name, TpValue reference) {
    ys_follow(reference);
    for (;;) {
        uint32_t variable = ys_lookup(ys_name_of(reference));
        TpValue path = ys_variable(variable)->path;
        if (ys_variable(variable)->tie != TP_NONE)
            variable = ys_variable(variable)->tie;
        reference = ys_variable(variable)->value;
        if (!ys_is(reference, YS_REFERENCE))
            return (Argument){TP_NULL, path, name, variable};
    }
}

// `$self` stands for all of the callee but its last selector.
static Argument find_self(YsOperand callee) {
    static TpString spelling = {"self", 4, 0};
    Argument self = {TP_NULL, TP_NULL, ys_intern(tp_from_string(&spelling)), TP_NONE};
    YsPlace place = ys_nowhere(callee.root);
    for (uint32_t i = 0;; i++) {
        if (ys_is(place.value, YS_REFERENCE)) {
            self = tie_to(self.name, place.value);
            self.path = self.path == TP_NULL ? tp_list_of(NULL, 0) : tp_copy(self.path);
            place = ys_settle(place, YS_READ);
        }
        if (i + 1 == callee.count)
            break;
        place = ys_select(place, ys_selector(callee, i), YS_READ);
        if (self.tie != TP_NONE)
            tp_push(self.path, ys_selector(callee, i));
    }
    if (self.tie == TP_NONE)
        self.value = ys_share(place.value);
    return self;
}

static void add_argument(Argument argument) {
    ys_pile_add(&arguments, &argument, sizeof argument);
}

static void add_value(uint32_t name, TpValue value) {
    add_argument((Argument){value, TP_NULL, name, TP_NONE});
}

static TpValue take_arguments(void) {
    if (ys_stack_height()) {
        TpValue top = ys_fetch(ys_take());
        if (ys_is(top, YS_LIST))
            return top;
        ys_push(top);
    }
    return tp_list_of(NULL, 0);
}

// Returns how many of the parameters before any varargs have an argument.
static uint32_t match_arguments(const Signature *signature, TpValue given) {
    const TpList *list = tp_as_list(given);
    uint32_t single = signature->count - signature->takes_rest;
    if (list->length > single && !signature->takes_rest)
        tp_fail_showing(given, YS_CODE_TOO_MANY_ARGUMENTS,
                        "passes %u argument%s to a lambda that takes %u", list->length,
                        list->length == 1 ? "" : "s", single);
    TpValue rest = signature->takes_rest ? tp_list_of(NULL, 0) : TP_NULL;
    for (uint32_t i = 0; i < list->length; i++) {
        TpValue value = ys_share_part(given, list->items[i]);
        if (i >= single)
            tp_push(rest, value);
        else if (ys_is(value, YS_REFERENCE))
            add_argument(tie_to(signature->parameters[i].name, value));
        else
            add_value(signature->parameters[i].name, value);
    }
    if (signature->takes_rest)
        add_value(signature->parameters[single].name, rest);
    return list->length < single ? list->length : single;
}

static TpValue read_result(void) {
    YsOperand operand = ys_take();
    if (!operand.count && (!ys_is_place(operand) || ys_is_anonymous(operand.root)))
        return operand.root;
    return ys_share(ys_read(operand));
}

// Moves the top `most` operands of the current stack to where the lambda's own stack began.
static void hand_back(const YsFrame *frame, size_t most) {
    YS_PILE_CUT(arguments, Argument, 0);
    while (arguments.count < most && ys_stack_height())
        add_value(TP_NONE, read_result());
    if (tp_machine.stack_top > tp_machine.stack_base + frame->floor)
        tp_machine.stack_top = tp_machine.stack_base + frame->floor;
    for (uint32_t i = arguments.count; i--;)
        ys_push(YS_PILE_AT(arguments, Argument, i)->value);
}

static TpValue end_body(YsFrame *frame) {
    hand_back(frame, SIZE_MAX);
    return ys_finish();
}

// `count` is the next parameter that has no argument.
static TpValue run_handlers(YsFrame *frame) {
    const Signature *signature = signature_of(frame->code);
    ys_open_stack(frame);
    while (frame->count < signature->count) {
        TpValue handler = signature->parameters[(uint32_t)frame->count++].handler;
        if (handler != TP_NULL) {
            ys_floor_height = frame->outer_floor;
            return handler;
        }
    }
    frame->resume = end_body;
    return signature->body;
}

TpValue ys_call_lambda(TpValue lambda, YsOperand callee) {
    YS_PILE_CUT(arguments, Argument, 0);
    if (callee.count && ys_is(ys_selector(callee, callee.count - 1), YS_STRING))
        add_argument(find_self(callee));
    uint32_t matched = match_arguments(signature_of(lambda), take_arguments());
    YsFrame *frame = ys_push_frame(run_handlers);
    frame->code = lambda;
    frame->count = matched;
    frame->stops_leaving = true;
    ys_open_scope();
    for (uint32_t i = 0; i < arguments.count; i++) {
        const Argument *argument = YS_PILE_AT(arguments, Argument, i);
        YsVariable *variable = ys_variable(ys_bind(argument->name, argument->value));
        variable->tie = argument->tie;
        variable->path = argument->path;
    }
    return run_handlers(frame);
}

static void leave_with(size_t most) {
    const YsFrame *frame = ys_frame_to_leave();
    if (!frame)
        tp_fail(TP_CODE_NO_PENDING_CALL, "has no lambda to end");
    if (ys_is(frame->code, YS_LAMBDA))
        hand_back(frame, most);
    ys_leave();
}

void ys_return(void) {
    leave_with(1);
}

void ys_break(void) {
    leave_with(SIZE_MAX);
}
