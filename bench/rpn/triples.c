#include "../workloads/twin.h"

int main(void) {
    long size = read_size();
    long found = 0;
    long perimeters = 0;
    for (long c = 1; c < size; c++)
        for (long b = 1; b < c; b++)
            for (long a = 1; a < b; a++)
                if (a * a + b * b == c * c) {
                    found++;
                    perimeters += a + b + c;
                }
    printf("%ld %ld\n", found, perimeters);
    return 0;
}
