#include "runtime/late_code.h"

TpLateCode tp_late_code;

TpValue tp_compile(TpValue a, TpValue b) {
    return TP_SMALL(TP_TYPE_LABEL, tp_late_code.compile(a, (uint32_t)tp_as_number(b)));
}

void tp_interpret(void) {
    tp_late_code.interpret(tp_late_code.target);
}
