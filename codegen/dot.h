// The flow graph and its facts, as Graphviz DOT.
#pragma once

#include "codegen/facts/infer.h"

Text write_dot(Inference *inference);
