// A word that runs code does so in steps, because only the program itself can call a macro. The
// word pushes a frame and gives the first step; after each one, the program calls ys_resume.
#pragma once

#include "runtime/yodascript/operands.h"

// A step is a macro or a string to run, or one of these.
#define YS_DONE TP_FALSE
#define YS_LEAVING TP_TRUE // a `return` is on its way out, and the word's own macro ends too

enum {
    YS_STEP = YS_MACRO | YS_STRING | TP_TYPE_BOOLEAN,
    YS_FRAME_LIMIT = 2000000,
};

typedef struct YsFrame YsFrame;

// Gives the next step. The frame moves when another is pushed.
typedef TpValue YsResume(YsFrame *frame);

struct YsFrame {
    YsResume *resume; // NULL for a list literal, which takes no steps
    TpValue code, other;
    double count;
    size_t outer_floor, floor; // heights of the stack: the word's floor, and its private one
    uint32_t outer_scope, name;
    bool stops_leaving; // a lambda, or an inserted file
};

YsFrame *ys_push_frame(YsResume *resume);
YsFrame *ys_top_frame(void);

// Closes the top frame's scopes and pops it. Gives YS_DONE.
TpValue ys_finish(void);

// A private stack ends with all that is on it.
void ys_open_stack(YsFrame *frame);
void ys_close_stack(YsFrame *frame);

// The frame that a `return` would end, or NULL.
YsFrame *ys_frame_to_leave(void);

// Has every frame up to that one dropped as its step ends.
void ys_leave(void);

TpValue ys_resume(void);

// After an error in the shell.
void ys_drop_frames(void);

// The number of steps that have been taken.
extern uint64_t ys_steps;
