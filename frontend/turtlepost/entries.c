// A name means the label that its own entry declares, or else the latest that any entry has
// declared. Code is never translated twice, so a jump or call of the second kind goes through a
// hidden global, which each entry that declares the name sets first thing.
#include "frontend/turtlepost/entries.h"

#include "frontend/graph/builder.h"

typedef struct {
    Parse *parse;
    uint32_t first_label; // of this entry
    Token start;          // stands for the terms that are added
    Terms terms;          // which will replace those of the parse
} Linker;

static bool is_word(const Term *term, WordId word) {
    return term->kind == TERM_OPERATION && term->index == word;
}

static uint32_t label_of(const Parse *parse, const Term *term) {
    if (term->kind != TERM_LABEL)
        return NONE;
    Token name = token_name(term->token);
    return term->index != NONE ? term->index : names_get(&parse->labels, name.text, name.length);
}

static void add_term(Linker *linker, TermKind kind, uint32_t index) {
    PUSH(linker->terms, (Term){.token = linker->start, .kind = kind, .index = index});
}

static void adopt_earlier_labels(Parse *parse, uint32_t first_label) {
    for (uint32_t i = first_label; i-- > 0;) {
        const char *name = parse->program->labels.items[i].name;
        if (strcmp(name, "end") != 0 && names_get(&parse->labels, name, strlen(name)) == NONE)
            names_add(&parse->labels, name, strlen(name), i);
    }
}

static void set_forwarder(Linker *linker, uint32_t global, uint32_t label) {
    add_term(linker, TERM_LABEL, label);
    add_term(linker, TERM_GLOBAL, global);
    add_term(linker, TERM_OPERATION, WORD_WRITE);
}

// The hidden global for a label's name, or NONE if there is none and none is to be made. Its own
// name has a space, so no user can write it.
static uint32_t forwarder(Linker *linker, uint32_t label, bool creates) {
    Parse *parse = linker->parse;
    Text name = {0};
    text_print(&name, " @%s", parse->program->labels.items[label].name);
    uint32_t global = names_get(&parse->globals, name.bytes, name.length);
    if (global == NONE && creates) {
        global = blocks_add_global(parse->program, name.bytes, name.length, true);
        names_add(&parse->globals, name.bytes, name.length, global);
        set_forwarder(linker, global, label);
    }
    text_free(&name);
    return global;
}

// The label of an earlier entry that the term at `at` jumps to or calls, or NONE.
static uint32_t earlier_target(const Linker *linker, uint32_t at) {
    const Term *term = &linker->parse->terms.items[at];
    uint32_t label = label_of(linker->parse, term);
    if (label >= linker->first_label || at + 1 == linker->parse->terms.count)
        return NONE;
    bool transfers = is_word(term + 1, WORD_JUMP) || is_word(term + 1, WORD_JUMPIF) ||
                     is_word(term + 1, WORD_CALL) || is_word(term + 1, WORD_CALLIF);
    return transfers ? label : NONE;
}

static void set_forwarders(Linker *linker) {
    const Parse *parse = linker->parse;
    for (uint32_t label = linker->first_label; label < parse->program->labels.count; label++) {
        uint32_t global = forwarder(linker, label, false);
        if (global != NONE)
            set_forwarder(linker, global, label);
    }
    for (uint32_t at = 0; at < parse->terms.count; at++)
        if (earlier_target(linker, at) != NONE)
            forwarder(linker, earlier_target(linker, at), true);
}

static void copy_terms(Linker *linker) {
    for (uint32_t at = 0; at < linker->parse->terms.count; at++) {
        uint32_t label = earlier_target(linker, at);
        if (label == NONE) {
            PUSH(linker->terms, linker->parse->terms.items[at]);
        } else {
            linker->start = linker->parse->terms.items[at].token;
            add_term(linker, TERM_GLOBAL, forwarder(linker, label, false));
            add_term(linker, TERM_OPERATION, WORD_READ);
        }
    }
}

// It starts with a label, and its way forward leads to a `ret`, for which no call is pending.
static bool only_defines(const Parse *parse) {
    if (parse->terms.count == 0 || parse->terms.items[0].kind != TERM_DECLARATION)
        return false;
    bool *is_jumped_to = NEW_ARRAY(bool, parse->program->labels.count + 1);
    bool is_reached = true;
    bool returns = false;
    for (const Term *term = parse->terms.items + 1; term <= &LAST(parse->terms); term++) {
        bool jumps = is_word(term, WORD_JUMP) || is_word(term, WORD_JUMPIF);
        if (term->kind == TERM_DECLARATION && term->index != NONE)
            is_reached |= is_jumped_to[term->index];
        if (is_reached && jumps && label_of(parse, term - 1) != NONE)
            is_jumped_to[label_of(parse, term - 1)] = true;
        returns |= is_reached && is_word(term, WORD_RET);
        if (is_word(term, WORD_JUMP) || is_word(term, WORD_EXIT) || is_word(term, WORD_QUIT))
            is_reached = false;
    }
    free(is_jumped_to);
    return returns;
}

void link_entry(Parse *parse, uint32_t first_label, Position start) {
    Linker linker = {
        .parse = parse, .first_label = first_label, .start = {"@", 1, start, TOKEN_LABEL}};
    adopt_earlier_labels(parse, first_label);
    set_forwarders(&linker);
    uint32_t end = NONE;
    if (only_defines(parse)) {
        end = blocks_add_label(parse->program, "end", TP_LABEL_LISTED, start);
        add_term(&linker, TERM_LABEL, end);
        add_term(&linker, TERM_OPERATION, WORD_JUMP);
    }
    copy_terms(&linker);
    if (end != NONE)
        add_term(&linker, TERM_DECLARATION, end);
    VECTOR_FREE(parse->terms);
    parse->terms = linker.terms;
}
