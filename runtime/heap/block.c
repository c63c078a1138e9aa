#include "runtime/heap/block.h"

#include "runtime/core/sanitizer.h"
#include "runtime/heap/allocate.h"

#include <stdlib.h>
#include <sys/mman.h>

enum {
    FIRST_BLOCK = (sizeof(TpChunk) + TP_BLOCK_SIZE - 1) / TP_BLOCK_SIZE,
    LEAF_CHUNKS = 1 << 16,
    LEAF_COUNT = (1 << (TP_TAG_SHIFT - TP_CHUNK_SHIFT)) / LEAF_CHUNKS,
    SCRIBBLE = 0xDB,
};

#define FOR_EACH(block, chunk)                                                                     \
    for (TpBlock *block = (chunk)->blocks + FIRST_BLOCK;                                           \
         (block) != (chunk)->blocks + TP_BLOCKS_PER_CHUNK; (block)++)

static TpChunk *chunks; // the newest first
static size_t chunk_count;
static TpBlock *free_blocks;
static TpBlock *blocks_with_room[TP_SPACE_COUNT][TP_SIZE_CLASSES];

// A sparse bitmap over the address space, with a bit for each chunk of ours.
static uint64_t *directory[LEAF_COUNT];

static bool bit_at(const uint64_t *bits, size_t index) {
    return bits[index / 64] >> index % 64 & 1;
}

static void flip_bits(uint64_t *bits, size_t from, size_t to) {
    while (from < to) {
        size_t room = 64 - from % 64;
        size_t count = to - from < room ? to - from : room;
        bits[from / 64] ^= UINT64_MAX >> (64 - count) << from % 64;
        from += count;
    }
}

// The first bit from `from` on that has the wanted value, or `limit`.
static uint32_t find_bit(const uint64_t *bits, uint32_t from, uint32_t limit, bool wanted) {
    for (; from < limit; from = (from | 63) + 1) {
        uint64_t word = (wanted ? bits[from / 64] : ~bits[from / 64]) >> from % 64;
        if (word) {
            uint32_t found = from + (uint32_t)__builtin_ctzll(word);
            return found < limit ? found : limit;
        }
    }
    return limit;
}

static char *cell_at(const TpBlock *block, uint32_t index) {
    return block->cells + (size_t)index * block->cell_size;
}

static void push_block(TpBlock **list, TpBlock *block) {
    block->next = *list;
    *list = block;
}

static bool flip_in_directory(const TpChunk *chunk) {
    size_t number = (uintptr_t)chunk >> TP_CHUNK_SHIFT;
    uint64_t **leaf = &directory[number / LEAF_CHUNKS];
    if (!*leaf)
        *leaf = calloc(LEAF_CHUNKS / 64, sizeof **leaf);
    if (*leaf)
        flip_bits(*leaf, number % LEAF_CHUNKS, number % LEAF_CHUNKS + 1);
    return *leaf != NULL;
}

void *tp_find_cell(uintptr_t address) {
    size_t number = address >> TP_CHUNK_SHIFT;
    const uint64_t *leaf = address >> TP_TAG_SHIFT ? NULL : directory[number / LEAF_CHUNKS];
    if (!leaf || !bit_at(leaf, number % LEAF_CHUNKS))
        return NULL;
    const TpBlock *block = tp_block_of((void *)address);
    if (!block->cell_size)
        return NULL;
    uint32_t index = tp_cell_index(block, (void *)address);
    return bit_at(block->used, index) ? cell_at(block, index) : NULL;
}

