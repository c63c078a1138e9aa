#include "frontend/tsrp/variables.h"

enum {
    MAX_LOOKAHEAD = 32 // tokens
};

#define ANY_CONTENT ((Kind){TSRP_ANY | TSRP_UNSET, ANY_ARRAY, ANY_FUNCTION})

static Variable *variable_of(Translator *t, uint32_t symbol) {
    return &t->analysis.variables.items[symbol];
}

static bool is_local(const Translator *t, uint32_t symbol) {
    return t->syntax.symbols.items[symbol].is_local;
}

// The commands that the source never redefines share the slot of one flag.
static uint32_t choose_slot(Translator *t, uint32_t symbol, Meaning meaning) {
    Analysis *analysis = &t->analysis;
    if (analysis->is_general)
        return NONE;
    if (t->syntax.symbols.items[symbol].is_assigned)
        return analysis->tracked.count < MAX_TRACKED ? PUSH(analysis->tracked, symbol) : NONE;
    return meaning.receivers ? variable_of(t, t->own.redefined)->slot : NONE;
}

void declare_new_names(Translator *t) {
    Analysis *analysis = &t->analysis;
    for (uint32_t i = analysis->variables.count; i < t->syntax.symbols.count; i++) {
        Symbol symbol = t->syntax.symbols.items[i];
        Meaning meaning = symbol.is_local ? (Meaning){0} : meaning_of(symbol.name, symbol.length);
        Variable variable = {.slot = choose_slot(t, i, meaning),
                             .always = analysis->is_general ? ANY_CONTENT : kind_of(TSRP_UNSET),
                             .global = NONE,
                             .stamp = NONE,
                             .is_stamped = analysis->is_general && symbol.is_local,
                             .meaning = meaning,
                             .helper = NONE};
        PUSH(analysis->variables, variable);
    }
    while (analysis->functions.count < t->syntax.bodies.count)
        PUSH(analysis->functions, (Function){.label = NONE, .subroutine = NONE});
}

uint32_t global_of(Translator *t, uint32_t symbol) {
    Variable *variable = variable_of(t, symbol);
    Symbol source = t->syntax.symbols.items[symbol];
    if (variable->global == NONE && t->emits)
        variable->global = blocks_add_global(t->program, source.name, source.length, false);
    return variable->global;
}

static uint32_t stamp_of(Translator *t, uint32_t symbol) {
    Variable *variable = variable_of(t, symbol);
    if (variable->stamp == NONE && t->emits)
        variable->stamp = blocks_add_global(t->program, "stamp", strlen("stamp"), true);
    return variable->stamp;
}

// The top level cannot erase locals that it has never heard of, so those erase themselves when
// they are next used.
static void erase_if_stale(Translator *t, uint32_t symbol) {
    if (!variable_of(t, symbol)->is_stamped)
        return;
    uint32_t fresh = new_label(t);
    emit_access(t, INSTRUCTION_LOAD, stamp_of(t, symbol));
    emit_access(t, INSTRUCTION_LOAD, global_of(t, t->own.epoch));
    emit(t, OWN_IS_FRESH);
    jump_if(t, fresh);
    emit_access(t, INSTRUCTION_LOAD, global_of(t, t->own.epoch));
    emit_access(t, INSTRUCTION_STORE, stamp_of(t, symbol));
    put(t, literal_value(t, LITERAL_UNSET));
    emit_access(t, INSTRUCTION_STORE, global_of(t, symbol));
    place(t, fresh);
}

void start_epoch(Translator *t) {
    emit_access(t, INSTRUCTION_LOAD, global_of(t, t->own.epoch));
    EMIT(t, OP_ADD, double_value(t, 1));
    emit_access(t, INSTRUCTION_STORE, global_of(t, t->own.epoch));
}

Kind kind_of_variable(Translator *t, uint32_t symbol) {
    const Variable *variable = variable_of(t, symbol);
    if (!is_live(t))
        return (Kind){0};
    if (variable->slot == NONE)
        return variable->always;
    t->unit->last_use[variable->slot] = t->unit->size;
    return t->state.variables[variable->slot];
}

void narrow_variable(Translator *t, uint32_t symbol, Kind kind) {
    uint32_t slot = variable_of(t, symbol)->slot;
    if (is_live(t) && slot != NONE && t->analysis.tracked.items[slot] == symbol)
        t->state.variables[slot] = kind;
}

