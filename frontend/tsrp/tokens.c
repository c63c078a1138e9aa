// The walk over a function's tokens, to which every call comes back.
#include "frontend/tsrp/arrays.h"
#include "frontend/tsrp/control.h"
#include "frontend/tsrp/joins.h"
#include "frontend/tsrp/receivers.h"
#include "frontend/tsrp/stack.h"
#include "frontend/tsrp/variables.h"

static void push_literal(Translator *t, uint32_t literal) {
    if (t->syntax.literals.items[literal].type == TSRP_FUNCTION)
        t->unit->frame->latest_function = literal;
    push(t, literal_value(t, literal));
}

static void shuffle(Translator *t, TokenKind kind) {
    Value top = pop(t);
    if (kind == TOKEN_POP)
        return;
    Value other = kind == TOKEN_SWAP ? pop(t) : top;
    push(t, top);
    push(t, other);
}

static void use_named_array(Translator *t, Token token) {
    Value item = token.kind == TOKEN_APPEND_TO ? pop(t) : (Value){0};
    Value array = expect(t, read_variable(t, token.operand), TSRP_ARRAY);
    flush_entered(t);
    if (token.kind == TOKEN_APPEND_TO)
        append_item(t, array, item);
    else
        push(t, token.kind == TOKEN_SIZE_OF ? size_of(t, array) : remove_item(t, array));
}

static void set_variable(Translator *t, uint32_t symbol) {
    Value value = pop(t);
    write_variable(t, symbol, value);
    push(t, value);
}

static void leave(Translator *t, bool pushes_it) {
    Join done = {0};
    arrive_by(&done, leave_stack(t, pushes_it));
    meet(t, &done);
}

static void translate_token(Translator *t, Token token) {
    switch (token.kind) {
    case TOKEN_LITERAL: push_literal(t, token.operand); break;
    case TOKEN_WORD: translate_word(t, token.operand); break;
    case TOKEN_DUP:
    case TOKEN_SWAP:
    case TOKEN_POP: shuffle(t, token.kind); break;
    case TOKEN_DEPTH: push_depth(t); break;
    case TOKEN_SET: set_variable(t, token.operand); break;
    case TOKEN_GET: push(t, read_variable(t, token.operand)); break;
    case TOKEN_SIZE_OF:
    case TOKEN_APPEND_TO:
    case TOKEN_TAKE_FROM: use_named_array(t, token); break;
    case TOKEN_HOLD: set_holding(t, literal_value(t, LITERAL_TRUE)); break;
    case TOKEN_SET_HOLD: set_holding(t, pop_expecting(t, TSRP_BOOL)); break;
    case TOKEN_IMPORT: translate_import(t); break;
    case TOKEN_EXEC: translate_exec(t); break;
    case TOKEN_IF: translate_if(t); break;
    case TOKEN_EIF: translate_eif(t); break;
    case TOKEN_WHILE: translate_while(t); break;
    case TOKEN_REPEAT: translate_repeat(t, token.operand); break;
    case TOKEN_OPEN: open_stack(t); break;
    case TOKEN_ENTER: enter_stack(t); break;
    case TOKEN_CLOSE:
    case TOKEN_LEAVE: leave(t, token.kind == TOKEN_CLOSE); break;
    }
}

// The next entry of a session goes on from here, even if the rest of this one is certain to fail.
static void remember_top_level(Translator *t) {
    t->top_kept.count = 0;
    FOR_EACH (value, t->state.kept)
        PUSH(t->top_kept, *value);
}

void translate_body(Translator *t, uint32_t function) {
    Body body = t->syntax.bodies.items[function];
    t->unit->frame->latest_function = 0;
    for (uint32_t index = body.first; index < body.end && is_live(t);) {
        Token token = t->syntax.tokens.items[index];
        t->token = t->unit->frame->token = index;
        t->position = token.position;
        t->state.pinned.count = 0;
        t->unit->size++;
        if (++t->work > t->budget || is_outdated(t->unit))
            stop(t);
        else
            translate_token(t, token);
        if (t->traces && !t->unit->is_helper) {
            flush(t);
            EMIT(t, OWN_TRACE, stack_list(t));
        }
        if (t->analysis.is_general && t->unit->frame == &t->top && is_live(t))
            remember_top_level(t);
        index = token.next;
    }
}
