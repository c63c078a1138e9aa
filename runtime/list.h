// Lists. A short one keeps its items directly behind the header, in the same cell.
#pragma once

#include "runtime/heap.h"

enum {
    TP_LIST_LIMIT = INT32_MAX
};

typedef struct {
    TpValue *items;
    uint32_t length, capacity;
} TpList;

static inline TpList *tp_as_list(TpValue value) {
    return tp_as_address(value);
}

// A fresh list with a copy of the items.
TpValue tp_list_of(const TpValue *items, uint32_t count);

// Makes room for at least one more item, in a list of any space.
void tp_list_grow(TpList *list);

// Where the compiler proves that some lists hold only booleans or integers, and that only its own
// inline code touches them, it packs their items: one byte (0 or 1) for a boolean, or a signed
// integer of the space's width. The runtime only creates, grows and unpacks such lists.

// Like tp_list_of and `fill`, for any list space. The items come as ordinary values.
TpValue tp_list_in(TpSpace space, const TpValue *items, uint32_t count);
TpValue tp_fill_in(TpSpace space, TpValue item, TpValue count);

// Turns every packed list into an ordinary one, at the same address.
void tp_unpack_lists(void);
