#include <math.h>
#include <stdio.h>
#include <stdlib.h>
int main(void) {
    long n, sum = 0;
    double setting;
    if (scanf("%ld %lf", &n, &setting) != 2)
        return 1;
    puts(fmod(setting, 2) == 0 ? "True" : "False");
    char *factors = calloc(n, 1);
    for (long p = 2; p < n; p++) {
        if (factors[p])
            continue;
        for (long k = p; k < n; k += p)
            factors[k] = 1;
        sum = (sum * 31 + p) % 1000003;
    }
    printf("%ld\n", sum);
}
