// Builds the graph of the routines that the survey has reached, replaying it word by word.
//
// The graph's stack is the program's own. A word tests for the types that its estimates make
// likely, works on those inline, and leaves every other case to a function of the runtime. The
// optimizer then folds the tests away.
#pragma once

#include "frontend/graph/builder.h"
#include "frontend/rpn/operations.h"
#include "frontend/rpn/survey.h"
#include "runtime/rpn/numeral.h"
#include "runtime/rpn/value.h"

// One operation off the main path, which is emitted after the routine.
typedef struct {
    uint32_t label;
    OpCode op;
    uint32_t back;  // NONE if the operation fails
    Slice text;     // pushed first, if it has bytes
    TpTypes likely; // for the result, unless 0; the fast version assumes one of them
    Position position;
} Detour;

// Globals that hold a loop's state. A routine's loops run one after another, so they share these.
typedef struct {
    uint32_t limit, file, variable;
} LoopState;

// A subroutine that many words share, and that is emitted last if any has asked for its label.
typedef enum {
    HELPER_CALL_FILE,   // ( name -- )
    HELPER_REPEAT_ONCE, // ( name -- )
    HELPER_FETCH,       // ( name -- value or null )
    HELPER_STORE,       // ( value name -- )
    HELPER_COUNT,
} Helper;

// One copy of a routine in the graph.
typedef struct {
    uint32_t routine, label;
} Copy;

typedef struct {
    Slice digits;
    uint32_t global;
} BigLiteral;

typedef struct {
    Program *program;
    Diagnostics *diagnostics;
    Survey *survey;
    ParseOptions options;

    uint32_t *labels;  // by routine
    uint32_t *globals; // by variable
    Table set_at;      // by routine and variable: the first word that makes sure it has a value
    uint32_t helpers[HELPER_COUNT];
    uint32_t first_new_global; // the others are from earlier entries of the REPL
    uint32_t other_variables;  // a global map, of those that the source does not name; or NONE
    uint32_t repeat_piece;     // a global, for an `info` that `repeat` runs; or NONE
    uint32_t dispatch_size;    // of all the switches over files so far
    VECTOR(Copy) first_rounds; // of loops
    VECTOR(BigLiteral) big_literals;

    Cursor cursor; // before the term
    const Term *term;
    Position at;
    bool expects_big; // as the term's result
    LoopState loop;
    VECTOR(Detour) detours;
    // The name on top of the stack lacks this prefix, and has the kinds of what was to follow it.
    Slice name_prefix;
    Kinds name_kinds;
} Translator;

// What is known of a value on the stack.
typedef struct {
    Kinds kinds;
    Kinds numbers;       // that it probably converts to
    RpnNumeral constant; // what it always converts to, if that is a small integer or a float
    bool may_be_big;
    bool is_word; // text that spells no number, and so equals only the same text
} Operand;

// translator.c
void rpn_translate(Translator *translator);

// emit.c
uint32_t rpn_new_label(Translator *translator);
uint32_t rpn_new_global(Translator *translator, const char *name);
uint32_t rpn_helper(Translator *translator, Helper helper);
uint32_t rpn_detour(Translator *translator, OpCode op, uint32_t back);
uint32_t rpn_failure(Translator *translator, OpCode op, Slice text);
// A detour for arithmetic whose result is probably of these kinds.
uint32_t rpn_general_path(Translator *translator, OpCode op, Operand a, Operand b, Kinds result,
                          uint32_t back);
void rpn_jump_on_overflow(Translator *translator, uint32_t label);
void rpn_emit_detours(Translator *translator);
void rpn_emit_failure(Translator *translator, OpCode op);
// Lets the fast version of the program take the top of the stack to be of one of the types.
void rpn_assume_type(Translator *translator, TpTypes types);
void rpn_emit_drop(Translator *translator);
void rpn_emit_numeral(Translator *translator, RpnNumeral numeral);
// Leaves the value at the depth, 0 or 1, where it is.
void rpn_jump_unless_type(Translator *translator, uint32_t depth, TpTypes types, uint32_t label);

typedef struct {
    int64_t integer;
    Slice text;
    uint32_t label;
} Case;

typedef VECTOR(Case) Cases;

// Each of these leaves the value, and jumps to its case or else to `otherwise`.
void rpn_switch_on_integer(Translator *translator, Cases cases, uint32_t otherwise);
void rpn_switch_on_text(Translator *translator, Cases cases, uint32_t otherwise);

