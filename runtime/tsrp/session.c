#include "runtime/tsrp/session.h"

#include "runtime/core/operations.h"
#include "runtime/errors/backtrace.h"
#include "runtime/heap/buffer.h"
#include "runtime/io/output.h"
#include "runtime/tsrp/dialect.h"
#include "runtime/tsrp/operations.h"
#include "runtime/values/list.h"

enum {
    SHOWN_VALUES = 100,
    SHOWN_BYTES = 400,
    TRACED_VALUES = 8,
    TRACED_BYTES = 40,
    POSITION_COLUMNS = 8, // after the path
    TOKEN_COLUMNS = 20,
    NUMBERS_SIZE = 32,
};

enum {
    SAVED_CURRENT,
    SAVED_ITEMS,
    SAVED_OUTER,
    SAVED_COUNT
};

static TpValue saved[SAVED_COUNT];

static void format_stack(TpBuffer *text, const TpList *stack, uint32_t most, size_t bytes) {
    uint32_t first = stack->length > most ? stack->length - most : 0;
    if (first) {
        char hidden[NUMBERS_SIZE];
        tp_buffer_append(text, hidden, (size_t)snprintf(hidden, sizeof hidden, "(%u more)", first));
    }
    for (uint32_t i = first; i < stack->length; i++) {
        if (i)
            tp_buffer_append(text, " | ", 3);
        tp_tsrp_dialect.display(text, stack->items[i], bytes);
    }
}

void tsrp_trace(TpValue stack) {
    TpSpan span = tp_current_span();
    if (!span.file)
        return;
    char place[NUMBERS_SIZE];
    snprintf(place, sizeof place, "%u:%u:", span.line, span.column);
    TpBuffer *text = tp_scratch();
    size_t room = strlen(span.file->path) + NUMBERS_SIZE + TRACED_BYTES + TOKEN_COLUMNS;
    text->length = (size_t)snprintf(tp_buffer_reserve(text, room), room, "%s:%-*s %-*.*s [",
                                    span.file->path, POSITION_COLUMNS, place, TOKEN_COLUMNS,
                                    span.length < TRACED_BYTES ? (int)span.length : TRACED_BYTES,
                                    span.file->text + span.offset);
    format_stack(text, tp_as_list(stack), TRACED_VALUES, TRACED_BYTES);
    tp_flush();
    tp_write_sanitized(stderr, text->bytes, text->length);
    fputs("]\n", stderr);
    fflush(stderr);
}

void tsrp_show_stack(TsrpStacks stacks) {
    if (tp_output_is_mid_line())
        tp_write("\n", 1);
    tp_flush();
    TpBuffer *text = tp_scratch();
    format_stack(text, tp_as_list(*stacks.current), SHOWN_VALUES, SHOWN_BYTES);
    if (!text->length)
        return;
    tp_write_sanitized(stdout, text->bytes, text->length);
    putchar('\n');
}

void tsrp_remember_stacks(TsrpStacks stacks) {
    static TpRoots roots = {.values = saved, .count = SAVED_COUNT};
    if (!saved[SAVED_CURRENT])
        tp_add_roots(&roots);
    saved[SAVED_CURRENT] = *stacks.current;
    saved[SAVED_ITEMS] = tp_copy(*stacks.current);
    saved[SAVED_OUTER] = tp_copy(*stacks.outer);
}

void tsrp_restore_stacks(TsrpStacks stacks) {
    bool is_saved = saved[SAVED_CURRENT];
    *stacks.outer = is_saved ? tp_copy(saved[SAVED_OUTER]) : tp_from_list(tp_new_list(0));
    *stacks.current = is_saved ? saved[SAVED_CURRENT] : tp_from_list(tp_new_list(0));
    TpList *stack = tp_as_list(*stacks.current);
    stack->length = 0;
    for (uint32_t i = 0; is_saved && i < tp_as_list(saved[SAVED_ITEMS])->length; i++)
        tp_list_append(stack, tp_as_list(saved[SAVED_ITEMS])->items[i]);
}
