#include "frontend/tsrp/warnings.h"

#include "frontend/source/suggestions.h"
#include "frontend/tsrp/words.h"

static bool is_word(const Syntax *syntax, Token token, CommandAction action) {
    if (token.kind != TOKEN_WORD)
        return false;
    Symbol symbol = syntax->symbols.items[token.operand];
    const Command *command = meaning_of(symbol.name, symbol.length).commands[0];
    return command && command->action == action;
}

// A computed string may define anything.
static bool has_late_code(const Syntax *syntax) {
    const Token *tokens = syntax->tokens.items;
    for (uint32_t i = 0; i < syntax->tokens.count; i++) {
        bool follows_text = i && tokens[i - 1].kind == TOKEN_LITERAL &&
                            syntax->literals.items[tokens[i - 1].operand].function != NONE;
        if (!follows_text && is_word(syntax, tokens[i], ACTION_FUNCTION))
            return true;
    }
    return false;
}

// The strings that may name the commands of user types.
static Names method_names(const Syntax *syntax) {
    Names names = {0};
    bool has_user_types = false;
    FOR_EACH (token, syntax->tokens)
        has_user_types |= is_word(syntax, *token, ACTION_CUSTOM);
    FOR_EACH (literal, syntax->literals)
        if (has_user_types && literal->type == TSRP_STRING &&
            names_get(&names, literal->text.bytes, literal->text.length) == NONE)
            names_add(&names, literal->text.bytes, literal->text.length, 0);
    return names;
}

static void suggest(const Syntax *syntax, Symbol symbol, size_t length, bool is_command,
                    Diagnostics *diagnostics) {
    if (!diagnostics->latest)
        return;
    Speller speller = speller_start(symbol.name, length);
    FOR_EACH (other, syntax->symbols)
        if (other->is_assigned && other->is_local == symbol.is_local && !strchr(other->name, ' '))
            speller_consider(&speller, other->name);
    FOR_EACH (word, tsrp_vocabulary()->words)
        if (is_command)
            speller_consider(&speller, word->spelling);
    if (speller.best)
        diagnostics_note(diagnostics, "did you mean `%s`?", speller.best);
}

static void check_token(const Syntax *syntax, const Names *methods, Token token,
                        Diagnostics *diagnostics) {
    if (token.kind == TOKEN_LITERAL || token.operand == NONE)
        return;
    Symbol symbol = syntax->symbols.items[token.operand];
    if (symbol.is_assigned)
        return;
    if (token.kind != TOKEN_WORD) {
        diagnostics_warn(diagnostics, TP_CODE_NEVER_WRITTEN, token.position,
                         "the %s `%.80s` is never set", symbol.is_local ? "local" : "global",
                         symbol.name);
        suggest(syntax, symbol, symbol.length, false, diagnostics);
        return;
    }
    Meaning meaning = meaning_of(symbol.name, symbol.length);
    size_t length = symbol.length - meaning.stars;
    if (meaning.receivers || names_get(methods, symbol.name, length) != NONE)
        return;
    diagnostics_warn(diagnostics, TP_CODE_UNKNOWN_OPERATION, token.position, "unknown word `%.80s`",
                     symbol.name);
    suggest(syntax, symbol, length, true, diagnostics);
}

void warn_of_unknown_names(const Syntax *syntax, Diagnostics *diagnostics) {
    if (has_late_code(syntax))
        return;
    Names methods = method_names(syntax);
    FOR_EACH (token, syntax->tokens)
        check_token(syntax, &methods, *token, diagnostics);
    names_free(&methods);
}
