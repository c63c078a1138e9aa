#include "twin.h"

static int escape(double cr, double ci) {
    double zr = 0, zi = 0;
    int steps = 0;
    for (; steps < 200; steps++) {
        double zr2 = zr * zr, zi2 = zi * zi;
        if (zr2 + zi2 > 4)
            break;
        zi = 2 * zr * zi + ci;
        zr = zr2 - zi2 + cr;
    }
    return steps;
}

int main(void) {
    int n = read_size();
    long total = 0;
    for (int row = 0; row < n; row++)
        for (int column = 0; column < n; column++)
            total += escape(column * 3.0 / n - 2, row * 2.0 / n - 1);
    printf("%ld\n", total);
    return 0;
}
