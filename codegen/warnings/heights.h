// The height of the stack along every path of each routine, whichever way its branches go.
#pragma once

#include "codegen/warnings/routines.h"

#include <math.h>

static inline bool is_empty_range(Range range) {
    return range.low > range.high;
}

static inline bool is_exact(Range range) {
    return range.low == range.high;
}

// Finds each routine's effect, and the heights of its parts.
void measure_routines(Routines *routines);

// With the call that it ends in. There is no change if control never gets past the part.
Effect effect_of_part(const Routines *routines, const Part *part);

// The effect of one round of the loop that starts at a part. Unknown if an inner loop has any.
Effect effect_of_round(const Routines *routines, const Routine *routine, uint32_t header);
