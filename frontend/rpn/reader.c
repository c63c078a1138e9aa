#include "frontend/rpn/reader.h"

#include "runtime/rpn/dialect.h"

typedef struct {
    TpSourceFile file;
    uint32_t offset, piece;
} Reader;

static void skip_to_word(Reader *reader) {
    bool in_comment = false;
    for (; reader->offset < reader->file.length; reader->offset++) {
        char byte = reader->file.text[reader->offset];
        in_comment = (in_comment || byte == '#') && byte != '\n';
        if (in_comment)
            continue;
        if (!rpn_ends_word(byte))
            return;
        reader->piece++;
    }
}

static RpnWord prefix_of(Slice word) {
    switch (word.bytes[0]) {
    case ':': return RPN_LITERAL;
    case '$': return RPN_FETCH;
    case '@': return RPN_CALL;
    case '=': return slices_equal(word, slice_of("==")) ? RPN_UNKNOWN : RPN_STORE;
    default: return RPN_UNKNOWN;
    }
}

// The next word as it is written, with any prefix as its meaning. False at the end of the file.
static bool next_word(Reader *reader, Term *term) {
    skip_to_word(reader);
    Slice rest = slice_from((Slice){reader->file.text, reader->file.length}, reader->offset);
    if (!rest.length)
        return false;
    Slice word = {rest.bytes, rpn_word_length(rest.bytes, rest.length)};
    *term = (Term){prefix_of(word), reader->file.start + reader->offset, reader->piece, word};
    reader->offset += word.length;
    reader->piece += term->word != RPN_UNKNOWN;
    return true;
}

static Term finish_term(Reader *reader, Term term) {
    if (term.word != RPN_UNKNOWN) {
        term.text = slice_from(term.text, 1);
        return term;
    }
    term.word = rpn_word_spelt(term.text);
    if (!is_long_form(term.word))
        return term;
    Term operand;
    if (next_word(reader, &operand))
        term.text = operand.text;
    else
        term.word = RPN_UNFINISHED;
    return term;
}

Terms rpn_read_terms(TpSourceFile file) {
    Reader reader = {.file = file};
    Terms terms = {0};
    for (Term term; next_word(&reader, &term);)
        PUSH(terms, finish_term(&reader, term));
    return terms;
}
