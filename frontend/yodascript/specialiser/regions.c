#include "frontend/yodascript/specialiser/regions.h"

#include "frontend/graph/builder.h"
#include "frontend/yodascript/specialiser/arithmetic.h"
#include "frontend/yodascript/specialiser/guards.h"
#include "frontend/yodascript/specialiser/ownership.h"
#include "frontend/yodascript/specialiser/scopes.h"
#include "frontend/yodascript/specialiser/words.h"

// Expanding every run and call could take exponential time. Sizes count instructions and words.
enum {
    SIZE_ALLOWANCE = 60000,
    SIZE_PER_TERM = 40,
    REGION_SHARE = 5, // regions come on top of the general code, and get this part of the room
    MOST_PASSES = 40,
    LONGEST_LOOP_HEAD = 24, // terms between a body and its `repeat` or `foreach`
};

struct Regions {
    Program *program;
    const Syntax *syntax;
    Knowledge knowledge;
    Guesses guesses;
    Indices mentioned; // the names that the present code has added to the guesses
    bool *is_fallback; // by code
    uint64_t room;     // for specialised code
    uint64_t effort;   // for passes, whether they are kept or not
};

Regions *regions_new(Program *program, const Syntax *syntax) {
    Regions *regions = NEW_ARRAY(Regions, 1);
    uint64_t room = SIZE_ALLOWANCE + (uint64_t)SIZE_PER_TERM * syntax->terms.count;
    *regions = (Regions){program,
                         syntax,
                         knowledge_new(),
                         .room = room,
                         .effort = room * MOST_PASSES,
                         .is_fallback = NEW_ARRAY(bool, syntax->codes.count)};
    regions->guesses.is_mentioned = NEW_ARRAY(bool, syntax->names.entries.count);
    return regions;
}

void regions_free(Regions *regions) {
    knowledge_free(&regions->knowledge);
    free(regions->guesses.types);
    free(regions->guesses.is_mentioned);
    free(regions->is_fallback);
    VECTOR_FREE(regions->mentioned);
    free(regions);
}

static void specialiser_free(Specialiser *s) {
    VECTOR_FREE(s->stack);
    VECTOR_FREE(s->parts);
    VECTOR_FREE(s->variables);
    VECTOR_FREE(s->bindings);
    VECTOR_FREE(s->imports);
    VECTOR_FREE(s->running);
    table_free(&s->innermost);
    table_free(&s->import_of);
    table_free(&s->definitions);
    table_free(&s->copiers);
    table_free(&s->checkers);
    routine_free(s->routine);
}

static Value reference_value(uint32_t name) {
    return constant_value(TP_SMALL(YS_REFERENCE, name));
}

// Every import goes back, changed or not, which marks it as shared with whatever now holds it.
static void leave_region(Specialiser *s) {
    VECTOR(Value) results = {0};
    while (stack_height(s)) {
        Value result = materialise(s, pop_item(s));
        PUSH(results, result);
    }
    while (results.count)
        PERFORM(s, OWN_EXPORT_ITEM, POP(results));
    VECTOR_FREE(results);
    FOR_EACH (import, s->imports)
        if (import->variable != NONE)
            PERFORM(s, OWN_EXPORT, variable_value(s, import->variable),
                    reference_value(import->name));
    if (s->bindings.count)
        give_up(s);
}

static void enter_region(Specialiser *s, uint32_t otherwise) {
    emit_operation(s, OWN_BEGIN_ENTRY, 0, NULL);
    FOR_EACH (import, s->imports) {
        Value reference = reference_value(import->name);
        if (import->variable == NONE) {
            jump_unless(s, COMPARE(s, OWN_IS_UNBOUND, reference), otherwise);
            continue;
        }
        Value variable = variable_value(s, import->variable);
        Value found = COMPUTE(s, OWN_IMPORT, YS_ANY, reference);
        require_type(s, found, variable.type, otherwise);
        found.type = variable.type;
        end_life(s, import->variable);
        write_variable(s, import->variable, borrowed(found));
    }
}

