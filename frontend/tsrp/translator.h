// TSRP becomes a graph by being run abstractly.
//
// Every stack is a list, but the values on top of it are pending: they exist only here, as literals
// or in temporary globals, until something needs the list itself. So a shuffle emits nothing, a
// literal function is translated in place where it is called, and a receiver is found by looking.
//
// What is learnt about loops, subroutines and arrays lasts, and only grows. The program is walked
// until a pass learns nothing, and then once more to emit it. Where that would take too long, and
// for code that comes later, the same walk starts out assuming the worst: it is `general`.
#pragma once

#include "frontend/graph/builder.h"
#include "frontend/tsrp/knowledge.h"
#include "frontend/tsrp/operations.h"
#include "frontend/tsrp/syntax.h"
#include "frontend/tsrp/words.h"

enum {
    MAX_TRACKED = 512, // variables; each of the others has one kind for the whole program
    MAX_INPUTS = 12,   // of a subroutine
};

typedef struct {
    Kind kind;
    uint32_t literal;   // or NONE
    uint32_t temporary; // unless it is a literal
} Value;

typedef VECTOR(Value) Values;

// All that is known at one point. A zeroed one is dead: the point is never reached. Whatever is
// done in a dead state has no effect.
typedef struct {
    bool is_live;
    // The pending values. Each stack that was opened in plain sight is a level, whose list lies
    // just below its first value. Beneath the levels is the stack in the variable `current`.
    Values stack;
    Indices levels;
    Values kept;    // what loops and calls need afterwards
    Indices pinned; // the temporaries that the present word still uses
    Kind *variables;
} State;

// A way through the code that is to be taken up later.
typedef struct {
    State state;
    uint32_t label;
} Path;

typedef VECTOR(Path) Join;

// A token within one chain of calls that were translated in place.
typedef struct {
    uint32_t index;
    Indices writes; // of a call: the locals that come up from it; of a subroutine, globals too
    State head;     // of a loop
    Kind array;     // of a word that makes arrays
} Context;

// Which of a token's contexts is meant.
typedef enum {
    ROLE_MAIN,
    ROLE_OTHER, // the second function of `eif` or `while`, or a method
    ROLE_ARRAY,
    ROLE_LOOP,
    ROLE_NARROW_LOOP,
    ROLE_COUNT,
} Role;

typedef struct {
    Context *context;
    State entry, exit;
    uint32_t inputs, most_inputs; // the pending values that it is handed
    bool uses_stack;              // beneath those, so that callers must leave nothing pending
    TpTypes beneath;              // what may lie there
    Indices borrowed;             // held locals that callers are to restore
    uint32_t revision, pass;      // it is up to date in that pass
    bool is_active;
} Summary;

typedef struct {
    uint32_t label;
    uint32_t copies;  // how often it was translated in place
    bool is_outlined; // it is too costly for that, or recursive
    bool is_helper;   // it stands for one word
    bool is_emitted;
    Summary *summary;
    uint32_t subroutine; // the label of the version with that summary
} Function;

typedef struct {
    uint32_t slot; // in a state, or NONE
    Kind always;   // without a slot
    Kind hint;     // what the source was seen to assign
    uint32_t global;
    uint32_t stamp; // a global with the epoch in which this local was last used
    bool is_stamped, is_top_level;
    Meaning meaning;
    uint32_t helper; // a function
} Variable;

typedef struct {
    uint32_t symbol;
    uint32_t kept; // whether it is held, and then what is to go up
    bool is_borrowed;
} Held;

typedef struct Frame {
    struct Frame *caller;
    Context *context;
    uint32_t function, counter; // or NONE
    uint32_t holding;           // a kept bool, or NONE
    VECTOR(Held) held;
    uint32_t latest_function; // the literal that it pushed last, or 0
    uint32_t token;           // that it has got to, if it has a function
} Frame;

// The main program, or one subroutine.
typedef struct {
    Summary *summary; // NULL for the main program
    Frame *frame;
    uint32_t inputs; // once the summary has other ones, this walk is of no use
    uint32_t depth;
    uint32_t size; // the tokens translated so far
    uint32_t last_use[MAX_TRACKED];
    bool is_helper;
} Unit;

// What all passes over a program share.
typedef struct {
    Knowledge knowledge;
    VECTOR(Function) functions;
    VECTOR(Variable) variables;
    VECTOR(Context *) contexts;
    Table context_index, write_index, copy_index;
    Indices tracked; // by slot
    Summary generic; // of all calls whose function is not known
    Kind root, outer_stacks, imports, methods, selves;
    bool is_general;
    bool is_open; // code may come at run time
} Analysis;

typedef struct Translator {
    Program *program;
    const struct Language *language;
    Syntax syntax;
    Analysis analysis;
    struct {
        uint32_t current, outer, epoch, redefined, self; // symbols
    } own;
    Indices temporaries; // their globals
    bool traces;

    bool emits;
    uint32_t pass, nesting;
    uint64_t work, budget;
    Indices queue; // of subroutines
    State state;
    Unit *unit;
    uint32_t latest_function; // the literal that it pushed last, or 0
    uint32_t token;
    Position position;

    // The top level, which lasts from one entry of a session to the next.
    Frame top;
    Values top_kept;
} Translator;

static inline Knowledge *knowledge_of(Translator *t) {
    return &t->analysis.knowledge;
}

static inline bool is_live(const Translator *t) {
    return t->state.is_live;
}

static inline bool is_outdated(const Unit *unit) {
    return unit->summary && unit->summary->inputs != unit->inputs;
}

static inline Kind kind_of(TpTypes types) {
    return (Kind){.types = types};
}

static inline Value narrowed(Value value, TpTypes types) {
    value.kind = kind_within(value.kind, types);
    return value;
}

static inline bool is_single(TpTypes types) {
    return !(types & (types - 1));
}

#define FOR_EACH_TYPE(type, types)                                                                 \
    for (TpTypes type##_rest = (types), type; (type = type##_rest & -type##_rest);                 \
         type##_rest ^= type)

Context *context_in(Translator *t, const Context *parent, Role role);
Context *context_here(Translator *t, Role role);

// Runs a function's tokens in the present frame. It is in tokens.c, above all that calls it.
void translate_body(Translator *t, uint32_t function);
