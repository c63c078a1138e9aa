#include <stdio.h>
int main(void) {
    long n, sum = 0, k = 0, words[16] = {0};
    if (scanf("%ld", &n) != 1)
        return 1;
    for (; n > 0; n--)
        for (int i = 0; i < 1000; i++) {
            long word = words[i & 15] ^= 1L << k;
            sum += (word | word >> 3) & 255;
            if (++k == 29)
                k = 0;
        }
    printf("%ld\n", sum);
}
