// Runs sequences of terms, and the words that only compute.
#include "frontend/yodascript/specialiser/arithmetic.h"
#include "frontend/yodascript/specialiser/places.h"
#include "frontend/yodascript/specialiser/words.h"

enum {
    // A macro may run within itself a few times, as when it is a loop that is given a body.
    MOST_RUNS_OF_ONE_CODE = 6,
    MOST_RUNS = 400,
};

static OpCode math_operation(YsWord word) {
    switch (word) {
#define MATH(id, ...)                                                                              \
    case YS_WORD_##id: return OP_##id;
#include "runtime/yodascript/words.def"
    default: return NONE;
    }
}

static void apply_math(Specialiser *s, OpCode op) {
    Value value = read_top(s);
    if (!must_be(value, YS_NUMBER)) {
        value = in_temporary(s, value);
        uint32_t done = only_if(s, negation(s, is_of(s, value, YS_NUMBER)));
        emit_move(s, value, proper(s, truth_of(s, value)));
        emit_label(s, done);
    }
    stack_value(s, CALCULATE(s, op, value));
}

static void apply_value_word(Specialiser *s, YsWord word) {
    const Operation *row = &yodascript_operations[word];
    Value operands[MAX_OPERANDS];
    for (uint32_t i = row->operand_count; i--;)
        operands[i] = read_top(s);
    Value result = compute_word(s, word, operands);
    if (row->result)
        stack_value(s, result);
    if (row->purity == PURITY_ENDS)
        end_path(s);
}

uint32_t only_macro(Specialiser *s, Value value) {
    Callees callees = callees_of(s->knowledge, expect(s, value, YS_MACRO).type);
    if (callees.count == 1)
        return callees.items[0].index;
    give_up(s);
    return NONE;
}

// A word that is defined on only some paths would have no one meaning.
static void define_word(Specialiser *s) {
    Value spelling = read_top(s);
    uint32_t code = only_macro(s, read_top(s));
    if (spelling.form != VALUE_STRING || s->is_region || s->branches || s->call) {
        give_up(s);
        return;
    }
    Name text = s->syntax->strings.entries.items[spelling.index];
    uint32_t name = names_get(&s->syntax->names, text.bytes, text.length);
    if (name != NONE)
        table_put(&s->definitions, name, code);
}

static void run_word(Specialiser *s, YsWord word) {
    switch (word) {
    case YS_WORD_ELSE: return;
    case YS_WORD_QUIT: end_path(s); return;
    case YS_WORD_NOT: stack_value(s, negation(s, read_truth(s))); return;
    case YS_WORD_DEFINE: define_word(s); return;
    case YS_WORD_LAMBDA: specialise_lambda(s); return;
    case YS_WORD_RETURN: specialise_return(s, 1); return;
    case YS_WORD_BREAK: specialise_return(s, NONE); return;
    case YS_WORD_ELSEIF:
    case YS_WORD_ELSEIF_FIRST: specialise_elseif(s, word == YS_WORD_ELSEIF); return;
    default: break;
    }
    if (specialise_place_word(s, word) || specialise_stack_word(s, word) ||
        specialise_container_word(s, word))
        return;
    if (is_control_word(word))
        specialise_control(s, word);
    else if (is_value_word(word))
        apply_value_word(s, word);
    else if (math_operation(word) != NONE)
        apply_math(s, math_operation(word));
    else
        give_up(s);
}

static void run_file(Specialiser *s, uint32_t code) {
    uint32_t outer = s->file_depth;
    s->file_depth = call_depth(s) + 1;
    run_code(s, code, NO_READER);
    s->file_depth = outer;
}

static void run_defined(Specialiser *s, uint32_t name) {
    uint32_t code = table_get(&s->definitions, name);
    if (code == NONE)
        fail_on_name(s, OWN_FAIL_WORD, name);
    else
        run_code(s, code, s->reader);
}

