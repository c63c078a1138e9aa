// A parser for as much of C's declaration syntax as manual pages use. Sizes are those of the
// machine that the runtime was built for.
#include "runtime/foreign/prototype.h"

#include "runtime/core/hints.h"

#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/types.h>
#include <wchar.h>

typedef struct {
    const char *start;
    int length; // 0 at the end of the text
} Token;

typedef struct {
    Token token;
    const char *end;
    char *problem;
    size_t problem_size;
} Parser;

// What the words and stars of one declaration have said.
typedef struct {
    Token base; // `int`, `char`, `size_t`, `FILE` and the like; empty if only implied
    Token name;
    int longs, pointers;
    bool is_short, is_signed, is_unsigned, is_tagged, is_enum, is_function;
} Declaration;

#define SIZED(Type, first)                                                                         \
    ((first) + 2 * ((sizeof(Type) > 1) + (sizeof(Type) > 2) + (sizeof(Type) > 4)))
#define INTEGER(Type) {#Type, SIZED(Type, (Type) - 1 > 0 ? TP_C_UINT8 : TP_C_INT8)}

static const struct {
    char name[12];
    TpCType type;
} named_types[] = {
    {"void", TP_C_VOID},     {"bool", TP_C_BOOL}, {"_Bool", TP_C_BOOL}, {"float", TP_C_FLOAT},
    {"double", TP_C_DOUBLE}, INTEGER(int8_t),     INTEGER(uint8_t),     INTEGER(int16_t),
    INTEGER(uint16_t),       INTEGER(int32_t),    INTEGER(uint32_t),    INTEGER(int64_t),
    INTEGER(uint64_t),       INTEGER(size_t),     INTEGER(ssize_t),     INTEGER(ptrdiff_t),
    INTEGER(intptr_t),       INTEGER(uintptr_t),  INTEGER(intmax_t),    INTEGER(uintmax_t),
    INTEGER(off_t),          INTEGER(time_t),     INTEGER(clock_t),     INTEGER(pid_t),
    INTEGER(uid_t),          INTEGER(gid_t),      INTEGER(mode_t),      INTEGER(useconds_t),
    INTEGER(wchar_t),        INTEGER(wint_t),
};

static const char ignored_words[][12] = {
    "const",  "volatile", "restrict",  "__restrict", "register",
    "extern", "noreturn", "_Noreturn", "_Nullable",  "_Nonnull",
};

__attribute__((format(printf, 2, 3))) static bool refuse(Parser *parser, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(parser->problem, parser->problem_size, format, arguments);
    va_end(arguments);
    return false;
}

static bool expected(Parser *parser, const char *what) {
    if (!parser->token.length)
        return refuse(parser, "expected %s, but the text ends", what);
    if (!*parser->token.start)
        return refuse(parser, "expected %s, but found a NUL character", what);
    return refuse(parser, "expected %s, but found `%.*s`", what, parser->token.length,
                  parser->token.start);
}

static bool is_letter(char byte) {
    return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') || byte == '_';
}

static bool is_word_byte(char byte) {
    return is_letter(byte) || (byte >= '0' && byte <= '9') || (uint8_t)byte >= 0x80;
}

static const char *skip_blanks(const char *next, const char *end) {
    while (next != end) {
        size_t rest = (size_t)(end - next);
        const char *comment_end =
            rest >= 4 && memcmp(next, "/*", 2) == 0 ? memmem(next + 2, rest - 2, "*/", 2) : NULL;
        if (comment_end)
            next = comment_end + 2;
        else if (*next == ' ' || (*next >= '\t' && *next <= '\r'))
            next++;
        else
            break;
    }
    return next;
}

static void advance(Parser *parser) {
    const char *start = skip_blanks(parser->token.start + parser->token.length, parser->end);
    const char *next = start;
    while (next != parser->end && is_word_byte(*next))
        next++;
    if (next == start && next != parser->end)
        next += parser->end - next >= 3 && memcmp(next, "...", 3) == 0 ? 3 : 1;
    parser->token = (Token){start, (int)(next - start)};
}

