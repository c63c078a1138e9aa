#include "toolbox.h"

#include <math.h>

typedef struct {
    double x, y, z;
} Vector;

typedef struct {
    Vector centre;
    double radius;
    Vector colour;
    double shine;
} Ball;

typedef struct {
    const Ball *ball;
    double distance;
} Hit;

static ARRAY(Ball) scene;
static Vector sun;

static Vector plus(Vector a, Vector b) {
    return (Vector){a.x + b.x, a.y + b.y, a.z + b.z};
}
static Vector minus(Vector a, Vector b) {
    return (Vector){a.x - b.x, a.y - b.y, a.z - b.z};
}
static Vector times(Vector a, double factor) {
    return (Vector){a.x * factor, a.y * factor, a.z * factor};
}
static double dot(Vector a, Vector b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}
static Vector unit(Vector a) {
    return times(a, 1 / sqrt(dot(a, a)));
}

static Hit nearest(Vector origin, Vector direction) {
    Hit best = {0};
    for (const Ball *ball = scene.items; ball < scene.items + scene.count; ball++) {
        Vector offset = minus(ball->centre, origin);
        double along = dot(offset, direction);
        double square = ball->radius * ball->radius - dot(offset, offset) + along * along;
        if (square < 0)
            continue;
        double distance = along - sqrt(square);
        if (distance >= 0.001 && (!best.ball || distance < best.distance))
            best = (Hit){ball, distance};
    }
    return best;
}

static Vector trace(Vector origin, Vector direction, int bounces) {
    Hit hit = nearest(origin, direction);
    if (!hit.ball)
        return times((Vector){0.2, 0.3, 0.5}, 1 - direction.y);
    Vector point = plus(origin, times(direction, hit.distance));
    Vector normal = unit(minus(point, hit.ball->centre));
    double light = nearest(point, sun).ball ? 0.1 : fmax(dot(normal, sun), 0) + 0.1;
    Vector seen = times(hit.ball->colour, light);
    if (bounces == 0 || hit.ball->shine == 0)
        return seen;
    Vector reflected = minus(direction, times(normal, dot(direction, normal) * 2));
    return plus(times(trace(point, reflected, bounces - 1), hit.ball->shine), seen);
}

static double tint(void) {
    return (random_below(8) + 1) / 8.0;
}

static void set_scene(void) {
    PUSH(scene, (Ball){{0, -1001, 8}, 1000, {0.8, 0.8, 0.8}, 0.2});
    while (scene.count < 12) {
        Ball ball;
        ball.centre.x = random_below(13) - 6;
        ball.centre.y = random_below(4) / 2.0;
        ball.centre.z = random_below(9) + 6;
        ball.radius = (random_below(4) + 4) / 8.0;
        ball.colour.x = tint();
        ball.colour.y = tint();
        ball.colour.z = tint();
        ball.shine = random_below(3) / 4.0;
        PUSH(scene, ball);
    }
    sun = unit((Vector){-2, 4, -3});
}

int main(void) {
    int width = read_size(), step = width < 32 ? 1 : width / 32;
    set_scene();
    long total = 0;
    Text line = {0};
    for (int row = 0; row < width; row++) {
        line.length = 0;
        for (int column = 0; column < width; column++) {
            Vector direction =
                unit((Vector){(double)column / width - 0.5, 0.4 - (double)row / width, 1});
            Vector colour = trace((Vector){0, 1, 0}, direction, 4);
            int gray = (int)(fmin(dot(colour, (Vector){0.3, 0.6, 0.1}), 1) * 255);
            total += gray;
            if (column % step == 0)
                append_char(&line, " .:-=+*#"[gray / 32]);
        }
        if (row % (2 * step) == 0)
            puts(line.bytes);
    }
    printf("%ld\n", total);
}
