#include "../workloads/twin.h"

static int partition(int *items, int low, int high) {
    int pivot = items[high], edge = low;
    for (int i = low; i < high; i++)
        if (items[i] < pivot) {
            int held = items[i];
            items[i] = items[edge];
            items[edge++] = held;
        }
    items[high] = items[edge];
    items[edge] = pivot;
    return edge;
}

static void sort(int *items, int low, int high) {
    if (low < high) {
        int middle = partition(items, low, high);
        sort(items, low, middle - 1);
        sort(items, middle + 1, high);
    }
}

int main(void) {
    int count = read_size();
    int *data = malloc(count * sizeof *data);
    for (int i = 0; i < count; i++)
        data[i] = next_random();
    sort(data, 0, count - 1);
    long check = 0;
    for (int i = 0; i < count; i++)
        check = (check * 31 + data[i]) % 1000003;
    printf("%ld\n", check);
}
