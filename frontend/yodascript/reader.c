#include "frontend/yodascript/reader.h"

#include "frontend/source/encoding.h"
#include "frontend/yodascript/vocabulary.h"
#include "runtime/yodascript/codes.h"
#include "runtime/yodascript/tokens.h"

#include <math.h>
#include <sys/stat.h>

// Files and strings that lie deeper are read only when they are run.
enum {
    MOST_OUTER_FILES = 8
};

typedef struct {
    Reader reader;
    TpSourceFile file;
    uint32_t offset, depth;
    bool has_failed;
} Cursor;

// One macro, element or file.
typedef struct {
    VECTOR(Term) terms;
    bool has_else; // for the next `if`
} Sequence;

static const char byte_order_mark[] = "\xEF\xBB\xBF";

static bool is_wide(const char *bytes, size_t length) {
    return length >= 2 && (!bytes[0] || !bytes[1] || memcmp(bytes, "\xFF\xFE", 2) == 0 ||
                           memcmp(bytes, "\xFE\xFF", 2) == 0);
}

static Text decode(const char *bytes, size_t length) {
    if (is_wide(bytes, length))
        return decode_source(bytes, length);
    size_t start = 0;
    while (length - start >= 3 && memcmp(bytes + start, byte_order_mark, 3) == 0)
        start += 3;
    bool has_lf = length && memchr(bytes, '\n', length);
    Text text = {0};
    text_append(&text, "", 0);
    for (size_t i = start; i < length; i++) {
        while (has_lf && bytes[i] == '\n' && text.length && text.bytes[text.length - 1] == '\r')
            text.length--;
        text_append(&text, bytes[i] == '\r' && !has_lf ? "\n" : bytes + i, 1);
    }
    return text;
}

static Text as_it_is(const char *bytes, size_t length) {
    Text text = {0};
    text_append(&text, bytes, length);
    return text;
}

Loader yoda_source_loader(Sources *sources, Diagnostics *diagnostics) {
    return (Loader){.sources = sources, .diagnostics = diagnostics, .decode = decode};
}

static Position position_at(const Cursor *cursor, uint32_t offset) {
    return cursor->reader.blame != NONE ? cursor->reader.blame : cursor->file.start + offset;
}

static void refuse(Cursor *cursor, TpCode code, uint32_t offset, const char *problem) {
    if (!cursor->has_failed)
        diagnostics_error(cursor->reader.diagnostics, code, position_at(cursor, offset), "%s%s",
                          problem, cursor->reader.blame != NONE ? " in the string's code" : "");
    cursor->has_failed = true;
}

static Term constant_term(TpValue value) {
    return (Term){TERM_CONSTANT, .constant = value};
}

static Term number_term(const char *text, uint32_t length) {
    char *digits = copy_bytes(text, length);
    double number = strtod(digits, NULL);
    free(digits);
    return constant_term(isnan(number) ? TP_NAN : tp_from_number(number));
}

// Reads what follows a backslash.
static char read_escape(const char **text) {
    static const char letters[] = "nrtabfv";
    static const char meanings[] = "\n\r\t\a\b\f\v";
    bool is_hexadecimal = **text == 'x' && ys_digit_value((*text)[1]) < 16;
    int base = is_hexadecimal ? 16 : 8;
    *text += is_hexadecimal;
    if (ys_digit_value(**text) >= base) {
        const char *letter = **text ? strchr(letters, **text) : NULL;
        ++*text;
        return (char)(letter ? meanings[letter - letters] : (*text)[-1]);
    }
    int value = 0;
    for (int i = is_hexadecimal; i < 3 && ys_digit_value(**text) < base; i++)
        value = value * base + ys_digit_value(*(*text)++);
    return (char)value;
}

static Term string_term(Syntax *syntax, const char *bytes, size_t length) {
    return (Term){TERM_STRING, .operand = yoda_intern(&syntax->strings, bytes, length)};
}

static Term quoted_term(Syntax *syntax, const char *text, uint32_t length) {
    Text value = {0};
    text_append(&value, "", 0);
    for (const char *next = text + 1; next < text + length - 1;) {
        char byte = *next++;
        if (byte == '\\')
            byte = read_escape(&next);
        text_append(&value, &byte, 1);
    }
    Term term = string_term(syntax, value.bytes, strlen(value.bytes));
    text_free(&value);
    return term;
}

static Term word_term(YsWord word) {
    return (Term){TERM_WORD, .operand = word};
}

