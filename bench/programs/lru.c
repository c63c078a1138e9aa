#include "toolbox.h"

typedef struct Entry {
    const char *key;
    int value, expires;
    struct Entry *newer, *older;
} Entry;

typedef struct {
    const char *name;
    size_t capacity;
    int lifetime;
    int (*load)(const char *key);
    Table entries;
    int hits, misses, evicted;
    Entry *newest, *oldest;
} Cache;

static int now;

static int render_page(const char *path) {
    int bytes = 0;
    for (; *path; path++)
        bytes = (bytes * 31 + *path) % 65536;
    return bytes;
}

static int open_session(const char *user) {
    return (int)strlen(user) * 16;
}

static void unlink_entry(Cache *cache, Entry *entry) {
    *(entry->newer ? &entry->newer->older : &cache->newest) = entry->older;
    *(entry->older ? &entry->older->newer : &cache->oldest) = entry->newer;
}

static void link_first(Cache *cache, Entry *entry) {
    entry->newer = NULL;
    entry->older = cache->newest;
    cache->newest = entry;
    *(entry->older ? &entry->older->newer : &cache->oldest) = entry;
}

static void remove_entry(Cache *cache, Entry *entry) {
    unlink_entry(cache, entry);
    table_remove(&cache->entries, entry->key);
    free(entry);
}

static int fetch(Cache *cache, const char *key) {
    Entry *entry = table_get(&cache->entries, key);
    if (entry && entry->expires > now) {
        cache->hits++;
        unlink_entry(cache, entry);
        link_first(cache, entry);
        return entry->value;
    }
    if (entry)
        remove_entry(cache, entry);
    cache->misses++;
    if (cache->entries.count >= cache->capacity) {
        cache->evicted++;
        remove_entry(cache, cache->oldest);
    }
    Binding *binding = table_bind(&cache->entries, key);
    binding->value = entry = malloc(sizeof *entry);
    *entry = (Entry){binding->key, cache->load(key), now + cache->lifetime};
    link_first(cache, entry);
    return entry->value;
}

static void invalidate(Cache *cache, const char *key) {
    Entry *entry = table_get(&cache->entries, key);
    if (entry)
        remove_entry(cache, entry);
}

static void report(const Cache *cache) {
    printf("%s: %d hits, %d misses, %d evicted, oldest %s\n", cache->name, cache->hits,
           cache->misses, cache->evicted, cache->oldest->key);
}

int main(void) {
    int requests = read_size();
    Cache pages = {"pages", 4000, 20000, render_page};
    Cache sessions = {"sessions", 500, 3000, open_session};
    long served = 0;
    for (now = 0; now < requests; now++) {
        char path[32], user[32];
        snprintf(path, sizeof path, "/articles/%d",
                 random_below(random_below(random_below(20000) + 1) + 1));
        snprintf(user, sizeof user, "user-%d", random_below(random_below(1500) + 1));
        served += fetch(&pages, path) + fetch(&sessions, user);
        if (random_below(50) == 0)
            invalidate(&pages, path);
    }
    report(&pages);
    report(&sessions);
    printf("served %ld\n", served);
}
