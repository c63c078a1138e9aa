// A recursive call re-enters a running subroutine if the names that it uses mean the same sort of
// thing as when it was entered. They may mean other variables, one for one: their values are then
// exchanged around the call.
#pragma once

#include "frontend/yodascript/specialiser/emit.h"

typedef struct {
    uint32_t then, now; // variables
    Value saved;
} Link;

typedef VECTOR(Link) Links;

// The running call that this new one can re-enter, or NULL.
Activation *find_reentry(Specialiser *s, const Activation *call, Links *links);

// These go before the arguments are loaded, right before the call, and after the results are taken.
void prepare_reentry(Specialiser *s, Activation *target, Links links);
void exchange_in(Specialiser *s, Links links);
void exchange_out(Specialiser *s, const Activation *target, Links links);
