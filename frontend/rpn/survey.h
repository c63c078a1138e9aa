// Runs the program on estimates, to find which files and variables each name can stand for.
//
// Control takes names, and any value is a name. Without this, one `$f if` would have to reach every
// file, and one `for` every variable. A variable has one estimate for the whole run; the stack is
// followed word by word, and through those calls that always change its height alike.
#pragma once

#include "frontend/rpn/folder.h"
#include "frontend/rpn/reader.h"

// A file that takes more values from the stack, or leaves more, is irregular.
enum {
    MOST_PASSED = 12
};

typedef VECTOR(Estimate) Estimates;

// A file, or an instruction that `repeat` runs as if it were one.
typedef struct Routine {
    uint32_t index;
    Slice name;
    Terms terms;
    Position position;
    bool is_instruction;
    Estimate inputs[MOST_PASSED]; // from the top
    uint32_t taken;               // how many of them it pops
    Estimates outputs;            // what it leaves in their place
    bool returns;
    bool is_irregular;   // all that is known of the stack after it is Survey.strays
    bool may_recurse;    // it, or something that it calls
    bool computes_loops; // one of its loops takes a name that is not settled
    bool is_named;       // by more than a name that could be anything, so it is no mere data
    bool is_active;
    bool has_several_callers; // otherwise, the only word that calls it is this one
    const struct Routine *caller;
    Position called_at;
    uint32_t round; // the latest that reached it
} Routine;

typedef struct {
    Slice name;
    Estimate estimate;
    bool is_stored;
    bool is_indirect; // a loop may reach it by a name that is not settled
} Variable;

typedef struct {
    Folder folder;
    Spellings spellings;
    VECTOR(Routine *) routines; // the main one first
    VECTOR(Variable) variables;
    Names file_routines, instruction_routines, variable_indices;
    Estimate strays;         // every value that was on the stack when track of it was lost
    bool has_open_variables; // a loop may name one that the source does not
    bool is_blind;           // nothing is assumed of the variables, or of the stack across calls
    Inputs counted, tested;  // those whose lines are used as numbers, and for their truth
    Inputs examined;         // those whose lines could be told from the numbers that they spell
    Table site_numbers;      // by position
    uint32_t round, depth;
    Indices postponed; // routines that lay too deep to walk at once
    bool has_changed;
} Survey;

// A routine's stack at some term.
typedef struct {
    Survey *survey;
    Routine *routine;
    Estimates stack; // above the inputs that it has not taken
    uint32_t taken;
    bool is_lost; // strays lie below the stack, not inputs
    bool is_dead; // control never gets here
} Cursor;

// Which of its two forms a `for` may have.
typedef struct {
    bool with_start, without_start;
} ForForms;

// Takes the survey's folder as opened, and the index of the main source.
void rpn_survey_run(Survey *survey, uint32_t main);
void rpn_survey_free(Survey *survey);

static inline bool is_reached(const Survey *survey, const Routine *routine) {
    return routine->round == survey->round;
}

// survey.c. Once the survey has run, the translator replays it with these.
void rpn_survey_walk(Survey *survey, Routine *routine);
void rpn_survey_include(Survey *survey, Estimate *into, Estimate other);
Estimate rpn_peek(const Cursor *cursor, uint32_t depth);
Estimate rpn_pop(Cursor *cursor);
void rpn_lose_track(Cursor *cursor);

// steps.c
void rpn_survey_term(Cursor *cursor, const Term *term);
ForForms rpn_forms_of_for(const Survey *survey, Estimate third);
Inputs rpn_input_at(const Term *term);

// What the term will push, if it is an instruction with a result of its own.
Estimate rpn_result_of(const Cursor *cursor, const Term *term);

// growth.c. A word with one operand has a zeroed `b`.
enum {
    HIGHEST_INLINE_POWER = 8
};

void rpn_estimate_growth(const Cursor *cursor, const Term *term, Estimate a, Estimate b,
                         Estimate *result);

// calls.c
typedef enum {
    CALLED_ONCE,
    CALLED_PERHAPS,
    CALLED_IN_LOOP,
} Frequency;

void rpn_survey_call(Cursor *cursor, const Term *term, Estimate name, Frequency frequency);

// names.c. Each adds to the survey what it has not met before; the caller frees the indices.
uint32_t rpn_survey_add_file(Survey *survey, Slice name, uint32_t source);
uint32_t rpn_variable_named(Survey *survey, Slice name);
Indices rpn_variables_named(Survey *survey, Estimate name);
Indices rpn_routines_named(Survey *survey, Estimate name, const Term *caller);
void rpn_load_files_named(Survey *survey, Estimate name, const Term *reader);

// The variables that start with a value.
typedef struct {
    const char *name;
    Kinds kind;
    const char *literal; // unless it is a boolean
} Preset;

// NULL if there is none.
const Preset *rpn_preset_named(Slice name);
