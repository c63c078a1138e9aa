#include "runtime/yodascript/stack_words.h"

#include "runtime/heap/object.h"
#include "runtime/io/output.h"
#include "runtime/yodascript/forms.h"
#include "runtime/yodascript/functions.h"
#include "runtime/yodascript/operands.h"
#include "runtime/yodascript/sharing.h"

#include <stdio.h>

void ys_fetch_top(void) {
    ys_push(ys_fetch(ys_take()));
}

void ys_typeof(void) {
    YsOperand operand = ys_take();
    TpValue value = operand.count ? ys_locate(operand, YS_READ).value : operand.root;
    if (!operand.count && ys_is_place(operand)) {
        uint32_t variable = ys_lookup(ys_name_of(value));
        if (variable != TP_NONE && ys_variable(variable)->tie == TP_NONE)
            value = ys_variable(variable)->value;
    }
    ys_push(ys_type_name(value));
}

void ys_refstr(void) {
    ys_push(ys_name_text(ys_take_name()));
}

void ys_refer(void) {
    ys_push(ys_reference_to(ys_intern(ys_take_as(YS_STRING))));
}

void ys_global_ref(void) {
    ys_push(ys_bind_anonymous(ys_fetch(ys_take())));
}

void ys_list_reserve(void) {
    ys_take_as(YS_NUMBER);
}

void ys_list_stack(void) {
    TpValue list = tp_list_of(NULL, 0);
    do
        tp_push(list, ys_fetch(ys_take()));
    while (ys_stack_height());
    ys_push(list);
}

void ys_split(void) {
    TpValue top = ys_take_as(YS_STRING | YS_LIST);
    if (ys_is(top, YS_STRING)) {
        ys_push(ys_split_string(ys_take_as(YS_STRING), top));
        return;
    }
    for (uint32_t i = 0; i < tp_as_list(top)->length; i++)
        ys_push(ys_share(tp_as_list(top)->items[i]));
}

static void multiply_top(double count) {
    TpValue item = ys_share(ys_pop());
    ys_push(item);
    for (uint64_t made = 1; (double)made < count; made++)
        ys_push(item);
}

void ys_dup(void) {
    multiply_top(2);
}

void ys_dupn(void) {
    multiply_top(tp_as_number(ys_int(ys_take_as(YS_NUMBER))));
}

// The top operand as one item, which it may be already.
static TpValue take_whole(void) {
    return ys_operand_size() == 1 ? ys_pop() : ys_fetch(ys_take());
}

void ys_swap(void) {
    TpValue upper = take_whole();
    TpValue lower = take_whole();
    ys_push(upper);
    ys_push(lower);
}

void ys_drop(void) {
    tp_machine.stack_top -= ys_stack_height() > 0;
}

void ys_drop_all(void) {
    tp_machine.stack_top = ys_stack_floor();
}

void ys_stklen(void) {
    ys_push(tp_from_number((double)ys_stack_height()));
}

void ys_reverse_stack(void) {
    TpList *items = tp_new_list(ys_stack_height());
    while (ys_stack_height())
        tp_list_append(items, take_whole());
    for (uint32_t i = 0; i < items->length; i++)
        ys_push(items->items[i]);
}

static void write_text(const char *text) {
    tp_write(text, strlen(text));
}

// A place shows its value if it has one, and else how it is written.
void ys_show_item(const TpValue *item) {
    if (!ys_is(*item, YS_REFERENCE | YS_MEMBER)) {
        ys_display(*item);
        return;
    }
    ys_push(*item);
    TpValue root = *item;
    while (ys_is(root, YS_MEMBER))
        root = tp_as_object(root)->values[0];
    if (root == TP_NULL) {
        ys_pop();
        return;
    }
    TpValue value = ys_settle(ys_locate(ys_take(), YS_PROBE), YS_PROBE).value;
    if (value != TP_MISSING) {
        ys_display(value);
        return;
    }
    TpBuffer *text = tp_scratch();
    ys_describe(text, *item, SIZE_MAX);
    tp_write(text->bytes, text->length);
}

void ys_show_stack(void) {
    for (size_t depth = 0; depth < ys_stack_height(); depth++) {
        char label[32];
        snprintf(label, sizeof label, "%zu : ", depth);
        write_text(label);
        ys_show_item(tp_machine.stack_top - 1 - depth);
        write_text("\n");
    }
}

void ys_show_variables(void) {
    uint32_t scope = TP_NONE;
    for (uint32_t i = ys_newest_variable(); i != TP_NONE; i = ys_variable(i)->older) {
        const YsVariable *variable = ys_variable(i);
        if (variable->is_deleted)
            continue;
        char heading[32];
        snprintf(heading, sizeof heading, "scope %u:\n", variable->scope);
        write_text(variable->scope == scope ? "" : variable->scope ? heading : "global scope:\n");
        scope = variable->scope;
        TpBuffer *text = tp_scratch();
        ys_describe(text, ys_reference_to(variable->name), SIZE_MAX);
        tp_buffer_append(text, " ", 1);
        bool is_tied = variable->tie != TP_NONE;
        ys_describe(text,
                    is_tied ? ys_reference_to(ys_variable(variable->tie)->name) : variable->value,
                    SIZE_MAX);
        write_text("  ");
        tp_write(text->bytes, text->length);
        write_text(" =\n");
    }
}

void ys_reset(void) {
    ys_drop_all();
    ys_unbind_all();
}

void ys_define(void) {
    uint32_t name = ys_intern(ys_take_as(YS_STRING));
    TpValue macro = ys_take_as(YS_MACRO);
    *ys_definition(name) = macro;
}
