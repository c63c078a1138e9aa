#include "../workloads/twin.h"

static int rounds_at(double cr, double ci) {
    double x = 0;
    double y = 0;
    int rounds = 0;
    do {
        double next = x * x - y * y + cr;
        y = 2 * x * y + ci;
        x = next;
        rounds++;
    } while (x * x + y * y <= 4 && rounds < 100);
    return rounds;
}

int main(void) {
    int size = (int)read_size();
    long inside = 0;
    for (int row = 0; row < size; row++)
        for (int column = 0; column < size; column++)
            inside += rounds_at(column * 2.0 / size - 1.5, row * 2.0 / size - 1) == 100;
    printf("%ld\n", inside);
    return 0;
}
