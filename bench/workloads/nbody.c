#include "twin.h"

#include <math.h>

typedef struct {
    double x, y, z, vx, vy, vz, mass;
} Body;

static const double dt = 0.01;

static Body bodies[] = {
    {0, 0, 0, 0, 0, 0, 39.5},
    {4.8, 1.2, 0.1, 0, 2.8, 0.03, 0.038},
    {8.3, 4.1, 0.4, 0, 1.8, 0.01, 0.011},
    {12.9, 15.1, 0.2, 1.1, 0, 0.01, 0.0017},
    {15.4, 25.9, 0.2, 0.98, 0, 0.03, 0.002},
};

static void attract(Body *a, Body *b) {
    double dx = a->x - b->x, dy = a->y - b->y, dz = a->z - b->z;
    double square = dx * dx + dy * dy + dz * dz;
    double scale = dt / (square * sqrt(square));
    double pull = b->mass * scale;
    a->vx -= dx * pull;
    a->vy -= dy * pull;
    a->vz -= dz * pull;
    pull = a->mass * scale;
    b->vx += dx * pull;
    b->vy += dy * pull;
    b->vz += dz * pull;
}

int main(void) {
    for (int steps = read_size(); steps > 0; steps--) {
        for (int i = 0; i < 4; i++)
            for (int j = i + 1; j < 5; j++)
                attract(&bodies[i], &bodies[j]);
        for (int i = 0; i < 5; i++) {
            bodies[i].x += bodies[i].vx * dt;
            bodies[i].y += bodies[i].vy * dt;
            bodies[i].z += bodies[i].vz * dt;
        }
    }
    for (int i = 0; i < 5; i++)
        printf("%.0f\n", floor(bodies[i].x * 1000000));
    return 0;
}
