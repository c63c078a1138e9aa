#include "twin.h"

typedef struct Node {
    struct Node *left, *right;
} Node;

static Node *build(int depth) {
    Node *node = malloc(sizeof *node);
    node->left = depth ? build(depth - 1) : NULL;
    node->right = depth ? build(depth - 1) : NULL;
    return node;
}

static int count(const Node *node) {
    return node->left ? count(node->left) + count(node->right) + 1 : 1;
}

static void release(Node *node) {
    if (!node)
        return;
    release(node->left);
    release(node->right);
    free(node);
}

int main(void) {
    int deepest = read_size();
    Node *long_lived = build(deepest);
    for (int depth = 4; depth <= deepest; depth += 4) {
        long nodes = 0;
        for (int rounds = 1 << (deepest - depth + 4); rounds > 0; rounds--) {
            Node *tree = build(depth);
            nodes += count(tree);
            release(tree);
        }
        printf("%ld\n", nodes);
    }
    printf("%d\n", count(long_lived));
    release(long_lived);
    return 0;
}
