// The word at the cursor, in any language.
#pragma once

#include "frontend/graph/language.h"

typedef struct {
    uint32_t offset, length;
} Stretch;

// Where the word starts that is being typed at the offset.
uint32_t word_start(TpSourceFile source, uint32_t offset);

// The built-in word at the offset. Its length is 0 if there is none.
Stretch find_built_in(const Language *language, const TpDialect *dialect, TpSourceFile source,
                      uint32_t offset);