static bool is(Token token, const char *text) {
    return token.length && (size_t)token.length == strlen(text) &&
           memcmp(token.start, text, strlen(text)) == 0;
}

static bool accept(Parser *parser, const char *text) {
    bool found = is(parser->token, text);
    if (found)
        advance(parser);
    return found;
}

static bool at_word(const Parser *parser) {
    return parser->token.length && is_letter(*parser->token.start);
}

static bool accept_ignored_word(Parser *parser) {
    for (size_t i = 0; i < TP_COUNT_OF(ignored_words); i++)
        if (accept(parser, ignored_words[i]))
            return true;
    return false;
}

// Skips to the match of a bracket that has just been accepted.
static bool skip_brackets(Parser *parser, const char *open, const char *close) {
    for (int depth = 1; depth; advance(parser)) {
        if (!parser->token.length)
            return refuse(parser, "a `%s` is never closed", open);
        depth += is(parser->token, open) - is(parser->token, close);
    }
    return true;
}

static bool has_modifier(const Declaration *declaration) {
    return declaration->longs || declaration->is_short || declaration->is_signed ||
           declaration->is_unsigned;
}

static bool accept_base(Parser *parser, Declaration *declaration) {
    Token word = parser->token;
    // After `unsigned` or `long`, any other word is the name that is being declared.
    bool fits =
        !has_modifier(declaration) || is(word, "int") || is(word, "char") || is(word, "double");
    if (declaration->base.length || !at_word(parser) || !fits)
        return false;
    declaration->base = word;
    advance(parser);
    return true;
}

static bool accept_specifier(Parser *parser, Declaration *declaration) {
    if (accept(parser, "long"))
        declaration->longs++;
    else if (accept(parser, "short"))
        declaration->is_short = true;
    else if (accept(parser, "signed"))
        declaration->is_signed = true;
    else if (accept(parser, "unsigned"))
        declaration->is_unsigned = true;
    else if (accept(parser, "struct") || accept(parser, "union"))
        declaration->is_tagged = true;
    else if (accept(parser, "enum"))
        declaration->is_enum = true;
    else
        return accept_ignored_word(parser) || accept_base(parser, declaration);
    return true;
}

static bool parse_declaration(Parser *parser, Declaration *declaration) {
    *declaration = (Declaration){0};
    while (accept_specifier(parser, declaration)) {
    }
    if (!declaration->base.length && !has_modifier(declaration))
        return expected(parser, "a type");
    for (;;) {
        if (accept(parser, "*"))
            declaration->pointers++;
        else if (!accept_ignored_word(parser))
            break;
    }
    if (at_word(parser)) {
        declaration->name = parser->token;
        advance(parser);
    }
    return true;
}

static bool resolve_integer(Parser *parser, const Declaration *declaration, TpCType *type) {
    bool is_char = is(declaration->base, "char");
    int sizes = is_char + declaration->is_short + (declaration->longs > 0);
    if (sizes > 1 || declaration->longs > 2 || (declaration->is_signed && declaration->is_unsigned))
        return refuse(parser, "the words of an integer type contradict each other");
    bool is_unsigned =
        declaration->is_unsigned || (is_char && !declaration->is_signed && !CHAR_MIN);
    TpCType first = is_unsigned ? TP_C_UINT8 : TP_C_INT8;
    if (declaration->longs)
        *type = declaration->longs == 2 ? SIZED(long long, first) : SIZED(long, first);
    else if (declaration->is_short)
        *type = SIZED(short, first);
    else
        *type = is_char ? first : SIZED(int, first);
    return true;
}

static TpCType pointer_type(const Declaration *declaration) {
    if (declaration->pointers > 1 || declaration->is_function || has_modifier(declaration))
        return TP_C_POINTER;
    if (is(declaration->base, "char"))
        return TP_C_STRING;
    return is(declaration->base, "double") ? TP_C_DOUBLES : TP_C_POINTER;
}

