#include "runtime/yodascript/control.h"

#include "runtime/core/fail.h"
#include "runtime/heap/object.h"
#include "runtime/yodascript/frames.h"
#include "runtime/yodascript/functions.h"
#include "runtime/yodascript/lambdas.h"
#include "runtime/yodascript/sharing.h"

#include <math.h>

static TpValue empty_macro;

static TpValue finish(YsFrame *frame) {
    (void)frame;
    return ys_finish();
}

// The step that runs a macro in a new scope, with `then` to follow.
static TpValue run(YsFrame *frame, TpValue macro, YsResume *then) {
    frame->resume = then;
    ys_open_scope();
    return macro;
}

static TpValue run_privately(YsFrame *frame, TpValue macro, YsResume *then) {
    ys_open_stack(frame);
    return run(frame, macro, then);
}

static void end_private_run(YsFrame *frame) {
    ys_close_stack(frame);
    ys_close_scopes(frame->outer_scope);
}

static bool end_test(YsFrame *frame) {
    bool truth = ys_stack_height() && ys_is_true(ys_read(ys_take()));
    end_private_run(frame);
    return truth;
}

static TpValue call(bool opens_scope) {
    YsOperand callee = ys_take();
    TpValue code = ys_read(callee);
    if (ys_is(code, YS_LAMBDA))
        return ys_call_lambda(code, callee);
    if (!ys_is(code, YS_MACRO | YS_STRING))
        tp_fail_operand(code, YS_MACRO | YS_LAMBDA | YS_STRING);
    YsFrame *frame = ys_push_frame(finish);
    return opens_scope ? run(frame, code, finish) : code;
}

TpValue ys_call(void) {
    return call(true);
}

TpValue ys_eval(void) {
    return call(false);
}

TpValue ys_start_defined(TpValue reference) {
    uint32_t name = ys_name_of(reference);
    if (*ys_definition(name) == TP_NULL)
        ys_fail_word(ys_name_text(name));
    ys_push_frame(finish);
    return *ys_definition(name);
}

TpValue ys_take_source(void) {
    ys_begin_word();
    return ys_read_source(ys_take_as(YS_STRING));
}

TpValue ys_start_file(TpValue macro) {
    ys_push_frame(finish)->stops_leaving = true;
    return macro;
}

static TpValue take_branch(TpValue branch) {
    if (ys_is(branch, YS_MACRO))
        return run(ys_push_frame(finish), branch, finish);
    ys_push(branch);
    return YS_DONE;
}

TpValue ys_if(void) {
    bool truth = ys_is_true(ys_read(ys_take()));
    TpValue branch = ys_pop();
    return truth ? take_branch(branch) : YS_DONE;
}

TpValue ys_if_else(void) {
    bool truth = ys_is_true(ys_read(ys_take()));
    TpValue upper = ys_pop();
    TpValue lower = ys_pop();
    return take_branch(truth ? upper : lower);
}

void ys_set_empty_macro(TpValue macro) {
    empty_macro = macro;
}

static void choose_macro(bool has_lower) {
    bool truth = ys_is_true(ys_read(ys_take()));
    TpValue upper = ys_take_as(YS_MACRO);
    TpValue lower = has_lower ? ys_take_as(YS_MACRO) : empty_macro;
    ys_push(truth ? upper : lower);
}

void ys_elseif(void) {
    choose_macro(true);
}

void ys_first_elseif(void) {
    choose_macro(false);
}

static TpValue choose_branch(YsFrame *frame) {
    size_t size = ys_operand_size();
    while (size < ys_stack_height() && !ys_is_true(ys_read(ys_take()))) {
        ys_take();
        if (!ys_stack_height())
            return ys_finish();
        size = ys_operand_size();
    }
    size = ys_operand_size();
    memmove(ys_stack_floor(), tp_machine.stack_top - size, size * sizeof(TpValue));
    end_private_run(frame);
    tp_machine.stack_top += size;
    return ys_is(tp_machine.stack_top[-1], YS_MACRO) ? run(frame, ys_pop(), finish) : ys_finish();
}

TpValue ys_cond(void) {
    TpValue macro = ys_take_as(YS_MACRO);
    return run_privately(ys_push_frame(finish), macro, choose_branch);
}

// For `&&` and `||`, `code` is the next operand to test, `other` the one after it, and `count` the
// truth that decides.
static TpValue test_operand(YsFrame *frame);

static TpValue weigh(YsFrame *frame, bool truth) {
    if (truth == (frame->count != 0) || frame->other == TP_MISSING) {
        ys_push(ys_from_truth(truth));
        return ys_finish();
    }
    frame->code = frame->other;
    frame->other = TP_MISSING;
    return test_operand(frame);
}

static TpValue weigh_macro(YsFrame *frame) {
    return weigh(frame, end_test(frame));
}

