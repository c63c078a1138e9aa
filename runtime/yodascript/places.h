// Following references and selectors to where a value is kept.
#pragma once

#include "runtime/yodascript/variables.h"

// Where a value is: a variable, an element, a member, or nowhere but here.
typedef struct {
    TpValue value;     // TP_MISSING if there is no such place
    TpValue container; // null for a variable
    TpValue key;
    uint32_t variable; // the last one on the way, or TP_NONE
} YsPlace;

typedef enum {
    YS_PROBE,  // what is missing gives a missing place
    YS_READ,   // it is an error
    YS_CHANGE, // and the containers on the way are made fit to be changed
    YS_CREATE, // and missing members are made
} YsIntent;

static inline YsPlace ys_nowhere(TpValue value) {
    return (YsPlace){value, TP_NULL, TP_NULL, TP_NONE};
}

// Follows references, for as long as the place holds one.
YsPlace ys_settle(YsPlace place, YsIntent intent);

// Applies an index selector or the name of a member. The place must be settled.
YsPlace ys_select(YsPlace place, TpValue selector, YsIntent intent);

void ys_store(YsPlace place, TpValue value);

// Makes the container in a settled place fit to be changed, and returns it.
TpValue ys_own_place(YsPlace place);

// The value at the end of the chain, if it is a reference.
TpValue ys_follow(TpValue value);

// The same, for a walk into nested containers that counts references to find a cycle.
TpValue ys_enter_element(TpValue element, uint32_t *references);

// Whether a reference is to that name, or has it in its chain.
bool ys_leads_to(TpValue reference, uint32_t name);

// The name in a selector that the source spells out. Only such a `:keys` or `:self` has its special
// meaning, and only in an object without a member of that name.
TpValue ys_literal_member(TpValue name);
