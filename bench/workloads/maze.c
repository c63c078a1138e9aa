#include "twin.h"

#include <stdbool.h>

static int n, stride, start, offsets[4];
static int *doors, *distances;

static void carve(void) {
    bool *visited = calloc((size_t)stride * stride, sizeof *visited);
    for (int y = 0; y < stride; y++)
        for (int x = 0; x < stride; x++)
            visited[y * stride + x] = x == 0 || y == 0 || x > n || y > n;
    int *trail = calloc((size_t)n * n, sizeof *trail);
    int length = 0;
    trail[length++] = start;
    visited[start] = true;
    while (length > 0) {
        int room = trail[length - 1], direction = next_random() % 4, tries = 4;
        for (; tries > 0 && visited[room + offsets[direction]]; tries--)
            direction = (direction + 1) % 4;
        if (tries == 0) {
            length--;
            continue;
        }
        int next = room + offsets[direction];
        doors[room] += 1 << direction;
        doors[next] += 1 << (direction + 2) % 4;
        visited[next] = true;
        trail[length++] = next;
    }
    free(trail);
    free(visited);
}

static int search(void) {
    int *queue = calloc((size_t)n * n, sizeof *queue);
    int tail = 0, dead_ends = 0;
    queue[tail++] = start;
    distances[start] = 1;
    for (int head = 0; head < tail; head++) {
        int room = queue[head], old_tail = tail;
        for (int direction = 0; direction < 4; direction++) {
            int next = room + offsets[direction];
            if (doors[room] >> direction & 1 && distances[next] == 0) {
                distances[next] = distances[room] + 1;
                queue[tail++] = next;
            }
        }
        if (tail == old_tail)
            dead_ends++;
    }
    free(queue);
    return dead_ends;
}

int main(void) {
    n = read_size();
    stride = n + 2;
    start = stride + 1;
    offsets[0] = 1;
    offsets[1] = stride;
    offsets[2] = -1;
    offsets[3] = -stride;
    doors = calloc((size_t)stride * stride, sizeof *doors);
    distances = calloc((size_t)stride * stride, sizeof *distances);
    carve();
    int dead_ends = search();
    printf("%d\n%d\n", distances[n * stride + n], dead_ends);
    return 0;
}
