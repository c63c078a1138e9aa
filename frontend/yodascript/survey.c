#include "frontend/yodascript/survey.h"

#include "frontend/source/suggestions.h"
#include "frontend/yodascript/vocabulary.h"

typedef void Visit(void *state, const Term *term, uint32_t before, uint32_t after);

static void visit_sequence(const Syntax *syntax, Terms terms, Visit *visit, void *state) {
    for (uint32_t i = terms.first; i < terms.end; i++)
        visit(state, &syntax->terms.items[i], i - terms.first, terms.end - i - 1);
}

// Visits every term, with how many its sequence has before and after it.
static void visit_terms(const Syntax *syntax, Visit *visit, void *state) {
    FOR_EACH (code, syntax->codes)
        visit_sequence(syntax, code->terms, visit, state);
    FOR_EACH (element, syntax->elements)
        visit_sequence(syntax, *element, visit, state);
}

static bool runs(const Term *term) {
    return is_word(term, YS_WORD_CALL) || is_word(term, YS_WORD_EVAL);
}

typedef struct {
    bool *may_be_text; // by name
    bool computes_names, runs_text;
} Callees;

// A variable holds only code if it is only ever run, fetched, or assigned a literal.
static void note_use(void *state, const Term *term, uint32_t before, uint32_t after) {
    (void)before;
    Callees *callees = state;
    callees->computes_names |= is_word(term, YS_WORD_REFER);
    if (term->kind != TERM_REFERENCE)
        return;
    bool is_read = after && (runs(term + 1) || is_word(term + 1, YS_WORD_FETCH));
    uint32_t lambda = after >= 4 && term[2].kind == TERM_LIST && is_word(term + 3, YS_WORD_LAMBDA);
    bool gets_code = after >= 2 && term[1].kind == TERM_MACRO &&
                     is_word(term + (lambda ? 4 : 2), YS_WORD_ASSIGN);
    callees->may_be_text[term->operand] |= !is_read && !gets_code;
}

static void note_call(void *state, const Term *term, uint32_t before, uint32_t after) {
    (void)after;
    Callees *callees = state;
    callees->runs_text |= is_word(term, YS_WORD_INSERT);
    if (!runs(term) ||
        (before && (term[-1].kind == TERM_MACRO || is_word(term - 1, YS_WORD_LAMBDA))))
        return;
    callees->runs_text |= !before || term[-1].kind != TERM_REFERENCE || callees->computes_names ||
                          callees->may_be_text[term[-1].operand];
}

bool may_run_text(const Syntax *syntax) {
    Callees callees = {.may_be_text = NEW_ARRAY(bool, syntax->names.entries.count)};
    visit_terms(syntax, note_use, &callees);
    visit_terms(syntax, note_call, &callees);
    free(callees.may_be_text);
    return callees.runs_text;
}

typedef struct {
    const Syntax *syntax;
    Diagnostics *diagnostics;
    Names defined;
    bool may_define_any;
} Definitions;

static void note_definition(void *state, const Term *term, uint32_t before, uint32_t after) {
    (void)after;
    Definitions *definitions = state;
    definitions->may_define_any |= is_word(term, YS_WORD_INSERT);
    if (!is_word(term, YS_WORD_DEFINE))
        return;
    if (before && term[-1].kind == TERM_STRING) {
        Name name = definitions->syntax->strings.entries.items[term[-1].operand];
        yoda_intern(&definitions->defined, name.bytes, name.length);
    } else {
        definitions->may_define_any = true;
    }
}

static void suggest(const Definitions *definitions, Name word) {
    Speller speller = speller_start(word.bytes, word.length);
    uint32_t count = 0;
    const Word *builtins = yodascript_words(&count);
    for (uint32_t i = 0; i < count; i++)
        speller_consider(&speller, builtins[i].spelling);
    FOR_EACH (name, definitions->defined.entries)
        speller_consider(&speller, name->bytes);
    FOR_EACH (term, definitions->syntax->terms)
        if (term->kind == TERM_REFERENCE && term->operand == word.index) {
            diagnostics_note(definitions->diagnostics, "did you mean `$%s`?", word.bytes);
            return;
        }
    if (speller.best)
        diagnostics_note(definitions->diagnostics, "did you mean `%s`?", speller.best);
}

static void warn_if_unknown(void *state, const Term *term, uint32_t before, uint32_t after) {
    (void)before, (void)after;
    const Definitions *definitions = state;
    if (term->kind != TERM_DEFINED)
        return;
    Name word = definitions->syntax->names.entries.items[term->operand];
    if (names_get(&definitions->defined, word.bytes, word.length) != NONE)
        return;
    diagnostics_warn(definitions->diagnostics, TP_CODE_UNKNOWN_OPERATION, term->position,
                     "unknown word `%.200s`", word.bytes);
    if (definitions->diagnostics->warnings.count <= MAX_DIAGNOSTICS_SHOWN)
        suggest(definitions, word);
}

void yoda_warn_of_unknown_words(const Syntax *syntax, Diagnostics *diagnostics) {
    Definitions definitions = {.syntax = syntax, .diagnostics = diagnostics};
    visit_terms(syntax, note_definition, &definitions);
    FOR_EACH (string, syntax->strings.entries)
        definitions.may_define_any |= strstr(string->bytes, "define") && may_run_text(syntax);
    if (!definitions.may_define_any)
        visit_terms(syntax, warn_if_unknown, &definitions);
    names_free(&definitions.defined);
}
