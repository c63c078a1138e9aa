// Creating strings.
#include "runtime/error.h"
#include "runtime/operations.h"
#include "runtime/str_layout.h"
#include "runtime/utf8.h"

TpByteString tp_byte_strings[256];

void tp_make_byte_string(uint8_t byte) {
    TpByteString *entry = &tp_byte_strings[byte];
    entry->byte = (char)byte;
    entry->string =
        (TpString){&entry->byte, 1, byte < 0x80 ? TP_STRING_ASCII : TP_STRING_NOT_ASCII};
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
    text->capacity = (uint32_t)(storage.size - sizeof *text);
    return point_into(shared, text, text->bytes, length, info);
}

TpString *tp_new_long_string(size_t length, uint32_t info) {
    return new_text(length, 0, info);
}

TpValue tp_string_of(const char *bytes, size_t length) {
    return tp_copy_string(bytes, length, 0);
}

TpValue tp_substring(const TpString *string, size_t start, size_t end) {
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

static TP_NOINLINE TpValue concat_long(TpString *left, TpString *right) {
    if (!left->length || !right->length)
        return tp_from_string(left->length ? left : right);
    // Otherwise a loop that appends and asks for the length would scan the whole string each time.
    if (left->info & TP_STRING_ASCII)
        tp_string_is_ascii(right);
    uint32_t info = joined_info(left, right);
    size_t length = (size_t)left->length + right->length;
    TpText *text = tp_shared_text(left);
    bool ends_text = text && left->bytes + left->length == text->bytes + text->used;
    if (!ends_text || right->length > text->capacity - text->used || length > TP_STRING_LIMIT)
        return fill_with_both(new_text(length, ends_text ? length : 0, info), left, right);
    tp_copy_bytes(text->bytes + text->used, right->bytes, right->length);
    text->used += right->length;
    info |= left->info & TP_STRING_INDEXED;
    return tp_from_string(share_text(text, left->bytes, length, info));
}

TpValue tp_concat(TpValue a, TpValue b) {
    TpString *left = tp_as_string(a);
    TpString *right = tp_as_string(b);
    size_t length = (size_t)left->length + right->length;
    if (length > TP_LONGEST_SHORT_STRING)
        return concat_long(left, right);
    return fill_with_both(tp_new_string(length, joined_info(left, right)), left, right);
}
