#include <stdio.h>
#include <stdlib.h>
typedef struct {
    long x, speed, bounces, wall;
} Ball;
int main(void) {
    long n;
    if (scanf("%ld", &n) != 1)
        return 1;
    volatile Ball *ball = malloc(sizeof *ball); // every access goes to memory
    ball->x = 0, ball->speed = 3, ball->bounces = 0, ball->wall = 1000;
    for (; n > 0; n--) {
        ball->x += ball->speed;
        if (labs(ball->x) >= ball->wall)
            ball->speed = -ball->speed, ball->bounces++;
    }
    printf("%ld\n", ball->bounces);
}
