// Random programs that end, aimed at the optimizer's assumptions.
#pragma once

#include "support/text.h"

#include <stdint.h>

// Appends the program for a seed. A seed gives the same program on every machine.
void generate_program(uint64_t seed, Text *source);
