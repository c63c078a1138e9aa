#include "twin.h"

int main(void) {
    int limit = read_size();
    int longest = 0, best = 0;
    for (int start = 1; start < limit; start++) {
        int length = 0;
        for (long x = start; x != 1; length++)
            x = x % 2 == 0 ? x / 2 : x * 3 + 1;
        if (length > longest) {
            longest = length;
            best = start;
        }
    }
    printf("%d takes %d steps\n", best, longest);
    return 0;
}
