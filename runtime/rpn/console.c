// Standard input and output.
#include "runtime/core/fail.h"
#include "runtime/core/machine.h"
#include "runtime/io/input.h"
#include "runtime/io/output.h"
#include "runtime/rpn/codes.h"
#include "runtime/rpn/numeral.h"
#include "runtime/rpn/operations.h"
#include "runtime/rpn/text.h"

static void write_line(TpBuffer *line) {
    tp_buffer_append(line, "\n", 1);
    tp_write(line->bytes, line->length);
}

void rpn_echo(TpValue a) {
    TpBuffer *line = tp_scratch();
    rpn_append_text(line, a);
    write_line(line);
}

void rpn_info(TpValue position) {
    TpBuffer *line = tp_scratch();
    rpn_append_text(line, position);
    tp_buffer_append(line, ": ", 2);
    size_t height = (size_t)(tp_machine.stack_top - tp_machine.stack_base);
    rpn_append_list(line, tp_machine.stack_base, height, SIZE_MAX);
    write_line(line);
}

TpValue rpn_input(void) {
    const char *bytes = NULL;
    size_t length = 0;
    if (!tp_read_line_to_lf(&bytes, &length))
        tp_fail(RPN_CODE_END_OF_INPUT, "needs a line, but the input has ended");
    return tp_copy_string(bytes, length, 0);
}

TpValue rpn_line_as_integer(TpValue line, TpValue keeps_zero) {
    RpnNumeral numeral = rpn_read_literal(tp_as_string(line)->bytes, tp_as_string(line)->length);
    bool converts = numeral.kind == RPN_SMALL_NUMERAL && (numeral.small || keeps_zero == TP_FALSE);
    return converts ? rpn_from_small(numeral.small) : line;
}
