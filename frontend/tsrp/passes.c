#include "frontend/tsrp/passes.h"

#include "frontend/tsrp/stack.h"
#include "frontend/tsrp/subroutines.h"
#include "frontend/tsrp/variables.h"
#include "runtime/tsrp/dialect.h"

// What all passes together may cost, in tokens, before the general translation is made instead.
enum {
    WORK_PER_TOKEN = 150,
    WORK_ALLOWANCE = 3000000
};

typedef enum {
    TEXT_FIRST, // a program, or the first entry of a session
    TEXT_ENTRY,
    TEXT_FUNCTION,
} TextRole;

static void forget_analysis(Translator *t) {
    Analysis *analysis = &t->analysis;
    FOR_EACH (function, analysis->functions) {
        if (function->summary)
            summary_free(function->summary);
        free(function->summary);
    }
    FOR_EACH (context, analysis->contexts) {
        VECTOR_FREE((*context)->writes);
        state_free(&(*context)->head);
        free(*context);
    }
    knowledge_free(&analysis->knowledge);
    summary_free(&analysis->generic);
    VECTOR_FREE(analysis->functions);
    VECTOR_FREE(analysis->variables);
    VECTOR_FREE(analysis->contexts);
    VECTOR_FREE(analysis->tracked);
    table_free(&analysis->context_index);
    table_free(&analysis->write_index);
    table_free(&analysis->copy_index);
    *analysis = (Analysis){0};
}

static void free_translator(void *translator) {
    Translator *t = translator;
    forget_analysis(t);
    syntax_free(&t->syntax);
    state_free(&t->state);
    VECTOR_FREE(t->temporaries);
    VECTOR_FREE(t->queue);
    VECTOR_FREE(t->top.held);
    VECTOR_FREE(t->top_kept);
    free(t);
}

static uint32_t assigned_symbol(Translator *t, const char *name, bool is_local) {
    uint32_t symbol = syntax_symbol(&t->syntax, name, strlen(name), is_local);
    t->syntax.symbols.items[symbol].is_assigned = true;
    return symbol;
}

Translator *translator_of(Program *program, const struct Language *language) {
    if (program->front_end)
        return program->front_end;
    Translator *t = program->front_end = NEW_ARRAY(Translator, 1);
    program->free_front_end = free_translator;
    program->own_operations = tsrp_operations;
    program->sources.dialect = &tp_tsrp_dialect;
    program->dialect_symbol = "tp_tsrp_dialect";
    t->program = program;
    t->language = language;
    syntax_start(&t->syntax);
    // No token can spell a name with a space.
    t->own.current = assigned_symbol(t, "current stack", false);
    t->own.outer = assigned_symbol(t, "outer stacks", false);
    t->own.epoch = assigned_symbol(t, "epoch of locals", false);
    t->own.redefined = assigned_symbol(t, "commands redefined", false);
    t->own.self = assigned_symbol(t, "self", true);
    assigned_symbol(t, "Console", false);
    assigned_symbol(t, "System", false);
    return t;
}

static void start_analysis(Translator *t, bool is_general) {
    forget_analysis(t);
    Analysis *analysis = &t->analysis;
    analysis->is_general = is_general;
    knowledge_start(&analysis->knowledge);
    declare_new_names(t);
    analysis->root = kind_of_new_family(&analysis->knowledge);
    analysis->outer_stacks = kind_of_new_family(&analysis->knowledge);
    analysis->generic = (Summary){.context = context_in(t, NULL, ROLE_MAIN), .uses_stack = true};
    t->top.context = context_in(t, NULL, ROLE_MAIN);
    if (is_general)
        open_to_late_code(t);
}

static void set_up(Translator *t) {
    store(t, t->own.current, make_array(t, t->analysis.root, NULL, 0));
    store(t, t->own.outer, make_array(t, t->analysis.outer_stacks, NULL, 0));
    store(t, t->own.epoch, double_value(t, 0));
    store(t, assigned_symbol(t, "Console", false), literal_value(t, LITERAL_CONSOLE));
    store(t, assigned_symbol(t, "System", false), literal_value(t, LITERAL_SYSTEM));
}

