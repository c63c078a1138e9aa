#include "twin.h"

#include <stdbool.h>

static bool columns[64], rising[64], falling[64];
static int n, solutions;

static void mark(int row, int column, bool taken) {
    columns[column] = rising[row + column] = falling[row - column + n] = taken;
}

static void place(int row) {
    if (row == n) {
        solutions++;
        return;
    }
    for (int column = 0; column < n; column++) {
        if (columns[column] || rising[row + column] || falling[row - column + n])
            continue;
        mark(row, column, true);
        place(row + 1);
        mark(row, column, false);
    }
}

int main(void) {
    n = read_size();
    place(0);
    printf("%d\n", solutions);
    return 0;
}
