// Lambdas capture nothing, so a lambda is just the number of its body and parameters. They are
// numbered in the order in which each combination is first made.
#pragma once

#include "runtime/yodascript/operands.h"

void ys_lambda(void);

// Takes the arguments, and gives the first step. `callee` is the operand that gave the lambda.
TpValue ys_call_lambda(TpValue lambda, YsOperand callee);

void ys_return(void);
void ys_break(void);
