#include <stdio.h>
int main(void) {
    long n, row[1000], sum = 0;
    if (scanf("%ld", &n) != 1)
        return 1;
    for (int i = 0; i < 1000; i++)
        row[i] = 7;
    for (; n > 0; n--) {
        long by = n % 50 + 11, rest = 0;
        row[0] = n % 1000;
        for (int i = 0; i < 1000; i++) {
            long t = rest * 1000 + row[i];
            row[i] = t / by;
            rest = t % by;
        }
        sum += rest;
        row[1] = row[999] - row[998] + (row[999] < row[998] ? 1000 : 0);
    }
    printf("%ld\n", sum);
}
