#include "../workloads/twin.h"

#include <gmp.h>

static void arccot(mpz_t sum, unsigned long x, const mpz_t unit) {
    mpz_t power;
    mpz_t term;
    mpz_inits(power, term, NULL);
    mpz_fdiv_q_ui(power, unit, x);
    mpz_set(sum, power);
    long sign = 1;
    for (unsigned long k = 3; mpz_sgn(power); k += 2) {
        mpz_fdiv_q_ui(power, power, x * x);
        sign = -sign;
        mpz_fdiv_q_ui(term, power, k);
        mpz_mul_si(term, term, sign);
        mpz_add(sum, sum, term);
    }
    mpz_clears(power, term, NULL);
}

int main(void) {
    mpz_t unit;
    mpz_t pi;
    mpz_t part;
    mpz_inits(unit, pi, part, NULL);
    mpz_ui_pow_ui(unit, 10, (unsigned long)read_size() + 10);
    arccot(pi, 5, unit);
    arccot(part, 239, unit);
    mpz_mul_ui(pi, pi, 4);
    mpz_sub(pi, pi, part);
    mpz_mul_ui(pi, pi, 4);
    mpz_fdiv_q_ui(pi, pi, 10000000000);
    gmp_printf("%Zd\n", pi);
    mpz_clears(unit, pi, part, NULL);
    return 0;
}