// Since a sequence has no jumps, which `if` an `else` belongs to is known here.
static Term builtin_term(const Reader *reader, Sequence *sequence, YsWord word) {
    bool had_else = sequence->has_else;
    const char *path = reader->sources->files.items[0].path;
    switch (word) {
    case YS_WORD_TRUE:
    case YS_WORD_FALSE: return constant_term(tp_from_number(word == YS_WORD_TRUE));
    case YS_WORD_NOTHING: return constant_term(TP_NULL);
    case YS_WORD_PI: return constant_term(tp_from_number(M_PI));
    case YS_WORD_E: return constant_term(tp_from_number(M_E));
    case YS_WORD_VERSION: return string_term(reader->syntax, "0.1.7-beta", strlen("0.1.7-beta"));
    case YS_WORD_PATH:
        return reader->in_shell ? constant_term(TP_NULL)
                                : string_term(reader->syntax, path, strlen(path));
    case YS_WORD_ELSE: sequence->has_else = true; return word_term(word);
    case YS_WORD_ELSEIF:
        sequence->has_else = true;
        return word_term(had_else ? word : YS_WORD_ELSEIF_FIRST);
    case YS_WORD_IF:
        sequence->has_else = false;
        return word_term(had_else ? YS_WORD_IF_ELSE : word);
    default: return word_term(word);
    }
}

static Term spelt_term(const Reader *reader, Sequence *sequence, const char *text,
                       uint32_t length) {
    Syntax *syntax = reader->syntax;
    if (length > 1 && *text == '$')
        return (Term){TERM_REFERENCE, .operand = yoda_intern(&syntax->names, text + 1, length - 1)};
    if (length > 1 && *text == ':')
        return (Term){TERM_MEMBER, .operand = yoda_intern(&syntax->strings, text + 1, length - 1)};
    if (reader->in_shell && length == 3 && memcmp(text, "ans", 3) == 0)
        return word_term(YS_WORD_DUP);
    uint32_t word = yoda_find_builtin(text, length);
    if (word != NONE)
        return builtin_term(reader, sequence, word);
    return (Term){TERM_DEFINED, .operand = yoda_intern(&syntax->names, text, length)};
}

static uint32_t read_inserted(Reader reader, Name path) {
    uint32_t code = names_get(&reader.syntax->files, path.bytes, path.length);
    struct stat status;
    bool is_stream = !reader.sources->given.are_all && stat(path.bytes, &status) == 0 &&
                     !S_ISREG(status.st_mode);
    if (code != NONE || is_stream)
        return code;
    Loader loader = yoda_source_loader(reader.sources, reader.diagnostics);
    uint32_t file = load_file(&loader, path.bytes, reader.blame);
    reader.blame = NONE;
    code = file == NONE ? NONE : yoda_read_file(reader, file);
    if (code != NONE && names_get(&reader.syntax->files, path.bytes, path.length) == NONE)
        names_add(&reader.syntax->files, path.bytes, path.length, code);
    return code;
}

// Code in a literal string, or in a file with a literal name, needs no parser at run time. If it
// has an error, it is left for then.
static void read_ahead(Reader reader, Sequence *sequence) {
    Term *word = &LAST(sequence->terms);
    bool inserts = is_word(word, YS_WORD_INSERT) && !reader.in_shell;
    if (sequence->terms.count < 2 || word[-1].kind != TERM_STRING ||
        !(inserts || is_word(word, YS_WORD_CALL) || is_word(word, YS_WORD_EVAL)) ||
        ++reader.outer_files > MOST_OUTER_FILES)
        return;
    Diagnostics ignored = {.sources = reader.sources};
    reader.diagnostics = &ignored;
    reader.blame = word->position;
    Name text = reader.syntax->strings.entries.items[word[-1].operand];
    uint32_t code =
        inserts ? read_inserted(reader, text) : yoda_read_string(reader, text.bytes, text.length);
    diagnostics_clear(&ignored);
    if (code == NONE)
        return;
    word[-1] = inserts ? (Term){TERM_FILE, word->position, .operand = code}
                       : (Term){TERM_MACRO, word[-1].position, .operand = code};
    sequence->terms.count -= inserts;
}

static Terms read_sequence(Cursor *cursor, bool in_list, YsTokenKind *closer);

static Term read_macro(Cursor *cursor, uint32_t start) {
    YsTokenKind closer = YS_TOKEN_END;
    Code code = {read_sequence(cursor, false, &closer), cursor->file.start + start, NONE};
    if (closer != YS_TOKEN_CLOSE_MACRO)
        refuse(cursor, YS_CODE_UNCLOSED_MACRO, start, "this `{` is never closed");
    return (Term){TERM_MACRO, .operand = PUSH(cursor->reader.syntax->codes, code)};
}

static Term read_list(Cursor *cursor, uint32_t start) {
    VECTOR(Terms) elements = {0};
    YsTokenKind closer = YS_TOKEN_COMMA;
    while (closer == YS_TOKEN_COMMA) {
        Terms element = read_sequence(cursor, true, &closer);
        PUSH(elements, element);
    }
    if (closer != YS_TOKEN_CLOSE_LIST)
        refuse(cursor, TP_CODE_UNCLOSED_LIST, start, "this `(` is never closed");
    Syntax *syntax = cursor->reader.syntax;
    Term list = {TERM_LIST, .operand = syntax->elements.count, .count = elements.count};
    FOR_EACH (element, elements)
        PUSH(syntax->elements, *element);
    VECTOR_FREE(elements);
    return list;
}

