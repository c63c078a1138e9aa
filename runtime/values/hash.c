#include "runtime/values/hash.h"

uint64_t tp_hash_secret[4];

uint32_t tp_hash_new_string(TpString *string) {
    if (string->length <= TP_TINY_STRING)
        return tp_hash_tiny_string(string, tp_tiny_words(string));
    uint64_t state = tp_hash_secret[1];
    const char *last = string->bytes + string->length - TP_TINY_STRING;
    for (const char *bytes = string->bytes; bytes < last; bytes += TP_TINY_STRING)
        state = tp_absorb(state, tp_load_words(bytes, TP_TINY_STRING));
    return tp_remember_hash(string, tp_absorb(state, tp_load_words(last, TP_TINY_STRING)));
}
