// The program's constants as run-time values, and the file that holds them beside the globals.
#pragma once

#include "frontend/graph/program.h"
#include "runtime/values/str.h"

// A zeroed one is empty. No constant lives on the collected heap, so none needs to be a root.
typedef struct {
    VECTOR(TpValue) values;     // for each of the program's constants; null for a list
    VECTOR(TpString *) strings; // owned
    VECTOR(TpValue) operands;   // operand i is in cell -1 - i of the file

    TpValue *file;                        // points at global 0
    size_t reach;                         // the cells on each side of that
    uint32_t operand_count, global_count; // in the file
} Constants;

// Makes values of the constants that the program has gained.
void constants_load(Constants *constants, const Program *program);

// Gives the index of a cell that will hold the value after constants_update_file.
int32_t constants_add_operand(Constants *constants, TpValue value);

// Adds the new operands and globals to the file, which may move. Globals start out null.
void constants_update_file(Constants *constants, const Program *program);

// A fresh copy of a list literal.
TpValue constants_new_list(const Constants *constants, const Program *program, uint32_t constant);

void constants_free(Constants *constants);
