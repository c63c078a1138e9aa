// The marks are bits beside the heap, since containers have none to spare. The collector leaves
// them as they are: a stale mark costs one needless copy.
#include "runtime/yodascript/sharing.h"

#include "runtime/core/fail.h"
#include "runtime/core/operations.h"
#include "runtime/values/records.h"
#include "runtime/yodascript/values.h"

#include <stdlib.h>

enum {
    AREA_BITS = 30,
    MARKS_PER_AREA = (1 << AREA_BITS) / TP_GRANULE,
};

// Only the pages of these that are touched take up memory.
static uint8_t *areas[1 << (TP_TAG_SHIFT - AREA_BITS)];

typedef struct {
    uint8_t *byte;
    uint8_t bit;
} Mark;

static Mark mark_of(TpValue container) {
    uintptr_t address = (uintptr_t)tp_as_address(container);
    uint8_t **area = &areas[address >> AREA_BITS];
    if (!*area)
        *area = calloc(MARKS_PER_AREA / 8, 1);
    if (!*area)
        tp_fail_memory();
    size_t index = address / TP_GRANULE % MARKS_PER_AREA;
    return (Mark){*area + index / 8, (uint8_t)(1 << index % 8)};
}

static bool is_shared(TpValue container) {
    Mark mark = mark_of(container);
    return *mark.byte & mark.bit;
}

TpValue ys_share(TpValue value) {
    if (ys_is(value, YS_CONTAINER)) {
        Mark mark = mark_of(value);
        *mark.byte |= mark.bit;
    }
    return value;
}

TpValue ys_share_part(TpValue container, TpValue part) {
    return is_shared(container) ? ys_share(part) : part;
}

TpValue ys_own(TpValue container) {
    if (!is_shared(container))
        return container;
    TpValue copy = tp_copy(container);
    Mark mark = mark_of(copy);
    *mark.byte &= (uint8_t)~mark.bit;
    if (ys_is(copy, YS_LIST)) {
        for (uint32_t i = 0; i < tp_as_list(copy)->length; i++)
            ys_share(tp_as_list(copy)->items[i]);
        return copy;
    }
    TpEntry member;
    for (uint32_t next = 0; tp_next_entry(copy, &next, &member);)
        ys_share(member.value);
    return copy;
}
