// Sorts pseudo-random ints in place, and prints a checksum.
#include <stdio.h>
#include <stdlib.h>

static int *data;

static void exchange(int a, int b) {
    int first = data[a];
    data[a] = data[b];
    data[b] = first;
}

static int partition(int first, int last) {
    int pivot = data[last];
    int store = first;
    for (int i = first; i < last; i++)
        if (data[i] < pivot)
            exchange(store++, i);
    exchange(store, last);
    return store;
}

static void sort(int low, int high) {
    if (low >= high)
        return;
    int middle = partition(low, high);
    sort(low, middle - 1);
    sort(middle + 1, high);
}

int main(void) {
    int count;
    if (scanf("%d", &count) != 1)
        return 1;
    data = calloc(count, sizeof *data);
    unsigned seed = 12345;
    for (int i = 0; i < count; i++) {
        seed = seed * 1103515245 + 12345;
        data[i] = (int)(seed >> 4);
    }
    sort(0, count - 1);
    unsigned checksum = 0;
    for (int i = 0; i < count; i++)
        checksum = checksum * 31 + data[i];
    printf("%u\n", checksum);
}
