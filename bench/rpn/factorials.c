#include "../workloads/twin.h"

#include <gmp.h>

int main(void) {
    long size = read_size();
    mpz_t factorial;
    mpz_t sum;
    mpz_init_set_ui(factorial, 1);
    mpz_init(sum);
    for (long i = 1; i < size; i++) {
        mpz_mul_si(factorial, factorial, i);
        mpz_add(sum, sum, factorial);
    }
    printf("%lu\n", mpz_fdiv_ui(sum, 1000000007));
    mpz_clears(factorial, sum, NULL);
    return 0;
}
