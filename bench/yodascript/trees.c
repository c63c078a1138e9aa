#include "../workloads/twin.h"

typedef struct Tree {
    struct Tree *left, *right;
} Tree;

static Tree *grow(int depth) {
    Tree *tree = malloc(sizeof *tree);
    tree->left = depth ? grow(depth - 1) : NULL;
    tree->right = depth ? grow(depth - 1) : NULL;
    return tree;
}

static long nodes(const Tree *tree) {
    return tree->left ? nodes(tree->left) + nodes(tree->right) + 1 : 1;
}

static void release(Tree *tree) {
    if (tree->left) {
        release(tree->left);
        release(tree->right);
    }
    free(tree);
}

int main(void) {
    int size = read_size();
    Tree *kept = grow(size);
    long total = 0;
    for (int i = 0; i < 80; i++) {
        Tree *tree = grow(size);
        total += nodes(tree);
        release(tree);
    }
    printf("%ld %ld\n", total, nodes(kept));
}
