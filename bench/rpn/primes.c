#include "../workloads/twin.h"

#include <stdbool.h>

int main(void) {
    long size = read_size();
    long count = 0;
    for (long n = 2; n < size; n++) {
        bool prime = true;
        for (long d = 2; d * d <= n && prime; d++)
            prime = n % d != 0;
        count += prime;
    }
    printf("%ld\n", count);
    return 0;
}
