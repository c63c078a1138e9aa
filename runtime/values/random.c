// `random` is Steele, Lea and Flood's SplitMix64.
#include "runtime/values/random.h"

#include "runtime/core/operations.h"

#include <sys/random.h>
#include <time.h>

static uint64_t random_state;
static bool is_seeded;

static uint64_t next_word(uint64_t *state) {
    uint64_t word = *state += 0x9E3779B97F4A7C15;
    word = (word ^ word >> 30) * 0xBF58476D1CE4E5B9;
    word = (word ^ word >> 27) * 0x94D049BB133111EB;
    return word ^ word >> 31;
}

void tp_fill_with_entropy(uint64_t *words, size_t count) {
    if (getrandom(words, count * sizeof *words, GRND_NONBLOCK) == (ssize_t)(count * sizeof *words))
        return;
    // Where the kernel will not say, the clock and the layout of memory are hard enough to guess.
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    uint64_t state = ((uint64_t)now.tv_sec << 30 | (uint64_t)now.tv_nsec) ^ (uintptr_t)&now << 16;
    for (size_t i = 0; i < count; i++)
        words[i] = next_word(&state);
}

void tp_seed(TpValue a) {
    uint64_t bits = tp_canonical(a);
    random_state = next_word(&bits);
    is_seeded = true;
}

TpValue tp_random(void) {
    if (!is_seeded) {
        tp_fill_with_entropy(&random_state, 1);
        is_seeded = true;
    }
    return tp_from_number((double)(int64_t)(next_word(&random_state) >> 11) * 0x1p-53);
}
