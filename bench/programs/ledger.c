#include "toolbox.h"

#include <math.h>

static const char *const people[] = {"Ada", "Brian", "Chen", "Dara", "Emeka"};
static uint32_t initial[8], constants[64];

static uint32_t fraction(double number) {
    return (uint32_t)((number - floor(number)) * 4294967296.0);
}

static void find_constants(void) {
    for (int candidate = 2, found = 0; found < 64; candidate++) {
        int divisor = 2;
        while (candidate % divisor != 0)
            divisor++;
        if (divisor < candidate)
            continue;
        if (found < 8)
            initial[found] = fraction(sqrt(candidate));
        constants[found++] = fraction(pow(candidate, 1.0 / 3));
    }
}

static uint32_t rotr(uint32_t word, int count) {
    return word >> count | word << (32 - count);
}

static void schedule(uint32_t *words, const uint8_t *chunk) {
    for (int i = 0; i < 16; i++, chunk += 4)
        words[i] = (uint32_t)chunk[0] << 24 | chunk[1] << 16 | chunk[2] << 8 | chunk[3];
    for (int i = 16; i < 64; i++) {
        uint32_t x = words[i - 15], y = words[i - 2];
        words[i] = (rotr(x, 7) ^ rotr(x, 18) ^ x >> 3) + (rotr(y, 17) ^ rotr(y, 19) ^ y >> 10) +
                   words[i - 16] + words[i - 7];
    }
}

static void compress(uint32_t *state, const uint32_t *words) {
    uint32_t a = state[0], b = state[1], c = state[2], d = state[3];
    uint32_t e = state[4], f = state[5], g = state[6], h = state[7];
    for (int i = 0; i < 64; i++) {
        uint32_t first = (rotr(e, 6) ^ rotr(e, 11) ^ rotr(e, 25)) + ((e & f) ^ (~e & g)) + h +
                         constants[i] + words[i];
        uint32_t second = (rotr(a, 2) ^ rotr(a, 13) ^ rotr(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
        h = g, g = f, f = e, e = d + first;
        d = c, c = b, b = a, a = first + second;
    }
    uint32_t sums[] = {a, b, c, d, e, f, g, h};
    for (int i = 0; i < 8; i++)
        state[i] += sums[i];
}

static void sha256(char digits[65], const char *text) {
    size_t length = strlen(text), padded = (length + 72) / 64 * 64;
    uint8_t *message = calloc(padded, 1);
    memcpy(message, text, length);
    message[length] = 128;
    for (int i = 0; i < 8; i++)
        message[padded - 1 - i] = (uint8_t)(length * 8 >> 8 * i);
    uint32_t state[8], words[64];
    memcpy(state, initial, sizeof state);
    for (size_t offset = 0; offset < padded; offset += 64) {
        schedule(words, message + offset);
        compress(state, words);
    }
    free(message);
    for (int i = 0; i < 64; i++)
        digits[i] = "0123456789abcdef"[state[i >> 3] >> (28 - (i & 7) * 4) & 15];
    digits[64] = 0;
}

int main(void) {
    find_constants();
    char previous[65] = "genesis", hash[65];
    long attempts = 0;
    for (int blocks = read_size(); blocks > 0; blocks--) {
        char payments[100], block[200], *end = payments;
        for (int i = 0; i < 3; i++) {
            const char *from = people[random_below(COUNT(people))];
            const char *to = people[random_below(COUNT(people))];
            end += sprintf(end, "%s%s pays %s %d", i ? ";" : "", from, to, random_below(500));
        }
        int nonce = 0;
        do {
            snprintf(block, sizeof block, "%s|%s|%d", previous, payments, ++nonce);
            sha256(hash, block);
        } while (strncmp(hash, "00", 2) != 0);
        attempts += nonce;
        puts(hash);
        memcpy(previous, hash, sizeof hash);
    }
    printf("%ld attempts\n", attempts);
}
