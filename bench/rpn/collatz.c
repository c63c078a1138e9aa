#include "../workloads/twin.h"

int main(void) {
    long size = read_size();
    long longest = 0;
    long best = 0;
    for (long start = 1; start < size; start++) {
        long steps = 0;
        for (long n = start; n > 1; steps++)
            n = n % 2 ? 3 * n + 1 : n / 2;
        if (steps > longest) {
            longest = steps;
            best = start;
        }
    }
    printf("%ld %ld\n", best, longest);
    return 0;
}
