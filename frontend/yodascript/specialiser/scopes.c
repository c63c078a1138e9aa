#include "frontend/yodascript/specialiser/scopes.h"

#include "frontend/yodascript/specialiser/ownership.h"

enum {
    LONGEST_CHAIN = 16,
    IMPORT_EXISTS = 1 << 8, // besides the flags of a variable
};

uint32_t open_scope(Specialiser *s) {
    uint32_t outer = s->scope;
    s->scope = s->bindings.count;
    s->scope_depth++;
    return outer;
}

void end_life(Specialiser *s, uint32_t index) {
    Variable variable = s->variables.items[index];
    Type type = site_at(s->knowledge, variable.site)->type;
    if (!variable.is_self && changed_since(s->knowledge, type, variable.born))
        raise_flags(s->knowledge, variable.site, VARIABLE_MUST_OWN);
}

static void unbind(Specialiser *s, Binding *binding) {
    if (binding->is_deleted)
        return;
    binding->is_deleted = true;
    table_put(&s->innermost, binding->name, binding->shadowed);
    if (binding->variable != NONE && !binding->is_tied)
        end_life(s, binding->variable);
}

// A whole program that has been given up leaves its types as guesses.
static void leave_guess(Specialiser *s, Binding binding) {
    if (s->is_region || !s->guesses.types || binding.variable == NONE)
        return;
    Type *guess = &s->guesses.types[binding.name];
    *guess = join_types(s->knowledge, *guess, variable_value(s, binding.variable).type);
}

void close_scope(Specialiser *s, uint32_t outer) {
    for (; s->bindings.count > s->scope; s->bindings.count--) {
        leave_guess(s, LAST(s->bindings));
        unbind(s, &LAST(s->bindings));
    }
    s->scope = outer;
    s->scope_depth--;
}

// It is no routine's, so that no return restores it.
static uint32_t new_import(Specialiser *s, uint32_t name, uint32_t site) {
    Type guess = s->guesses.types[name];
    widen_site(s->knowledge, site,
               guess.kinds ? guess : (Type){.kinds = YS_NUMBER | YS_STRING | YS_NULL});
    return PUSH(s->variables, (Variable){.global = new_variable_global(s, name), .site = site});
}

static uint32_t imported_variable(Specialiser *s, uint32_t name, bool is_needed) {
    Knowledge *knowledge = s->knowledge;
    uint32_t site = child_site(knowledge, child_site(knowledge, s->root, SLOT_VARIABLE), name);
    if (table_get(&s->import_of, name) == NONE)
        table_put(&s->import_of, name, PUSH(s->imports, (Import){name, NONE}));
    Import *import = &s->imports.items[table_get(&s->import_of, name)];
    if ((is_needed && !s->is_unreachable) || s->guesses.is_mentioned[name])
        raise_flags(knowledge, site, IMPORT_EXISTS);
    if (import->variable == NONE && has_flag(knowledge, site, IMPORT_EXISTS))
        import->variable = new_import(s, name, site);
    return import->variable;
}

static Binding binding_or_import(Specialiser *s, uint32_t name, uint32_t index, bool is_needed) {
    if (index != NONE)
        return s->bindings.items[index];
    return (Binding){name, s->is_region ? imported_variable(s, name, is_needed) : NONE,
                     .alias = NONE};
}

Binding meaning_of(Specialiser *s, uint32_t name, bool is_needed) {
    uint32_t index = table_get(&s->innermost, name);
    for (const Activation *call = s->call; call && (index == NONE || index < call->first_binding);
         call = call->outer)
        enlist(s->knowledge, child_site(s->knowledge, call->site, SLOT_NAMES), name);
    return binding_or_import(s, name, index, is_needed);
}

Binding earlier_meaning(Specialiser *s, uint32_t name, uint32_t bindings) {
    uint32_t index = table_get(&s->innermost, name);
    while (index != NONE && index >= bindings)
        index = s->bindings.items[index].shadowed;
    return binding_or_import(s, name, index, false);
}

