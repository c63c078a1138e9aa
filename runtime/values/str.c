// Creating strings.
#include "runtime/values/str.h"
#include "runtime/core/fail.h"
#include "runtime/core/operations.h"
#include "runtime/core/utf8.h"

#define ONES(bytes) (UINT64_MAX >> (64 - 8 * (bytes)))

const TpWords tp_tiny_masks[TP_TINY_STRING + 1] = {
    {0, 0},
    {ONES(1), 0},
    {ONES(2), 0},
    {ONES(3), 0},
    {ONES(4), 0},
    {ONES(5), 0},
    {ONES(6), 0},
    {ONES(7), 0},
    {ONES(8), 0},
    {ONES(8), ONES(1)},
    {ONES(8), ONES(2)},
    {ONES(8), ONES(3)},
    {ONES(8), ONES(4)},
    {ONES(8), ONES(5)},
    {ONES(8), ONES(6)},
    {ONES(8), ONES(7)},
    {ONES(8), ONES(8)},
};

TpTinyString tp_characters[TP_CHARACTERS];

// As an initializer, this would put the whole table into every executable.
__attribute__((constructor)) static void make_byte_strings(void) {
    for (int i = 0; i < TP_BYTE_STRINGS; i++) {
        TpTinyString *entry = &tp_characters[i];
        entry->bytes[0] = (char)(i - 1);
        entry->string =
            (TpString){entry->bytes, i > 0, i - 1 < 0x80 ? TP_STRING_ASCII : TP_STRING_NOT_ASCII};
    }
}

TpValue tp_character_of(uint32_t code_point) {
    if (code_point < 0x80)
        return tp_byte_string((char)code_point);
    TpTinyString *entry = &tp_characters[TP_BYTE_STRINGS + code_point];
    if (!entry->string.length)
        entry->string =
            (TpString){entry->bytes, tp_utf8_encode(code_point, entry->bytes), TP_STRING_NOT_ASCII};
    return tp_from_string(&entry->string);
}

uint32_t tp_string_equality(const TpString *a, const TpString *b) {
    return tp_strings_equal(a, b);
}

int64_t tp_string_order(const TpString *a, const TpString *b) {
    int order = tp_compare_strings(a, b);
    return (order > 0) - (order < 0);
}

// memmem never takes quadratic time, but first builds a table that a short search cannot pay for.
const char *tp_search(const char *bytes, size_t length, const TpString *part) {
    if (part->length == 1)
        return memchr(bytes, *part->bytes, length);
    const char *end = bytes + length;
    for (int tries = 0; part->length && tries < 4; tries++, bytes++) {
        bytes = memchr(bytes, *part->bytes, (size_t)(end - bytes));
        if (!bytes || (size_t)(end - bytes) < part->length)
            return NULL;
        if (memcmp(bytes, part->bytes, part->length) == 0)
            return bytes;
    }
    return memmem(bytes, (size_t)(end - bytes), part->bytes, part->length);
}

void tp_classify_string(TpString *string) {
    bool ascii = tp_is_ascii(string->bytes, string->length);
    string->info |= ascii ? TP_STRING_ASCII : TP_STRING_NOT_ASCII;
}

void tp_fail_string_limit(void) {
    tp_fail_plainly(TP_CODE_OUT_OF_MEMORY, "a string cannot hold more than %d bytes",
                    TP_STRING_LIMIT);
}

TP_INLINE TpString *point_into(TpSharedString *shared, TpText *text, const char *bytes,
                               size_t length, uint32_t info) {
    info |= TP_STRING_ON_HEAP | TP_STRING_SHARED;
    *shared = (TpSharedString){{bytes, (uint32_t)length, info}, text};
    return &shared->string;
}

TP_INLINE TpString *share_text(TpText *text, const char *bytes, size_t length, uint32_t info) {
    TpSharedString *shared = tp_allocate(TP_SPACE_STRING, sizeof *shared);
    return point_into(shared, text, bytes, length, info);
}

static TpString *new_text(size_t length, size_t spare, uint32_t info) {
    if (length > TP_STRING_LIMIT)
        tp_fail_string_limit();
    if (spare > TP_STRING_LIMIT - length)
        spare = TP_STRING_LIMIT - length;
    TpSharedString *shared = tp_allocate(TP_SPACE_STRING, sizeof *shared);
    shared->string = (TpString){.info = TP_STRING_ON_HEAP};
    TpStorage storage = tp_allocate_storage(sizeof(TpText) + length + spare);
    TpText *text = storage.bytes;
    text->used = (uint32_t)length;
    size_t capacity = storage.size - sizeof *text;
    text->capacity = capacity < TP_STRING_LIMIT ? (uint32_t)capacity : TP_STRING_LIMIT;
    return point_into(shared, text, text->bytes, length, info);
}

TpString *tp_new_long_string(size_t length, uint32_t info) {
    return new_text(length, 0, info);
}

TpValue tp_copy_longer_string(const char *bytes, size_t length, uint32_t info) {
    TpString *string = tp_new_string(length, info);
    memcpy(tp_writable_bytes(string), bytes, length);
    tp_string_is_ascii(string);
    return tp_from_string(string);
}

TpValue tp_string_of(const char *bytes, size_t length) {
    return tp_copy_string(bytes, length, 0);
}

