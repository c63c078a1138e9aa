// The parser's second pass: turns terms into instructions. A literal is fused with the operation
// that takes it when the two are neighbours, so never across the declaration of a label.
#include "frontend/turtlepost/parse.h"

#include "frontend/graph/builder.h"
#include "frontend/turtlepost/hints.h"
#include "frontend/turtlepost/literal.h"
#include "runtime/errors/translate.h"

typedef struct {
    Parse *parse;
    Program *program;
    uint32_t next;          // term
    VECTOR(Constant) items; // of the lists that are being read, innermost last
    uint32_t help;          // the constant that `help` prints, or NONE until it is needed
} Builder;

static const Term *take(Builder *builder) {
    return &builder->parse->terms.items[builder->next++];
}

// The term so many after the next one, if it is of that kind.
static const Term *peek(const Builder *builder, uint32_t ahead, TermKind kind) {
    uint32_t at = builder->next + ahead;
    const Parse *parse = builder->parse;
    return at < parse->terms.count && parse->terms.items[at].kind == kind ? &parse->terms.items[at]
                                                                          : NULL;
}

static OpCode operation_of(const Builder *builder, const Term *term) {
    return term->index == WORD_PUSH && !builder->parse->may_hold_lists
               ? OP_READ
               : operation_of_word(term->index);
}

// OPERATION_COUNT if that term is no operation.
static OpCode peek_operation(const Builder *builder, uint32_t ahead) {
    const Term *term = peek(builder, ahead, TERM_OPERATION);
    return term ? operation_of(builder, term) : OPERATION_COUNT;
}

static Constant immediate(TpValue value) {
    return (Constant){.kind = CONSTANT_IMMEDIATE, .value = value};
}

static Constant string_constant(Text text) {
    return (Constant){
        .kind = CONSTANT_STRING, .length = (uint32_t)text.length, .bytes = text.bytes};
}

static uint32_t resolve_label(Builder *builder, const Term *term) {
    if (term->index != NONE)
        return term->index;
    Token name = token_name(term->token);
    uint32_t label = names_get(&builder->parse->labels, name.text, name.length);
    if (label == NONE && !builder->parse->loader.has_failed)
        report_unknown_label(builder->parse, term->token);
    return label;
}

static Constant label_constant(Builder *builder, const Term *term) {
    uint32_t label = resolve_label(builder, term);
    if (label == NONE)
        return immediate(TP_NULL);
    builder->program->labels.items[label].is_value = true;
    return immediate(TP_SMALL(TP_TYPE_LABEL, label));
}

static void report_non_value(Builder *builder, Token token) {
    Diagnostics *diagnostics = builder->parse->diagnostics;
    diagnostics_error(
        diagnostics, TP_CODE_NOT_A_VALUE, token.position,
        token.kind == TOKEN_DECLARATION
            ? TP_MESSAGE("a list literal holds values only, not the declaration `%.*s`")
            : TP_MESSAGE("a list literal holds values only, not the operation `%.*s`"),
        TOKEN_TEXT(token));
    if (token.kind != TOKEN_DECLARATION)
        diagnostics_note(diagnostics, "to add a computed value to a list, use `push`");
}

static Constant refuse_deep_list(Builder *builder, Token token) {
    diagnostics_error(builder->parse->diagnostics, TP_CODE_SOURCE_LIMIT, token.position,
                      "list literals nest more than %d deep", MAX_LIST_NESTING);
    for (uint32_t open = 1; open;) {
        TermKind kind = take(builder)->kind;
        open += kind == TERM_LIST_START;
        open -= kind == TERM_LIST_END;
    }
    return immediate(TP_NULL);
}

static Constant build_value(Builder *builder, const Term *term, uint32_t depth);

// A list's items must be consecutive constants, so they wait until its inner lists are done.
static Constant build_list(Builder *builder, uint32_t depth) {
    uint32_t start = builder->items.count;
    for (const Term *term = take(builder); term->kind != TERM_LIST_END; term = take(builder)) {
        Constant item = build_value(builder, term, depth);
        PUSH(builder->items, item);
    }
    Constant list = {
        .kind = CONSTANT_LIST,
        .length = builder->items.count - start,
        .first_item = builder->program->constants.count,
    };
    for (uint32_t i = start; i < builder->items.count; i++)
        PUSH(builder->program->constants, builder->items.items[i]);
    builder->items.count = start;
    return list;
}

// `depth` is the number of lists around the term. What is no value is reported, and gives null.
static Constant build_value(Builder *builder, const Term *term, uint32_t depth) {
    Text text = {0};
    switch (term->kind) {
    case TERM_IMMEDIATE: return immediate(term->value);
    case TERM_STRING:
        literal_string(term->token, &text, builder->parse->diagnostics);
        return string_constant(text);
    case TERM_GLOBAL:
        builder->program->globals.items[term->index].is_value = true;
        return immediate(TP_SMALL(TP_TYPE_GLOBAL, term->index));
    case TERM_LABEL: return label_constant(builder, term);
    case TERM_LIST_START:
        return depth < MAX_LIST_NESTING ? build_list(builder, depth + 1)
                                        : refuse_deep_list(builder, term->token);
    case TERM_UNKNOWN: report_unknown_term(builder->parse, term, depth > 0); break;
    case TERM_OPERATION:
    case TERM_DECLARATION: report_non_value(builder, term->token); break;
    case TERM_LIST_END:
    case TERM_IGNORED: break;
    }
    return immediate(TP_NULL);
}