uint32_t variable_named(Specialiser *s, uint32_t name) {
    Binding binding = meaning_of(s, name, true);
    for (int steps = 0; binding.alias != NONE && steps < LONGEST_CHAIN; steps++)
        binding = meaning_of(s, binding.alias, true);
    if (binding.variable != NONE)
        return binding.variable;
    if (binding.name == name && binding.alias == NONE)
        fail_on_name(s, OWN_FAIL_NAME, name);
    uint32_t site = child_site(s->knowledge, word_site(s, SLOT_VARIABLE), name);
    widen_site(s->knowledge, site, unknown_value(s).type);
    return PUSH(s->variables, (Variable){new_variable_global(s, name), site, .born = UINT64_MAX});
}

static void bind(Specialiser *s, Binding binding) {
    uint32_t old = table_get(&s->innermost, binding.name);
    if (old != NONE && old >= s->scope)
        unbind(s, &s->bindings.items[old]);
    binding.depth = s->scope_depth;
    binding.shadowed = table_get(&s->innermost, binding.name);
    table_put(&s->innermost, binding.name, PUSH(s->bindings, binding));
}

uint32_t make_variable(Specialiser *s, uint32_t name, uint32_t site) {
    Variable variable = {new_variable_global(s, name), site, call_depth(s),
                         .born = s->knowledge->clock};
    PUSH(s->routine->globals, variable.global);
    bind(s, (Binding){name, PUSH(s->variables, variable), .alias = NONE});
    return s->variables.count - 1;
}

void make_tie(Specialiser *s, uint32_t name, uint32_t variable) {
    bind(s, (Binding){name, variable, NONE, .is_tied = true});
}

void make_alias(Specialiser *s, uint32_t name, uint32_t other) {
    bind(s, (Binding){name, NONE, .alias = other});
}

void delete_variable(Specialiser *s, uint32_t name) {
    uint32_t index = table_get(&s->innermost, name);
    if (index == NONE || index < s->scope)
        give_up(s);
    else
        unbind(s, &s->bindings.items[index]);
}

Value variable_value(Specialiser *s, uint32_t index) {
    Variable variable = s->variables.items[index];
    return borrowed((Value){VALUE_VARIABLE, variable.global,
                            .type = site_at(s->knowledge, variable.site)->type,
                            .lender = index + 1});
}

Value prepare_for(Specialiser *s, uint32_t site, Value value) {
    if (s->is_unreachable)
        return value;
    widen_site(s->knowledge, site, value.type);
    if (has_flag(s->knowledge, site, VARIABLE_MUST_OWN))
        return owned(s, value);
    raise_flags(s->knowledge, site, value.is_borrowed ? VARIABLE_BORROWS : 0);
    return value;
}

void write_variable(Specialiser *s, uint32_t variable, Value value) {
    value = prepare_for(s, s->variables.items[variable].site, value);
    emit_move(s, variable_value(s, variable), value);
    note_write(s, variable, WRITE_WHOLE | WRITE_HOLDER);
}

static uint32_t write_site(Specialiser *s, const Activation *call, uint32_t variable) {
    return child_site(s->knowledge, child_site(s->knowledge, call->site, SLOT_WRITES),
                      s->variables.items[variable].site);
}

void note_write(Specialiser *s, uint32_t index, uint32_t how) {
    Variable variable = s->variables.items[index];
    if ((variable.is_self && (how & WRITE_WHOLE)) || (variable.pins && (how & WRITE_HOLDER)))
        give_up(s);
    for (const Activation *call = s->call; call && call->depth > variable.depth; call = call->outer)
        raise_flags(s->knowledge, write_site(s, call, index), how);
}

uint32_t writes_of(Specialiser *s, const Activation *call, uint32_t variable) {
    uint32_t site = write_site(s, call, variable);
    return site_at(s->knowledge, site)->number;
}
