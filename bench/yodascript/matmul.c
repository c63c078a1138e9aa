#include "../workloads/twin.h"

static double **matrix(int size, int step) {
    double **rows = malloc(size * sizeof *rows);
    for (int i = 0; i < size; i++) {
        rows[i] = malloc(size * sizeof **rows);
        for (int j = 0; j < size; j++)
            rows[i][j] = (i + j * step) % 17 / 4.0;
    }
    return rows;
}

static double **multiply(double **a, double **b, int size) {
    double **product = malloc(size * sizeof *product);
    for (int i = 0; i < size; i++) {
        product[i] = malloc(size * sizeof **product);
        for (int j = 0; j < size; j++) {
            double sum = 0;
            for (int k = 0; k < size; k++)
                sum += a[i][k] * b[k][j];
            product[i][j] = sum;
        }
    }
    return product;
}

int main(void) {
    int n = read_size();
    double **c = multiply(matrix(n, 3), matrix(n, 5), n);
    double total = 0;
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++)
            total += c[i][j];
    printf("%.0f\n", total * 16);
}
