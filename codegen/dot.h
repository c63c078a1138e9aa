// The flow graph and its facts, as Graphviz DOT.
#pragma once

#include "codegen/facts/analyse.h"

Text write_dot(Analysis *analysis);
