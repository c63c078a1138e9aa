// Counts what the collector keeps alive.
#pragma once

#include <stddef.h>

// From now on, raises *most_alive to the bytes that survive each collection in this process.
void census_start(size_t *most_alive);
