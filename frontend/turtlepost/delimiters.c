#include "frontend/turtlepost/delimiters.h"

#include "frontend/turtlepost/literal.h"
#include "frontend/turtlepost/words.h"

#include <sys/param.h>

enum {
    // Text soon makes nonsense as code, so the slip is among the last few suspects before that.
    MAX_SUSPECTS = 12,
    MAX_COMMENT_LINES = 6,
};

typedef struct {
    Repair latest[MAX_SUSPECTS]; // a ring
    uint32_t count;
} Suspects;

typedef struct {
    Repair repair;
    uint32_t nonsense;
    uint32_t lines_of_text; // line ends within strings and comments
    bool ends_open, is_far_fetched;
} Verdict;

bool is_nonsense(Token token) {
    TpValue value;
    return (token.kind == TOKEN_WORD || token.kind == TOKEN_NUMBER) &&
           word_named(token.text, token.length) == WORD_COUNT && !literal_value(token, &value);
}

void apply_repair(Lexer *lexer, Token token, Repair repair) {
    if (!repair.lines) {
        lexer->offset--;
        lexer_next(lexer);
        return;
    }
    lexer->offset = token.position - lexer->file.start;
    for (uint32_t i = 0; i < repair.lines; i++) {
        lexer->offset++;
        lexer_skip_line(lexer);
    }
}

static uint32_t count_line_ends(const char *text, const char *end) {
    uint32_t count = 0;
    for (; text < end; text++)
        count += *text == '\n';
    return count;
}

static void suspect(Suspects *suspects, Token token) {
    bool is_comment = token.kind == TOKEN_COMMENT && token.length > 2;
    if (!is_comment && token.kind != TOKEN_STRING)
        return;
    uint32_t most = MIN(count_line_ends(token.text, token.text + token.length),
                        is_comment ? MAX_COMMENT_LINES : 1U);
    for (uint32_t lines = !is_comment; lines <= most; lines++)
        suspects->latest[suspects->count++ % MAX_SUSPECTS] = (Repair){token.position, lines};
}

// There are none if the file makes sense to its end.
static Suspects find_suspects(TpSourceFile file) {
    Suspects suspects = {0};
    Lexer lexer = lexer_start(file);
    for (Token token = lexer_next(&lexer); token.kind != TOKEN_END; token = lexer_next(&lexer)) {
        if (token.kind == TOKEN_UNCLOSED_STRING || is_nonsense(token))
            return suspects;
        suspect(&suspects, token);
    }
    return (Suspects){0};
}

static Verdict try_repair(TpSourceFile file, Repair repair) {
    Verdict verdict = {.repair = repair};
    Lexer lexer = lexer_start(file);
    for (Token token = lexer_next(&lexer); token.kind != TOKEN_END; token = lexer_next(&lexer)) {
        verdict.ends_open =
            token.kind == TOKEN_UNCLOSED_STRING || token.kind == TOKEN_UNCLOSED_COMMENT;
        verdict.nonsense += verdict.ends_open || is_nonsense(token);
        if (token.position == repair.token) {
            size_t rest = file.length - lexer.offset;
            if (!repair.lines && !memchr(file.text + lexer.offset, '/', rest))
                return (Verdict){.ends_open = true};
            apply_repair(&lexer, token, repair);
            // A slash at the end of a line was more likely meant to close a comment than to open
            // one.
            verdict.is_far_fetched =
                *token.text == '/' && token.text[1 + strspn(token.text + 1, " ")] == '\n';
        }
        verdict.lines_of_text += count_line_ends(token.text, file.text + lexer.offset);
    }
    return verdict;
}

static bool is_better(Verdict verdict, Verdict best) {
    if (verdict.ends_open)
        return false;
    if (verdict.nonsense != best.nonsense || best.repair.token == NONE)
        return verdict.nonsense < best.nonsense;
    if (verdict.lines_of_text != best.lines_of_text)
        return verdict.lines_of_text < best.lines_of_text;
    return best.is_far_fetched;
}

// Of equally good repairs, the one nearest to the nonsense wins.
Repair find_repair(TpSourceFile file) {
    Repair none = {.token = NONE};
    Suspects suspects = find_suspects(file);
    if (!suspects.count)
        return none;
    Verdict best = try_repair(file, none);
    for (uint32_t i = 1; i <= suspects.count && i <= MAX_SUSPECTS; i++) {
        Verdict verdict = try_repair(file, suspects.latest[(suspects.count - i) % MAX_SUSPECTS]);
        best = is_better(verdict, best) ? verdict : best;
    }
    return best.repair;
}
