#include "twin.h"

#include <math.h>

int main(void) {
    int n = read_size();
    double sum = 0;
    for (int x = 1; x <= n; x++)
        for (int y = 1; y <= n; y++)
            sum += hypot(x, y);
    printf("%.4f\n", sum / ((double)n * n));
    return 0;
}
