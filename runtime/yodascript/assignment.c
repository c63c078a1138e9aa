#include "runtime/yodascript/assignment.h"

#include "runtime/core/fail.h"
#include "runtime/yodascript/codes.h"
#include "runtime/yodascript/functions.h"
#include "runtime/yodascript/operands.h"
#include "runtime/yodascript/sharing.h"

typedef struct {
    YsOperand target, source;
} Assignment;

static _Noreturn void fail_no_place(YsOperand operand) {
    tp_fail_showing(ys_read(operand), YS_CODE_NO_PLACE,
                    "needs a variable, an element or a member, but found only a value");
}

static Assignment take_assignment(void) {
    YsOperand upper = ys_take();
    YsOperand lower = ys_take();
    if (!ys_is_place(lower) && !ys_is_place(upper))
        fail_no_place(lower);
    return ys_is_place(lower) ? (Assignment){lower, upper} : (Assignment){upper, lower};
}

static bool is_broken(TpValue reference) {
    return ys_settle(ys_nowhere(reference), YS_PROBE).value == TP_MISSING;
}

// Whether storing the reference at the end of the target's chain would close a cycle.
static bool leads_back(TpValue reference, TpValue target) {
    YsPlace end = ys_settle(ys_nowhere(target), YS_PROBE);
    if (end.value == TP_MISSING)
        return ys_leads_to(reference, ys_name_of(target));
    YsPlace other = ys_settle(ys_nowhere(reference), YS_PROBE);
    return other.value != TP_MISSING && other.variable == end.variable &&
           other.container == end.container && tp_equal(other.key, end.key);
}

static void assign(YsOperand target, TpValue value) {
    if (!target.count && ys_is(value, YS_REFERENCE) && leads_back(value, target.root))
        return;
    if (is_broken(target.root)) {
        bool starts_object = target.count && ys_is(ys_selector(target, 0), YS_STRING);
        if (!target.count || starts_object)
            ys_bind(ys_name_of(target.root), starts_object ? tp_map() : TP_NULL);
    }
    ys_store(ys_locate(target, YS_CREATE), value);
}

void ys_assign(void) {
    Assignment assignment = take_assignment();
    assign(assignment.target, ys_keep(assignment.source));
}

static TpValue checked(TpValue value, TpTypes types) {
    if (!ys_is(value, types))
        tp_fail_operand(value, types);
    return value;
}

// What `+=` can make from nothing: all but an element.
static bool is_missing(YsOperand target) {
    bool is_element = target.count && ys_is(ys_selector(target, target.count - 1), YS_INDEX);
    return !is_element && ys_locate(target, YS_PROBE).value == TP_MISSING;
}

void ys_update(TpValue (*operator)(TpValue, TpValue), TpTypes types) {
    Assignment assignment = take_assignment();
    TpValue operand = ys_share(ys_read(assignment.source));
    bool starts_null = (types & YS_NULL) && is_missing(assignment.target);
    TpValue old = starts_null ? TP_NULL : ys_read(assignment.target);
    checked(operand, types);
    assign(assignment.target, ys_share(operator(checked(old, types), operand)));
}

static void step(double change) {
    YsOperand operand = ys_take();
    TpValue result = tp_add(checked(ys_read(operand), YS_NUMBER), tp_from_number(change));
    if (ys_is_place(operand))
        assign(operand, result);
    else
        ys_push(result);
}

void ys_increment(void) {
    step(1);
}

void ys_decrement(void) {
    step(-1);
}

void ys_is_defined(void) {
    YsOperand operand = ys_take();
    if (operand.count)
        ys_push(ys_from_truth(ys_locate(operand, YS_PROBE).value != TP_MISSING));
    else if (ys_is_place(operand))
        ys_push(ys_from_truth(ys_lookup(ys_name_of(operand.root)) != TP_NONE));
    else
        fail_no_place(operand);
}

void ys_delete(void) {
    YsOperand operand = ys_take();
    if (!operand.count) {
        if (!ys_is_place(operand))
            fail_no_place(operand);
        uint32_t name = ys_name_of(operand.root);
        if (ys_lookup(name) == TP_NONE)
            ys_fail_reference(ys_name_text(name));
        ys_unbind(ys_lookup(name));
        return;
    }
    if (ys_is(operand.root, YS_CONTAINER))
        operand.root = ys_own(operand.root);
    YsPlace part = ys_locate(operand, YS_CHANGE);
    if (part.container == TP_NULL)
        fail_no_place(operand);
    tp_del(part.container, part.key);
    if (!ys_is_place(operand))
        ys_push(operand.root);
}

// The operand's list, fit to be changed. One that is no place is pushed.
static TpValue list_to_change(YsOperand operand) {
    if (ys_is_place(operand))
        return ys_own_place(ys_settle(ys_locate(operand, YS_CHANGE), YS_CHANGE));
    TpValue list = ys_own(operand.count ? ys_share(ys_read(operand)) : operand.root);
    ys_push(list);
    return list;
}

void ys_list_push(void) {
    YsOperand upper = ys_take();
    YsOperand lower = ys_take();
    bool is_lower_list = ys_is(ys_read(lower), YS_LIST);
    if (is_lower_list || ys_is(ys_read(upper), YS_LIST)) {
        TpValue element = ys_fetch(is_lower_list ? upper : lower);
        tp_push(list_to_change(is_lower_list ? lower : upper), element);
        return;
    }
    TpValue elements[] = {ys_fetch(lower), ys_fetch(upper)};
    TpValue pair = tp_list_of(elements, 2);
    if (ys_is_place(lower))
        assign(lower, pair);
    else
        ys_push(pair);
}

void ys_list_resize(void) {
    TpValue size = ys_take_as(YS_NUMBER);
    YsOperand operand = ys_take();
    checked(ys_read(operand), YS_LIST);
    ys_resize(list_to_change(operand), size);
}
