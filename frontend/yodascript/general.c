#include "frontend/yodascript/general.h"

#include "frontend/graph/builder.h"
#include "frontend/yodascript/vocabulary.h"
#include "runtime/yodascript/values.h"

// The sequence that is being translated.
typedef struct {
    Translation *translation;
    Program *program;
    Terms terms;
    uint32_t exit;    // the label that returns from its subroutine; NONE in the main one
    Regions *regions; // NULL if nothing in it is to be specialised
} Body;

void label_codes(Translation *translation) {
    for (uint32_t i = translation->codes_done; i < translation->syntax.codes.count; i++) {
        Code *code = &translation->syntax.codes.items[i];
        code->label = blocks_add_label(translation->program, "", TP_LABEL_UNLISTED, code->position);
    }
}

static uint32_t new_label(Program *program, Position position) {
    return blocks_add_label(program, "", TP_LABEL_UNLISTED, position);
}

// ( step -- boolean ): takes steps until the word is done, and says whether a `return` ended it.
static void define_stepper(const Translation *translation, Position position) {
    Program *program = translation->program;
    uint32_t run = new_label(program, position);
    uint32_t done = new_label(program, position);
    blocks_place_label(program, translation->stepper);
    blocks_apply(program, OP_DUP, position);
    blocks_test_type(program, TP_TYPE_BOOLEAN, position);
    blocks_jump_if(program, done, position);
    if (translation->may_run_text) {
        blocks_apply(program, OP_DUP, position);
        blocks_test_type(program, YS_MACRO, position);
        blocks_jump_if(program, run, position);
        blocks_compile(program, &yodascript_language, LATE_STRING, position);
    }
    blocks_place_label(program, run);
    blocks_call(program, NONE, position);
    blocks_apply(program, OWN_RESUME, position);
    blocks_jump(program, translation->stepper, position);
    blocks_place_label(program, done);
    blocks_return(program, position);
}

static void take_steps(const Body *body, uint32_t stepper, Position position) {
    blocks_call(body->program, stepper, position);
    if (body->exit == NONE)
        blocks_apply(body->program, OP_DROP, position);
    else
        blocks_jump_if(body->program, body->exit, position);
}

// A subroutine of its own around the steps makes a call show in errors.
static void take_listed_steps(const Body *body, const char *name, Position position) {
    Program *program = body->program;
    uint32_t listed = blocks_add_label(program, name, TP_LABEL_LISTED, position);
    uint32_t after = new_label(program, position);
    blocks_jump(program, after, position);
    blocks_place_label(program, listed);
    blocks_call(program, body->translation->stepper, position);
    blocks_return(program, position);
    blocks_place_label(program, after);
    take_steps(body, listed, position);
}

static void translate_control(const Body *body, uint32_t index) {
    const Syntax *syntax = &body->translation->syntax;
    const Term *term = &syntax->terms.items[index];
    blocks_push(body->program, tp_from_number(term->operand), term->position);
    blocks_apply(body->program, OWN_START_WORD, term->position);
    bool is_call = is_word(term, YS_WORD_CALL) || is_word(term, YS_WORD_EVAL);
    if (!is_call || (index > body->terms.first && term[-1].kind == TERM_MACRO)) {
        take_steps(body, body->translation->stepper, term->position);
        return;
    }
    Text name = yoda_callee_name(syntax, body->terms, index);
    take_listed_steps(body, name.bytes, term->position);
    text_free(&name);
}

static void run_file(const Body *body, Position position) {
    blocks_apply(body->program, OWN_START_FILE, position);
    take_listed_steps(body, "an inserted file", position);
}

static void translate_word(const Body *body, YsWord word, Position position) {
    Program *program = body->program;
    switch (word) {
    case YS_WORD_ELSE: break;
    case YS_WORD_CCALL: blocks_apply(program, OWN_CCALL, position); break;
    case YS_WORD_QUIT:
        blocks_leave(program, (Exit){EXIT_STOP, .label = NONE, .position = position});
        break;
    case YS_WORD_INSERT:
        blocks_apply(program, OWN_TAKE_SOURCE, position);
        blocks_compile(program, &yodascript_language, LATE_FILE, position);
        run_file(body, position);
        break;
    default:
        blocks_push(program, tp_from_number(word), position);
        blocks_apply(program, OWN_RUN_WORD, position);
        if ((word == YS_WORD_RETURN || word == YS_WORD_BREAK) && body->exit != NONE)
            blocks_jump(program, body->exit, position);
    }
}

static void translate_terms(Body body);

static void translate_list(Body body, const Term *list) {
    blocks_apply(body.program, OWN_BEGIN_LIST, list->position);
    for (uint32_t i = 0; i < list->count; i++) {
        body.terms = body.translation->syntax.elements.items[list->operand + i];
        translate_terms(body);
        blocks_apply(body.program, OWN_END_ELEMENT, list->position);
    }
    blocks_apply(body.program, OWN_END_LIST, list->position);
}

static void push_macro(const Translation *translation, uint32_t code, Position position) {
    uint32_t label = translation->syntax.codes.items[code].label;
    blocks_push(translation->program, TP_SMALL(YS_MACRO, label), position);
}

