#include "runtime/machine.h"

#include "runtime/error.h"
#include "runtime/list_layout.h"
#include "runtime/mark.h"
#include "runtime/operations.h"
#include "runtime/output.h"
#include "runtime/str.h"
#include "runtime/terminal.h"

#include <stdlib.h>
#include <sys/mman.h>

enum {
    // Room past the limit, for the unused slots of inlined calls.
    CALL_HEADROOM = 1 << 16
};

typedef struct {
    TpValue padding[TP_STACK_PADDING];
    TpValue values[TP_STACK_LIMIT + TP_STACK_HEADROOM];
    uint32_t calls[TP_CALL_LIMIT + CALL_HEADROOM];
} Stacks;

TpMachine tp_machine = {.site = TP_NONE};

static int program_argument_count;
static char **program_arguments;

// This takes address space only. Memory follows as the stacks are used.
static void map_stacks(void) {
    Stacks *stacks = mmap(NULL, sizeof *stacks, PROT_READ | PROT_WRITE,
                          MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (stacks == MAP_FAILED)
        tp_fail_plainly(TP_CODE_OUT_OF_MEMORY,
                        "cannot reserve %zu MB of address space for the stacks; see `ulimit -v`",
                        sizeof *stacks / 1000000);
    for (int i = 0; i < TP_STACK_PADDING; i++)
        stacks->padding[i] = TP_MISSING;
    tp_machine.stack_base = stacks->values;
    tp_machine.call_base = stacks->calls;
}

static void finish_output(void) {
    tp_flush();
    tp_restore_terminal();
}

TP_NOINLINE void tp_run(const TpProgram *program, int argument_count, char **arguments,
                        void (*body)(void)) {
    if (!tp_machine.stack_base)
        map_stacks();
    tp_machine.stack_top = tp_machine.stack_base;
    tp_machine.call_top = tp_machine.call_base;
    tp_machine.site = TP_NONE;
    tp_machine.program = program;
    for (uint32_t i = 0; i < program->global_count; i++)
        program->globals[i] = TP_NULL;
    program_argument_count = argument_count;
    program_arguments = arguments;
    tp_c_stack_base = __builtin_frame_address(0);
    body();
    finish_output();
}

void tp_exit(int status) {
    tp_error_handler = NULL; // a failure to flush must end the process too
    finish_output();
    exit(status);
}

TpValue tp_args(void) {
    TpList *list = tp_new_list((size_t)program_argument_count);
    for (int i = 0; i < program_argument_count; i++)
        tp_list_append(list, tp_string_of(program_arguments[i], strlen(program_arguments[i])));
    return tp_from_list(list);
}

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
