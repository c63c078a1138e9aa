#include "runtime/values/append.h"

#include "runtime/core/operations.h"
#include "runtime/values/str.h"

enum {
    FLAGS = (1 << TP_STRING_HASH_SHIFT) - 1,
    MOST_ROOM = (UINT32_MAX >> TP_STRING_HASH_SHIFT) * TP_GRANULE,
};

// As the `used` of a text: a growing string has it, and no other has ever pointed into it.
#define UNSHARED UINT32_MAX

static TpValue start_growing(TpString *string, size_t room) {
    uint32_t granules = (uint32_t)((room < MOST_ROOM ? room : MOST_ROOM) / TP_GRANULE);
    string->info = (string->info & FLAGS) | TP_STRING_GROWING | granules << TP_STRING_HASH_SHIFT;
    return tp_from_string(string);
}

static size_t room_of(const TpString *growing) {
    return (size_t)(growing->info >> TP_STRING_HASH_SHIFT) * TP_GRANULE;
}

void tp_finish_growing(TpString *string) {
    string->info &= FLAGS & ~TP_STRING_GROWING;
    TpText *text = tp_shared_text(string);
    if (text)
        text->used = (uint32_t)(string->bytes + string->length - text->bytes);
}

TP_INLINE void add_bytes(TpString *string, TpString *extra) {
    if (!tp_string_is_ascii(extra))
        string->info = (string->info & ~(uint32_t)TP_STRING_ASCII) | TP_STRING_NOT_ASCII;
    tp_copy_bytes(tp_writable_bytes(string) + string->length, extra->bytes, extra->length);
    string->length += extra->length;
}

// A string that has outgrown its room is likely to grow on.
static TpValue append_in_new_cell(TpString *left, TpString *right, size_t length) {
    size_t room = tp_round_to_granule(left->info & TP_STRING_GROWING ? 2 * length : length);
    room = room < TP_LONGEST_SHORT_STRING ? room : TP_LONGEST_SHORT_STRING;
    TpString *string = tp_new_string(room, TP_STRING_ASCII);
    string->length = 0;
    add_bytes(string, left);
    add_bytes(string, right);
    return start_growing(string, room);
}

// Large storage mostly grows without being copied.
static TpValue append_in_own_text(TpSharedString *left, TpString *right, size_t length) {
    TpStorage old = {left->text, sizeof *left->text + left->text->capacity};
    TpStorage storage = tp_grow_storage(old, old.size + length / 2 + right->length + TP_GRANULE);
    left->text = storage.bytes;
    left->text->capacity = (uint32_t)(storage.size - sizeof *left->text);
    left->string.bytes = left->text->bytes;
    left->string.info &= ~(uint32_t)TP_STRING_INDEXED;
    add_bytes(&left->string, right);
    return start_growing(&left->string, left->text->capacity);
}

// `concat` of two parts that are not empty makes a new header, at the end of its text. Growing
// takes the rest of that text for itself, until it is finished.
static TpValue append_in_text(TpString *left, TpString *right, size_t length) {
    const TpText *old = tp_shared_text(left);
    if (old && old->used == UNSHARED && length < MOST_ROOM / 2)
        return append_in_own_text((TpSharedString *)left, right, length);
    if (left->info & TP_STRING_GROWING)
        tp_finish_growing(left);
    TpValue joined = tp_concat(tp_from_string(left), tp_from_string(right));
    if (!left->length)
        return joined;
    TpString *string = tp_as_string(joined);
    TpText *text = ((TpSharedString *)string)->text;
    text->used = text->capacity;
    if (text != old)
        text->used = UNSHARED;
    return start_growing(string, (size_t)(text->bytes + text->capacity - string->bytes));
}

static TP_NOINLINE TpValue append_elsewhere(TpString *left, TpString *right, size_t length) {
    if (!right->length)
        return tp_from_string(left);
    return length <= TP_LONGEST_SHORT_STRING ? append_in_new_cell(left, right, length)
                                             : append_in_text(left, right, length);
}

TpValue tp_append(TpValue a, TpValue b) {
    TpString *left = tp_as_string(a);
    TpString *right = tp_as_string(b);
    size_t length = (size_t)left->length + right->length;
    if (!(left->info & TP_STRING_GROWING) || length > room_of(left))
        return append_elsewhere(left, right, length);
    add_bytes(left, right);
    return a;
}
