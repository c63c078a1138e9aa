#include "runtime/fallback.h"

#include "runtime/core/machine.h"
#include "runtime/values/list.h"

// Only calls to procedures that keep all their values in registers save any, and those call no
// other kind. So the saved values of all pending calls lie side by side at the top of the stack.
static void box_saved_integers(const TpFrameLayout *frames, TpValue *frame_base) {
    TpValue *kept = tp_machine.kept_top;
    for (const uint32_t *call = tp_machine.call_top; call > tp_machine.call_base;) {
        const TpFrameLayout *frame = &frames[call[-1]];
        call -= frame->return_slots;
        frame_base -= frame->saved;
        kept -= frame->kept;
        for (uint32_t i = 0; i < frame->saved + frame->kept && i < 64; i++) {
            TpValue *value = i < frame->saved ? &frame_base[i] : &kept[i - frame->saved];
            if (frame->integers[i / 32] >> i % 32 & 1)
                *value = tp_from_number((double)(int64_t)*value);
        }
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

bool tp_is_lucky(uint32_t seed) {
    static uint32_t state;
    state = state * 1664525 + 2 * seed + 1;
    return (state >> 16) % (2U << seed % 8) != 0;
}
