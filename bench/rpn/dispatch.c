#include "../workloads/twin.h"

int main(void) {
    long size = read_size();
    long seed = 1;
    long a = 1;
    long b = 2;
    for (long i = 0; i < size; i++) {
        seed = (seed * 1103515245 + 12345) % 2147483648;
        long old = a;
        switch (seed / 65536 % 6) {
        case 0: a = (a + b) % 1000003; break;
        case 1: b = a * b % 1000003; break;
        case 2:
            a = b;
            b = old;
            break;
        case 3: a++; break;
        case 4: b = b / 2 + i; break;
        default: a = (a | b) % 65536; break;
        }
    }
    printf("%ld %ld\n", a, b);
    return 0;
}
