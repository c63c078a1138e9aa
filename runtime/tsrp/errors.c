#include "runtime/core/fail.h"
#include "runtime/heap/string_object.h"
#include "runtime/tsrp/codes.h"
#include "runtime/tsrp/numbers.h"
#include "runtime/tsrp/operations.h"

enum {
    LONGEST_NAME = 80,
    LIST_SIZE = 512
};

// The next of a set of types, or of the groups that it holds whole.
static const char *take_phrase(TpTypes *types) {
    static const struct {
        TpTypes types;
        const char *phrase;
    } groups[] = {{TSRP_NUMBERS, "a number"},
                  {TSRP_INTEGERS, "an integer"},
                  {TSRP_CUSTOMS, "a custom value"}};
    for (size_t i = 0; i < sizeof groups / sizeof *groups; i++) {
        if ((*types & groups[i].types) == groups[i].types) {
            *types &= ~groups[i].types;
            return groups[i].phrase;
        }
    }
    TpTypes first = *types & -*types;
    *types ^= first;
    return tp_type_phrase(first);
}

static const char *list_types(char list[LIST_SIZE], TpTypes types) {
    char *end = stpcpy(list, take_phrase(&types));
    while (types) {
        const char *phrase = take_phrase(&types);
        end = stpcpy(stpcpy(end, types ? ", " : " or "), phrase);
    }
    return list;
}

void tsrp_fail_type(TpValue found, TpValue expected) {
    char list[LIST_SIZE];
    tp_fail_showing(found, TP_CODE_WRONG_TYPE, "needs %s, but found %s",
                    list_types(list, (TpTypes)tp_as_number(expected)),
                    tp_type_phrase(tp_type_of(found)));
}

void tsrp_fail_empty(void) {
    tp_fail_operand(TP_MISSING, TSRP_ANY);
}

void tsrp_fail_full(void) {
    tp_fail_stack_limit();
}

void tsrp_fail_no_item(void) {
    tp_fail(TP_CODE_EMPTY_STACK, "needs an item, but the array is empty");
}

static int shown_length(TpValue name) {
    uint32_t length = tp_as_string(name)->length;
    return length < LONGEST_NAME ? (int)length : LONGEST_NAME;
}

void tsrp_fail_unset(TpValue name, TpValue is_local) {
    tp_fail_plainly(TSRP_CODE_UNSET, "the %s `%.*s` has no value",
                    is_local == TP_TRUE ? "local" : "global", shown_length(name),
                    tp_as_string(name)->bytes);
}

void tsrp_fail_unknown(TpValue name, TpValue receivers) {
    TpTypes types = (TpTypes)tp_as_number(receivers);
    if (!types)
        tp_fail_plainly(TP_CODE_UNKNOWN_OPERATION,
                        "unknown word `%.*s`: it is no command, and no global's function",
                        shown_length(name), tp_as_string(name)->bytes);
    char list[LIST_SIZE];
    tp_fail_plainly(TP_CODE_UNKNOWN_OPERATION,
                    "nothing receives `%.*s`: it needs %s as the nearest custom value, or imported",
                    shown_length(name), tp_as_string(name)->bytes, list_types(list, types));
}

void tsrp_fail_division(TpValue a, TpValue b) {
    if (tp_integer_bits(b) == 0)
        tp_fail_showing(a, TSRP_CODE_DIVISION, "cannot divide an integer by zero");
    tp_fail_showing(a, TSRP_CODE_DIVISION, "cannot divide by -1, since the quotient does not fit");
}
