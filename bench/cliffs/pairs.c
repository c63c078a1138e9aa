#include <stdio.h>
#include <stdlib.h>
typedef struct {
    int to, weight;
} Link;
int main(void) {
    long n, seed = 1, sum = 0, at = 0;
    if (scanf("%ld", &n) != 1)
        return 1;
    Link *links = malloc(n * sizeof *links);
    for (long i = 0; i < n; i++)
        seed = seed * 16807 % 2147483647, links[i] = (Link){seed % n, seed % 100};
    for (long i = 0; i < 5000000; i++)
        sum += links[at].weight, at = (links[at].to + i) % n;
    printf("%ld\n", sum);
}
