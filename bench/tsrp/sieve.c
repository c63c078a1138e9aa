// Counts primes with the sieve of Eratosthenes, twelve times over.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

int main(void) {
    int limit;
    if (scanf("%d", &limit) != 1)
        return 1;
    bool *is_prime = malloc(limit);
    int count = 0;
    for (int round = 0; round < 12; round++) {
        for (int n = 0; n < limit; n++)
            is_prime[n] = n >= 2;
        for (int n = 0; n < limit; n++) {
            if (!is_prime[n])
                continue;
            count++;
            for (int multiple = n * 2; multiple < limit; multiple += n)
                is_prime[multiple] = false;
        }
    }
    printf("%d\n", count);
    free(is_prime);
}
