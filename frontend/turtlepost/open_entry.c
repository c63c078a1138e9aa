// Decides where an entry ends that is typed a line at a time.
#include "frontend/turtlepost/entries.h"
#include "frontend/turtlepost/mentions.h"

// A label that stands alone on the first line heads a block.
static bool starts_block(Lexer lexer, Token *head) {
    *head = lexer_next(&lexer);
    Token next = lexer_next(&lexer);
    while (next.kind == TOKEN_COMMENT)
        next = lexer_next(&lexer);
    return head->kind == TOKEN_DECLARATION &&
           (next.kind == TOKEN_END || memchr(head->text, '\n', (size_t)(next.text - head->text)));
}

// The labels that a block declares or jumps to.
typedef struct {
    Names names;
    VECTOR(bool) is_declared;
    uint32_t awaited; // how many are not declared
} Targets;

static void note_target(Targets *targets, Token token) {
    Token name = token_name(token);
    uint32_t index = names_get(&targets->names, name.text, name.length);
    if (index >= targets->is_declared.count) {
        index = PUSH(targets->is_declared, false);
        names_add(&targets->names, name.text, name.length, index);
        targets->awaited++;
    }
    if (token.kind == TOKEN_DECLARATION && !targets->is_declared.items[index]) {
        targets->is_declared.items[index] = true;
        targets->awaited--;
    }
}

// It ends in `ret`, `jump` or a `jumpif` to its head, and has every label that it jumps to.
static bool is_whole_block(Lexer lexer, Token head) {
    Targets targets = {0};
    Token previous = head;
    bool leaves = false;
    for (Token token = lexer_next(&lexer); token.kind != TOKEN_END; token = lexer_next(&lexer)) {
        if (token.kind == TOKEN_COMMENT)
            continue;
        bool jumps =
            previous.kind == TOKEN_LABEL && (token_is(token, "jump") || token_is(token, "jumpif"));
        if (token.kind == TOKEN_DECLARATION)
            note_target(&targets, token);
        else if (jumps && !token_is(previous, "@end"))
            note_target(&targets, previous);
        leaves = token_is(token, "ret") || token_is(token, "jump") ||
                 (jumps && is_same_name(previous, head));
        previous = token;
    }
    names_free(&targets.names);
    VECTOR_FREE(targets.is_declared);
    return leaves && targets.awaited == 0;
}

static bool has_open_token(Lexer lexer) {
    for (Token token = lexer_next(&lexer); token.kind != TOKEN_END; token = lexer_next(&lexer))
        if (token.kind == TOKEN_UNCLOSED_STRING || token.kind == TOKEN_UNCLOSED_COMMENT)
            return true;
    return lexer.open_lists > 0;
}

static bool has_any_of(const char *start, const char *end, const char *set) {
    for (; *set; set++)
        if (memchr(start, *set, (size_t)(end - start)))
            return true;
    return false;
}

bool entry_is_open(const char *bytes, size_t length) {
    if (length == 0 || length > MAX_SOURCE_SIZE)
        return false;
    const char *line_end = memrchr(bytes, '\n', length - 1);
    Lexer lexer = lexer_start((TpSourceFile){.text = bytes, .length = (uint32_t)length});
    Token head = lexer_next(&(Lexer){lexer.file, lexer.offset, 0});
    // The earlier lines left something open. Not reading them again keeps a long list quick.
    if (line_end && head.kind != TOKEN_DECLARATION && !has_any_of(line_end, bytes + length, "\"}/"))
        return true;
    if (has_open_token(lexer))
        return true;
    Lexer last_line = {lexer.file, line_end ? (uint32_t)(line_end - bytes) : 0, 0};
    return starts_block(lexer, &head) && lexer_next(&last_line).kind != TOKEN_END &&
           !is_whole_block(lexer, head);
}
