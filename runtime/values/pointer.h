// C pointers as values. Besides addresses of 48 bits, the payload can hold the small negative
// numbers that C libraries use as markers, such as MAP_FAILED.
#pragma once

#include "runtime/core/value.h"

static inline TpValue tp_from_pointer(const void *pointer) {
    return TP_TAGGED(TP_TAG_POINTER, (uintptr_t)pointer & TP_PAYLOAD_MASK);
}

static inline void *tp_as_pointer(TpValue value) {
    const uintptr_t marker_count = 4096;
    uintptr_t payload = value & TP_PAYLOAD_MASK;
    bool is_marker = payload > TP_PAYLOAD_MASK - marker_count;
    return (void *)(is_marker ? payload | ~TP_PAYLOAD_MASK : payload);
}
