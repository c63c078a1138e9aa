// Multiplies two matrices, and sums the product.
#include <stdio.h>
#include <stdlib.h>

static double **new_matrix(int n) {
    double **rows = (double **)malloc(n * sizeof *rows);
    for (int i = 0; i < n; i++)
        rows[i] = malloc(n * sizeof **rows);
    return rows;
}

int main(void) {
    static double **a;
    static double **b;
    static double **c;
    int n;
    if (scanf("%d", &n) != 1)
        return 1;
    a = new_matrix(n);
    b = new_matrix(n);
    c = new_matrix(n);
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
            a[i][j] = (i + j) % 7 * 0.5;
            b[i][j] = i * j % 5 * 0.25;
        }
    }
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
            double sum = 0;
            for (int k = 0; k < n; k++)
                sum += a[i][k] * b[k][j];
            c[i][j] = sum;
        }
    }
    double total = 0;
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++)
            total += c[i][j];
    printf("%ld\n", (long)(total * 8));
}
