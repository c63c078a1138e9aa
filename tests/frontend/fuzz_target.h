#pragma once

#include "frontend/graph/language.h"

// Parses the bytes as a file and as entries, and aborts if the front end breaks its contract.
void fuzz_language(const Language *language, const char *bytes, size_t length);

// The same for libFuzzer, which also gives them to the number parser.
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
