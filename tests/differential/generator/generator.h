// What the parts of the generator share.
//
// Programs are well typed by construction: each global, list and parameter has a Type, whose rules
// every write keeps. So an index is known to be in range, and a program runs on instead of failing
// early. Faults are then put in on purpose.
//
// Programs end because loops count, a routine calls only earlier ones, and recursion counts down.
//
// No function call here has two arguments that draw random numbers, since C leaves their order
// open.
#pragma once

#include "support/text.h"
#include "support/vector.h"

#include <stdbool.h>

// Each seed turns on its own mix of these.
enum {
    WITH_FRACTIONS = 1 << 0,
    WITH_EDGES = 1 << 1, // -0, NaN, infinities, zero divisors, and values near powers of two
    WITH_BITS = 1 << 2,
    WITH_LIBRARY = 1 << 3,
    WITH_STRINGS = 1 << 4,
    WITH_LISTS = 1 << 5,
    WITH_MAPS = 1 << 6,
    WITH_DYNAMIC = 1 << 7, // values whose type changes
    WITH_REFERENCES = 1 << 8,
    WITH_LABELS = 1 << 9,
    WITH_ROUTINES = 1 << 10,
    WITH_RECURSION = 1 << 11,
    WITH_PILES = 1 << 12,   // a stack whose depth varies
    WITH_TANGLES = 1 << 13, // loops with several entries
    WITH_FOREIGN = 1 << 14,
    WITH_FAULTS = 1 << 15,
    WITH_PROBES = 1 << 16,
    // Calls that never return, or else a `ret` without a call. Both together might never end.
    WITH_ABANDONED_CALLS = 1 << 17,
    WITH_STRAY_RETURNS = 1 << 18,
    WITH_SCENES = 1 << 19,
    WITH_TWISTS = 1 << 20, // what spoils the assumption that a scene invites
};
typedef uint32_t Features;

// Each kind of number includes those before it.
typedef enum {
    KIND_NATURAL, // always finite, whole and not negative
    KIND_WHOLE,   // whole, until it overflows or meets an edge
    KIND_REAL,
    KIND_BOOLEAN,
    KIND_STRING,
    KIND_ANY,
    KIND_LIST,
    KIND_MAP,
    KIND_REFERENCE,
    KIND_CALLBACK,
} Kind;

enum {
    BASIC_KINDS = KIND_ANY + 1,
    MAX_PARAMETERS = 4,
    MAX_RESULTS = 2,
    MAX_SLOTS = 128,
};

typedef struct Type Type;

typedef struct {
    const Type *parameters[MAX_PARAMETERS], *results[MAX_RESULTS];
    uint32_t parameter_count, result_count;
} Signature;

// Types are compared by address, so two types of list never share a list.
struct Type {
    Kind kind;
    uint64_t limit;      // a number's size, or a string's length, is kept below this, unless 0
    const Type *element; // of a list, or behind a reference
    uint32_t length;     // a list never has fewer items
    bool sealed;         // a list that is only used item by item, so that it can be packed
    uint32_t first_routine, routine_count; // what a callback may be
};

typedef struct {
    uint32_t name; // as in &v12
    const Type *type;
    bool writable; // a counter is not
} Variable;

typedef struct {
    uint32_t name; // as in @l12
    Signature signature;
    uint32_t depth; // if it recurses, a last argument that counts down from this
    uint64_t cost;  // about how many operations one call runs
    bool called;
} Routine;

typedef struct {
    const Type *type; // NULL if not to be used
    bool writable;
} Slot;

// The top of the stack, as it will be at the point being written.
typedef struct {
    Slot slots[MAX_SLOTS];
    uint32_t count;
    bool complete; // holds all that the current routine has on the stack
} Stack;

typedef struct {
    uint64_t seed, random;
    Features features;
    uint32_t opaque_percent; // of numbers that the compiler cannot fold

    const Type *basic[BASIC_KINDS]; // without limits
    VECTOR(Type *) types;
    VECTOR(Variable) variables;
    VECTOR(Routine) routines;
    Indices triggers; // the names of the counters behind $!
    uint32_t next_name, finish_label;

    Text *text;
    uint32_t indent, words, word_limit;
    Stack stack;
    const Signature *signature; // of the routine being written, or NULL
    uint32_t depth;             // how much deeper an expression may go
    uint32_t open_elements;     // reads of elements whose indices are being written
    uint32_t open_rules;        // holes of a scene that are being filled
    uint32_t nesting;           // how much deeper a statement may go
    uint64_t weight;            // how often this point runs, for each call of its routine
    uint64_t weight_limit, cost;

    // Code tends to come back to these, so that what a test proved about a value gets used.
    uint32_t recent_variable;
    int64_t recent_number;
} Generator;

