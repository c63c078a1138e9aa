// Code that comes at run time. It takes a parser and the interpreter, which few programs carry, so
// the operations reach them through pointers; see interpreter/late_code.h.
#pragma once

#include "runtime/core/value.h"

typedef struct {
    uint32_t target; // the label that compiled code has no code for
    uint32_t (*compile)(TpValue text, uint32_t variant);
    void (*interpret)(uint32_t label);
} TpLateCode;

extern TpLateCode tp_late_code;

TpValue tp_compile(TpValue a, TpValue b);
void tp_interpret(void);
