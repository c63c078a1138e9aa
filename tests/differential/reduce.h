// Shrinks a program for as long as it keeps some property.
#pragma once

#include "support/text.h"

#include <stdbool.h>

typedef bool Property(const Text *source, void *context);

// The source must have the property to begin with.
void reduce(Text *source, Property *property, void *context);