static TpValue test_operand(YsFrame *frame) {
    if (ys_is(frame->code, YS_MACRO))
        return run_privately(frame, frame->code, weigh_macro);
    return weigh(frame, ys_is_true(frame->code));
}

// The frame of a word that reads two operands, with the lower as its `code`.
static YsFrame *take_two(TpTypes lower_types, TpTypes upper_types) {
    TpValue upper = ys_take_as(upper_types);
    TpValue lower = ys_take_as(lower_types);
    YsFrame *frame = ys_push_frame(finish);
    frame->code = lower;
    frame->other = upper;
    return frame;
}

TpValue ys_and(void) {
    return test_operand(take_two(YS_ANY, YS_ANY));
}

TpValue ys_or(void) {
    YsFrame *frame = take_two(YS_ANY, YS_ANY);
    frame->count = 1;
    return test_operand(frame);
}

static TpValue test_loop(YsFrame *frame);

static TpValue run_loop_body(YsFrame *frame) {
    if (ys_is(frame->code, YS_MACRO))
        return run(frame, frame->code, test_loop);
    ys_push(ys_share(frame->code));
    return run(frame, empty_macro, test_loop);
}

static TpValue after_loop_test(YsFrame *frame) {
    return end_test(frame) ? run_loop_body(frame) : ys_finish();
}

static TpValue test_loop(YsFrame *frame) {
    ys_close_scopes(frame->outer_scope);
    if (ys_is(frame->other, YS_MACRO))
        return run_privately(frame, frame->other, after_loop_test);
    return ys_is_true(frame->other) ? run_loop_body(frame) : ys_finish();
}

TpValue ys_while(void) {
    return test_loop(take_two(YS_ANY, YS_ANY));
}

static TpValue next_round(YsFrame *frame) {
    ys_close_scopes(frame->outer_scope);
    return ++frame->count <= fabs(tp_as_number(frame->other)) ? run(frame, frame->code, next_round)
                                                              : ys_finish();
}

TpValue ys_repeat(void) {
    return next_round(take_two(YS_MACRO, YS_NUMBER));
}

static TpValue next_element(YsFrame *frame) {
    const TpList *list = tp_as_list(frame->other);
    if (frame->count >= list->length)
        return ys_finish();
    ys_close_scopes(frame->outer_scope + 1);
    ys_bind(frame->name, ys_share(list->items[(uint32_t)frame->count++]));
    return run(frame, frame->code, next_element);
}

static TpValue walk_list(YsFrame *frame) {
    ys_share(frame->other);
    ys_open_scope();
    return next_element(frame);
}

static TpValue collect_elements(YsFrame *frame) {
    frame->other = tp_list_of(NULL, 0);
    while (ys_stack_height())
        tp_push(frame->other, ys_keep(ys_take()));
    end_private_run(frame);
    return walk_list(frame);
}

TpValue ys_foreach(void) {
    uint32_t name = ys_take_name();
    YsFrame *frame = take_two(YS_MACRO, YS_LIST | YS_MACRO);
    frame->name = name;
    return ys_is(frame->other, YS_MACRO) ? run_privately(frame, frame->other, collect_elements)
                                         : walk_list(frame);
}

static TpValue collect_members(YsFrame *frame) {
    TpValue object = tp_map();
    while (ys_stack_height() > 1) {
        TpValue value = ys_fetch(ys_take());
        TpValue selector = ys_pop();
        if (!ys_is(selector, YS_MEMBER) || tp_as_object(selector)->values[0] != TP_NULL)
            tp_fail_showing(selector, TP_CODE_WRONG_TYPE,
                            "needs a lone `:name` before each value; a variable as a value needs "
                            "`~` after it");
        tp_set(object, value, tp_as_object(selector)->values[1]);
    }
    ys_close_stack(frame);
    ys_push(object);
    return ys_finish();
}

TpValue ys_object(void) {
    TpValue macro = ys_take_as(YS_MACRO);
    TpValue step = run_privately(ys_push_frame(finish), macro, collect_members);
    ys_push(TP_NULL);
    return step;
}

void ys_begin_list(void) {
    TpValue list = tp_list_of(NULL, 0);
    YsFrame *frame = ys_push_frame(NULL);
    frame->other = list;
    ys_open_stack(frame);
}

void ys_end_element(void) {
    ys_begin_word();
    tp_push(ys_top_frame()->other, ys_stack_height() ? ys_keep(ys_take()) : TP_NULL);
    tp_machine.stack_top = ys_stack_floor();
}

void ys_end_list(void) {
    TpList *list = tp_as_list(ys_top_frame()->other);
    if (list->length == 1 && list->items[0] == TP_NULL)
        list->length = 0;
    ys_finish();
    ys_push(tp_from_list(list));
}