static TpChunk *map_aligned_chunk(void) {
    size_t size = TP_CHUNK_SIZE;
    char *start = mmap(NULL, 2 * size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (start == MAP_FAILED)
        return NULL;
    // Mappings grow downward, so keeping the upper part lets neighbours merge.
    size_t before = size - (uintptr_t)start % size;
    munmap(start, before);
    if (before != size)
        munmap(start + before + size, size - before);
    return (TpChunk *)(start + before);
}

// Blocks come off the free list in the order of their addresses.
static void list_free_blocks(TpChunk *chunk) {
    for (size_t i = TP_BLOCKS_PER_CHUNK; i-- > FIRST_BLOCK;)
        if (!chunk->blocks[i].cell_size)
            push_block(&free_blocks, &chunk->blocks[i]);
}

bool tp_add_chunk(void) {
    TpChunk *chunk = map_aligned_chunk();
    if (!chunk)
        return false;
    if (!flip_in_directory(chunk)) {
        munmap(chunk, TP_CHUNK_SIZE);
        return false;
    }
    // Huge pages save most page faults, but would slow the start of a small program.
    if (chunk_count++)
        madvise(chunk, TP_CHUNK_SIZE, MADV_HUGEPAGE);
    chunk->next = chunks;
    chunks = chunk;
    return true;
}

size_t tp_chunk_bytes(void) {
    return chunk_count * TP_CHUNK_SIZE;
}

// The newest chunk's blocks are taken in turn, so a small program touches few of their records.
static TpBlock *take_free_block(void) {
    TpBlock *block = free_blocks;
    if (block) {
        free_blocks = block->next;
        return block;
    }
    for (size_t i = FIRST_BLOCK; chunks && i < TP_BLOCKS_PER_CHUNK; i++)
        if (!chunks->blocks[i].cell_size)
            return &chunks->blocks[i];
    return NULL;
}

static void format_block(TpBlock *block, TpSpace space, uint32_t size_class) {
    TpChunk *chunk = (TpChunk *)((uintptr_t)block / TP_CHUNK_SIZE * TP_CHUNK_SIZE);
    block->cells = (char *)chunk + (block - chunk->blocks) * TP_BLOCK_SIZE;
    block->cell_size = tp_class_size(size_class);
    block->reciprocal = UINT32_MAX / block->cell_size + 1;
    // The spare granule keeps the address just past a cell from being one in another space.
    block->cell_count = (uint16_t)((TP_BLOCK_SIZE - TP_GRANULE) / block->cell_size);
    block->cursor = 0;
    block->space = (uint8_t)space;
    block->size_class = (uint8_t)size_class;
    TP_POISON(block->cells, TP_BLOCK_SIZE);
}

static TpRun claim_in_block(TpBlock *block, uint32_t most) {
    uint32_t first = find_bit(block->used, block->cursor, block->cell_count, false);
    uint32_t limit = block->cell_count - first < most ? block->cell_count : first + most;
    uint32_t end = find_bit(block->used, first, limit, true);
    flip_bits(block->used, first, end);
    block->cursor = (uint16_t)end;
    TpRun run = {cell_at(block, first), cell_at(block, end)};
    TP_UNPOISON(run.next, (size_t)(run.end - run.next));
    return run;
}

TpRun tp_claim_run(TpSpace space, uint32_t size_class, uint32_t most) {
    TpBlock **list = &blocks_with_room[space][size_class];
    for (; *list; *list = (*list)->next) {
        TpRun run = claim_in_block(*list, most);
        if (run.next != run.end)
            return run;
    }
    TpBlock *block = take_free_block();
    if (!block)
        return (TpRun){0};
    format_block(block, space, size_class);
    push_block(list, block);
    return claim_in_block(block, most);
}

static void return_run(TpRun *run) {
    TpBlock *block = tp_block_of(run->next);
    uint32_t first = tp_cell_index(block, run->next);
    flip_bits(block->used, first, tp_cell_index(block, run->end));
    block->cursor = (uint16_t)first;
    TP_POISON(run->next, (size_t)(run->end - run->next));
    *run = (TpRun){0};
}

void tp_return_runs(void) {
    for (int space = 0; space < TP_SPACE_COUNT; space++)
        for (TpRun *run = tp_runs[space]; run != tp_runs[space] + TP_SIZE_CLASSES; run++)
            if (run->next != run->end)
                return_run(run);
}

static void scribble_on_dead_cells(const TpBlock *block, uint32_t word) {
    for (uint64_t dead = block->used[word] & ~block->marks[word]; dead; dead &= dead - 1) {
        char *cell = cell_at(block, word * 64 + (uint32_t)__builtin_ctzll(dead));
        memset(cell, SCRIBBLE, block->cell_size);
        TP_POISON(cell, block->cell_size);
    }
}

// Returns the number of live cells.
static uint32_t sweep_block(TpBlock *block, bool scribble) {
    uint32_t live = 0;
    for (uint32_t word = 0; word * 64 < block->cell_count; word++) {
        if (scribble || TP_ASAN)
            scribble_on_dead_cells(block, word);
        uint64_t marks = block->marks[word];
        block->used[word] = marks;
        block->marks[word] = 0;
        if (marks)
            live += (uint32_t)__builtin_popcountll(marks);
    }
    block->cursor = 0;
    return live;
}

size_t tp_sweep_blocks(bool scribble) {
    size_t live_bytes = 0;
    memset((void *)blocks_with_room, 0, sizeof blocks_with_room);
    for (TpChunk *chunk = chunks; chunk; chunk = chunk->next) {
        FOR_EACH (block, chunk) {
            if (!block->cell_size)
                continue;
            uint32_t live = sweep_block(block, scribble);
            live_bytes += (size_t)live * block->cell_size;
            if (!live)
                block->cell_size = 0;
            else if (live < block->cell_count)
                push_block(&blocks_with_room[block->space][block->size_class], block);
        }
    }
    return live_bytes;
}

static bool is_empty(TpChunk *chunk) {
    FOR_EACH (block, chunk)
        if (block->cell_size)
            return false;
    return true;
}

void tp_trim_chunks(size_t spare) {
    size_t kept = 0;
    free_blocks = NULL;
    for (TpChunk **link = &chunks; *link;) {
        TpChunk *chunk = *link;
        bool empty = is_empty(chunk);
        if (empty && kept >= spare) {
            *link = chunk->next;
            chunk_count--;
            flip_in_directory(chunk);
            TP_UNPOISON(chunk, TP_CHUNK_SIZE);
            munmap(chunk, TP_CHUNK_SIZE);
        } else {
            kept += empty ? TP_CHUNK_SIZE : 0;
            list_free_blocks(chunk);
            link = &chunk->next;
        }
    }
}

void tp_clear_marks(void) {
    for (TpChunk *chunk = chunks; chunk; chunk = chunk->next)
        FOR_EACH (block, chunk)
            memset(block->marks, 0, sizeof block->marks);
}

void tp_convert_space(TpSpace from, TpSpace to, void (*convert)(void *cell)) {
    tp_return_runs();
    memset((void *)blocks_with_room[from], 0, sizeof blocks_with_room[from]);
    for (TpChunk *chunk = chunks; chunk; chunk = chunk->next) {
        FOR_EACH (block, chunk) {
            if (!block->cell_size || block->space != from)
                continue;
            for (uint32_t index = 0; index < block->cell_count; index++)
                if (bit_at(block->used, index))
                    convert(cell_at(block, index));
            block->space = (uint8_t)to;
        }
    }
}
