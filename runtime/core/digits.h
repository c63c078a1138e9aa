// Whole numbers as decimal digits.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

enum {
    TP_WHOLE_POWER_COUNT = 20
};

extern const uint64_t tp_whole_powers_of_ten[TP_WHOLE_POWER_COUNT];
extern const char tp_digit_pairs[];

static inline size_t tp_count_digits(uint64_t number) {
    // 1233 / 4096 is just under log10(2).
    size_t estimate = (size_t)(64 - __builtin_clzll(number | 1)) * 1233 >> 12;
    return estimate + ((number | 1) >= tp_whole_powers_of_ten[estimate]);
}

// Writes exactly `count` digits, with leading zeros if the number has fewer.
static inline void tp_write_digits(char *text, uint64_t number, size_t count) {
    for (; count >= 2; number /= 100) {
        count -= 2;
        memcpy(text + count, tp_digit_pairs + number % 100 * 2, 2);
    }
    if (count)
        *text = (char)('0' + number);
}

// Whether a double, given by its bits, is a whole number from 0 up to 2^53. That leaves out -0.
static inline bool tp_is_natural(uint64_t bits, uint64_t *natural) {
    const uint64_t two_to_the_53 = (uint64_t)(1023 + 53) << 52;
    double number;
    memcpy(&number, &bits, sizeof number);
    if (bits >= two_to_the_53)
        return false;
    *natural = (uint64_t)(int64_t)number;
    return (double)(int64_t)number == number;
}
