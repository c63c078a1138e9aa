// Unpredictable bits, for seeds.
#pragma once

#include <stddef.h>
#include <stdint.h>

void tp_fill_with_entropy(uint64_t *words, size_t count);
