// The specialiser runs a program abstractly. The stack, the scopes, references, selectors and
// argument lists exist only here; what is emitted is the work on values, which live in globals.
//
// Each macro is expanded where it runs, and each call of a lambda becomes a subroutine of its own,
// unless it can re-enter one that is running. So every name has one meaning at each place.
//
// Where that cannot be done, the specialiser gives up, but goes on as well as it can: the types
// that it finds then are the guesses for smaller regions.
#pragma once

#include "frontend/yodascript/specialiser/knowledge.h"
#include "frontend/yodascript/syntax.h"

typedef enum {
    VALUE_CONSTANT,
    VALUE_STRING,
    VALUE_TEMPORARY,
    VALUE_VARIABLE, // good only until the variable may next be assigned
} ValueForm;

// One of the kind TP_TYPE_BOOLEAN is a truth that has not had to become a number yet.
typedef struct {
    ValueForm form;
    uint32_t index; // of the string or the global
    TpValue constant;
    Type type;
    // A container that something else holds too; see ownership.h.
    bool is_borrowed;
    uint32_t lender; // 1 + the variable whose whole value it is, or 0
    uint32_t loan;   // the site that knows whether it changes while it waits, or 0
    uint64_t lent_at;
} Value;

typedef enum {
    ITEM_VALUE,
    ITEM_REFERENCE,
    ITEM_INDEX,
    ITEM_MEMBER,
    // These are made only if something needs them as values. They have parts.
    ITEM_LIST,
    ITEM_RANGE,  // the first number, the step and the count
    ITEM_CHOICE, // from `elseif`: the value chooses the first macro or the second
} ItemKind;

typedef struct {
    ItemKind kind;
    Value value;           // also the index, or the member's name
    uint32_t name;         // of a reference
    bool is_merged;        // a member selector that is one stack item with the one below
    bool may_be_empty;     // a list of one element, which it lacks if that is null
    uint32_t depth;        // of choices within a choice
    bool is_literal;       // a member selector that the source spells out
    uint32_t first, count; // in Specialiser.parts
    uint32_t site;         // that makes the list
    uint32_t identity;
    uint32_t temporaries; // how many this item and those below may be using
} Item;

typedef VECTOR(Item) Items;

typedef struct {
    uint32_t global;
    uint32_t site;  // has its type, and the flags below
    uint32_t depth; // how many calls were running when it was made
    uint32_t pins;  // running methods whose `$self` lies in it
    uint64_t born;
    bool is_self;
} Variable;

enum {
    VARIABLE_MUST_OWN = 1 << 0,
    VARIABLE_BORROWS = 1 << 1,
};

typedef struct {
    uint32_t name;
    uint32_t variable; // NONE for an alias
    uint32_t alias;    // a name
    uint32_t shadowed;
    uint32_t depth; // of its scope
    bool is_tied, is_deleted;
} Binding;

// The emitted code that is being added to.
typedef struct Routine {
    struct Routine *outer;
    uint32_t entry, body, after; // labels
    Indices temporaries, globals;
    uint32_t next_temporary;
    uint32_t reserved;   // temporaries that words in progress are using
    uint32_t first_item; // the items below belong to other routines
    bool is_recursive;
} Routine;

// What a parameter or `$self` is given.
typedef struct {
    uint32_t name;
    uint32_t tie; // a variable, or NONE for a value
    Value value;
    bool is_self;
} Argument;

enum {
    CALL_RECURS = 1 << 0 // a flag of its site
};

// A running call of a lambda.
typedef struct Activation {
    struct Activation *outer;
    Routine routine;
    uint32_t signature, site, depth;
    uint32_t first_binding;
    uint32_t matched; // parameters before the first that has no argument
    VECTOR(Argument) arguments;
} Activation;

// A variable outside a region, which the region has looked for.
typedef struct {
    uint32_t name;
    uint32_t variable; // NONE if there is guessed to be none
} Import;

// The word that is certain to read the top operand next, with nothing happening in between but
// that scopes close.
typedef struct {
    Position position; // NONE if there is none
    uint32_t scope_depth;
} NextReader;

#define NO_READER ((NextReader){NONE, 0})

// The latest `%`, which hints at what a division will give.
typedef struct {
    Value dividend, divisor;
    uint32_t term;
} Remainder;

// What a region starts from.
typedef struct {
    Type *types;        // by name
    bool *is_mentioned; // by name: whether the code around the region has it
} Guesses;

typedef struct {
    Program *program;
    const Syntax *syntax;
    Knowledge *knowledge;
    Guesses guesses;
    bool is_region; // as opposed to a whole program
    uint32_t root;  // its site

    Items stack, parts;
    uint32_t floor; // of the current private stack
    uint32_t private_stacks;
    uint32_t handlers; // that are running
    uint32_t identities;

    VECTOR(Variable) variables;
    VECTOR(Binding) bindings;
    Table innermost; // name to binding
    uint32_t scope;  // its first binding
    uint32_t scope_depth;
    VECTOR(Import) imports;
    Table import_of, definitions;

    Routine *routine;
    Activation *call;
    Indices running;         // codes
    uint32_t branches;       // how many conditions and loops lie around this place
    uint32_t file_depth;     // 1 + the depth of calls at which an inserted file runs, or 0
    Table copiers, checkers; // by shape, their labels

    Terms terms;      // the sequence that is running
    uint32_t context; // its site
    uint32_t term;
    Position position;
    NextReader reader;

    Remainder remainder;

    uint64_t budget; // the count of instructions and words at which to stop
    uint64_t words;
    bool is_unreachable, has_given_up, has_stopped, has_loop;
} Specialiser;

static inline void give_up(Specialiser *s) {
    s->has_given_up |= !s->is_unreachable;
    s->has_stopped |= s->has_given_up && s->is_region;
}

// The keys of the sites that a word may have.
typedef enum {
    SLOT_RUN,
    SLOT_CALL,
    SLOT_RESULT,
    SLOT_PART,
    SLOT_LOAN,
    SLOT_LOOP,
    SLOT_VARIABLE,
    SLOT_NAMES,
    SLOT_WRITES,
    SLOT_CHANGES,
} Slot;

static inline uint32_t word_site(Specialiser *s, Slot slot) {
    return child_site(s->knowledge, child_site(s->knowledge, s->context, s->term), slot);
}

static inline NextReader read_here(const Specialiser *s) {
    return (NextReader){s->position, s->scope_depth};
}

static inline uint32_t call_depth(const Specialiser *s) {
    return s->call ? s->call->depth : 0;
}