// Whole numbers are worth knowing, but only once it is certain that the region will run.
static void guess_whole_numbers(Specialiser *s) {
    FOR_EACH (import, s->imports) {
        if (import->variable == NONE || !may_be(variable_value(s, import->variable), YS_NUMBER))
            continue;
        Value variable = variable_value(s, import->variable);
        uint32_t done = only_if(s, is_of(s, variable, YS_NUMBER));
        emit_move(s, variable, likely_whole(s, variable));
        emit_label(s, done);
    }
}

// Returns the label that follows the region.
static uint32_t run_region(Specialiser *s, Terms terms) {
    uint32_t entry = fresh_label(s);
    uint32_t body = fresh_label(s);
    uint32_t general = fresh_label(s);
    uint32_t after = fresh_label(s);
    emit_jump(s, entry);
    emit_label(s, body);
    run_terms(s, terms, s->root, NO_READER);
    if (!s->is_unreachable)
        leave_region(s);
    s->is_unreachable = false;
    emit_jump(s, after);
    emit_label(s, entry);
    enter_region(s, general);
    guess_whole_numbers(s);
    emit_jump(s, body);
    emit_label(s, general);
    return after;
}

typedef struct {
    uint32_t after;
    bool has_given_up, has_stopped, has_loop;
    uint64_t size;
} Pass;

static Pass run_pass(Regions *regions, Terms terms, bool is_region, Position position) {
    Program *program = regions->program;
    Knowledge *knowledge = &regions->knowledge;
    uint64_t start = program->instructions.count;
    Routine main = {0};
    Specialiser s = {
        program,
        regions->syntax,
        knowledge,
        regions->guesses,
        is_region,
        child_site(knowledge, child_site(knowledge, ROOT_SITE, is_region), terms.first),
        .routine = &main,
        .position = position,
        .budget = start + regions->room};
    knowledge->has_grown = false;
    uint32_t after = NONE;
    if (is_region)
        after = run_region(&s, terms);
    else
        run_terms(&s, terms, s.root, NO_READER);
    close_scope(&s, 0);
    Pass pass = {after, s.has_given_up, s.has_stopped, s.has_loop,
                 s.words + program->instructions.count - start};
    specialiser_free(&s);
    regions->effort -= pass.size < regions->effort ? pass.size : regions->effort;
    return pass;
}

// Repeats the pass until it learns nothing, and keeps its code if it has succeeded.
static Pass specialise(Regions *regions, Terms terms, bool is_region, Position position) {
    Program *program = regions->program;
    uint32_t start = blocks_add_label(program, "", TP_LABEL_UNLISTED, position);
    blocks_place_label(program, start);
    const Program before = *program;
    const Block open_block = LAST(program->blocks);
    for (int passes = 1;; passes++) {
        Pass pass = run_pass(regions, terms, is_region, position);
        bool is_settled = !regions->knowledge.has_grown;
        if (is_settled && !pass.has_given_up && (pass.has_loop || !is_region)) {
            regions->room -= pass.size < regions->room ? pass.size : regions->room;
            return pass;
        }
        program_roll_back(program, &before);
        LAST(program->blocks) = open_block;
        if (is_settled || pass.has_stopped || passes == MOST_PASSES || !regions->effort)
            return (Pass){NONE, .has_given_up = true};
    }
}

bool specialise_program(Regions *regions, uint32_t index) {
    Code code = regions->syntax->codes.items[index];
    if (!specialise(regions, code.terms, false, code.position).has_given_up)
        return true;
    regions->guesses.types = NEW_ARRAY(Type, regions->syntax->names.entries.count);
    const Program before = *regions->program;
    const Block open_block = LAST(regions->program->blocks);
    run_pass(regions, code.terms, false, code.position);
    program_roll_back(regions->program, &before);
    LAST(regions->program->blocks) = open_block;
    regions->room /= REGION_SHARE;
    regions->effort = regions->room * MOST_PASSES;
    return false;
}

