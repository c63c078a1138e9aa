#include "runtime/text/c_string.h"

#include "runtime/core/fail.h"
#include "runtime/values/str.h"

void tp_refuse_nul(TpValue string, const char *role) {
    if (memchr(tp_as_string(string)->bytes, '\0', tp_as_string(string)->length))
        tp_fail_showing(string, TP_CODE_BAD_VALUE, "cannot use %s that holds a NUL character",
                        role);
}

char *tp_c_string(TpValue string, const char *role) {
    tp_refuse_nul(string, role);
    const TpString *original = tp_as_string(string);
    char *copy = tp_allocate_storage(original->length + (size_t)1).bytes;
    tp_copy_bytes(copy, original->bytes, original->length);
    copy[original->length] = '\0';
    return copy;
}
