// Growable arrays. A zeroed vector is empty. The macros evaluate the vector more than once.
#pragma once

#include "support/memory.h"

#include <stdint.h>
#include <stdlib.h>

// The absent index.
#define NONE UINT32_MAX

#define VECTOR(Type)                                                                               \
    struct {                                                                                       \
        Type *items;                                                                               \
        uint32_t count, capacity;                                                                  \
    }

typedef VECTOR(uint32_t) Indices;

static inline void *vector_make_room(void *items, uint32_t count, uint32_t *capacity, size_t size) {
    if (count < *capacity)
        return items;
    if (count > UINT32_MAX / 2)
        out_of_memory();
    *capacity = count ? count * 2 : 4;
    return reallocate(items, *capacity, size);
}

// Appends an item and yields its index. The item must not itself append to the vector.
#define PUSH(vector, ...)                                                                          \
    ((vector).items = vector_make_room((vector).items, (vector).count, &(vector).capacity,         \
                                       sizeof *(vector).items),                                    \
     (vector).items[(vector).count] = (__VA_ARGS__), (vector).count++)

#define POP(vector) ((vector).items[--(vector).count])
#define LAST(vector) ((vector).items[(vector).count - 1])

#define VECTOR_FREE(vector)                                                                        \
    (free((vector).items), (vector).items = NULL, (vector).count = (vector).capacity = 0)

// Visits each item by pointer. The vector must not grow meanwhile.
#define FOR_EACH(item, vector)                                                                     \
    for (__typeof__(&*(vector).items) item = (vector).items;                                       \
         (vector).count && item != (vector).items + (vector).count; item++)
