// The generator's random choices.
#include "tests/differential/generator/generator.h"

// The output function of SplitMix64.
static uint64_t scramble(uint64_t bits) {
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9;
    bits = (bits ^ bits >> 27) * 0x94D049BB133111EB;
    return bits ^ bits >> 31;
}

uint32_t below(Generator *g, uint64_t limit) {
    g->random += 0x9E3779B97F4A7C15;
    return limit ? (uint32_t)(scramble(g->random) % limit) : 0;
}

uint32_t between(Generator *g, uint32_t low, uint32_t high) {
    return low + below(g, high - low + 1);
}

bool chance(Generator *g, uint32_t percent) {
    return below(g, 100) < percent;
}

// Each seed favours some forms and all but drops others, which brings about the long runs of one
// thing that an even mix would hardly ever give.
static uint32_t weight_of(const Generator *g, const Form *forms, size_t count, size_t index) {
    static const uint32_t tastes[] = {1, 6, 6, 20};
    if (!has(g, forms[index].needs))
        return 0;
    uint64_t taste = scramble(scramble(g->seed) + count * 1000 + index);
    return forms[index].weight * tastes[taste % COUNT_OF(tastes)];
}

const Form *choose_form(Generator *g, const Form *forms, size_t count) {
    uint32_t total = 0;
    for (size_t i = 0; i < count; i++)
        total += weight_of(g, forms, count, i);
    uint32_t ticket = below(g, total);
    for (size_t i = 0; i < count; i++) {
        uint32_t weight = weight_of(g, forms, count, i);
        if (ticket < weight)
            return &forms[i];
        ticket -= weight;
    }
    internal_error("no form suits the features of seed %llu", (unsigned long long)g->seed);
}
