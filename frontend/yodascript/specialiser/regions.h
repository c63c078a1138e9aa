// Specialises a whole program if that can be done, and else the loops and calls in its general
// code.
#pragma once

#include "frontend/yodascript/syntax.h"

typedef struct Regions Regions;

// The codes must have their labels.
Regions *regions_new(Program *program, const Syntax *syntax);
void regions_free(Regions *regions);

// Adds the program to the open block, or else nothing.
bool specialise_program(Regions *regions, uint32_t code);

// A stretch of terms for which a specialised version comes first. Where its assumptions do not
// hold, it goes on in the open block, which must lead to the label `after` once it has run them.
typedef struct {
    uint32_t end;
    uint32_t after; // NONE if there is no such version
} Region;

// To be called for each term of a sequence that is translated in general, in order. `terms` has
// that one and the rest.
Region specialise_from(Regions *regions, Terms terms);

// Whether the code is nothing but the fallback of a region.
bool is_fallback(const Regions *regions, uint32_t code);

// Follows each code but the main one, whose variables no other can count on.
void forget_mentions(Regions *regions, bool was_main);

// Has the runtime make the regions' lambdas, so that it numbers them alike. Must run first.
void declare_lambdas(const Regions *regions, Position position);
