// The operations that look into the stack or a value's type.
#include "runtime/core/fail.h"
#include "runtime/core/machine.h"
#include "runtime/core/operations.h"
#include "runtime/values/list.h"

static uint32_t stack_depth(void) {
    return (uint32_t)(tp_machine.stack_top - tp_machine.stack_base);
}

TpValue tp_depth(void) {
    return tp_from_number(stack_depth());
}

TpValue tp_pick(TpValue a) {
    if (!(tp_as_number(a) > -1))
        tp_fail(TP_CODE_BAD_INDEX, "needs a depth of 0 or more, but found %s", tp_brief(a));
    if (!tp_is_index(a, stack_depth()))
        tp_fail_operand(TP_MISSING, TP_TYPE_ANY);
    return *(tp_machine.stack_top - 1 - tp_to_index(a));
}

TpValue tp_is_type(TpValue a, TpValue b) {
    return tp_from_boolean(tp_type_of(a) & (TpTypes)tp_as_number(b));
}
