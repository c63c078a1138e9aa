#include "toolbox.h"

typedef struct Tree {
    char operator; // r for a range, and t for one thing and then another
    struct Tree *first, *second;
    int low, high;
} Tree;

typedef struct State {
    enum {
        RANGE,
        FORK,
        ACCEPT
    } kind;
    struct State *next, *other;
    int low, high;
    long seen;
} State;

typedef ARRAY(State *) States;

static const char *const patterns[] = {"(GET|HEAD) /[a-z]+\\.html", " (404|50[0-9]) ",
                                       "[0-9]+\\.[0-9]+\\.0\\.1?7 ", "t(a|u|r)*le.*png",
                                       "P(OS|U)T .* 200 [0-9][0-9]?ms"};
static const char *const methods[] = {"GET", "GET", "GET", "HEAD", "POST", "PUT"};
static const char *const paths[] = {"index.html", "turtle.png",     "shop/cart",
                                    "guide.html", "img/tale-2.png", "api/v1/orders"};
static const int statuses[] = {200, 200, 200, 200, 301, 404, 500, 503};

static const char *at;
static long ticks;
static States active, reached;

static Tree *new_tree(Tree contents) {
    Tree *tree = malloc(sizeof *tree);
    *tree = contents;
    return tree;
}

static Tree *alternatives(void);

static Tree *atom(void) {
    char c = *at++;
    if (c == '(') {
        Tree *inner = alternatives();
        at++;
        return inner;
    }
    if (c == '[') {
        at += 4;
        return new_tree((Tree){'r', .low = at[-4], .high = at[-2]});
    }
    if (c == '.')
        return new_tree((Tree){'r', .low = 0, .high = 255});
    if (c == '\\')
        c = *at++;
    return new_tree((Tree){'r', .low = c, .high = c});
}

static Tree *sequence(void) {
    Tree *tree = atom();
    if (*at && strchr("*+?", *at))
        tree = new_tree((Tree){*at++, tree});
    return strchr("|)", *at) ? tree : new_tree((Tree){'t', tree, sequence()});
}

static Tree *alternatives(void) {
    Tree *tree = sequence();
    if (*at != '|')
        return tree;
    at++;
    return new_tree((Tree){'|', tree, alternatives()});
}

static State *new_state(State contents) {
    State *state = malloc(sizeof *state);
    *state = contents;
    return state;
}

static State *compile(const Tree *tree, State *next) {
    switch (tree->operator) {
    case 'r': return new_state((State){RANGE, next, NULL, tree->low, tree->high});
    case 't': return compile(tree->first, compile(tree->second, next));
    case '|':
        return new_state((State){FORK, compile(tree->first, next), compile(tree->second, next)});
    case '?': return new_state((State){FORK, compile(tree->first, next), next});
    }
    State *loop = new_state((State){FORK, NULL, next});
    loop->next = compile(tree->first, loop);
    return tree->operator== '*' ? loop : loop->next;
}

static void reach(State *state) {
    if (state->seen == ticks)
        return;
    state->seen = ticks;
    if (state->kind == FORK) {
        reach(state->next);
        reach(state->other);
    } else {
        PUSH(reached, state);
    }
}

static bool matches(State *start, const char *line) {
    reached.count = 0;
    ticks++;
    do {
        reach(start);
        States spare = active;
        active = reached;
        reached = spare;
        reached.count = 0;
        ticks++;
        int code = *line ? *line : -1;
        for (int i = 0; i < active.count; i++) {
            const State *state = active.items[i];
            if (state->kind == ACCEPT)
                return true;
            if (code >= state->low && code <= state->high)
                reach(state->next);
        }
    } while (*line++);
    return false;
}

int main(void) {
    State *starts[COUNT(patterns)];
    int counts[COUNT(patterns)] = {0};
    for (int i = 0; i < COUNT(patterns); i++) {
        at = patterns[i];
        starts[i] = compile(alternatives(), new_state((State){ACCEPT}));
    }
    for (int lines = read_size(); lines > 0; lines--) {
        int a = random_below(256), b = random_below(3), c = random_below(32);
        const char *method = methods[random_below(COUNT(methods))];
        const char *path = paths[random_below(COUNT(paths))];
        int status = statuses[random_below(COUNT(statuses))];
        char line[80];
        snprintf(line, sizeof line, "10.%d.%d.%d %s /%s %d %dms", a, b, c, method, path, status,
                 random_below(400));
        for (int i = 0; i < COUNT(patterns); i++)
            counts[i] += matches(starts[i], line);
    }
    for (int i = 0; i < COUNT(patterns); i++)
        printf("%d %s\n", counts[i], patterns[i]);
}
