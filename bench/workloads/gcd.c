#include "twin.h"

static int gcd(int a, int b) {
    while (b != 0) {
        int rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

int main(void) {
    int n = read_size();
    long sum = 0;
    for (int a = 1; a <= n; a++)
        for (int b = 1; b <= n; b++)
            sum += gcd(a, b);
    printf("%ld\n", sum);
    return 0;
}
