#pragma once

#include <stddef.h>
#include <stdint.h>

// Gives the bytes to the parser and the number parser, and aborts if either breaks its contract.
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
