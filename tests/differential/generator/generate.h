// Random programs that end, aimed at the optimizer's assumptions.
#pragma once

#include "support/text.h"

#include <stdint.h>

// How the first line of a program starts; the seed comes next.
#define SEED_HEADING "/ Seed "

// No literal is invalid UTF-8, so programs take such pieces, with commas between, from here.
#define STRAY_BYTES_VARIABLE "TPOST_STRAY_BYTES"

// Appends the program for a seed. A seed gives the same program on every machine.
void generate_program(uint64_t seed, Text *source);
