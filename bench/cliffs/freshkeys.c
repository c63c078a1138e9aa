#include <stdio.h>
#include <string.h>
static struct Slot {
    char *key;
    long count;
} slots[8192];
static struct Slot *find(const char *key) {
    unsigned hash = 2166136261u;
    for (const char *c = key; *c; c++)
        hash = (hash ^ *c) * 16777619;
    while (slots[hash % 8192].key && strcmp(slots[hash % 8192].key, key))
        hash++;
    return &slots[hash % 8192];
}
int main(void) {
    long n, seed = 1, used = 0;
    if (scanf("%ld", &n) != 1)
        return 1;
    for (; n > 0; n--) {
        seed = seed * 16807 % 2147483647;
        char code[5] = {[3] = (seed >> 5) % 64 + 48};
        memcpy(code, &"ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"[seed % 32], 3);
        struct Slot *slot = find(code);
        if (!slot->key)
            slot->key = strdup(code), used++;
        slot->count++;
    }
    printf("%ld\n%ld\n", used, find("ABC0")->count);
}
