#include <stdio.h>
static int items[1000], i;
static int next(int a) {
    return (a + i) & 1023;
}
static int plus(int a, int b) {
    return a + b;
}
static int larger(int a, int b) {
    return a > b ? a : b;
}
static void apply(int (*f)(int)) {
    for (i = 0; i < 1000; i++)
        items[i] = f(items[i]);
}
static int reduce(int a, int (*f)(int, int)) {
    for (i = 0; i < 1000; i++)
        a = f(a, items[i]);
    return a;
}
int main(void) {
    long n, sum = 0;
    if (scanf("%ld", &n) != 1)
        return 1;
    for (i = 0; i < 1000; i++)
        items[i] = 1;
    for (; n > 0; n--)
        apply(next), sum += reduce(0, plus) + reduce(0, larger);
    printf("%ld\n", sum);
}
