// Objects: small records of values and raw bytes, for whatever else a language needs.
#pragma once

#include "runtime/heap/allocate.h"

typedef struct {
    TpTypes type;
    uint32_t value_count;
    TpValue values[]; // the bytes follow these
} TpObject;

// The values start out null, and the bytes undefined. All of it must fit TP_LARGEST_EXACT_CELL.
static inline TpObject *tp_new_object(TpTypes type, uint32_t value_count, size_t byte_count) {
    size_t size = sizeof(TpObject) + value_count * sizeof(TpValue) + byte_count;
    TpObject *object = tp_allocate(TP_SPACE_OBJECT, size);
    object->type = type;
    object->value_count = value_count;
    for (uint32_t i = 0; i < value_count; i++)
        object->values[i] = TP_NULL;
    return object;
}

static inline void *tp_object_bytes(TpObject *object) {
    return object->values + object->value_count;
}

static inline TpObject *tp_as_object(TpValue value) {
    return tp_as_address(value);
}

static inline TpValue tp_from_object(const TpObject *object) {
    return tp_from_address(TP_TAG_OBJECT, object);
}