static void walk_top_level(Translator *t, uint32_t body, TextRole role, bool continues) {
    State start = {true, .variables = NEW_ARRAY(Kind, t->analysis.tracked.count + 1)};
    for (uint32_t i = 0; i < t->analysis.tracked.count; i++)
        start.variables[i] = kind_of(TSRP_UNSET);
    FOR_EACH (value, t->top_kept)
        PUSH(start.kept, *value);
    become(t, start);
    if (role == TEXT_FIRST) {
        FOR_EACH (variable, t->analysis.variables)
            variable->is_top_level = false;
        set_up(t);
    } else {
        start_epoch(t); // the entry before may have failed within a call
    }
    translate_body(t, body);
    if (continues) {
        forget_levels(t);
        flush(t);
    }
}

// Only the pass that emits leaves its mark on the top level.
static void run_pass(Translator *t, uint32_t body, TextRole role, bool continues) {
    Frame top = t->top;
    Values top_kept = {0};
    FOR_EACH (value, t->top_kept)
        PUSH(top_kept, *value);
    Unit unit = {.frame = &t->top};
    t->unit = &unit;
    t->pass++;
    t->position = t->syntax.bodies.items[body].position;
    knowledge_of(t)->has_changed = false;
    uint32_t end = NONE;
    if (role != TEXT_FUNCTION) {
        walk_top_level(t, body, role, continues);
        end = new_label(t);
        jump(t, end);
    }
    translate_subroutines(t);
    place(t, end);
    t->unit = NULL;
    if (t->emits) {
        VECTOR_FREE(top_kept);
        return;
    }
    VECTOR_FREE(t->top_kept);
    t->top_kept = top_kept;
    t->top.held.count = top.held.count;
    t->top.holding = top.holding;
}

// False if the budget does not suffice.
static bool analyse(Translator *t, uint32_t body, TextRole role, bool continues) {
    t->work = 0;
    t->budget = (uint64_t)t->syntax.tokens.count * WORK_PER_TOKEN + WORK_ALLOWANCE;
    if (t->analysis.is_general)
        t->budget = UINT64_MAX;
    do
        run_pass(t, body, role, continues);
    while (knowledge_of(t)->has_changed && t->work <= t->budget);
    return t->work <= t->budget;
}

// A function that is never called without being known still needs a label, as its value.
static void place_idle_labels(Translator *t) {
    FOR_EACH (function, t->analysis.functions) {
        if (function->label != NONE && !function->is_emitted) {
            place(t, function->label);
            function->is_emitted = true;
        }
    }
}

static void emit_text(Translator *t, uint32_t body, TextRole role, bool continues) {
    t->emits = true;
    t->budget = UINT64_MAX;
    blocks_start(t->program);
    run_pass(t, body, role, continues);
    if (knowledge_of(t)->has_changed)
        internal_error("the analysis of a TSRP program had not settled");
    place_idle_labels(t);
    blocks_finish(t->program, t->position);
    t->emits = false;
}

static void start_top_level(Translator *t, bool is_general) {
    t->top.function = t->top.counter = t->top.holding = NONE;
    start_analysis(t, is_general);
}

void translate_program(Translator *t, uint32_t body) {
    start_top_level(t, t->traces);
    if (!analyse(t, body, TEXT_FIRST, false)) {
        start_top_level(t, true);
        analyse(t, body, TEXT_FIRST, false);
    }
    emit_text(t, body, TEXT_FIRST, false);
}

void translate_entry(Translator *t, uint32_t body) {
    TextRole role = t->analysis.is_general ? TEXT_ENTRY : TEXT_FIRST;
    if (role == TEXT_FIRST)
        start_top_level(t, true);
    declare_new_names(t);
    analyse(t, body, role, true);
    emit_text(t, body, role, true);
}

// What is emitted stays as it is, and so do the names' globals.
static void become_general(Translator *t) {
    Analysis *analysis = &t->analysis;
    analysis->is_general = true;
    analysis->tracked.count = 0;
    FOR_EACH (variable, analysis->variables)
        variable->slot = NONE;
}

uint32_t translate_late(Translator *t, uint32_t body) {
    become_general(t);
    declare_new_names(t);
    kind_union(knowledge_of(t), function_value(t, body).kind, ANY_KIND);
    analyse(t, body, TEXT_FUNCTION, false);
    emit_text(t, body, TEXT_FUNCTION, false);
    return t->analysis.functions.items[body].label;
}