// Where the loop with a literal body, or the call with literal arguments, that starts here ends.
// 0 if there is none.
static uint32_t candidate_end(const Syntax *syntax, Terms terms) {
    const Term *all = syntax->terms.items;
    TermKind first = all[terms.first].kind;
    for (uint32_t i = terms.first + 1; i < terms.end && i <= terms.first + LONGEST_LOOP_HEAD; i++) {
        const Term *term = &all[i];
        if (first == TERM_LIST && term->kind != TERM_REFERENCE && term->kind != TERM_MEMBER)
            return is_word(term, YS_WORD_CALL) ? i + 1 : 0;
        if (first == TERM_LIST)
            continue;
        if (is_word(term, YS_WORD_REPEAT) || is_word(term, YS_WORD_FOREACH))
            return i + 1;
        if (term->kind == TERM_MACRO)
            return i + 1 < terms.end && is_word(term + 1, YS_WORD_WHILE) && i == terms.first + 1
                       ? i + 2
                       : 0;
    }
    return 0;
}

static void mark_fallback(Regions *regions, Terms terms) {
    const Syntax *syntax = regions->syntax;
    for (uint32_t i = terms.first; i < terms.end; i++) {
        const Term *term = &syntax->terms.items[i];
        if (term->kind == TERM_MACRO) {
            regions->is_fallback[term->operand] = true;
            mark_fallback(regions, syntax->codes.items[term->operand].terms);
        }
    }
}

static void note_mention(Regions *regions, Terms terms) {
    const Term *term = &regions->syntax->terms.items[terms.first];
    bool is_iterator = terms.first + 1 < terms.end && is_word(term + 1, YS_WORD_FOREACH);
    if (is_iterator || regions->guesses.is_mentioned[term->operand])
        return;
    regions->guesses.is_mentioned[term->operand] = true;
    PUSH(regions->mentioned, term->operand);
}

Region specialise_from(Regions *regions, Terms terms) {
    const Term *term = &regions->syntax->terms.items[terms.first];
    if (term->kind == TERM_REFERENCE)
        note_mention(regions, terms);
    bool may_start = term->kind == TERM_MACRO || term->kind == TERM_LIST;
    terms.end = may_start && regions->effort ? candidate_end(regions->syntax, terms) : 0;
    if (!terms.end)
        return (Region){.after = NONE};
    Pass pass = specialise(regions, terms, true, term->position);
    if (!pass.has_given_up)
        mark_fallback(regions, terms);
    return (Region){terms.end, pass.after};
}

bool is_fallback(const Regions *regions, uint32_t code) {
    return regions->is_fallback[code];
}

void forget_mentions(Regions *regions, bool was_main) {
    FOR_EACH (name, regions->mentioned)
        regions->guesses.is_mentioned[*name] = was_main;
    regions->mentioned.count = 0;
}

static void push_code(const Regions *regions, uint32_t code, Position position) {
    uint32_t label = regions->syntax->codes.items[code].label;
    blocks_push(regions->program, TP_SMALL(YS_MACRO, label), position);
}

static void spell_parameter(const Regions *regions, Parameter parameter, Position position) {
    Program *program = regions->program;
    bool is_plain = parameter.handler == NONE && !parameter.takes_rest;
    if (!is_plain)
        blocks_apply(program, OWN_BEGIN_LIST, position);
    blocks_push(program, TP_SMALL(YS_REFERENCE, parameter.name), position);
    blocks_apply(program, OWN_END_ELEMENT, position);
    if (is_plain)
        return;
    if (parameter.handler != NONE) {
        push_code(regions, parameter.handler, position);
        blocks_apply(program, OWN_END_ELEMENT, position);
    }
    blocks_apply(program, OWN_END_LIST, position);
    blocks_apply(program, OWN_END_ELEMENT, position);
}

void declare_lambdas(const Regions *regions, Position position) {
    Program *program = regions->program;
    for (uint32_t i = 0; i < regions->knowledge.signatures.entries.count; i++) {
        const Signature *signature = signature_at(&regions->knowledge, i);
        push_code(regions, signature->code, position);
        blocks_apply(program, OWN_BEGIN_LIST, position);
        for (uint32_t j = 0; j < signature->count; j++)
            spell_parameter(regions, signature->parameters[j], position);
        blocks_apply(program, OWN_END_LIST, position);
        blocks_push(program, tp_from_number(YS_WORD_LAMBDA), position);
        blocks_apply(program, OWN_RUN_WORD, position);
        blocks_apply(program, OP_DROP, position);
    }
}