static void translate_term(const Body *body, uint32_t index) {
    Program *program = body->program;
    const Syntax *syntax = &body->translation->syntax;
    const Term *term = &syntax->terms.items[index];
    Position position = term->position;
    switch (term->kind) {
    case TERM_CONSTANT: blocks_push(program, term->constant, position); break;
    case TERM_STRING:
    case TERM_MEMBER: {
        Name string = syntax->strings.entries.items[term->operand];
        blocks_push_string(program, string.bytes, string.length, position);
        if (term->kind == TERM_MEMBER)
            blocks_apply(program, OWN_SELECT, position);
        break;
    }
    case TERM_REFERENCE:
        blocks_push(program, TP_SMALL(YS_REFERENCE, term->operand), position);
        break;
    case TERM_DEFINED:
        blocks_push(program, TP_SMALL(YS_REFERENCE, term->operand), position);
        blocks_apply(program, OWN_START_DEFINED, position);
        take_listed_steps(body, syntax->names.entries.items[term->operand].bytes, position);
        break;
    case TERM_MACRO: push_macro(body->translation, term->operand, position); break;
    case TERM_FILE:
        push_macro(body->translation, term->operand, position);
        run_file(body, position);
        break;
    case TERM_LIST: translate_list(*body, term); break;
    case TERM_WORD:
        if (is_control_word(term->operand))
            translate_control(body, index);
        else
            translate_word(body, term->operand, position);
    }
    if (body->translation->traces)
        blocks_apply(program, OP_TRACE, position);
}

static void translate_terms(Body body) {
    Region region = {.after = NONE};
    Regions *regions = body.regions;
    for (uint32_t i = body.terms.first; i < body.terms.end; i++) {
        if (body.regions)
            region = specialise_from(regions, (Terms){i, body.terms.end});
        body.regions = region.after == NONE ? regions : NULL;
        translate_term(&body, i);
        if (region.after != NONE && region.end == i + 1) {
            blocks_place_label(body.program, region.after);
            body.regions = regions;
        }
    }
}

static void declare_names(Translation *translation, Position position) {
    const Names *names = &translation->syntax.names;
    if (translation->names_done == names->entries.count)
        return;
    blocks_push(translation->program, tp_from_number(translation->names_done), position);
    Text lines = {0};
    for (; translation->names_done < names->entries.count; translation->names_done++) {
        Name name = names->entries.items[translation->names_done];
        text_append(&lines, name.bytes, name.length);
        text_append(&lines, "\n", 1);
    }
    blocks_push_string(translation->program, lines.bytes, lines.length, position);
    blocks_apply(translation->program, OWN_DECLARE, position);
    text_free(&lines);
}

static void translate_body(Translation *translation, uint32_t index) {
    Program *program = translation->program;
    Code code = translation->syntax.codes.items[index];
    Regions *regions = translation->regions;
    Body body = {translation, program, code.terms, new_label(program, code.position),
                 regions && !is_fallback(regions, index) ? regions : NULL};
    translate_terms(body);
    if (regions)
        forget_mentions(regions, false);
    blocks_place_label(program, body.exit);
    blocks_return(program, code.position);
}

// The latest first, so that a macro comes before those inside it.
static void translate_macros(Translation *translation, uint32_t except) {
    for (uint32_t i = translation->syntax.codes.count; i-- > translation->codes_done;) {
        if (i == except)
            continue;
        blocks_place_label(translation->program, translation->syntax.codes.items[i].label);
        translate_body(translation, i);
    }
    translation->codes_done = translation->syntax.codes.count;
}

// The set-up runs first, but is written last, when the regions are known.
void yoda_translate_main(Translation *translation, uint32_t index) {
    Program *program = translation->program;
    Code code = translation->syntax.codes.items[index];
    uint32_t set_up = new_label(program, code.position);
    uint32_t end = new_label(program, code.position);
    bool is_first = translation->stepper == NONE;
    if (is_first)
        translation->stepper = blocks_add_label(program, "", TP_LABEL_HELPER, code.position);
    blocks_jump(program, set_up, code.position);
    blocks_place_label(program, code.label);
    translate_terms((Body){translation, program, code.terms, NONE, translation->regions});
    blocks_jump(program, end, code.position);
    if (translation->regions)
        forget_mentions(translation->regions, true);
    translate_macros(translation, index);
    if (is_first)
        define_stepper(translation, code.position);

    blocks_place_label(program, set_up);
    push_macro(translation, translation->empty_macro, code.position);
    blocks_apply(program, OWN_SET_EMPTY, code.position);
    declare_names(translation, code.position);
    if (translation->regions)
        declare_lambdas(translation->regions, code.position);
    blocks_jump(program, code.label, code.position);
    blocks_place_label(program, end);
}

uint32_t yoda_translate_subroutine(Translation *translation, uint32_t index) {
    Code code = translation->syntax.codes.items[index];
    blocks_place_label(translation->program, code.label);
    declare_names(translation, code.position);
    translate_body(translation, index);
    translate_macros(translation, index);
    return code.label;
}
