// Where paths meet. They must leave the stack equally high, and items that differ must be values.
#pragma once

#include "frontend/yodascript/specialiser/items.h"

typedef struct {
    Items stack;
    uint32_t landing; // the label at which its values are moved to where the join has them
    uint32_t temporaries;
} Arm;

typedef struct {
    Arm start;
    VECTOR(Arm) arms;
    bool was_unreachable;
} Join;

Join begin_join(Specialiser *s);

// Ends one path, and puts the stack back for the next, which needs a label.
void end_arm(Specialiser *s, Join *join);
void end_join(Specialiser *s, Join *join);

// The stack at the head of a loop, whose top items a round may replace.
typedef struct {
    Items stack;
    uint32_t site;
    uint32_t carried; // how many
    bool was_unreachable;
} Loop;

// These come before the label of the loop's head, and before the jump back to it.
Loop begin_loop(Specialiser *s);
void end_round(Specialiser *s, Loop *loop);
