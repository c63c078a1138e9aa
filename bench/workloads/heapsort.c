#include "twin.h"

static void sift(double *heap, int size, int root, double value) {
    for (int child = root * 2 + 1; child < size; child = root * 2 + 1) {
        if (child + 1 < size && heap[child] < heap[child + 1])
            child++;
        if (value >= heap[child])
            break;
        heap[root] = heap[child];
        root = child;
    }
    heap[root] = value;
}

int main(void) {
    int n = read_size();
    double *heap = calloc(n, sizeof *heap);
    for (int i = 0; i < n; i++)
        heap[i] = next_random() / 2147483647.0;
    for (int i = n / 2 - 1; i >= 0; i--)
        sift(heap, n, i, heap[i]);
    for (int size = n - 1; size > 0; size--) {
        double value = heap[size];
        heap[size] = heap[0];
        sift(heap, size, 0, value);
    }
    for (int i = 1; i < 10; i++)
        printf("%d\n", (int)(heap[n * i / 10] * 1000000));
    free(heap);
    return 0;
}
