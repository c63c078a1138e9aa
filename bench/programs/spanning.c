#include "toolbox.h"

#include <math.h>

enum {
    TOWNS = 2000,
    ROADS = 4 * (TOWNS - 1)
};

typedef struct Town Town;

typedef struct {
    Town *from, *to;
    int length;
} Road;

struct Town {
    int x, y;
    ARRAY(Road *) roads;
    Town *leader;
    bool reached;
};

typedef struct {
    ARRAY(Road *) roads;
    bool (*before)(const Road *, const Road *);
} Heap;

static Town towns[TOWNS];
static Road roads[ROADS];

static void make_map(void) {
    Road *road = roads;
    for (int i = 0; i < TOWNS; i++) {
        Town *town = &towns[i];
        free(town->roads.items);
        *town = (Town){.x = random_below(10000)};
        town->y = random_below(10000);
        for (int k = 0; i > 0 && k < 4; k++, road++) {
            Town *other = &towns[random_below(i)];
            int dx = town->x - other->x, dy = town->y - other->y;
            *road = (Road){town, other, (int)sqrt(dx * dx + dy * dy)};
            PUSH(town->roads, road);
            PUSH(other->roads, road);
        }
    }
}

static int by_length(const void *a, const void *b) {
    return (*(Road *const *)a)->length - (*(Road *const *)b)->length;
}

static Town *leader(Town *town) {
    return town->leader ? town->leader = leader(town->leader) : town;
}

static int kruskal(void) {
    static Road *sorted[ROADS];
    for (int i = 0; i < ROADS; i++)
        sorted[i] = &roads[i];
    qsort(sorted, ROADS, sizeof *sorted, by_length);
    int total = 0;
    for (int i = 0; i < ROADS; i++) {
        Town *a = leader(sorted[i]->from), *b = leader(sorted[i]->to);
        if (a != b) {
            a->leader = b;
            total += sorted[i]->length;
        }
    }
    return total;
}

static void heap_push(Heap *heap, Road *road) {
    int at = heap->roads.count;
    PUSH(heap->roads, road);
    Road **items = heap->roads.items;
    for (; at > 0 && heap->before(road, items[(at - 1) / 2]); at = (at - 1) / 2)
        items[at] = items[(at - 1) / 2];
    items[at] = road;
}

static Road *heap_pop(Heap *heap) {
    Road **items = heap->roads.items;
    int count = --heap->roads.count, at = 0;
    Road *first = items[0], *last = items[count];
    for (int child; (child = 2 * at + 1) < count; at = child) {
        if (child + 1 < count && heap->before(items[child + 1], items[child]))
            child++;
        if (!heap->before(items[child], last))
            break;
        items[at] = items[child];
    }
    items[at] = last;
    return first;
}

static bool shorter(const Road *a, const Road *b) {
    return a->length < b->length;
}

static Town *far_end(const Road *road) {
    return road->from->reached ? road->to : road->from;
}

static void reach(Heap *queue, Town *town) {
    town->reached = true;
    for (int i = 0; i < town->roads.count; i++)
        if (!far_end(town->roads.items[i])->reached)
            heap_push(queue, town->roads.items[i]);
}

static int prim(void) {
    Heap queue = {.before = shorter};
    int total = 0;
    reach(&queue, &towns[0]);
    while (queue.roads.count > 0) {
        Road *road = heap_pop(&queue);
        Town *town = far_end(road);
        if (!town->reached) {
            total += road->length;
            reach(&queue, town);
        }
    }
    free(queue.roads.items);
    return total;
}

int main(void) {
    for (int maps = read_size(); maps > 0; maps--) {
        make_map();
        printf("%d %d\n", kruskal(), prim());
    }
}
