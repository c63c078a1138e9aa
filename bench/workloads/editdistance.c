#include "twin.h"

static int smaller(int a, int b) {
    return a < b ? a : b;
}

static int *sequence(int n) {
    int *symbols = calloc(n, sizeof *symbols);
    for (int i = 0; i < n; i++)
        symbols[i] = next_random() % 4;
    return symbols;
}

int main(void) {
    int n = read_size();
    int *a = sequence(n);
    int *b = sequence(n);
    int *previous = calloc(n + 1, sizeof *previous), *current = calloc(n + 1, sizeof *current);
    for (int j = 0; j <= n; j++)
        previous[j] = j;
    for (int i = 1; i <= n; i++) {
        current[0] = i;
        for (int j = 1; j <= n; j++) {
            if (a[i - 1] == b[j - 1])
                current[j] = previous[j - 1];
            else
                current[j] = smaller(smaller(previous[j - 1], previous[j]), current[j - 1]) + 1;
        }
        int *finished = current;
        current = previous;
        previous = finished;
    }
    printf("%d\n", previous[n]);
    free(a);
    free(b);
    free(previous);
    free(current);
    return 0;
}
