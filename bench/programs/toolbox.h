// What a C programmer brings along: growing arrays, growing text and a table keyed by strings.
#pragma once

#include "../workloads/twin.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

static inline int random_below(int limit) {
    return next_random() % limit;
}

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

#define ARRAY(Type)                                                                                \
    struct {                                                                                       \
        Type *items;                                                                               \
        int count, capacity;                                                                       \
    }

#define PUSH(array, ...)                                                                           \
    do {                                                                                           \
        if ((array).count == (array).capacity) {                                                   \
            (array).capacity = (array).capacity ? (array).capacity * 2 : 4;                        \
            (array).items = realloc((array).items, (array).capacity * sizeof *(array).items);      \
        }                                                                                          \
        (array).items[(array).count++] = (__VA_ARGS__);                                            \
    } while (0)

typedef struct {
    char *bytes; // ends in NUL, once anything has been appended
    size_t length, capacity;
} Text;

static inline void append_bytes(Text *text, const char *bytes, size_t length) {
    if (text->length + length >= text->capacity) {
        text->capacity = 2 * (text->length + length) + 16;
        text->bytes = realloc(text->bytes, text->capacity);
    }
    memcpy(text->bytes + text->length, bytes, length);
    text->length += length;
    text->bytes[text->length] = 0;
}

static inline void append(Text *text, const char *string) {
    append_bytes(text, string, strlen(string));
}

static inline void append_char(Text *text, char character) {
    append_bytes(text, &character, 1);
}

typedef struct Binding {
    struct Binding *next;
    void *value;
    char key[];
} Binding;

typedef struct {
    Binding **buckets;
    size_t count, capacity;
} Table;

// The link that points to the key's binding, or else to nothing.
static inline Binding **table_link(const Table *table, const char *key) {
    uint32_t hash = 2166136261;
    for (const char *c = key; *c; c++)
        hash = (hash ^ (unsigned char)*c) * 16777619;
    Binding **link = &table->buckets[hash & (table->capacity - 1)];
    while (*link && strcmp((*link)->key, key) != 0)
        link = &(*link)->next;
    return link;
}

static inline void table_grow(Table *table) {
    Table old = *table;
    table->capacity = old.capacity ? old.capacity * 2 : 16;
    table->buckets = calloc(table->capacity, sizeof *table->buckets);
    for (size_t i = 0; i < old.capacity; i++)
        for (Binding *binding = old.buckets[i], *next; binding; binding = next) {
            next = binding->next;
            binding->next = NULL;
            *table_link(table, binding->key) = binding;
        }
    free(old.buckets);
}

static inline void *table_get(const Table *table, const char *key) {
    Binding *binding = table->count ? *table_link(table, key) : NULL;
    return binding ? binding->value : NULL;
}

// The key's binding, which is made with no value if there is none.
static inline Binding *table_bind(Table *table, const char *key) {
    if (table->count == table->capacity)
        table_grow(table);
    Binding **link = table_link(table, key);
    if (!*link) {
        size_t size = strlen(key) + 1;
        *link = malloc(sizeof **link + size);
        **link = (Binding){0};
        memcpy((*link)->key, key, size);
        table->count++;
    }
    return *link;
}

// The key must be present.
static inline void table_remove(Table *table, const char *key) {
    Binding **link = table_link(table, key), *binding = *link;
    *link = binding->next;
    free(binding);
    table->count--;
}

static inline void table_free(Table *table) {
    for (size_t i = 0; i < table->capacity; i++)
        for (Binding *binding = table->buckets[i], *next; binding; binding = next) {
            next = binding->next;
            free(binding);
        }
    free(table->buckets);
    *table = (Table){0};
}