static Term read_nested(Cursor *cursor, YsTokenKind opener, uint32_t start) {
    if (cursor->depth == YS_MAX_NESTING) {
        Text problem = {0};
        text_print(&problem, "macros and lists nest more than %d deep", YS_MAX_NESTING);
        refuse(cursor, TP_CODE_SOURCE_LIMIT, start, problem.bytes);
        text_free(&problem);
        return constant_term(TP_NULL);
    }
    cursor->depth++;
    Term term = (opener == YS_TOKEN_OPEN_MACRO ? read_macro : read_list)(cursor, start);
    cursor->depth--;
    return term;
}

static Term read_term(Cursor *cursor, Sequence *sequence, YsToken token) {
    uint32_t start = cursor->offset - token.length;
    const char *text = cursor->file.text + start;
    switch (token.kind) {
    case YS_TOKEN_NUMBER: return number_term(text, token.length);
    case YS_TOKEN_STRING: return quoted_term(cursor->reader.syntax, text, token.length);
    case YS_TOKEN_WORD: return spelt_term(&cursor->reader, sequence, text, token.length);
    case YS_TOKEN_UNCLOSED_STRING:
        refuse(cursor, TP_CODE_UNCLOSED_STRING, start, "this string is not closed on its line");
        return constant_term(TP_NULL);
    default: return read_nested(cursor, token.kind, start);
    }
}

static bool ends_sequence(YsTokenKind kind) {
    return kind == YS_TOKEN_END || kind == YS_TOKEN_CLOSE_MACRO || kind == YS_TOKEN_COMMA ||
           kind == YS_TOKEN_CLOSE_LIST;
}

static Terms read_sequence(Cursor *cursor, bool in_list, YsTokenKind *closer) {
    Sequence sequence = {0};
    *closer = YS_TOKEN_END;
    while (!cursor->has_failed) {
        uint32_t start = cursor->offset;
        YsToken token = ys_token(cursor->file.text + start, cursor->file.length - start, in_list);
        cursor->offset += token.length;
        if (ends_sequence(token.kind)) {
            *closer = token.kind;
            break;
        }
        if (token.kind == YS_TOKEN_BLANK)
            continue;
        Term term = read_term(cursor, &sequence, token);
        term.position = position_at(cursor, start);
        PUSH(sequence.terms, term);
        read_ahead(cursor->reader, &sequence);
    }
    Syntax *syntax = cursor->reader.syntax;
    Terms terms = {syntax->terms.count, syntax->terms.count + sequence.terms.count};
    FOR_EACH (term, sequence.terms)
        PUSH(syntax->terms, *term);
    VECTOR_FREE(sequence.terms);
    return terms;
}

uint32_t yoda_read_file(Reader reader, uint32_t file) {
    Syntax *syntax = reader.syntax;
    Syntax before = *syntax;
    Cursor cursor = {.reader = reader, .file = reader.sources->files.items[file]};
    YsTokenKind closer = YS_TOKEN_END;
    Terms terms = read_sequence(&cursor, false, &closer);
    if (closer != YS_TOKEN_END)
        refuse(&cursor, YS_CODE_STRAY_BRACE, cursor.offset - 1, "this `}` closes no macro");
    if (!cursor.has_failed)
        return PUSH(syntax->codes, (Code){terms, position_at(&cursor, cursor.offset), NONE});
    syntax->terms.count = before.terms.count;
    syntax->elements.count = before.elements.count;
    syntax->codes.count = before.codes.count;
    names_free(&syntax->files);
    return NONE;
}

uint32_t yoda_read_string(Reader reader, const char *bytes, size_t length) {
    Loader loader = {reader.sources, reader.diagnostics, .decode = as_it_is};
    uint32_t file = load_text(&loader, "<string>", bytes, length, reader.blame);
    return file == NONE ? NONE : yoda_read_file(reader, file);
}

bool has_open_bracket(const char *bytes, size_t length) {
    bool is_list[YS_MAX_NESTING + 1] = {0};
    uint32_t depth = 0;
    for (uint32_t offset = 0; length <= MAX_SOURCE_SIZE && offset < length;) {
        YsToken token = ys_token(bytes + offset, (uint32_t)length - offset, is_list[depth]);
        offset += token.length;
        bool opens = token.kind == YS_TOKEN_OPEN_MACRO || token.kind == YS_TOKEN_OPEN_LIST;
        if (token.kind == YS_TOKEN_UNCLOSED_STRING || (opens && depth == YS_MAX_NESTING) ||
            (token.kind == YS_TOKEN_CLOSE_MACRO && (!depth || is_list[depth])))
            return false;
        if (opens)
            is_list[++depth] = token.kind == YS_TOKEN_OPEN_LIST;
        depth -= token.kind == YS_TOKEN_CLOSE_MACRO || token.kind == YS_TOKEN_CLOSE_LIST;
    }
    return depth > 0;
}
