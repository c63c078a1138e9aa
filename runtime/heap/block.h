// The layout of the heap. Aligned chunks are cut into blocks, and blocks into cells of one size.
// What is known about a block sits at the start of its chunk, so sweeping never touches a cell.
#pragma once

#include "runtime/heap/heap.h"

enum {
    TP_BLOCK_SIZE = 1 << 16,
    TP_CHUNK_SHIFT = 22,
    TP_CHUNK_SIZE = 1 << TP_CHUNK_SHIFT,
    TP_BLOCKS_PER_CHUNK = TP_CHUNK_SIZE / TP_BLOCK_SIZE,
    TP_BITMAP_WORDS = TP_BLOCK_SIZE / TP_GRANULE / 64,
};

typedef struct TpBlock {
    uint32_t cell_size;  // 0 while the block is free
    uint32_t reciprocal; // of the cell size, scaled by 2^32
    uint16_t cell_count;
    uint16_t cursor; // no cell below this one is free
    uint8_t space, size_class;
    char *cells;
    struct TpBlock *next;            // among the free blocks, or those of its kind with room
    uint64_t marks[TP_BITMAP_WORDS]; // a bit for each cell; all clear between collections
    uint64_t used[TP_BITMAP_WORDS];  // holds an object, or lies in a run
} TpBlock;

typedef struct TpChunk {
    TpBlock blocks[TP_BLOCKS_PER_CHUNK];
    struct TpChunk *next;
} TpChunk;

// The block of an address that is known to lie in the heap.
static inline TpBlock *tp_block_of(const void *address) {
    uintptr_t offset = (uintptr_t)address % TP_CHUNK_SIZE;
    TpChunk *chunk = (TpChunk *)((uintptr_t)address - offset);
    return &chunk->blocks[offset / TP_BLOCK_SIZE];
}

static inline uint32_t tp_cell_index(const TpBlock *block, const void *address) {
    return (uint32_t)((uintptr_t)address % TP_BLOCK_SIZE * block->reciprocal >> 32);
}

// Marks the cell at the address, and tells whether it was unmarked.
static inline bool tp_set_mark(const void *address) {
    TpBlock *block = tp_block_of(address);
    uint32_t index = tp_cell_index(block, address);
    uint64_t word = block->marks[index / 64];
    uint64_t bit = (uint64_t)1 << index % 64;
    block->marks[index / 64] = word | bit;
    return !(word & bit);
}

static inline void tp_clear_mark(const void *address) {
    TpBlock *block = tp_block_of(address);
    uint32_t index = tp_cell_index(block, address);
    block->marks[index / 64] &= ~((uint64_t)1 << index % 64);
}

// The start of the cell in use that holds the address, which may be any word; otherwise NULL.
void *tp_find_cell(uintptr_t address);

// Claims up to `most` free cells in a row. The run is empty if that takes a new chunk.
TpRun tp_claim_run(TpSpace space, uint32_t size_class, uint32_t most);

// Gives back what is left of every run in tp_runs.
void tp_return_runs(void);

// Maps one more chunk, unless the system refuses.
bool tp_add_chunk(void);
size_t tp_chunk_bytes(void);

// Frees the unmarked cells, overwriting them if asked to, and returns the size of the others.
size_t tp_sweep_blocks(bool scribble);

// Unmaps empty chunks, beyond those that the next `spare` bytes of allocation will need.
void tp_trim_chunks(size_t spare);

// Abandons a walk that an error has cut short.
void tp_clear_marks(void);

// Calls `convert` on every object of one space, and moves them all to another.
void tp_convert_space(TpSpace from, TpSpace to, void (*convert)(void *cell));
