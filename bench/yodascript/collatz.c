#include "../workloads/twin.h"

static int length(long n) {
    int steps = 0;
    for (; n != 1; steps++)
        n = n % 2 == 0 ? n / 2 : n * 3 + 1;
    return steps;
}

int main(void) {
    int limit = read_size(), best = 1, longest = 0;
    for (int start = 1; start < limit; start++) {
        int steps = length(start);
        if (steps > longest) {
            best = start;
            longest = steps;
        }
    }
    printf("%d %d\n", best, longest);
}
