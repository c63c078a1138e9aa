#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    char *word;
    long count;
} Entry;

static Entry *table;
static size_t capacity, used;

static Entry *find(const char *word) {
    size_t hash = 5381;
    for (const char *c = word; *c; c++)
        hash = hash * 33 + (unsigned char)*c;
    for (;; hash++) {
        Entry *entry = &table[hash & (capacity - 1)];
        if (!entry->word || strcmp(entry->word, word) == 0)
            return entry;
    }
}

static void grow(void) {
    Entry *old = table;
    size_t old_capacity = capacity;
    capacity = capacity ? capacity * 2 : 1024;
    table = calloc(capacity, sizeof *table);
    for (size_t i = 0; i < old_capacity; i++)
        if (old[i].word)
            *find(old[i].word) = old[i];
    free(old);
}

static void count(const char *word) {
    if (used * 2 >= capacity)
        grow();
    Entry *entry = find(word);
    if (!entry->word) {
        entry->word = strdup(word);
        used++;
    }
    entry->count++;
}

static int by_word(const void *a, const void *b) {
    return strcmp(((const Entry *)a)->word, ((const Entry *)b)->word);
}

int main(void) {
    char line[4096];
    grow();
    while (fgets(line, sizeof line, stdin)) {
        for (char *c = line; *c; c++)
            *c = (char)tolower((unsigned char)*c);
        for (char *word = strtok(line, " \n"); word; word = strtok(NULL, " \n"))
            count(word);
    }
    size_t kept = 0;
    for (size_t i = 0; i < capacity; i++)
        if (table[i].word)
            table[kept++] = table[i];
    qsort(table, kept, sizeof *table, by_word);
    printf("%zu\n", kept);
    for (size_t i = 0; i < kept; i++)
        if (table[i].count >= 100)
            printf("%s %ld\n", table[i].word, table[i].count);
    return 0;
}
