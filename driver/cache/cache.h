// The executables of earlier runs, in a folder that only their user can enter. Nothing here reports
// a failure: without a cache, a run is only slower.
#pragma once

#include "support/text.h"

#include <stdbool.h>

// Fills in the executable that was stored under the key, if it is there and undamaged.
bool cache_find(Text key, Text *executable);

// Makes room by removing the entries that have gone unused for longest.
void cache_store(Text key, Text executable);
