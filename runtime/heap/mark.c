// Roots are conservative, but what a list or map holds is exact, and is followed without checks.
#include "runtime/heap/mark.h"

#include "runtime/core/fail.h"
#include "runtime/core/hints.h"
#include "runtime/core/machine.h"
#include "runtime/core/sanitizer.h"
#include "runtime/heap/block.h"
#include "runtime/heap/large.h"
#include "runtime/heap/list_object.h"
#include "runtime/heap/map_object.h"
#include "runtime/heap/object.h"
#include "runtime/heap/record_object.h"
#include "runtime/heap/string_object.h"

#include <stdlib.h>

typedef struct {
    const TpValue *next, *end;
} Values;

const void *tp_c_stack_base;

static TpRoots *added_roots;

// What is left to visit of each container on the path from the root.
static Values *pending;
static size_t pending_capacity;

void tp_add_roots(TpRoots *roots) {
    roots->next = added_roots;
    added_roots = roots;
}

void tp_remove_roots(TpRoots *roots) {
    TpRoots **link = &added_roots;
    while (*link && *link != roots)
        link = &(*link)->next;
    if (*link)
        *link = roots->next;
}

static bool refers_to_object(TpValue value) {
    return (value >> TP_TAG_SHIFT) - TP_TAG_OBJECT <= TP_TAG_MAP - TP_TAG_OBJECT;
}

TP_INLINE bool mark_storage(const void *bytes, size_t size) {
    return size > TP_LARGEST_CELL ? tp_mark_large(bytes) : tp_set_mark(bytes);
}

TP_INLINE void mark_string(const TpString *string) {
    if (!(string->info & TP_STRING_ON_HEAP))
        return;
    tp_set_mark(string);
    const TpText *text = tp_shared_text(string);
    if (text)
        mark_storage(text, sizeof *text + text->capacity);
}

TP_INLINE Values mark_list(const TpList *list) {
    if (!tp_set_mark(list))
        return (Values){0};
    TpSpace space = tp_list_space(list);
    const TpValue *tuple = (const TpValue *)list;
    if (space == TP_SPACE_TUPLE)
        return (Values){tuple, tuple + tp_tuple_capacity(tuple)};
    if ((const void *)list->items != list + 1) {
        TpStorage storage = tp_list_storage(list, tp_item_size(space));
        if (storage.bytes != list + 1)
            mark_storage(storage.bytes, storage.size);
    }
    return space == TP_SPACE_LIST ? (Values){list->items, list->items + list->length} : (Values){0};
}

TP_INLINE Values mark_map(const TpMap *map) {
    if (!tp_set_mark(map))
        return (Values){0};
    if (tp_block_of(map)->space == TP_SPACE_RECORD) {
        const TpValue *values = tp_record_values((const TpRecord *)map);
        return (Values){values, values + tp_shape_of((const TpRecord *)map).count};
    }
    if (tp_has_storage(map))
        mark_storage(map->entries, tp_map_storage_size(map->capacity));
    return (Values){(const TpValue *)map->entries, (const TpValue *)(map->entries + map->used)};
}

TP_INLINE Values mark_object(const TpObject *object) {
    return tp_set_mark(object) ? (Values){object->values, object->values + object->value_count}
                               : (Values){0};
}

static TP_NOINLINE void grow_pending(void) {
    size_t capacity = pending_capacity ? 2 * pending_capacity : 256;
    Values *grown = realloc(pending, capacity * sizeof *grown);
    if (!grown)
        tp_fail_memory();
    pending = grown;
    pending_capacity = capacity;
}

