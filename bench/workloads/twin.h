// What the C twins share.
#pragma once

#include <stdio.h>
#include <stdlib.h>

static inline int read_size(void) {
    char line[32];
    if (!fgets(line, sizeof line, stdin))
        exit(1);
    return (int)strtol(line, NULL, 10);
}

// The Park-Miller generator, whose products are exact in a double too.
static inline int next_random(void) {
    static long seed = 42;
    seed = seed * 16807 % 2147483647;
    return (int)seed;
}
