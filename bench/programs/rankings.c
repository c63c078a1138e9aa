#include "toolbox.h"

typedef struct {
    const char *name;
    int score;
} Player;

enum {
    LEFT,
    RIGHT
};

typedef struct Node {
    const Player *player;
    struct Node *child[2];
    int height, size;
} Node;

static int order(const Player *player, const Node *node) {
    int difference = node->player->score - player->score;
    return difference ? difference : strcmp(player->name, node->player->name);
}

static int height(const Node *node) {
    return node ? node->height : 0;
}
static int size(const Node *node) {
    return node ? node->size : 0;
}
static int lean(const Node *node) {
    return height(node->child[LEFT]) - height(node->child[RIGHT]);
}

static Node *update(Node *node) {
    node->height = height(node->child[lean(node) > 0 ? LEFT : RIGHT]) + 1;
    node->size = size(node->child[LEFT]) + size(node->child[RIGHT]) + 1;
    return node;
}

static Node *rotate(Node *top, int rising) {
    Node *child = top->child[rising];
    top->child[rising] = child->child[!rising];
    child->child[!rising] = update(top);
    return update(child);
}

static Node *balance(Node *node) {
    int tilt = lean(update(node));
    if (abs(tilt) <= 1)
        return node;
    int heavy = tilt > 0 ? LEFT : RIGHT;
    if (lean(node->child[heavy]) * tilt < 0)
        node->child[heavy] = rotate(node->child[heavy], !heavy);
    return rotate(node, heavy);
}

static Node *insert(Node *node, const Player *player) {
    if (!node) {
        node = malloc(sizeof *node);
        *node = (Node){player, {NULL, NULL}, 1, 1};
        return node;
    }
    int side = order(player, node) < 0 ? LEFT : RIGHT;
    node->child[side] = insert(node->child[side], player);
    return balance(node);
}

static Node *remove_player(Node *node, const Player *player) {
    int place = order(player, node);
    if (place == 0 && !node->child[RIGHT]) {
        Node *rest = node->child[LEFT];
        free(node);
        return rest;
    }
    if (place == 0)
        for (const Node *next = node->child[RIGHT]; next; next = next->child[LEFT])
            player = node->player = next->player;
    int side = place < 0 ? LEFT : RIGHT;
    node->child[side] = remove_player(node->child[side], player);
    return balance(node);
}

static int rank(const Node *node, const Player *player) {
    for (int ahead = 0;;) {
        int place = order(player, node);
        if (place >= 0)
            ahead += size(node->child[LEFT]) + 1;
        if (place == 0)
            return ahead;
        node = node->child[place < 0 ? LEFT : RIGHT];
    }
}

static void walk(const Node *node, void (*action)(const Player *)) {
    if (!node)
        return;
    walk(node->child[LEFT], action);
    action(node->player);
    walk(node->child[RIGHT], action);
}

static void show(const Player *player) {
    static int to_show = 5;
    if (to_show-- > 0)
        printf("%s %d\n", player->name, player->score);
}

int main(void) {
    Table players = {0};
    Node *root = NULL;
    long rank_sum = 0;
    for (int games = read_size(); games > 0; games--) {
        char name[24];
        snprintf(name, sizeof name, "player%d", random_below(5000));
        Binding *binding = table_bind(&players, name);
        Player *player = binding->value;
        if (player) {
            root = remove_player(root, player);
        } else {
            player = binding->value = malloc(sizeof *player);
            *player = (Player){binding->key, 0};
        }
        player->score += random_below(100) - 40;
        root = insert(root, player);
        rank_sum += rank(root, player);
    }
    walk(root, show);
    printf("%d players, height %d, ranks %ld\n", size(root), height(root), rank_sum);
}
