#include "twin.h"

#include <math.h>

static double **matrix(int n, double divisor) {
    double **rows = calloc(n, sizeof *rows);
    for (int i = 0; i < n; i++) {
        rows[i] = calloc(n, sizeof **rows);
        for (int j = 0; j < n; j++)
            rows[i][j] = (i + j * 2 + 1.0) / n / divisor;
    }
    return rows;
}

static double **multiply(int n, double **a, double **b) {
    double **c = calloc(n, sizeof *c);
    for (int i = 0; i < n; i++) {
        c[i] = calloc(n, sizeof **c);
        for (int j = 0; j < n; j++) {
            double dot = 0;
            for (int k = 0; k < n; k++)
                dot += a[i][k] * b[k][j];
            c[i][j] = dot;
        }
    }
    return c;
}

static void release(int n, double **rows) {
    for (int i = 0; i < n; i++)
        free(rows[i]);
    free(rows);
}

int main(void) {
    int n = read_size();
    double **a = matrix(n, 7), **b = matrix(n, 11), **c = multiply(n, a, b);
    double sum = 0;
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++)
            sum += c[i][j];
    printf("%.0f\n", floor(sum));
    release(n, a);
    release(n, b);
    release(n, c);
    return 0;
}
