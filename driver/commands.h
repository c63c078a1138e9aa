// The subcommands. Each reports its failures, and returns whether it succeeded.
#pragma once

#include "driver/options.h"

// On success the process becomes the program, so this returns only on failure.
bool command_run(const Options *options);

bool command_build(const Options *options);
bool command_bench(const Options *options);
