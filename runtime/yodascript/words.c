#include "runtime/yodascript/words.h"

#include "runtime/core/fail.h"
#include "runtime/yodascript/assignment.h"
#include "runtime/yodascript/control.h"
#include "runtime/yodascript/functions.h"
#include "runtime/yodascript/lambdas.h"
#include "runtime/yodascript/sharing.h"
#include "runtime/yodascript/stack_words.h"

enum {
    MOST_OPERANDS = 3
};

typedef struct {
    void (*function)(void);
    TpTypes result, operands[MOST_OPERANDS];
} Function;

static const Function functions[] = {
#define VALUE(id, spelling, effect, help, purity, function, result, ...)                           \
    [YS_WORD_##id] = {(void (*)(void))(function), result, {__VA_ARGS__}},
#include "runtime/yodascript/words.def"
};

typedef TpValue V;

static void call_for_effect(void (*function)(void), const V *values, uint32_t count) {
    switch (count) {
    case 0: function(); break;
    case 1: ((void (*)(V))function)(values[0]); break;
    default: ((void (*)(V, V))function)(values[0], values[1]);
    }
}

static V call_for_result(void (*function)(void), const V *values, uint32_t count) {
    switch (count) {
    case 0: return ((V(*)(void))function)();
    case 1: return ((V(*)(V))function)(values[0]);
    case 2: return ((V(*)(V, V))function)(values[0], values[1]);
    default: return ((V(*)(V, V, V))function)(values[0], values[1], values[2]);
    }
}

static void apply(const Function *row) {
    TpValue values[MOST_OPERANDS] = {0};
    uint32_t count = 0;
    while (count < MOST_OPERANDS && row->operands[count])
        count++;
    for (uint32_t i = count; i--;)
        values[i] = ys_read(ys_take());
    for (uint32_t i = count; i--;)
        if (!ys_is(values[i], row->operands[i]))
            tp_fail_operand(values[i], row->operands[i]);
    if (row->result)
        ys_push(ys_share(call_for_result(row->function, values, count)));
    else
        call_for_effect(row->function, values, count);
}

static void apply_math(TpValue (*function)(TpValue)) {
    TpValue value = ys_read(ys_take());
    ys_push(function(tp_is_number(value) ? value : ys_from_truth(ys_is_true(value))));
}

static void update(const Function *row) {
    ys_update((V(*)(V, V))row->function, row->operands[0]);
}

void ys_run_word(TpValue word) {
    uint32_t id = (uint32_t)tp_as_number(word);
    ys_begin_word();
    switch (id) {
#define MATH(id, spelling, help, function)                                                         \
    case YS_WORD_##id: apply_math(function); break;
#define UPDATE(id, spelling, help, plain)                                                          \
    case YS_WORD_##id: update(&functions[YS_WORD_##plain]); break;
#define STACK(id, spelling, effect, help, function)                                                \
    case YS_WORD_##id: function(); break;
#include "runtime/yodascript/words.def"
    default: apply(&functions[id]);
    }
}

TpValue ys_start_word(TpValue word) {
    static TpValue (*const starters[])(void) = {
#define CONTROL(id, spelling, effect, help, function) [YS_WORD_##id] = (function),
#include "runtime/yodascript/words.def"
    };
    ys_begin_word();
    return starters[(uint32_t)tp_as_number(word)]();
}
