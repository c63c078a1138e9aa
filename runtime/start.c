#include "runtime/start.h"

#include "runtime/core/fail.h"
#include "runtime/core/operations.h"
#include "runtime/heap/mark.h"
#include "runtime/io/output.h"
#include "runtime/io/terminal.h"
#include "runtime/values/list.h"
#include "runtime/values/str.h"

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
    TpValue kept[];
} Stacks;

static int program_argument_count;
static char **program_arguments;

static void *reserve(size_t size) {
    void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE,
                        MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (memory == MAP_FAILED)
        tp_fail_plainly(TP_CODE_OUT_OF_MEMORY,
                        "cannot reserve %zu MB of address space for the stacks; see `ulimit -v`",
                        size / 1000000);
    return memory;
}

// This takes address space only. Memory follows as the stacks are used.
static void map_stacks(const TpProgram *program) {
    Stacks *stacks = reserve(sizeof *stacks + sizeof(TpValue) * program->most_kept *
                                                  (TP_CALL_LIMIT + CALL_HEADROOM));
    for (int i = 0; i < TP_STACK_PADDING; i++)
        stacks->padding[i] = TP_MISSING;
    tp_machine.stack_base = stacks->values;
    tp_machine.call_base = stacks->calls;
    tp_machine.kept_base = tp_machine.kept_top = stacks->kept;
}

static void root_temporaries(const TpProgram *program) {
    static TpRoots roots;
    if (!program->temporary_count)
        return;
    TpValue *temporaries = program->globals - program->temporary_count;
    for (uint32_t i = 0; i < program->temporary_count; i++)
        temporaries[i] = TP_NULL;
    roots = (TpRoots){.values = temporaries, .count = program->temporary_count};
    tp_add_roots(&roots);
}

TP_NOINLINE void tp_run(const TpProgram *program, int argument_count, char **arguments,
                        void (*body)(void)) {
    if (!tp_machine.stack_base)
        map_stacks(program);
    tp_machine.stack_top = tp_machine.stack_base;
    tp_machine.call_top = tp_machine.return_floor = tp_machine.call_base;
    tp_machine.site = TP_NONE;
    tp_machine.program = program;
    tp_machine.shapes = program->shapes;
    for (uint32_t i = 0; i < program->global_count; i++)
        program->globals[i] = TP_NULL;
    root_temporaries(program);
    program_argument_count = argument_count;
    program_arguments = arguments;
    tp_c_stack_base = __builtin_frame_address(0);
    body();
    tp_finish_output();
}

TpValue tp_args(void) {
    TpList *list = tp_new_list((size_t)program_argument_count);
    for (int i = 0; i < program_argument_count; i++)
        tp_list_append(list, tp_string_of(program_arguments[i], strlen(program_arguments[i])));
    return tp_from_list(list);
}
