// What is known of a value before the run, and of the arrays and functions that it may be. All of
// it only grows, and `has_changed` tells when it has.
#pragma once

#include "frontend/tsrp/link_names.h"
#include "runtime/tsrp/types.h"
#include "support/names.h"

enum {
    NO_ARRAYS,
    ANY_ARRAY, // the family of arrays that code from outside may have changed
};

enum {
    NO_FUNCTIONS,
    ANY_FUNCTION, // of those that have escaped
};

enum {
    MAX_KNOWN_FUNCTIONS = 8
};

// A zeroed one says that there is no such value.
typedef struct {
    TpTypes types;
    uint32_t family;    // of arrays
    uint32_t functions; // a set
} Kind;

// Arrays that one value may be are of one family, and share a kind for all their items.
typedef struct {
    uint32_t parent;
    Kind items;
    bool is_entered; // one of them may be a stack as well as a value
} Family;

typedef struct {
    uint32_t count;
    uint32_t members[MAX_KNOWN_FUNCTIONS]; // ascending
} FunctionSet;

typedef struct {
    VECTOR(Family) families;
    VECTOR(FunctionSet) sets;
    Names set_index;
    Table has_escaped;
    Indices escaped; // the functions that ANY_FUNCTION stands for
    bool has_changed;
} Knowledge;

#define ANY_KIND ((Kind){TSRP_ANY, ANY_ARRAY, ANY_FUNCTION})

void knowledge_start(Knowledge *knowledge);
void knowledge_free(Knowledge *knowledge);

Kind kind_of_new_family(Knowledge *knowledge);
Kind kind_of_function(Knowledge *knowledge, uint32_t function);
Kind kind_within(Kind kind, TpTypes types);

// The only function that a value may be, or NONE.
uint32_t sole_function(const Knowledge *knowledge, Kind kind);

// Valid until the next new family.
Family *family_of(Knowledge *knowledge, Kind array);

Kind kind_union(Knowledge *knowledge, Kind a, Kind b);

// Makes a lasting kind cover another, and says whether that changed it.
bool kind_include(Knowledge *knowledge, Kind *into, Kind other);

void include_item(Knowledge *knowledge, Kind array, Kind item);

// Sets a lasting flag.
void learn(Knowledge *knowledge, bool *flag);