TpValue tp_substring(const TpString *string, size_t start, size_t end) {
    tp_string_is_ascii((TpString *)string); // only fills in what it caches
    size_t length = end - start;
    if (length == string->length)
        return tp_from_string(string);
    // A small part is copied, so that it cannot keep a large text alive.
    TpText *text = tp_shared_text(string);
    if (!text || length <= TP_LONGEST_SHORT_STRING || length < text->used / 4)
        return tp_copy_string(string->bytes + start, length, string->info & TP_STRING_ASCII);
    uint32_t info = string->info & (TP_STRING_ASCII | TP_STRING_NOT_ASCII | TP_STRING_INDEXED);
    return tp_from_string(share_text(text, string->bytes + start, length, info));
}

static uint32_t joined_info(const TpString *left, const TpString *right) {
    return (left->info & right->info & TP_STRING_ASCII) |
           ((left->info | right->info) & TP_STRING_NOT_ASCII);
}

TP_INLINE TpValue fill_with_both(TpString *joined, const TpString *left, const TpString *right) {
    char *bytes = tp_writable_bytes(joined);
    tp_copy_bytes(bytes, left->bytes, left->length);
    tp_copy_bytes(bytes + left->length, right->bytes, right->length);
    return tp_from_string(joined);
}

static bool ends_text(const TpString *string, const TpText *text) {
    return text && string->bytes + string->length == text->bytes + text->used;
}

static TP_NOINLINE TpValue concat_into_new_text(const TpString *left, const TpString *right) {
    if (!left->length || !right->length)
        return tp_from_string(left->length ? left : right);
    // A string that has outgrown its text is likely to grow again.
    size_t length = (size_t)left->length + right->length;
    size_t spare = ends_text(left, tp_shared_text(left)) ? length : 0;
    return fill_with_both(new_text(length, spare, joined_info(left, right)), left, right);
}

// A short string's room is whole granules, so copying them needs neither a call nor a last piece.
static TP_NOINLINE TpValue concat_short(TpString *left, TpString *right) {
    tp_string_is_ascii(left);
    tp_string_is_ascii(right);
    TpString *joined =
        tp_new_string((size_t)left->length + right->length, joined_info(left, right));
    if (left->bytes != (const char *)(left + 1))
        return fill_with_both(joined, left, right);
    char *bytes = tp_writable_bytes(joined);
    for (size_t i = 0; i < TP_LONGEST_SHORT_STRING && i < left->length; i += TP_GRANULE)
        memcpy(bytes + i, left->bytes + i, TP_GRANULE);
    tp_copy_bytes(bytes + left->length, right->bytes, right->length);
    return tp_from_string(joined);
}

TP_INLINE TpWords joined_words(const TpString *left, const TpString *right) {
    TpWords first = tp_tiny_words(left);
    TpWords second = tp_tiny_words(right);
    unsigned shift = left->length % TP_TINY_STRING * 8; // after a full `left`, nothing is shifted
    TpUint128 moved = ((TpUint128)second.tail << 64 | second.head) << shift;
    return (TpWords){first.head | (uint64_t)moved, first.tail | (uint64_t)(moved >> 64)};
}

static bool can_extend(const TpString *string, size_t extra) {
    const TpText *text = tp_shared_text(string);
    return ends_text(string, text) && extra <= text->capacity - text->used;
}

TP_INLINE TpValue extend(TpSharedString *cell, const TpString *left, const TpString *right,
                         uint32_t extra) {
    TpText *text = ((const TpSharedString *)left)->text;
    char *end = text->bytes + text->used;
    text->used += extra;
    uint32_t info = joined_info(left, right) | (left->info & TP_STRING_INDEXED);
    TpString *joined = point_into(cell, text, left->bytes, left->length + extra, info);
    tp_copy_bytes(end, right->bytes, extra);
    return tp_from_string(joined);
}

static TP_NOINLINE TpValue concat_long(const TpString *left, TpString *right) {
    // Knowing this spares `len` a scan of the whole result, and opens append_byte to a literal.
    if ((left->info & TP_STRING_ASCII) || right->length == 1)
        tp_string_is_ascii(right);
    if (!can_extend(left, right->length))
        return concat_into_new_text(left, right);
    return extend(tp_allocate(TP_SPACE_STRING, sizeof(TpSharedString)), left, right, right->length);
}

// Appending one character is common enough for a path without calls, which saves few registers.
static TP_NOINLINE TpValue append_byte(const TpString *left, TpString *right) {
    bool is_easy = (right->info & TP_STRING_ASCII) && can_extend(left, 1);
    void *cell = is_easy ? tp_try_allocate(TP_SPACE_STRING, sizeof(TpSharedString)) : NULL;
    return cell ? extend(cell, left, right, 1) : concat_long(left, right);
}

TpValue tp_concat(TpValue a, TpValue b) {
    TpString *left = tp_as_string(a);
    TpString *right = tp_as_string(b);
    size_t length = (size_t)left->length + right->length;
    if (length <= TP_TINY_STRING)
        return tp_string_of_words(joined_words(left, right), length);
    if (length <= TP_LONGEST_SHORT_STRING)
        return concat_short(left, right);
    return right->length == 1 ? append_byte(left, right) : concat_long(left, right);
}

TpValue tp_concat_onto(TpValue a, TpValue b) {
    TpString *left = tp_as_string(a);
    size_t length = (size_t)left->length + tp_as_string(b)->length;
    if (length > TP_TINY_STRING || !(left->info & TP_STRING_ON_HEAP))
        return tp_concat(a, b);
    return tp_write_words((TpTinyString *)left, joined_words(left, tp_as_string(b)), length);
}
