#include "frontend/turtlepost/delimiters.h"

#include "frontend/turtlepost/literal.h"
#include "frontend/turtlepost/words.h"

// Text soon makes nonsense as code, so the slip is among the last few suspects before that.
enum {
    MAX_SUSPECTS = 8
};

typedef struct {
    Repair latest[MAX_SUSPECTS]; // a ring
    uint32_t count;
} Suspects;

typedef struct {
    uint32_t nonsense;
    bool ends_open;
} Verdict;

bool is_nonsense(Token token) {
    TpValue value;
    return (token.kind == TOKEN_WORD || token.kind == TOKEN_NUMBER) &&
           word_named(token.text, token.length) == WORD_COUNT && !literal_value(token, &value);
}

void apply_repair(Lexer *lexer, Token token, RepairKind kind) {
    if (kind == REPAIR_END_WITH_LINE) {
        lexer->offset = token.position - lexer->file.start;
        lexer_skip_line(lexer);
    } else {
        lexer->offset--;
        lexer_next(lexer);
    }
}

static void suspect(Suspects *suspects, Token token) {
    bool is_comment = token.kind == TOKEN_COMMENT;
    bool is_text = is_comment || token.kind == TOKEN_STRING;
    if (is_comment && token.length > 2)
        suspects->latest[suspects->count++ % MAX_SUSPECTS] =
            (Repair){REPAIR_EXTEND_COMMENT, token.position};
    if (is_text && memchr(token.text, '\n', token.length))
        suspects->latest[suspects->count++ % MAX_SUSPECTS] =
            (Repair){REPAIR_END_WITH_LINE, token.position};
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
    Verdict verdict = {0};
    Lexer lexer = lexer_start(file);
    for (Token token = lexer_next(&lexer); token.kind != TOKEN_END; token = lexer_next(&lexer)) {
        verdict.ends_open =
            token.kind == TOKEN_UNCLOSED_STRING || token.kind == TOKEN_UNCLOSED_COMMENT;
        verdict.nonsense += verdict.ends_open || is_nonsense(token);
        if (token.position != repair.token)
            continue;
        size_t rest = file.length - lexer.offset;
        if (repair.kind == REPAIR_EXTEND_COMMENT && !memchr(file.text + lexer.offset, '/', rest))
            return (Verdict){.ends_open = true};
        apply_repair(&lexer, token, repair.kind);
    }
    return verdict;
}

// A slash at the end of a line was more likely meant to close a comment than to open one.
static bool is_far_fetched(TpSourceFile file, Repair repair) {
    if (repair.kind == REPAIR_NONE)
        return false;
    const char *text = file.text + (repair.token - file.start);
    return *text == '/' && text[1 + strspn(text + 1, " ")] == '\n';
}

// Of equally good repairs, the one nearest to the nonsense wins.
Repair find_repair(TpSourceFile file) {
    Repair best = {REPAIR_NONE, NONE};
    Suspects suspects = find_suspects(file);
    if (!suspects.count)
        return best;
    uint32_t least = try_repair(file, best).nonsense;
    for (uint32_t i = 1; i <= suspects.count && i <= MAX_SUSPECTS; i++) {
        Repair repair = suspects.latest[(suspects.count - i) % MAX_SUSPECTS];
        Verdict verdict = try_repair(file, repair);
        if (!verdict.ends_open && verdict.nonsense < least + is_far_fetched(file, best)) {
            best = repair;
            least = verdict.nonsense;
        }
    }
    return best;
}
