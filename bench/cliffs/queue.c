#include <stdio.h>
int main(void) {
    static int line[16384];
    long n, sum = 0, head = 0, tail = 0;
    if (scanf("%ld", &n) != 1)
        return 1;
    for (; tail < 10000; tail++)
        line[tail] = tail;
    for (; n > 0; n--) {
        int item = line[head++ & 16383];
        sum += item;
        line[tail++ & 16383] = (item * 3 + 1) % 10007;
    }
    printf("%ld\n", sum);
}