// The original's operations on one line, then the library's.
static Text help_text(void) {
    Text text = {0};
    for (WordId word = 0; word < WORD_COUNT; word++) {
        const char *separator = word == FIRST_LIBRARY_WORD ? "\n" : " ";
        text_print(&text, "%s%s", word ? separator : "", turtlepost_words[word].spelling);
    }
    return text;
}

static void build_help(Builder *builder, Position position) {
    if (builder->help == NONE)
        builder->help = PUSH(builder->program->constants, string_constant(help_text()));
    blocks_emit(builder->program, INSTRUCTION_CONSTANT, builder->help, position);
    blocks_emit(builder->program, INSTRUCTION_OPERATION, OP_PRINTLN, position);
}

static bool takes_label(OpCode op) {
    return op == OP_JUMP || op == OP_JUMPIF || op == OP_CALL || op == OP_CALLIF;
}

static void build_exit(Builder *builder, OpCode op, uint32_t label, Position position) {
    Exit exit = {
        .conditional = op == OP_JUMPIF || op == OP_CALLIF, .label = label, .position = position};
    if (takes_label(op))
        exit.kind = op == OP_JUMP || op == OP_JUMPIF ? EXIT_JUMP : EXIT_CALL;
    else
        exit.kind = op == OP_RET ? EXIT_RETURN : EXIT_STOP;
    blocks_leave(builder->program, exit);
}

static void build_operation(Builder *builder, OpCode op, Position position) {
    if (operations[op].purity == PURITY_CONTROL)
        build_exit(builder, op, NONE, position);

    else if (op != OP_NOP)
        blocks_emit(builder->program, INSTRUCTION_OPERATION, op, position);
}

// Takes the operation after a literal, and emits one instruction for the two.
static void emit_fused(Builder *builder, InstructionKind kind, uint32_t operand) {
    blocks_emit(builder->program, kind, operand, take(builder)->token.position);
}

static bool is_literal_pick(TpValue value) {
    double depth = tp_as_number(value);
    return tp_is_number(value) && depth >= 0 && depth <= MAX_LITERAL_PICK && depth == (int)depth;
}

static void build_foreign_call(Builder *builder, Token library_token, Token prototype_token) {
    Diagnostics *diagnostics = builder->parse->diagnostics;
    Text library = {0};
    Text prototype = {0};
    ForeignCall call = {0};
    char problem[256];
    if (literal_string(library_token, &library, diagnostics) &&
        memchr(library.bytes, 0, library.length))
        diagnostics_error(diagnostics, TP_CODE_MISSING_SYMBOL, library_token.position,
                          "the name of a library cannot hold a NUL");
    if (literal_string(prototype_token, &prototype, diagnostics) &&
        !tp_parse_prototype(prototype.bytes, prototype.length, &call.prototype, problem,
                            sizeof problem))
        diagnostics_error(diagnostics, TP_CODE_BAD_PROTOTYPE, prototype_token.position,
                          "bad prototype: %s", problem);
    call.library = library.bytes;
    text_free(&prototype);
    emit_fused(builder, INSTRUCTION_FOREIGN, PUSH(builder->program->foreign_calls, call));
}

static bool build_fused(Builder *builder, const Term *term) {
    OpCode op = peek_operation(builder, 0);
    if (term->kind == TERM_GLOBAL && (op == OP_READ || op == OP_WRITE))
        emit_fused(builder, op == OP_READ ? INSTRUCTION_LOAD : INSTRUCTION_STORE, term->index);
    else if (term->kind == TERM_GLOBAL && op == OP_LOCAL)
        emit_fused(builder, INSTRUCTION_LOCAL, term->index);
    else if (term->kind == TERM_LABEL && takes_label(op))
        build_exit(builder, op, resolve_label(builder, term), take(builder)->token.position);
    else if (term->kind == TERM_IMMEDIATE && op == OP_PICK && is_literal_pick(term->value))
        emit_fused(builder, INSTRUCTION_PICK, (uint32_t)tp_as_number(term->value));
    else if (term->kind == TERM_STRING && peek(builder, 0, TERM_STRING) &&
             peek_operation(builder, 1) == OP_CCALL)
        build_foreign_call(builder, term->token, take(builder)->token);
    else
        return false;
    return true;
}

static void build_term(Builder *builder, const Term *term) {
    Program *program = builder->program;
    Position position = term->token.position;
    if (term->kind == TERM_OPERATION && term->index == WORD_HELP) {
        build_help(builder, position);
    } else if (term->kind == TERM_OPERATION) {
        build_operation(builder, operation_of(builder, term), position);
    } else if (term->kind == TERM_DECLARATION) {
        if (term->index != NONE)
            blocks_place_label(program, term->index);
    } else if (!build_fused(builder, term)) {
        Constant constant = build_value(builder, term, 0);
        blocks_emit(program, INSTRUCTION_CONSTANT, PUSH(program->constants, constant), position);
    }
}

void build_blocks(Parse *parse, Position end) {
    Builder builder = {.parse = parse, .program = parse->program, .help = NONE};
    blocks_start(parse->program);
    while (builder.next < parse->terms.count)
        build_term(&builder, take(&builder));
    blocks_finish(parse->program, end);
    VECTOR_FREE(builder.items);
}
