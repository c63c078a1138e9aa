#include "frontend/source/suggestions.h"

#include <ctype.h>
#include <stdbool.h>
#include <string.h>

enum {
    MAX_SPELT_LENGTH = 40
};

static bool same_letter(char a, char b) {
    return tolower((uint8_t)a) == tolower((uint8_t)b);
}

static uint32_t smaller(uint32_t a, uint32_t b) {
    return a < b ? a : b;
}

// The number of letters to insert, delete, replace or exchange with a neighbour, ignoring case.
static uint32_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length) {
    uint32_t costs[MAX_SPELT_LENGTH + 1][MAX_SPELT_LENGTH + 1];
    for (size_t i = 0; i <= a_length; i++) {
        for (size_t j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                costs[i][j] = (uint32_t)(i + j);
                continue;
            }
            uint32_t cost = smaller(costs[i - 1][j], costs[i][j - 1]) + 1;
            cost = smaller(cost, costs[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
                same_letter(a[i - 2], b[j - 1]))
                cost = smaller(cost, costs[i - 2][j - 2] + 1);
            costs[i][j] = cost;
        }
    }
    return costs[a_length][b_length];
}

// One edit is allowed for every three letters, but a single letter is no clue to anything.
Speller speller_start(const char *word, size_t length) {
    size_t edits = length < 2 ? 0 : smaller((uint32_t)(length + 1) / 3, 3);
    return (Speller){.word = word, .length = length, .limit = (uint32_t)edits + 1};
}

void speller_consider(Speller *speller, const char *candidate) {
    size_t length = strnlen(candidate, MAX_SPELT_LENGTH + 1);
    if (length > MAX_SPELT_LENGTH || speller->length > MAX_SPELT_LENGTH ||
        length >= speller->length + speller->limit || speller->length >= length + speller->limit)
        return;
    uint32_t distance = edit_distance(speller->word, speller->length, candidate, length);
    if (distance < speller->limit) {
        speller->best = candidate;
        speller->limit = distance;
    }
}
