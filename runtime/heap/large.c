#include "runtime/heap/large.h"

#include "runtime/heap/pages.h"

#include <stdlib.h>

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

static bool make_room_for_record(void) {
    if (record_count < record_capacity)
        return true;
    size_t capacity = record_capacity ? 2 * record_capacity : 64;
    Record *grown = realloc(records, capacity * sizeof *grown);
    if (!grown)
        return false;
    records = grown;
    record_capacity = capacity;
    return true;
}

size_t tp_round_large(size_t size) {
    return tp_round_to_granule(tp_good_malloc_size(sizeof(Header) + size)) - sizeof(Header);
}

void *tp_resize_large(void *old, size_t size) {
    if (!make_room_for_record())
        return NULL;
    if (total_size + size >= TP_HUGE_PAGE_SIZE)
        tp_tune_malloc();
    Header *header = realloc(old ? (Header *)old - 1 : NULL, sizeof *header + size);
    if (!header)
        return NULL;
    tp_ask_for_huge_pages(header, size);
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
