#include <stdint.h>
#include <stdio.h>
static uint32_t rotl(uint32_t word, int count) {
    return word << count | word >> (32 - count);
}
int main(void) {
    long n;
    uint32_t a = 1, b = 2;
    if (scanf("%ld", &n) != 1)
        return 1;
    for (; n > 0; n--)
        a += b, b = rotl(b, 25) ^ a;
    printf("%u\n%u\n", a, b);
}
