#include "frontend/tsrp/translator.h"

// Without a parent, the context is a new one.
Context *context_in(Translator *t, const Context *parent, Role role) {
    Analysis *analysis = &t->analysis;
    uint64_t key = parent ? key_pair(parent->index, t->token * ROLE_COUNT + role) : 0;
    uint32_t index = parent ? table_get(&analysis->context_index, key) : NONE;
    if (index == NONE) {
        index = PUSH(analysis->contexts, NEW_ARRAY(Context, 1));
        analysis->contexts.items[index]->index = index;
        if (parent)
            table_put(&analysis->context_index, key, index);
    }
    return analysis->contexts.items[index];
}

Context *context_here(Translator *t, Role role) {
    return context_in(t, t->unit->frame->context, role);
}
