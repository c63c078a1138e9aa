#include "twin.h"

static long moves, distance;

static void hanoi(long discs, long from, long to, long via) {
    if (discs == 0)
        return;
    hanoi(discs - 1, from, via, to);
    moves++;
    distance += (to - from) * (to - from) * discs;
    hanoi(discs - 1, via, to, from);
}

int main(void) {
    hanoi(read_size(), 1, 3, 2);
    printf("%ld\n%ld\n", moves, distance);
    return 0;
}
