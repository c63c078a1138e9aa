// Counts the iterations that a grid of points takes to leave the Mandelbrot set.
#include <stdio.h>

static int escape(double cr, double ci) {
    double x = 0;
    double y = 0;
    int steps = 0;
    for (; steps < 200 && x * x + y * y <= 4; steps++) {
        double next = x * x - y * y + cr;
        y = 2 * x * y + ci;
        x = next;
    }
    return steps;
}

int main(void) {
    int n;
    if (scanf("%d", &n) != 1)
        return 1;
    long total = 0;
    for (int row = 0; row < n; row++)
        for (int column = 0; column < n; column++)
            total += escape(3.0 * column / n - 2, 3.0 * row / n - 1.5);
    printf("%ld\n", total);
}
