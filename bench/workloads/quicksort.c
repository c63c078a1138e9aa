#include "twin.h"

static void quicksort(int *items, int low, int high) {
    if (low >= high)
        return;
    int pivot = items[(low + high) / 2];
    int i = low, j = high;
    while (i <= j) {
        while (items[i] < pivot)
            i++;
        while (items[j] > pivot)
            j--;
        if (i <= j) {
            int item = items[i];
            items[i++] = items[j];
            items[j--] = item;
        }
    }
    quicksort(items, low, j);
    quicksort(items, i, high);
}

int main(void) {
    int n = read_size();
    int *items = calloc(n, sizeof *items);
    for (int i = 0; i < n; i++)
        items[i] = next_random() % 1000000;
    quicksort(items, 0, n - 1);
    long sum = 0;
    for (int i = 0; i < n; i++)
        sum = (sum * 31 + items[i]) % 1000000007;
    printf("%ld\n", sum);
    free(items);
    return 0;
}
