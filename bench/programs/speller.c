#include "toolbox.h"

enum {
    WORDS = 8000,
    LONGEST = 24
};

typedef struct Node {
    char letter;
    int count;
    struct Node *child, *sibling;
} Node;

static const char *const syllables[] = {"ta", "ne",  "ri",   "so", "lu", "ka", "mi", "po",
                                        "ve", "dra", "ston", "el", "ur", "gi", "wy"};
static char words[WORDS][LONGEST], prefix[LONGEST], best[LONGEST];
static int best_count;
static Node root;

static Node *child_of(const Node *node, char letter) {
    Node *child = node->child;
    while (child && child->letter != letter)
        child = child->sibling;
    return child;
}

static void learn(const char *word) {
    Node *node = &root;
    for (; *word; word++) {
        Node *child = child_of(node, *word);
        if (!child) {
            child = malloc(sizeof *child);
            *child = (Node){*word, 0, NULL, node->child};
            node->child = child;
        }
        node = child;
    }
    node->count++;
}

static void slip(char *word) {
    int kind = random_below(5);
    if (kind == 0)
        return;
    char *at = word + random_below((int)strlen(word) - 1), first = *at;
    switch (kind) {
    case 1: memmove(at, at + 1, strlen(at)); break;
    case 2: memmove(at + 1, at, strlen(at) + 1); break;
    case 3: *at = (char)('a' + random_below(26)); break;
    default: at[0] = at[1], at[1] = first;
    }
}

static void offer(const Node *node, int length) {
    prefix[length] = 0;
    if (node->count > best_count || (node->count == best_count && strcmp(prefix, best) < 0)) {
        memcpy(best, prefix, length + 1);
        best_count = node->count;
    }
}

static void search(const Node *node, const char *rest, int length, int slips);

static void step(const Node *child, const char *rest, int length, int slips) {
    if (child) {
        prefix[length] = child->letter;
        search(child, rest, length + 1, slips);
    }
}

static void search(const Node *node, const char *rest, int length, int slips) {
    if (*rest)
        step(child_of(node, *rest), rest + 1, length, slips);
    else
        offer(node, length);
    if (slips == 0)
        return;
    if (*rest)
        search(node, rest + 1, length, 0);
    const Node *swapped = *rest ? child_of(node, rest[1]) : NULL;
    if (swapped) {
        prefix[length] = rest[1];
        step(child_of(swapped, *rest), rest + 2, length + 1, 0);
    }
    for (const Node *child = node->child; child; child = child->sibling) {
        step(child, rest, length, 0);
        if (*rest)
            step(child, rest + 1, length, 0);
    }
}

int main(void) {
    int typed = read_size(), right = 0, mended = 0, changed = 0, unknown = 0;
    for (int i = 0; i < WORDS; i++) {
        char *end = words[i];
        for (int count = random_below(3) + 2; count > 0; count--)
            end = stpcpy(end, syllables[random_below(COUNT(syllables))]);
        learn(words[i]);
    }
    char word[LONGEST] = "";
    for (; typed > 0; typed--) {
        const char *meant = words[random_below(WORDS)];
        memcpy(word, meant, LONGEST);
        slip(word);
        best[0] = 0;
        best_count = 0;
        for (int slips = 0; slips <= 1 && !*best; slips++)
            search(&root, word, 0, slips);
        if (!*best)
            unknown++;
        else if (strcmp(best, meant) != 0)
            changed++;
        else if (strcmp(word, meant) != 0)
            mended++;
        else
            right++;
    }
    printf("{ \"right\": %d, \"mended\": %d, \"changed\": %d, \"unknown\": %d }\n%s -> %s\n", right,
           mended, changed, unknown, word, best);
}