// chance.c

uint32_t below(Generator *g, uint64_t limit);
uint32_t between(Generator *g, uint32_t low, uint32_t high);
bool chance(Generator *g, uint32_t percent);
#define ONE_OF(g, array) ((array)[below((g), COUNT_OF(array))])

static inline bool has(const Generator *g, Features features) {
    return (g->features & features) == features;
}

// One way to write something: a template (see template.c), or else a function, which may decline.
typedef struct Subject Subject;
typedef struct {
    uint32_t weight;
    Features needs;
    const char *text;
    bool (*write)(Generator *g, const Subject *subject);
} Form;

#define TEMPLATE(weight, needs, text) {(weight), (needs), (text), NULL}
#define FUNCTION(weight, needs, write) {(weight), (needs), NULL, (write)}

const Form *choose_form(Generator *g, const Form *forms, size_t count);
#define CHOOSE(g, forms) choose_form((g), (forms), COUNT_OF(forms))

// One of the ways to fill the hole #name in a scene. The first for each name must lead to an end,
// and need no feature. A table of rules ends with one that has no name.
typedef struct {
    const char *name;
    uint32_t weight;
    Features needs;
    const char *text;
} Rule;

// types.c

const Type *add_type(Generator *g, Type type);
const Type *counter_type(Generator *g, uint64_t limit);
Variable add_variable(Generator *g, const Type *type, bool writable);
void declare_variables(Generator *g);

static inline bool is_number(const Type *type) {
    return type->kind <= KIND_REAL;
}

// Whether every value of the first type may stand where the second is wanted.
bool fits(const Type *type, const Type *wanted);

typedef bool VariableTest(const Variable *variable, const Type *wanted);
bool choose_variable(Generator *g, VariableTest *test, const Type *wanted, Variable *chosen);
bool choose_writable(Generator *g, const Type *type_or_null, Variable *chosen);

// template.c

// What the holes of a template refer to.
struct Subject {
    const Type *type;
    uint32_t variable;                      // a name
    void (*body)(Generator *g, void *data); // fills $B in place of random statements
    void *data;
    const Rule *rules; // of the scene being written, or NULL
};

void expand(Generator *g, const Subject *subject, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
#define SAY(g, ...) expand((g), &(Subject){0}, __VA_ARGS__)

void write_form(Generator *g, const Subject *subject, const Form *forms, size_t count);
#define WRITE_FORM(g, subject, forms) write_form((g), (subject), (forms), COUNT_OF(forms))

// output.c

// Writes a word without any effect on the model of the stack.
void put(Generator *g, const char *format, ...) __attribute__((format(printf, 2, 3)));
void end_line(Generator *g);
void push_slot(Generator *g, const Type *type, bool writable);
void pop_slots(Generator *g, uint32_t count);
void set_top(Generator *g, const Type *type, bool writable);
void merge_stacks(Stack *into, const Stack *other);

// Writes an operation or a literal, and applies its effect to the model.
void put_word(Generator *g, const char *word);

// literals.c

void write_literal(Generator *g, const Type *type);
void write_integer(Generator *g, int64_t number); // perhaps in a way that cannot be folded
void write_nearby_number(Generator *g);
void write_edge(Generator *g);

// expressions.c

void write_expression(Generator *g, const Type *type);
void write_index(Generator *g, const Type *list);
void write_trigger(Generator *g);

// operators.c

// Computes a value of the type's kind from smaller expressions, with no regard to its limit.
void write_operator(Generator *g, const Type *type);
bool write_pure_operation(Generator *g, const Subject *subject);

// statements.c

void write_statement(Generator *g);
void write_block(Generator *g);
void consume(Generator *g, const Type *type);
void write_dump(Generator *g, Variable variable);

// probes.c

void write_observation(Generator *g);
bool write_sweep(Generator *g, const Subject *unused);

// scenes.c

bool write_scene(Generator *g, const Subject *unused);
void write_rule(Generator *g, const Subject *scene, const char *name);

// scenes/

extern const Rule record_rules[], tuple_rules[], queue_rules[], garbage_rules[], text_rules[],
    append_rules[], bit_rules[], guess_rules[], local_rules[], callback_rules[];

// control.c

bool write_loop(Generator *g, const Subject *subject);
bool write_control(Generator *g, const Subject *subject);

// routines.c

void write_routines(Generator *g);
void write_call(Generator *g, uint32_t index);
bool write_call_expression(Generator *g, const Subject *subject);
bool write_call_statement(Generator *g, const Subject *subject);
bool write_callback_call(Generator *g, const Subject *subject);
bool write_early_return(Generator *g, const Subject *subject);
