#include "../programs/toolbox.h"

typedef ARRAY(long) Numbers;

static long round_number;

static Numbers map(Numbers items, long (*change)(long)) {
    Numbers mapped = {0};
    for (int i = 0; i < items.count; i++)
        PUSH(mapped, change(items.items[i]));
    return mapped;
}

static Numbers filter(Numbers items, bool (*test)(long)) {
    Numbers kept = {0};
    for (int i = 0; i < items.count; i++)
        if (test(items.items[i]))
            PUSH(kept, items.items[i]);
    return kept;
}

static long fold(Numbers items, long result, long (*combine)(long, long)) {
    for (int i = 0; i < items.count; i++)
        result = combine(result, items.items[i]);
    return result;
}

static long scale(long x) {
    return x * round_number + 7;
}

static bool leaves_one(long x) {
    return x % 3 == 1;
}

static long square(long x) {
    return x * x % 1009;
}

static long mix(long a, long b) {
    return (a * 3 + b) % 1000003;
}

int main(void) {
    Numbers numbers = {0};
    for (int i = 0; i < 1000; i++)
        PUSH(numbers, i);
    long check = 0;
    for (int rounds = read_size(); round_number < rounds; round_number++) {
        Numbers scaled = map(numbers, scale);
        Numbers odd = filter(scaled, leaves_one);
        Numbers squares = map(odd, square);
        check = fold(squares, check, mix);
        free(scaled.items);
        free(odd.items);
        free(squares.items);
    }
    printf("%ld\n", check);
}
