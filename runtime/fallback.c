#include "runtime/fallback.h"

#include "runtime/heap/record_object.h"
#include "runtime/values/list.h"
#include "runtime/values/machine_numbers.h"

// Only calls to procedures that keep all their values in registers save any, and those call no
// other kind. So the saved values of all pending calls lie side by side at the top of the stack.
void tp_fall_back(const uint32_t *call_top, TpValue *stack_top, const TpFrameLayout *frames) {
    tp_pause_collector(true);
    TpValue *frame_base = stack_top;
    TpValue *kept = tp_machine.kept_top;
    for (const uint32_t *call = call_top; call > tp_machine.call_base;) {
        const TpFrameLayout *frame = &frames[call[-1]];
        call -= frame->return_slots;
        frame_base -= frame->saved;
        kept -= frame->kept;
        for (uint32_t i = 0; i < frame->saved + frame->kept && i < 64; i++) {
            TpValue *value = i < frame->saved ? &frame_base[i] : &kept[i - frame->saved];
            if (frame->numbers[i / 32] >> i % 32 & 1)
                *value = tp_from_number((double)(int64_t)*value);
            if (frame->longs[i / 32] >> i % 32 & 1)
                *value = tp_from_integer(TP_TYPE_INT64, *value);
        }
    }
    tp_pause_collector(false);
}

static uint64_t breaking;

static void unpack_record(void *cell) {
    TpShape shape = tp_shape_of(cell);
    for (uint32_t field = 0; shape.guess == breaking && field < shape.count; field++)
        tp_record_values(cell)[field] = tp_record_field(cell, field);
}

void tp_break_guess(uint32_t bit) {
    breaking = (uint64_t)1 << bit;
    if (bit < TP_GUESSED_SPACES)
        tp_unpack_lists(TP_SPACE_GUESSED + bit);
    else
        tp_convert_space(TP_SPACE_RECORD, TP_SPACE_RECORD, unpack_record);
    tp_broken_guesses |= breaking;
}

bool tp_is_lucky(uint32_t seed) {
    static uint32_t state;
    state = state * 1664525 + 2 * seed + 1;
    return (state >> 16) % (2U << seed % 8) != 0;
}