Value load(Translator *t, uint32_t symbol) {
    Kind kind = kind_of_variable(t, symbol);
    uint32_t function = sole_function(knowledge_of(t), kind);
    if (function != NONE)
        return function_value(t, function);
    if (kind.types == TSRP_UNSET)
        return literal_value(t, LITERAL_UNSET);
    erase_if_stale(t, symbol);
    emit_access(t, INSTRUCTION_LOAD, global_of(t, symbol));
    return take(t, kind);
}

void store(Translator *t, uint32_t symbol, Value value) {
    if (!is_live(t))
        return;
    erase_if_stale(t, symbol);
    put(t, value);
    emit_access(t, INSTRUCTION_STORE, global_of(t, symbol));
    narrow_variable(t, symbol, value.kind);
    if (variable_of(t, symbol)->slot == NONE)
        kind_include(knowledge_of(t), &variable_of(t, symbol)->always, value.kind);
}

bool may_write(Translator *t, const Context *context, uint32_t symbol) {
    return t->analysis.is_general ||
           table_get(&t->analysis.write_index, key_pair(context->index, symbol)) != NONE;
}

void add_write(Translator *t, Context *context, uint32_t symbol) {
    t->work++;
    if (may_write(t, context, symbol))
        return;
    table_put(&t->analysis.write_index, key_pair(context->index, symbol), true);
    PUSH(context->writes, symbol);
    knowledge_of(t)->has_changed = true;
}

static Held *find_held(const Frame *frame, uint32_t symbol) {
    FOR_EACH (held, frame->held)
        if (held->symbol == symbol)
            return held;
    return NULL;
}

// Whether the local's value is sure not to go up from the frame.
static bool stops_at(Translator *t, const Frame *frame, uint32_t symbol) {
    const Held *held = find_held(frame, symbol);
    return frame->counter == symbol || (held && kept(t, held->kept).literal == LITERAL_TRUE);
}

void note_write(Translator *t, uint32_t symbol) {
    if (!is_live(t))
        return;
    for (Frame *frame = t->unit->frame; frame && frame != &t->top; frame = frame->caller) {
        if (stops_at(t, frame, symbol))
            return;
        if (is_local(t, symbol) || !frame->caller)
            add_write(t, frame->context, symbol);
    }
}

void assign(Translator *t, uint32_t symbol, Value value) {
    store(t, symbol, value);
    note_write(t, symbol);
}

Value read_variable(Translator *t, uint32_t symbol) {
    Value value = load(t, symbol);
    if (!(value.kind.types & TSRP_UNSET))
        return value;
    Symbol source = t->syntax.symbols.items[symbol];
    EMIT(t, OP_IS_TYPE, value, double_value(t, TSRP_UNSET));
    fail_if(t, OWN_FAIL_UNSET,
            VALUES(string_value(t, source.name, source.length),
                   literal_value(t, source.is_local ? LITERAL_TRUE : LITERAL_FALSE)));
    value = narrowed(value, TSRP_ANY);
    if (!value.kind.types)
        stop(t);
    return value;
}

static bool may_read_local(const Translator *t, Token token, uint32_t symbol) {
    switch (token.kind) {
    case TOKEN_WORD:
        return t->syntax.symbols.items[token.operand].is_assigned || t->analysis.methods.types;
    case TOKEN_GET:
    case TOKEN_SET: return token.operand == symbol; // holding remembers the value from before
    case TOKEN_EXEC:
    case TOKEN_IF:
    case TOKEN_EIF:
    case TOKEN_WHILE:
    case TOKEN_REPEAT: return true;
    default: return false;
    }
}

static bool rest_may_read(const Translator *t, const Frame *frame, uint32_t symbol) {
    const Token *tokens = t->syntax.tokens.items;
    Token token = tokens[frame->token];
    if (token.kind == TOKEN_WHILE || token.kind == TOKEN_REPEAT)
        return true;
    for (uint32_t seen = 0; token.next < t->syntax.bodies.items[frame->function].end; seen++) {
        token = tokens[token.next];
        if (seen == MAX_LOOKAHEAD || may_read_local(t, token, symbol))
            return true;
    }
    return false;
}

bool is_dead_after(Translator *t, const Frame *frame, uint32_t symbol) {
    for (; frame && frame != &t->top; frame = frame->caller) {
        if (frame->function != NONE && rest_may_read(t, frame, symbol))
            return false;
        if (stops_at(t, frame, symbol))
            return true;
    }
    return false;
}

// A subroutine leaves it to its callers to restore what it holds: they know what the local was.
// And nobody restores a local that is dead.
static bool borrow(Translator *t, uint32_t symbol) {
    const Frame *frame = t->unit->frame;
    Summary *summary = t->unit->summary;
    if (frame->caller)
        return frame->counter != symbol && is_dead_after(t, frame->caller, symbol);
    if (summary == &t->analysis.generic || may_write(t, frame->context, symbol))
        return false;
    FOR_EACH (borrowed, summary->borrowed)
        if (*borrowed == symbol)
            return true;
    PUSH(summary->borrowed, symbol);
    return knowledge_of(t)->has_changed = true;
}

