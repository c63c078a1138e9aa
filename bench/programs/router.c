#include "toolbox.h"

enum {
    SIDE = 40
};

typedef struct Junction Junction;

typedef struct {
    Junction *from, *to;
    const char *name;
    int length, speed;
} Road;

struct Junction {
    ARRAY(Road) roads;
    int trip, cost;
    const Road *via;
};

typedef struct {
    int cost;
    Junction *junction;
} Entry;

static Junction junctions[SIDE * SIDE];
static char streets[SIDE][16], avenues[SIDE][16];
static ARRAY(Entry) frontier;
static int trip;

static int by_length(const Road *road) {
    return road->length;
}

static int by_time(const Road *road) {
    return road->length * 36 / road->speed;
}

static int by_calm(const Road *road) {
    return road->length * road->speed;
}

static void connect(Junction *a, Junction *b, const char *name, int line) {
    int length = random_below(120) + 80, speed = (int[]){50, 30, 20}[line % 3];
    if (line % 3 != 2)
        PUSH(a->roads, (Road){a, b, name, length, speed});
    if (line % 3 != 1)
        PUSH(b->roads, (Road){b, a, name, length, speed});
}

static void build_city(void) {
    for (int line = 0; line < SIDE; line++) {
        sprintf(streets[line], "Street %d", line + 1);
        sprintf(avenues[line], "Avenue %d", line + 1);
        for (int block = 0; block < SIDE - 1; block++) {
            Junction *west = &junctions[line * SIDE + block],
                     *north = &junctions[block * SIDE + line];
            connect(west, west + 1, streets[line], line);
            connect(north, north + SIDE, avenues[line], line);
        }
    }
}

static void offer(Junction *junction, int cost, const Road *via) {
    junction->trip = trip;
    junction->cost = cost;
    junction->via = via;
    PUSH(frontier, (Entry){0});
    int hole = frontier.count - 1;
    for (; hole > 0 && frontier.items[(hole - 1) / 2].cost > cost; hole = (hole - 1) / 2)
        frontier.items[hole] = frontier.items[(hole - 1) / 2];
    frontier.items[hole] = (Entry){cost, junction};
}

static Entry cheapest(void) {
    Entry *heap = frontier.items, first = heap[0], last = heap[--frontier.count];
    int hole = 0;
    for (int child; (child = 2 * hole + 1) < frontier.count; hole = child) {
        if (child + 1 < frontier.count && heap[child].cost > heap[child + 1].cost)
            child++;
        if (last.cost <= heap[child].cost)
            break;
        heap[hole] = heap[child];
    }
    heap[hole] = last;
    return first;
}

static void search(Junction *start, const Junction *goal, int (*cost_of)(const Road *)) {
    frontier.count = 0;
    offer(start, 0, NULL);
    for (Entry entry; (entry = cheapest()).junction != goal;) {
        const Junction *here = entry.junction;
        if (entry.cost > here->cost)
            continue;
        for (int i = 0; i < here->roads.count; i++) {
            const Road *road = &here->roads.items[i];
            int total = entry.cost + cost_of(road);
            if (road->to->trip != trip || total < road->to->cost)
                offer(road->to, total, road);
        }
    }
}

// Describes the way that ends in the road, and gives the number of its streets.
static int directions(const Road *road, Text *text) {
    if (!road)
        return 0;
    const char *name = road->name;
    int length = 0;
    for (; road && road->name == name; road = road->from->via)
        length += road->length;
    int before = directions(road, text);
    char step[48];
    snprintf(step, sizeof step, "%s%d m on %s", before ? ", " : "", length, name);
    append(text, step);
    return before + 1;
}

int main(void) {
    struct {
        const char *kind;
        int (*cost_of)(const Road *);
        long total;
    } travellers[] = {{"walker", by_length}, {"driver", by_time}, {"cyclist", by_calm}};
    int size = read_size(), turns = 0;
    build_city();
    for (trip = 1; trip <= size; trip++) {
        int who = random_below(COUNT(travellers));
        Junction *start = &junctions[random_below(COUNT(junctions))];
        Junction *goal = &junctions[random_below(COUNT(junctions))];
        search(start, goal, travellers[who].cost_of);
        travellers[who].total += goal->cost;
        Text steps = {0};
        turns += directions(goal->via, &steps);
        if (trip % 100 == 1)
            printf("%s: %s\n", travellers[who].kind, steps.bytes ? steps.bytes : "");
        free(steps.bytes);
    }
    for (int i = 0; i < COUNT(travellers); i++)
        printf("%s %ld\n", travellers[i].kind, travellers[i].total);
    printf("%d turns\n", turns);
}
