// What the built-in commands do, once their receiver and operands are at hand.
#pragma once

#include "frontend/tsrp/translator.h"

void perform(Translator *t, const Command *command, Value receiver,
             const Value operands[MAX_COMMAND_OPERANDS]);
