#include "../workloads/twin.h"

enum {
    BALLS = 200
};

typedef struct {
    double x, y, dx, dy;
    long bounces;
} Ball;

static Ball *new_ball(int id) {
    Ball *ball = malloc(sizeof *ball);
    *ball = (Ball){id * 7 % 100, id * 13 % 50 + 10, (id % 5 - 2) / 4.0, 0, 0};
    return ball;
}

static void bounce(Ball *ball) {
    ball->y = -ball->y;
    ball->dy = -ball->dy;
    ball->bounces++;
}

static void move(Ball *ball, double gravity) {
    ball->dy -= gravity;
    ball->x += ball->dx;
    ball->y += ball->dy;
    if (ball->x < 0 || ball->x > 100)
        ball->dx = -ball->dx;
    if (ball->y < 0)
        bounce(ball);
}

int main(void) {
    Ball *balls[BALLS];
    for (int k = 0; k < BALLS; k++)
        balls[k] = new_ball(k);
    for (int steps = read_size(); steps > 0; steps--)
        for (int k = 0; k < BALLS; k++)
            move(balls[k], 0.125);
    long bounces = 0;
    double spread = 0;
    for (int k = 0; k < BALLS; k++) {
        bounces += balls[k]->bounces;
        spread += balls[k]->x;
    }
    printf("%ld %.0f\n", bounces, spread * 4);
}
