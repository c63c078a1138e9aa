#include "../workloads/twin.h"

#include <gmp.h>

int main(void) {
    long size = read_size();
    mpz_t big;
    mpz_init_set_ui(big, 1);
    for (long i = 1; i < 31; i++)
        mpz_mul_si(big, big, i);
    long sum = 0;
    for (long n = 0; n < size; n++)
        for (long rest = n; rest; rest /= 10)
            sum += rest % 10;
    mpz_add_ui(big, big, (unsigned long)sum);
    gmp_printf("%Zd\n", big);
    mpz_clear(big);
    return 0;
}
