#include "twin.h"

int main(void) {
    int n = read_size();
    for (long i = 1; i <= n; i++)
        printf("%ld %ld %.14g\n", i, i * i, (double)(i * 2 + 1) / 200);
    return 0;
}
