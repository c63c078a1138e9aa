#include "toolbox.h"

#include <math.h>

enum {
    PLANES = 600,
    SQUARES = 100 * 100
};

typedef struct {
    double x, y, z;
} Vector;

typedef struct {
    char callsign[8];
    Vector position, velocity;
} Plane;

typedef struct {
    const char *callsign;
    Vector from, to;
} Motion;

static ARRAY(Motion *) grid[SQUARES];
static ARRAY(int) occupied;
static int alerts, frame;
static struct {
    const char *first, *second;
    double distance;
    int frame;
} worst;

static Vector plus(Vector u, Vector v) {
    return (Vector){u.x + v.x, u.y + v.y, u.z + v.z};
}

static Vector minus(Vector u, Vector v) {
    return (Vector){u.x - v.x, u.y - v.y, u.z - v.z};
}

static Vector times(Vector u, double factor) {
    return (Vector){u.x * factor, u.y * factor, u.z * factor};
}

static double dot(Vector u, Vector v) {
    return u.x * v.x + u.y * v.y + u.z * v.z;
}

static double speed(void) {
    return (random_below(2001) - 1000) / 250.0;
}

static void turn_back(double position, double *velocity, double limit) {
    if (position < 0 || position > limit)
        *velocity = -*velocity;
}

static int square(double coordinate) {
    return (int)floor(coordinate / 40) + 1;
}

static void fly(Plane *plane, Motion *motion) {
    Vector from = plane->position;
    turn_back(from.x, &plane->velocity.x, 1000);
    turn_back(from.y, &plane->velocity.y, 1000);
    turn_back(from.z, &plane->velocity.z, 40);
    Vector to = plane->position = plus(from, plane->velocity);
    *motion = (Motion){plane->callsign, from, to};
    for (int x = square(fmin(from.x, to.x) - 2); x <= square(fmax(from.x, to.x) + 2); x++)
        for (int y = square(fmin(from.y, to.y) - 2); y <= square(fmax(from.y, to.y) + 2); y++) {
            if (grid[x * 100 + y].count == 0)
                PUSH(occupied, x * 100 + y);
            PUSH(grid[x * 100 + y], motion);
        }
}

static void check_pair(const Motion *a, const Motion *b) {
    Vector gap = minus(b->from, a->from), drift = minus(minus(b->to, a->to), gap);
    double rate = dot(drift, drift);
    double when = rate == 0 ? 0 : fmin(fmax(-dot(gap, drift) / rate, 0), 1);
    Vector closest = plus(gap, times(drift, when));
    double distance = sqrt(dot(closest, closest));
    if (distance >= 4)
        return;
    alerts++;
    if (!worst.first || distance < worst.distance) {
        worst.first = a->callsign;
        worst.second = b->callsign;
        worst.distance = distance;
        worst.frame = frame;
    }
}

static void check_square(int key) {
    for (int i = 1; i < grid[key].count; i++)
        for (int j = 0; j < i; j++)
            check_pair(grid[key].items[j], grid[key].items[i]);
    grid[key].count = 0;
}

int main(void) {
    static Plane fleet[PLANES];
    static Motion motions[PLANES];
    int frames = read_size();
    for (int i = 0; i < PLANES; i++) {
        Plane *plane = &fleet[i];
        snprintf(plane->callsign, sizeof plane->callsign, "TP%d", i);
        plane->position.x = random_below(1000);
        plane->position.y = random_below(1000);
        plane->position.z = random_below(40);
        plane->velocity.x = speed();
        plane->velocity.y = speed();
        plane->velocity.z = speed() / 10;
    }
    for (frame = 0; frame < frames; frame++) {
        occupied.count = 0;
        for (int i = 0; i < PLANES; i++)
            fly(&fleet[i], &motions[i]);
        for (int i = 0; i < occupied.count; i++)
            check_square(occupied.items[i]);
    }
    printf("%d alerts\n", alerts);
    if (worst.first)
        printf("%s and %s came within %.6f in frame %d\n", worst.first, worst.second,
               worst.distance, worst.frame);
}