static void run_term(Specialiser *s, const Term *term) {
    switch (term->kind) {
    case TERM_CONSTANT: stack_value(s, constant_value(term->constant)); break;
    case TERM_STRING: stack_value(s, string_value(term->operand)); break;
    case TERM_MEMBER:
        stack_value(s, string_value(term->operand));
        specialise_place_word(s, YS_WORD_MEMBER);
        LAST(s->stack).is_literal = true;
        break;
    case TERM_REFERENCE: push_item(s, (Item){ITEM_REFERENCE, .name = term->operand}); break;
    case TERM_DEFINED: run_defined(s, term->operand); break;
    case TERM_WORD: run_word(s, term->operand); break;
    case TERM_MACRO: stack_value(s, callee_value(s, (Callee){false, term->operand})); break;
    case TERM_FILE: run_file(s, term->operand); break;
    case TERM_LIST: specialise_list(s, term); break;
    }
}

static uint32_t operands_read_by(const Term *term) {
    if (term->kind != TERM_WORD)
        return 0;
    switch (term->operand) {
    case YS_WORD_RETURN:
    case YS_WORD_FETCH:
    case YS_WORD_INDEX:
    case YS_WORD_IF:
    case YS_WORD_IF_ELSE: return 1;
    default:
        return math_operation(term->operand) != NONE
                   ? 1
                   : yodascript_operations[term->operand].operand_count;
    }
}

// The word from `next` on that will read the top operand, with nothing happening before.
static NextReader next_reader(const Specialiser *s, uint32_t next, NextReader at_end) {
    const Term *term = &s->syntax->terms.items[next];
    if (next == s->terms.end)
        return at_end;
    if (operands_read_by(term))
        return (NextReader){term->position, s->scope_depth};
    bool only_pushes =
        term->kind == TERM_CONSTANT || term->kind == TERM_STRING || term->kind == TERM_REFERENCE;
    return only_pushes && next + 1 < s->terms.end && operands_read_by(term + 1) > 1
               ? (NextReader){term[1].position, s->scope_depth}
               : NO_READER;
}

static void free_temporaries(Specialiser *s) {
    Routine *routine = s->routine;
    uint32_t held = s->stack.count > routine->first_item ? LAST(s->stack).temporaries : 0;
    routine->next_temporary = held > routine->reserved ? held : routine->reserved;
}

void run_terms(Specialiser *s, Terms terms, uint32_t context, NextReader reader) {
    const struct {
        Terms terms;
        uint32_t context, term, reserved;
        Position position;
        NextReader reader;
    } outer = {s->terms, s->context, s->term, s->routine->reserved, s->position, s->reader};
    s->routine->reserved = s->routine->next_temporary;
    s->terms = terms;
    s->context = context;
    for (s->term = terms.first; s->term < terms.end && !s->is_unreachable; s->term++) {
        if (++s->words + s->program->instructions.count > s->budget)
            s->has_given_up = s->has_stopped = true;
        if (s->has_stopped)
            break;
        free_temporaries(s);
        s->position = s->syntax->terms.items[s->term].position;
        s->reader = next_reader(s, s->term + 1, reader);
        run_term(s, &s->syntax->terms.items[s->term]);
    }
    free_temporaries(s);
    s->routine->reserved = outer.reserved;
    s->terms = outer.terms;
    s->context = outer.context;
    s->term = outer.term;
    s->position = outer.position;
    s->reader = outer.reader;
}

void run_code(Specialiser *s, uint32_t code, NextReader reader) {
    uint32_t runs = 0;
    FOR_EACH (other, s->running)
        runs += *other == code;
    if (code == NONE || runs == MOST_RUNS_OF_ONE_CODE || s->running.count == MOST_RUNS) {
        give_up(s);
        return;
    }
    PUSH(s->running, code);
    run_terms(s, s->syntax->codes.items[code].terms,
              child_site(s->knowledge, word_site(s, SLOT_RUN), code), reader);
    s->running.count--;
}
