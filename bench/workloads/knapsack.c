#include "twin.h"

int main(void) {
    int items = read_size();
    int capacity = items * 50;
    int *best = calloc(capacity + 1, sizeof *best);
    for (; items > 0; items--) {
        int weight = next_random() % 400 + 1;
        int value = next_random() % 1000;
        for (int room = capacity; room >= weight; room--) {
            int with = best[room - weight] + value;
            if (with > best[room])
                best[room] = with;
        }
    }
    printf("%d\n", best[capacity]);
    free(best);
    return 0;
}
