#pragma STDC FP_CONTRACT OFF
#include <stdio.h>
typedef struct {
    double re, im;
} Complex;
static Complex times(Complex a, Complex b) {
    return (Complex){a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}
int main(void) {
    long n;
    double sum = 0;
    if (scanf("%ld", &n) != 1)
        return 1;
    for (long i = 0; i < n; i++) {
        Complex z = {i * 1e-8, 0.5};
        z = times(times(z, z), (Complex){0.25, -1});
        sum += z.re + z.im;
    }
    printf("%.3f\n", sum);
}