static bool resolve(Parser *parser, const Declaration *declaration, TpCType *type) {
    Token base = declaration->base;
    if (declaration->pointers || declaration->is_function) {
        *type = pointer_type(declaration);
        return true;
    }
    if (declaration->is_tagged)
        return refuse(parser, "a struct or union can only be passed by pointer");
    if (!base.length || declaration->is_enum || is(base, "int") || is(base, "char"))
        return resolve_integer(parser, declaration, type);
    if (has_modifier(declaration))
        return refuse(parser, "`%.*s` is only supported on its own, without long, short or a sign",
                      base.length, base.start);
    for (size_t i = 0; i < TP_COUNT_OF(named_types); i++) {
        if (is(base, named_types[i].name)) {
            *type = named_types[i].type;
            return true;
        }
    }
    return refuse(parser, "unknown type `%.*s`", base.length, base.start);
}

// A parameter that is an array or a function is a pointer.
static bool parse_parameter(Parser *parser, TpCType *type) {
    Declaration declaration;
    if (!parse_declaration(parser, &declaration))
        return false;
    for (;;) {
        bool is_array = accept(parser, "[");
        if (!is_array && !accept(parser, "("))
            return resolve(parser, &declaration, type);
        declaration.pointers += is_array;
        declaration.is_function |= !is_array;
        if (!skip_brackets(parser, is_array ? "[" : "(", is_array ? "]" : ")"))
            return false;
    }
}

static bool add_parameter(Parser *parser, TpPrototype *prototype) {
    TpCType type = TP_C_VOID;
    if (!parse_parameter(parser, &type))
        return false;
    if (type == TP_C_VOID)
        return (!prototype->parameter_count && is(parser->token, ")")) ||
               refuse(parser, "a parameter cannot be void");
    if (prototype->parameter_count == TP_MAX_PARAMETERS)
        return refuse(parser, "there are more than %d parameters", TP_MAX_PARAMETERS);
    prototype->parameters[prototype->parameter_count++] = type;
    prototype->fixed_count += !prototype->variadic;
    return true;
}

static bool parse_parameters(Parser *parser, TpPrototype *prototype) {
    if (accept(parser, ")"))
        return true;
    do {
        if (!prototype->variadic && accept(parser, "...")) {
            if (!prototype->parameter_count)
                return refuse(parser, "`...` must follow a parameter");
            prototype->variadic = true;
            if (accept(parser, ")"))
                return true;
            accept(parser, ",");
        }
        if (!add_parameter(parser, prototype))
            return false;
    } while (accept(parser, ","));
    return accept(parser, ")") || expected(parser, "`,` or `)`");
}

static bool parse_result_and_name(Parser *parser, TpPrototype *prototype) {
    // An attribute, such as [[noreturn]].
    while (accept(parser, "["))
        if (!skip_brackets(parser, "[", "]"))
            return false;
    Declaration declaration;
    if (!parse_declaration(parser, &declaration))
        return false;
    if (!declaration.name.length)
        return expected(parser, "a result type and then the function's name");
    if (declaration.name.length >= TP_MAX_SYMBOL)
        return refuse(parser, "the name is longer than %d bytes", TP_MAX_SYMBOL - 1);
    memcpy(prototype->name, declaration.name.start, (size_t)declaration.name.length);
    if (!resolve(parser, &declaration, &prototype->result))
        return false;
    if (prototype->result == TP_C_DOUBLES)
        prototype->result = TP_C_POINTER;
    return true;
}

bool tp_parse_prototype(const char *text, size_t length, TpPrototype *prototype, char *problem,
                        size_t problem_size) {
    Parser parser = {.token = {text, 0}, .end = text + length, .problem_size = problem_size};
    parser.problem = problem;
    memset(prototype, 0, sizeof *prototype);
    advance(&parser);
    if (!parse_result_and_name(&parser, prototype))
        return false;
    if (!accept(&parser, "("))
        return expected(&parser, "`(`");
    if (!parse_parameters(&parser, prototype))
        return false;
    accept(&parser, ";");
    return !parser.token.length || expected(&parser, "nothing after the `)`");
}
