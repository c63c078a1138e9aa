#include "runtime/yodascript/frames.h"

#include "runtime/core/fail.h"
#include "runtime/yodascript/pile.h"

uint64_t ys_steps;

static YsPile frames;
static bool is_leaving;

YsFrame *ys_top_frame(void) {
    return YS_PILE_AT(frames, YsFrame, frames.count - 1);
}

YsFrame *ys_push_frame(YsResume *resume) {
    if (frames.count == YS_FRAME_LIMIT)
        tp_fail_plainly(TP_CODE_STACK_LIMIT, "more than %d lambdas and macros are running",
                        YS_FRAME_LIMIT);
    YS_PILE_ADD(frames, YsFrame, resume, .outer_floor = ys_floor_height,
                .outer_scope = ys_scope_depth());
    return ys_top_frame();
}

TpValue ys_finish(void) {
    ys_close_scopes(ys_top_frame()->outer_scope);
    ys_floor_height = ys_top_frame()->outer_floor;
    YS_PILE_CUT(frames, YsFrame, frames.count - 1);
    return YS_DONE;
}

void ys_open_stack(YsFrame *frame) {
    frame->floor = ys_floor_height = (size_t)(tp_machine.stack_top - tp_machine.stack_base);
}

void ys_close_stack(YsFrame *frame) {
    tp_machine.stack_top = tp_machine.stack_base + frame->floor;
    ys_floor_height = frame->outer_floor;
}

YsFrame *ys_frame_to_leave(void) {
    for (uint32_t i = frames.count; i--;)
        if (YS_PILE_AT(frames, YsFrame, i)->stops_leaving)
            return YS_PILE_AT(frames, YsFrame, i);
    return NULL;
}

void ys_leave(void) {
    is_leaving = true;
}

TpValue ys_resume(void) {
    ys_begin_word();
    ys_steps++;
    if (!is_leaving)
        return ys_top_frame()->resume(ys_top_frame());
    while (!ys_top_frame()->resume)
        ys_finish();
    is_leaving = !ys_top_frame()->stops_leaving;
    ys_finish();
    return is_leaving ? YS_LEAVING : YS_DONE;
}

void ys_drop_frames(void) {
    YS_PILE_CUT(frames, YsFrame, 0);
    is_leaving = false;
    ys_floor_height = 0;
    ys_close_scopes(0);
}
