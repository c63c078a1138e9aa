#include "runtime/large.h"

#include <malloc.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

enum {
    HUGE_PAGE_SIZE = 2 << 20
};

typedef struct {
    _Alignas(TP_GRANULE) size_t record; // its index in `records`
} Header;

typedef struct {
    Header *header;
    size_t size;
    bool marked;
} Record;

static Record *records;
static size_t record_count, record_capacity;
static size_t total_size;

// A sweep frees megabytes at once, which glibc would hand to the kernel only to fault them in
// again.
static void keep_freed_memory(void) {
#ifdef M_TRIM_THRESHOLD
    mallopt(M_MMAP_THRESHOLD, 16 << 20);
    mallopt(M_TRIM_THRESHOLD, 64 << 20);
#endif
}

static bool make_room_for_record(void) {
    if (record_count < record_capacity)
        return true;
    if (!records)
        keep_freed_memory();
    size_t capacity = record_capacity ? 2 * record_capacity : 64;
    Record *grown = realloc(records, capacity * sizeof *grown);
    if (!grown)
        return false;
    records = grown;
    record_capacity = capacity;
    return true;
}

// Huge pages save most page faults and TLB misses. The advice must cover the whole of malloc's
// mapping, or it would split that in two, and realloc would have to copy.
static void ask_for_huge_pages(void *memory) {
    size_t before = (uintptr_t)memory % (size_t)getpagesize();
    madvise((char *)memory - before, before + malloc_usable_size(memory), MADV_HUGEPAGE);
}

void *tp_resize_large(void *old, size_t size) {
    if (!make_room_for_record())
        return NULL;
    Header *header = realloc(old ? (Header *)old - 1 : NULL, sizeof *header + size);
    if (!header)
        return NULL;
    if (size >= HUGE_PAGE_SIZE)
        ask_for_huge_pages(header);
    if (old)
        total_size -= records[header->record].size;
    else
        header->record = record_count++;
    records[header->record] = (Record){header, size, false};
    total_size += size;
    return header + 1;
}

bool tp_mark_large(const void *bytes) {
    Record *record = &records[((const Header *)bytes - 1)->record];
    bool was_marked = record->marked;
    record->marked = true;
    return !was_marked;
}

TpStorage tp_find_large(uintptr_t address) {
    for (size_t i = 0; i < record_count; i++)
        if (address - (uintptr_t)(records[i].header + 1) <= records[i].size)
            return (TpStorage){records[i].header + 1, records[i].size};
    return (TpStorage){0};
}

void tp_sweep_large(void) {
    size_t kept = 0;
    for (size_t i = 0; i < record_count; i++) {
        Record record = records[i];
        if (record.marked) {
            if (kept != i)
                record.header->record = kept;
            records[kept++] = (Record){record.header, record.size, false};
        } else {
            total_size -= record.size;
            free(record.header);
        }
    }
    record_count = kept;
}

size_t tp_large_bytes(void) {
    return total_size;
}
