#include "runtime/fallback.h"

#include "runtime/core/machine.h"
#include "runtime/values/list.h"

// Only calls to procedures that keep all their values in registers save any, and those call no
// other kind. So the saved values of all pending calls lie side by side at the top of the stack.
static void box_saved_integers(const TpFrameLayout *frames, TpValue *frame_base) {
    for (const uint32_t *call = tp_machine.call_top; call > tp_machine.call_base;) {
        const TpFrameLayout *frame = &frames[call[-1]];
        call -= frame->return_slots;
        frame_base -= frame->saved;
        for (uint32_t i = 0; i < frame->saved; i++)
            if (frame->integers >> i & 1)
                frame_base[i] = tp_from_number((double)(int64_t)frame_base[i]);
    }
}

void tp_fall_back(uint32_t site, uint32_t *call_top, TpValue *stack_top, uint32_t slots,
                  const TpFrameLayout *frames) {
    tp_machine.site = site;
    tp_machine.call_top = call_top;
    tp_machine.stack_top = stack_top + slots;
    box_saved_integers(frames, stack_top);
    tp_unpack_lists();
}
