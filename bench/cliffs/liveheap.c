#include <stdio.h>
#include <stdlib.h>
#include <string.h>
typedef struct {
    long id;
    char *name;
} Row;
static Row *row(long id) {
    char digits[24], *at = digits + 23;
    *at = 0;
    for (long rest = id; *--at = '0' + rest % 10, rest /= 10;) {
    }
    Row *r = malloc(sizeof *r);
    *r = (Row){id, strdup(at)};
    return r;
}
int main(void) {
    long n, sum = 0;
    if (scanf("%ld", &n) != 1)
        return 1;
    Row **rows = malloc(n * sizeof *rows);
    for (long i = 0; i < n; i++)
        rows[i] = row(i);
    for (long i = 0; i < 4 * n; i++) {
        Row **at = &rows[i * 7 % n];
        sum += strlen((*at)->name);
        free((*at)->name), free(*at);
        *at = row(i);
    }
    printf("%ld\n", sum);
}