// Marks an object and all that it leads to, depth first.
static void mark_value(TpValue root) {
    Values values = {&root, &root + 1};
    for (size_t depth = 0;; values = pending[--depth]) {
        while (values.next != values.end) {
            TpValue value = *values.next++;
            Values inner = {0};
            if (value < TP_TAGGED(TP_TAG_OBJECT, 0))
                continue;
            if (tp_has_tag(value, TP_TAG_LIST) && !tp_is_pair(value))
                inner = mark_list(tp_as_list(value));
            else if (tp_has_tag(value, TP_TAG_STRING))
                mark_string(tp_as_string(value));
            else if (tp_has_tag(value, TP_TAG_MAP))
                inner = mark_map(tp_as_map(value));
            else if (tp_has_tag(value, TP_TAG_OBJECT))
                inner = mark_object(tp_as_object(value));
            if (inner.next == inner.end)
                continue;
            if (values.next != values.end) {
                if (TP_UNLIKELY(depth == pending_capacity))
                    grow_pending();
                pending[depth++] = values;
            }
            values = inner;
        }
        if (!depth)
            return;
    }
}

// Marks the string, list or map at an address that may be anything.
static void mark_object_at(uintptr_t address) {
    const void *cell = tp_find_cell(address);
    if (!cell)
        return;
    switch (tp_block_of(cell)->space) {
    case TP_SPACE_BYTES: break;
    case TP_SPACE_OBJECT: mark_value(tp_from_object(cell)); break;
    case TP_SPACE_STRING: mark_string(cell); break;
    case TP_SPACE_RECORD:
    case TP_SPACE_MAP: mark_value(tp_from_address(TP_TAG_MAP, cell)); break;
    default: mark_value(tp_from_address(TP_TAG_LIST, cell));
    }
}

// Returns the size of the words.
static size_t mark_possible_values(const TpValue *words, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (refers_to_object(words[i]))
            mark_object_at(words[i] & TP_PAYLOAD_MASK);
    return count * sizeof *words;
}

// Optimized code may hold on to a list's items or a string's bytes after its last use of the owner.
// Nothing says how much of such storage is filled, so all of it counts as possible values.
static void mark_orphan_at(uintptr_t address) {
    TpStorage storage = {tp_find_cell(address), 0};
    if (!storage.bytes)
        storage = tp_find_large(address);
    else if (tp_block_of(storage.bytes)->space == TP_SPACE_BYTES)
        storage.size = tp_block_of(storage.bytes)->cell_size;
    if (storage.size && mark_storage(storage.bytes, storage.size))
        mark_possible_values(storage.bytes, storage.size / sizeof(TpValue));
}

#if TP_ASAN
// AddressSanitizer moves some locals to frames of its own, to which the real stack points.
__attribute__((no_sanitize_address)) static void scan_fake_frame(uintptr_t word,
                                                                 void (*visit)(uintptr_t)) {
    void *start = NULL;
    void *end = NULL;
    if (__asan_addr_is_in_fake_stack(__asan_get_current_fake_stack(), (void *)word, &start, &end))
        for (const uintptr_t *local = start; local < (const uintptr_t *)end; local++)
            visit(*local & TP_PAYLOAD_MASK);
}
#endif

__attribute__((no_sanitize_address)) static TP_NOINLINE void
scan_c_stack(void (*visit)(uintptr_t)) {
    const uintptr_t *end = tp_c_stack_base;
    for (const uintptr_t *word = __builtin_frame_address(0); word < end; word++) {
        visit(*word & TP_PAYLOAD_MASK);
#if TP_ASAN
        scan_fake_frame(*word, visit);
#endif
    }
}

size_t tp_mark_reachable(bool scans_c_stack) {
    __builtin_unwind_init(); // spills the callee-saved registers into this frame
    size_t size = 0;
    if (tp_machine.stack_top > tp_machine.stack_base)
        size += mark_possible_values(tp_machine.stack_base,
                                     (size_t)(tp_machine.stack_top - tp_machine.stack_base));
    if (tp_machine.program)
        size += mark_possible_values(tp_machine.program->globals, tp_machine.program->global_count);
    size += mark_possible_values(tp_machine.kept_base,
                                 (size_t)(tp_machine.kept_top - tp_machine.kept_base));
    for (const TpRoots *roots = added_roots; roots; roots = roots->next)
        size += mark_possible_values(roots->values, roots->count);
    if (scans_c_stack) {
        scan_c_stack(mark_object_at);
        scan_c_stack(mark_orphan_at);
    }
    return size;
}