static void hold(Translator *t, uint32_t symbol, Value holding) {
    Frame *frame = t->unit->frame;
    const Held *held = find_held(frame, symbol);
    if (!held) {
        bool is_borrowed = frame == &t->top || (holding.literal != NONE && borrow(t, symbol));
        PUSH(frame->held, (Held){symbol, keep(t, holding), is_borrowed});
        keep(t, is_borrowed ? literal_value(t, LITERAL_UNSET) : load(t, symbol));
        return;
    }
    Value was_held = kept(t, held->kept);
    if (was_held.literal == LITERAL_TRUE)
        return;
    replace_kept(t, held->kept + 1, choose(t, was_held, kept(t, held->kept + 1), load(t, symbol)));
    replace_kept(t, held->kept,
                 holding.literal != NONE ? holding : APPLY(t, OP_OR, TSRP_BOOL, was_held, holding));
}

static void add_to_top_level(Translator *t, uint32_t symbol) {
    variable_of(t, symbol)->is_top_level = true;
    if (!variable_of(t, symbol)->is_stamped)
        return;
    put(t, literal_value(t, LITERAL_TRUE));
    emit_access(t, INSTRUCTION_STORE, stamp_of(t, symbol));
}

// Of a value that is being assigned. The name of a type has hardly been redefined.
static Kind likely_kind(Translator *t, Value value) {
    if (is_single(value.kind.types))
        return value.kind;
    Token before = t->syntax.tokens.items[t->token ? t->token - 1 : 0];
    const Command *command =
        before.kind == TOKEN_WORD ? variable_of(t, before.operand)->meaning.commands[0] : NULL;
    return kind_of(command && command->action == ACTION_CONVERT ? command->detail : 0);
}

void write_variable(Translator *t, uint32_t symbol, Value value) {
    if (!is_live(t))
        return;
    const Frame *frame = t->unit->frame;
    Variable *variable = variable_of(t, symbol);
    if (is_local(t, symbol) && frame->holding != NONE &&
        kept(t, frame->holding).literal != LITERAL_FALSE)
        hold(t, symbol, kept(t, frame->holding));
    assign(t, symbol, value);
    if (is_local(t, symbol) && frame == &t->top)
        add_to_top_level(t, symbol);
    if (t->analysis.is_general && variable->meaning.receivers)
        store(t, t->own.redefined, literal_value(t, LITERAL_TRUE));
    else if (t->analysis.is_open)
        kind_include(knowledge_of(t), &variable->hint, likely_kind(t, value));
}

void set_holding(Translator *t, Value condition) {
    Frame *frame = t->unit->frame;
    if (frame->holding == NONE)
        frame->holding = keep(t, condition);
    else
        replace_kept(t, frame->holding, condition);
}

uint32_t protect_locals(Translator *t, const Context *call) {
    uint32_t first = t->state.kept.count;
    FOR_EACH (held, t->unit->frame->held)
        keep(t, may_write(t, call, held->symbol) ? load(t, held->symbol)
                                                 : literal_value(t, LITERAL_UNSET));
    return first;
}

static void restore(Translator *t, const Held *held, Value earlier) {
    Value is_held = kept(t, held->kept);
    Value present = is_held.literal == LITERAL_TRUE ? earlier : load(t, held->symbol);
    store(t, held->symbol, choose(t, is_held, earlier, present));
}

static void erase_new_locals(Translator *t, const Context *call) {
    FOR_EACH (symbol, call->writes)
        if (!variable_of(t, *symbol)->is_top_level)
            store(t, *symbol, literal_value(t, LITERAL_UNSET));
    if (t->analysis.is_open)
        start_epoch(t);
}

void restore_locals(Translator *t, const Context *call, uint32_t first) {
    const Frame *frame = t->unit->frame;
    for (uint32_t i = 0; i < frame->held.count; i++) {
        // A held local has a value, so the unset one marks those that were not protected.
        Value earlier = kept(t, first + i);
        if (earlier.literal != LITERAL_UNSET)
            restore(t, &frame->held.items[i], earlier);
    }
    release_kept(t, first);
    if (frame == &t->top)
        erase_new_locals(t, call);
}

void release_held(Translator *t) {
    FOR_EACH (held, t->unit->frame->held)
        if (!held->is_borrowed)
            restore(t, held, kept(t, held->kept + 1));
}