// operands.c. Each conversion works on the top of the stack.
Operand rpn_operand_of(const Translator *translator, Estimate estimate);
Operand rpn_operand(const Translator *translator, uint32_t depth);
Inputs rpn_integer_inputs(const Survey *survey);
void rpn_emit_as_text(Translator *translator, Kinds kinds);
void rpn_emit_as_truth(Translator *translator, Kinds kinds);
void rpn_emit_as_float(Translator *translator, Operand operand);
// Converts only constants and booleans.
void rpn_emit_toward_number(Translator *translator, Operand operand);

// arithmetic.c
void rpn_emit_binary(Translator *translator, RpnWord word, Operand a, Operand b);
void rpn_emit_equals(Translator *translator, Operand a, Operand b);
void rpn_emit_bar(Translator *translator, Operand a, Operand b);

// functions.c
void rpn_emit_step(Translator *translator, RpnWord word, Operand a);
void rpn_emit_negate(Translator *translator, Operand a);
void rpn_emit_function(Translator *translator, OpCode op, Operand a);
void rpn_emit_distance(Translator *translator);

// variables.c
void rpn_declare_variables(Translator *translator);
void rpn_emit_first_values(Translator *translator);
void rpn_emit_literal(Translator *translator, Slice text);
void rpn_emit_fetch(Translator *translator, Slice name);
void rpn_emit_store(Translator *translator, Slice name);
void rpn_note_set(Translator *translator, uint32_t variable);
void rpn_emit_variable_helper(Translator *translator, Helper helper);

// dispatch.c
typedef struct {
    Estimate name;
    Slice prefix; // which the value lacks
    Kinds kinds;  // of the value
} Callee;

// The callee that the top of the stack names.
Callee rpn_take_callee(Translator *translator);
// Pops the name, unless it is settled.
void rpn_emit_call(Translator *translator, Callee callee);
void rpn_emit_call_helper(Translator *translator, Helper helper);

// first_rounds.c. The label of a copy of the body for a loop's first round; NONE if it needs none.
uint32_t rpn_copy_for_first_round(Translator *translator, Callee body);

// control.c
void rpn_begin_loop_state(Translator *translator, const Routine *routine);
void rpn_emit_if(Translator *translator);
void rpn_emit_repeat(Translator *translator);
void rpn_emit_while(Translator *translator);
void rpn_emit_for(Translator *translator);

// warnings.c
void rpn_warn_of_words(Translator *translator, const Routine *routine);
void rpn_warn_of_missing_file(Translator *translator, Slice name);

static inline void apply(Translator *translator, OpCode op) {
    blocks_apply(translator->program, op, translator->at);
}

static inline void apply_each(Translator *translator, const OpCode *ops, size_t count) {
    for (size_t i = 0; i < count; i++)
        apply(translator, ops[i]);
}

#define APPLY(translator, ...)                                                                     \
    apply_each(translator, (const OpCode[]){__VA_ARGS__},                                          \
               sizeof((const OpCode[]){__VA_ARGS__}) / sizeof(OpCode))

static inline void push_value(Translator *translator, TpValue value) {
    blocks_push(translator->program, value, translator->at);
}

static inline void push_integer(Translator *translator, int64_t integer) {
    blocks_push_integer(translator->program, TP_TYPE_INT64, (uint64_t)integer, translator->at);
}

static inline void push_text(Translator *translator, Slice text) {
    blocks_push_string(translator->program, text.bytes, text.length, translator->at);
}

static inline void load(Translator *translator, uint32_t global) {
    blocks_emit(translator->program, INSTRUCTION_LOAD, global, translator->at);
}

static inline void store(Translator *translator, uint32_t global) {
    blocks_emit(translator->program, INSTRUCTION_STORE, global, translator->at);
}

static inline void place(Translator *translator, uint32_t label) {
    blocks_place_label(translator->program, label);
}

static inline void jump(Translator *translator, uint32_t label) {
    blocks_jump(translator->program, label, translator->at);
}

static inline void jump_if(Translator *translator, uint32_t label) {
    blocks_jump_if(translator->program, label, translator->at);
}

static inline void jump_rarely_if(Translator *translator, uint32_t label) {
    blocks_jump_rarely_if(translator->program, label, translator->at);
}

static inline void call(Translator *translator, uint32_t label) {
    blocks_call(translator->program, label, translator->at);
}
