// Globals and locals. Each is one global of the graph, which is null while it has no value.
//
// A local is never copied down or up. Its cell is put back after a call where the caller holds it,
// after a holder or a counter's round has ended, and after a call from a top level that lacks it.
#pragma once

#include "frontend/tsrp/paths.h"

// Gives each symbol and function that is new its record.
void declare_new_names(Translator *t);

uint32_t global_of(Translator *t, uint32_t symbol);
Kind kind_of_variable(Translator *t, uint32_t symbol);
void narrow_variable(Translator *t, uint32_t symbol, Kind kind);

// These two only move a value, which may be the unset one.
Value load(Translator *t, uint32_t symbol);
void store(Translator *t, uint32_t symbol, Value value);

// Also tells the pending calls that the variable has changed.
void assign(Translator *t, uint32_t symbol, Value value);
void note_write(Translator *t, uint32_t symbol);
void add_write(Translator *t, Context *context, uint32_t symbol);
bool may_write(Translator *t, const Context *context, uint32_t symbol);

// Whether the local's value is sure not to be needed after the word that the frame has got to.
bool is_dead_after(Translator *t, const Frame *frame, uint32_t symbol);

// The words.
Value read_variable(Translator *t, uint32_t symbol);
void write_variable(Translator *t, uint32_t symbol, Value value);
void set_holding(Translator *t, Value condition);

// What comes before and after a call from the present frame. The second takes the first's result.
uint32_t protect_locals(Translator *t, const Context *call);
void restore_locals(Translator *t, const Context *call, uint32_t first);

// What comes before the present frame returns.
void release_held(Translator *t);

// Erases the stamped locals that the top level lacks.
void start_epoch(Translator *t);
