#include "../workloads/twin.h"

static long moves;
static long sum;

static void move(long from, long to, long via, long n) {
    if (n <= 0)
        return;
    move(from, via, to, n - 1);
    moves++;
    sum += from * n + to;
    move(via, to, from, n - 1);
}

int main(void) {
    move(1, 3, 2, read_size());
    printf("%ld %ld\n", moves, sum);
    return 0;
}
