#include "twin.h"

#include <stdbool.h>

static int sieve(int n) {
    bool *is_prime = malloc(n + 1);
    for (int i = 0; i <= n; i++)
        is_prime[i] = true;
    int count = 0;
    for (long i = 2; i <= n; i++) {
        if (!is_prime[i])
            continue;
        count++;
        for (long j = i * i; j <= n; j += i)
            is_prime[j] = false;
    }
    free(is_prime);
    return count;
}

int main(void) {
    int n = read_size();
    for (int round = 0; round < 20; round++)
        printf("%d\n", sieve(n));
    return 0;
}
