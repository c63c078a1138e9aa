// Mixes a counter with SplitMix64, folds the results with FNV-1a, and counts them in buckets.
#include <inttypes.h>
#include <stdio.h>

static uint64_t mix(uint64_t word) {
    word = (word ^ word >> 30) * 13787848793156543929U;
    word = (word ^ word >> 27) * 10723151780598845931U;
    return word ^ word >> 31;
}

int main(void) {
    static int buckets[1024];
    int count;
    if (scanf("%d", &count) != 1)
        return 1;
    uint64_t state = 0;
    uint64_t digest = 14695981039346656037U;
    for (int i = 0; i < count; i++) {
        uint64_t word = mix(state += 11400714819323198485U);
        digest = (digest ^ word) * 1099511628211;
        buckets[word >> 54]++;
    }
    int fullest = 0;
    for (int i = 0; i < 1024; i++)
        fullest = buckets[i] > fullest ? buckets[i] : fullest;
    printf("%" PRIu64 "\n%d\n", digest, fullest);
}
