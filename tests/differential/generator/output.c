// Writes words, and keeps the model of the stack in step with them.
#include "tests/differential/generator/generator.h"

#include "frontend/graph/operations.h"
#include "frontend/turtlepost/words.h"

static bool at_line_start(const Generator *g) {
    return !g->text->length || g->text->bytes[g->text->length - 1] == '\n';
}

void put(Generator *g, const char *format, ...) {
    text_print(g->text, "%*s", at_line_start(g) ? (int)g->indent * 2 : 1, "");
    va_list arguments;
    va_start(arguments, format);
    text_vprint(g->text, format, arguments);
    va_end(arguments);
    g->words++;
    g->cost += g->weight;
}

void end_line(Generator *g) {
    if (!at_line_start(g))
        text_print(g->text, "\n");
}

void push_slot(Generator *g, const Type *type, bool writable) {
    if (g->stack.count == MAX_SLOTS)
        internal_error("the generator's stack is too deep");
    g->stack.slots[g->stack.count++] = (Slot){type, writable};
}

void pop_slots(Generator *g, uint32_t count) {
    g->stack.count -= count < g->stack.count ? count : g->stack.count;
}

void set_top(Generator *g, const Type *type, bool writable) {
    pop_slots(g, 1);
    push_slot(g, type, writable);
}

void merge_stacks(Stack *into, const Stack *other) {
    if (into->count != other->count || into->complete != other->complete) {
        *into = (Stack){0};
        return;
    }
    for (uint32_t i = 0; i < into->count; i++) {
        if (into->slots[i].type != other->slots[i].type)
            into->slots[i].type = NULL;
        into->slots[i].writable &= other->slots[i].writable;
    }
}

static void shuffle(Generator *g, const Operation *operation) {
    Slot operands[MAX_OPERANDS] = {0};
    for (uint32_t i = operation->operand_count; i-- && g->stack.count;)
        operands[i] = g->stack.slots[--g->stack.count];
    for (uint32_t i = 0; i < operation->result_count; i++) {
        uint32_t from = (uint32_t)(operation->order[i] - '0');
        push_slot(g, operands[from].type, operands[from].writable && from == i);
    }
}

void put_word(Generator *g, const char *word) {
    put(g, "%s", word);
    WordId id = word_named(word, strlen(word));
    if (id == WORD_COUNT) {
        push_slot(g, NULL, false);
        return;
    }
    const Operation *operation = &operations[operation_of_word(id)];
    if (operation->purity == PURITY_SHUFFLE) {
        shuffle(g, operation);
    } else {
        pop_slots(g, operation->operand_count);
        for (uint32_t i = 0; i < operation->result_count; i++)
            push_slot(g, NULL, false);
    }
}
