#include <stdio.h>
#include <stdlib.h>
typedef struct {
    long id, kind, price, count, open;
} Order;
int main(void) {
    long n, sum = 0;
    if (scanf("%ld", &n) != 1)
        return 1;
    Order *recent[64] = {0};
    for (long i = 0; i < n; i++) {
        Order *order = malloc(sizeof *order);
        *order = (Order){i, i % 7, i % 100, 2, 1};
        free(recent[i % 64]);
        recent[i % 64] = order;
        sum += recent[i / 2 % 64]->price;
    }
    printf("%ld\n", sum);
}
