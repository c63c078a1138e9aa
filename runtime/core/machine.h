// The state of a running program, the same for compiled code and the interpreter.
#pragma once

#include "runtime/core/dialect.h"

enum {
    // Checked on entry to each block that leaves the stack deeper than it found it.
    TP_STACK_LIMIT = 64000000,
    // Room past the limit, for the most that one block of the largest source can push.
    TP_STACK_HEADROOM = 1 << 24,
    // This many TP_MISSING values lie below the stack's base.
    TP_STACK_PADDING = 128,
    // A call fails when this many are pending.
    TP_CALL_LIMIT = 12000000,
};

#define TP_NONE UINT32_MAX

// All files of a program share one range of byte positions; `start` is where this one begins.
typedef struct {
    const char *path;
    const char *text; // UTF-8, with LF line ends
    uint32_t start, length;
} TpSourceFile;

// How errors speak of a pending call to a label.
typedef enum {
    TP_LABEL_LISTED,
    TP_LABEL_UNLISTED,
    TP_LABEL_HELPER, // unlisted, and all that it does is blamed on its direct caller
} TpLabelRole;

typedef struct {
    const char *name;
    uint32_t position;
    uint16_t is_value; // pushed somewhere, and so a possible target of a computed call
    uint16_t role;
} TpLabel;

// A place where the program can fail or call.
typedef struct {
    uint32_t position; // of the token
    uint32_t caller;   // the site of the inlined call that is pending here, or TP_NONE
    uint32_t callee;   // the label called from here; TP_NONE if computed, or if this is no call
} TpSite;

// The keys that a kind of record can have; see heap/record_object.h.
typedef struct {
    const TpValue *keys; // strings
    uint32_t count;
    uint32_t integers; // a bit for each field whose numbers are bare integers
    uint64_t guess;    // its bit in tp_broken_guesses, if they are so only while that holds
} TpShape;

typedef struct {
    const TpSourceFile *files;
    const TpSite *sites;
    const TpLabel *labels;
    const char *const *global_names;
    TpValue *globals;
    const TpDialect *dialect;
    uint32_t file_count, label_count, global_count;
    // Only for compiled code.
    uint32_t temporary_count; // of the globals that it adds, which lie below the others
    uint32_t most_kept;       // by one call; see TpMachine.kept_top
    const TpShape *shapes;

} TpProgram;

// Running code keeps the first three fields in registers, and stores them before it calls
// anything that may allocate or fail.
typedef struct {
    TpValue *stack_top; // one past the top value
    // One past the latest pending call, which is the index of its site. Each inlined call pending
    // at that site leaves an unused slot below it, so that the height is the true depth.
    uint32_t *call_top;
    uint32_t site;

    TpValue *stack_base;
    uint32_t *call_base;
    const TpProgram *program;
    // A return from here or below has more to do: globals to restore, or no call to return from.
    uint32_t *return_floor;
    // The values of the globals that the pending calls of compiled code will give back.
    TpValue *kept_base, *kept_top;
    const TpShape *shapes;
    // While compiled code is in the interpreter, the calls below this one have their sites here.
    const uint32_t *outer_call_top;
    const TpSite *outer_sites;
} TpMachine;

extern TpMachine tp_machine;

// A bit for each guess about the contents of some lists or maps that no longer holds.
extern uint64_t tp_broken_guesses;
