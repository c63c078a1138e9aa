#include "frontend/tsrp/subroutines.h"

#include "frontend/tsrp/joins.h"
#include "frontend/tsrp/stack.h"
#include "frontend/tsrp/variables.h"

enum {
    MAX_NESTING = 150 // of calls within the translator itself; deeper subroutines wait their turn
};

void run_call(Translator *t, uint32_t function) {
    Frame *frame = t->unit->frame;
    uint32_t first = t->state.kept.count;
    uint32_t token = t->token;
    Position position = t->position;
    t->nesting++;
    translate_body(t, function);
    t->nesting--;
    t->token = token;
    t->position = position;
    release_held(t);
    release_kept(t, first);
    VECTOR_FREE(frame->held);
    frame->holding = NONE;
}

// The values that are no literals go over the graph's stack.
static void hand_over(Translator *t, const State *shape) {
    for (uint32_t i = 0; i < shape->stack.count && is_live(t); i++)
        if (shape->stack.items[i].literal == NONE)
            put(t, *pending_at(t, shape->stack.count - 1 - i));
}

static void take_over(Translator *t, uint32_t count) {
    for (uint32_t depth = 0; depth < count && is_live(t); depth++) {
        Value *value = pending_at(t, depth);
        if (value->literal == NONE) {
            value->temporary = fresh_temporary(t, &t->state);
            put_into(t, value->temporary);
        }
    }
}

static void translate_subroutine(Translator *t, uint32_t function, Summary *summary,
                                 uint32_t label) {
    Frame frame = {NULL, summary->context, function, NONE, .holding = NONE};
    Unit unit = {summary, &frame, summary->entry.stack.count,
                 .is_helper = t->analysis.functions.items[function].is_helper};
    Unit *outer_unit = t->unit;
    State outer_state = t->state;
    Position outer_position = t->position;
    t->unit = &unit;
    t->position = t->syntax.bodies.items[function].position;
    t->state = state_copy(t, &summary->entry);
    place(t, label);
    take_over(t, t->state.stack.count);

    run_call(t, function);
    if (is_outdated(&unit))
        stop(t);
    forget_levels(t);
    if (summary == &t->analysis.generic)
        flush(t);
    summary->revision += settle(t, &summary->exit);
    hand_over(t, &summary->exit);
    emit_return(t);

    become(t, outer_state);
    t->unit = outer_unit;
    t->position = outer_position;
}

static Summary *summary_of(Translator *t, uint32_t function) {
    Summary **summary = &t->analysis.functions.items[function].summary;
    if (!*summary) {
        *summary = NEW_ARRAY(Summary, 1);
        (*summary)->context = context_in(t, NULL, ROLE_MAIN);
        (*summary)->most_inputs = MAX_INPUTS;
    }
    return *summary;
}

static void start_over(Summary *summary) {
    state_free(&summary->entry);
    state_free(&summary->exit);
    summary->beneath = 0;
    summary->revision++;
}

static void agree_on_inputs(Translator *t, Summary *summary) {
    if (summary->entry.is_live && summary->entry.stack.count != summary->inputs)
        start_over(summary);
    if (is_live(t) && pending_count(t) < summary->inputs && !ask_for_input(t)) {
        summary->inputs = summary->most_inputs = pending_count(t);
        start_over(summary);
    }
}

// Leaves the stack as the subroutine needs it, and tells it what it is given.
static void prepare_call(Translator *t, Summary *summary) {
    agree_on_inputs(t, summary);
    if (is_on_entered_stack(t) && !summary->uses_stack) {
        summary->uses_stack = knowledge_of(t)->has_changed = true;
        summary->pass = 0;
    }
    if (summary->uses_stack) {
        use_stack(t);
        forget_levels(t);
        flush_level(t, 0, summary->inputs);
    } else {
        flush_entered(t);
    }
    if (!is_live(t))
        return;
    TpTypes beneath = summary->beneath | types_beneath(t);
    for (uint32_t depth = summary->inputs; depth < pending_count(t); depth++)
        beneath |= pending_at(t, depth)->kind.types;
    State given = {true, .stack.count = summary->inputs, .variables = t->state.variables};
    given.stack.items = summary->inputs ? pending_at(t, summary->inputs - 1) : NULL;
    if (absorb(t, &summary->entry, &given) || beneath != summary->beneath) {
        summary->beneath = beneath;
        summary->revision++;
        summary->pass = 0;
        knowledge_of(t)->has_changed = true;
    }
}

static Indices temporaries_in_use(const Translator *t, uint32_t inputs) {
    const State *state = &t->state;
    Indices used = {0};
    Table seen = {0};
    uint32_t below = state->stack.count - inputs;
    for (uint32_t i = 0; t->emits && i < below + state->kept.count; i++) {
        Value value = i < below ? state->stack.items[i] : state->kept.items[i - below];
        if (value.literal == NONE && table_get(&seen, value.temporary) == NONE)
            table_put(&seen, value.temporary, PUSH(used, value.temporary));
    }
    table_free(&seen);
    return used;
}

