// Finds the longest Collatz chain, and the highest value on any.
#include <stdio.h>

static long highest;

static int chain(long n) {
    int steps = 0;
    for (; n != 1; steps++) {
        n = n % 2 == 0 ? n / 2 : n * 3 + 1;
        highest = n > highest ? n : highest;
    }
    return steps;
}

int main(void) {
    int count;
    if (scanf("%d", &count) != 1)
        return 1;
    int longest = 0;
    for (int i = 0; i < count; i++) {
        int steps = chain(i + 1);
        longest = steps > longest ? steps : longest;
    }
    printf("%d %ld\n", longest, highest);
}
