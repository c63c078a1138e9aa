#include "toolbox.h"

typedef struct Block Block;
typedef ARRAY(Block *) Blocks;

typedef struct Loop {
    Block *header;
    struct Loop *parent;
    int size;
} Loop;

struct Block {
    Blocks successors, predecessors;
    bool visited;
    int number;
    Block *dominator;
    Loop *loop;
};

static Blocks blocks, postorder, work;
static ARRAY(Loop *) loops;

static Block *new_block(void) {
    Block *block = calloc(1, sizeof *block);
    PUSH(blocks, block);
    return block;
}

static void edge(Block *from, Block *to) {
    PUSH(from->successors, to);
    PUSH(to->predecessors, from);
}

static Block *follow(Block *block) {
    Block *next = new_block();
    edge(block, next);
    return next;
}

static Block *statement(Block *block, int depth) {
    switch (depth-- == 0 ? 0 : random_below(6)) {
    case 0: return follow(block);
    case 1:
    case 2: return statement(statement(block, depth), depth);
    case 3: {
        Block *join = follow(statement(follow(block), depth));
        edge(statement(follow(block), depth), join);
        return join;
    }
    case 4: {
        Block *test = follow(block);
        edge(statement(follow(test), depth), test);
        return follow(test);
    }
    default: {
        Block *top = follow(block), *bottom = statement(top, depth);
        edge(bottom, top);
        return follow(bottom);
    }
    }
}

static void visit(Block *block) {
    if (block->visited)
        return;
    block->visited = true;
    for (int i = 0; i < block->successors.count; i++)
        visit(block->successors.items[i]);
    PUSH(postorder, block);
}

static Block *common(Block *a, Block *b) {
    while (a != b)
        if (a->number < b->number)
            b = b->dominator;
        else
            a = a->dominator;
    return a;
}

static void find_dominators(Block *entry) {
    entry->dominator = entry;
    for (bool changed = true; changed;) {
        changed = false;
        for (int i = postorder.count - 2; i >= 0; i--) {
            Block *block = postorder.items[i], *best = NULL;
            for (int k = 0; k < block->predecessors.count; k++) {
                Block *from = block->predecessors.items[k];
                if (from->dominator)
                    best = best ? common(from, best) : from;
            }
            changed |= block->dominator != best;
            block->dominator = best;
        }
    }
}

static void find_loop(Block *header) {
    for (int i = 0; i < header->predecessors.count; i++)
        if (common(header->predecessors.items[i], header) == header)
            PUSH(work, header->predecessors.items[i]);
    if (work.count == 0)
        return;
    Loop *loop = header->loop = malloc(sizeof *loop);
    *loop = (Loop){header, NULL, 1};
    PUSH(loops, loop);
    while (work.count > 0) {
        Block *block = work.items[--work.count];
        if (block->loop) {
            Loop *inner = block->loop;
            while (inner->parent)
                inner = inner->parent;
            if (inner == loop)
                continue;
            inner->parent = loop;
            block = inner->header;
        } else {
            block->loop = loop;
            loop->size++;
        }
        for (int i = 0; i < block->predecessors.count; i++)
            PUSH(work, block->predecessors.items[i]);
    }
}

static void report(void) {
    int deepest = 0, weight = 0;
    for (int i = 0; i < loops.count; i++) {
        int depth = 0;
        for (const Loop *loop = loops.items[i]; loop; loop = loop->parent)
            depth++;
        deepest = depth > deepest ? depth : deepest;
        weight += loops.items[i]->size * depth;
    }
    printf("%d blocks, %d loops, depth %d, weight %d\n", postorder.count, loops.count, deepest,
           weight);
}

static void clear(void) {
    for (int i = 0; i < blocks.count; i++) {
        free(blocks.items[i]->successors.items);
        free(blocks.items[i]->predecessors.items);
        free(blocks.items[i]);
    }
    for (int i = 0; i < loops.count; i++)
        free(loops.items[i]);
    blocks.count = postorder.count = loops.count = 0;
}

int main(void) {
    for (int graphs = read_size(); graphs > 0; graphs--) {
        Block *entry = new_block();
        for (Block *last = entry; blocks.count < 3000;)
            last = statement(last, 5);
        visit(entry);
        for (int i = 0; i < postorder.count; i++)
            postorder.items[i]->number = postorder.count - 1 - i;
        find_dominators(entry);
        for (int i = 0; i < postorder.count; i++)
            find_loop(postorder.items[i]);
        report();
        clear();
    }
}