static void take_results(Translator *t, const Summary *summary) {
    if (!summary->exit.is_live) {
        stop(t);
        return;
    }
    t->state.stack.count -= summary->inputs;
    FOR_EACH (result, summary->exit.stack)
        PUSH(t->state.stack, *result);
    take_over(t, summary->exit.stack.count);
    const Indices *writes = &summary->context->writes;
    for (uint32_t i = 0; i < writes->count; i++) {
        uint32_t slot = t->analysis.variables.items[writes->items[i]].slot;
        if (slot != NONE)
            t->state.variables[slot] = summary->exit.variables[slot];
        note_write(t, writes->items[i]);
    }
}

// The caller's temporaries wait on the graph's stack. With NONE for a label, the callee is a value.
static void cross_call(Translator *t, const Summary *summary, uint32_t label, Value callee) {
    Indices saved = temporaries_in_use(t, summary->inputs);
    FOR_EACH (temporary, saved)
        put(t, (Value){.literal = NONE, .temporary = *temporary});
    hand_over(t, &summary->entry);
    if (label == NONE)
        put(t, callee);
    emit_call(t, label);
    take_results(t, summary);
    while (saved.count)
        put_into(t, POP(saved));
    VECTOR_FREE(saved);
}

// Until what the subroutine asks for and what it gives stay the same.
static void bring_up_to_date(Translator *t, uint32_t function, Summary *summary) {
    prepare_call(t, summary);
    while (is_live(t) && summary->pass != t->pass && !summary->is_active) {
        summary->pass = t->pass;
        if (t->emits || t->nesting > MAX_NESTING) {
            PUSH(t->queue, function);
            return;
        }
        uint32_t revision = summary->revision;
        summary->is_active = true;
        translate_subroutine(t, function, summary, NONE);
        summary->is_active = false;
        if (summary->revision != revision)
            summary->pass = 0;
        prepare_call(t, summary);
    }
}

void call_subroutine(Translator *t, uint32_t function) {
    Summary *summary = summary_of(t, function);
    bring_up_to_date(t, function, summary);
    if (!is_live(t))
        return;
    uint32_t *label = &t->analysis.functions.items[function].subroutine;
    if (*label == NONE && t->emits)
        *label = name_subroutine(t, function);
    uint32_t first = t->state.kept.count;
    FOR_EACH (symbol, summary->borrowed)
        keep(t, is_dead_after(t, t->unit->frame, *symbol) ? literal_value(t, LITERAL_UNSET)
                                                          : load(t, *symbol));
    cross_call(t, summary, *label, function_value(t, function));
    for (uint32_t i = 0; i < summary->borrowed.count; i++)
        if (!may_write(t, summary->context, summary->borrowed.items[i]))
            store(t, summary->borrowed.items[i], kept(t, first + i));
    release_kept(t, first);
}

void call_generic(Translator *t, Value function) {
    Summary *generic = &t->analysis.generic;
    kind_union(knowledge_of(t), function.kind, kind_within(ANY_KIND, TSRP_FUNCTION));
    prepare_call(t, generic);
    if (!is_live(t))
        return;
    uint32_t label = NONE;
    if (function.literal != NONE)
        label = label_of(t, t->syntax.literals.items[function.literal].function);
    cross_call(t, generic, label, function);
}

void translate_subroutines(Translator *t) {
    const Indices *escaped = &knowledge_of(t)->escaped;
    Summary *generic = &t->analysis.generic;
    for (uint32_t next = 0; t->queue.count || (generic->entry.is_live && next < escaped->count);) {
        bool is_known = t->queue.count;
        uint32_t index = is_known ? POP(t->queue) : escaped->items[next++];
        Function *function = &t->analysis.functions.items[index];
        if (is_known) {
            translate_subroutine(t, index, function->summary, function->subroutine);
        } else if (!function->is_emitted) {
            function->is_emitted = t->emits;
            translate_subroutine(t, index, generic, label_of(t, index));
        }
    }
}

void open_to_late_code(Translator *t) {
    Analysis *analysis = &t->analysis;
    if (analysis->is_open)
        return;
    Knowledge *knowledge = knowledge_of(t);
    learn(knowledge, &analysis->is_open);
    kind_include(knowledge, &analysis->imports, kind_within(ANY_KIND, TSRP_CUSTOMS));
    kind_include(knowledge, &analysis->methods, kind_within(ANY_KIND, TSRP_FUNCTION));
    kind_include(knowledge, &analysis->selves, ANY_KIND);
    include_item(knowledge, analysis->outer_stacks, kind_within(ANY_KIND, TSRP_ARRAY));

    State anything = {true, .variables = NEW_ARRAY(Kind, analysis->tracked.count + 1)};
    for (uint32_t symbol = 0; symbol < analysis->variables.count; symbol++) {
        Variable *variable = &analysis->variables.items[symbol];
        Kind content = kind_union(knowledge, ANY_KIND, kind_of(TSRP_UNSET));
        if (symbol == t->own.current || symbol == t->own.outer)
            content = kind_within(content, TSRP_ARRAY);
        if (variable->slot != NONE)
            anything.variables[variable->slot] = content;
        kind_include(knowledge, &variable->always, content);
        add_write(t, analysis->generic.context, symbol);
    }
    absorb(t, &analysis->generic.entry, &anything);
    absorb(t, &analysis->generic.exit, &anything);
    state_free(&anything);
}

void summary_free(Summary *summary) {
    state_free(&summary->entry);
    state_free(&summary->exit);
    VECTOR_FREE(summary->borrowed);
}
