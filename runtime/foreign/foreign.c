// Strings and lists cross into C as copies on the collected heap. The caller's pointer keeps a copy
// alive until it is released, and a failure in a later argument leaks nothing.
#include "runtime/foreign/foreign.h"

#include "runtime/core/fail.h"
#include "runtime/text/c_string.h"
#include "runtime/values/list.h"
#include "runtime/values/pointer.h"
#include "runtime/values/str.h"

#include <dlfcn.h>
#include <gnu/lib-names.h>
#include <inttypes.h>
#include <limits.h>
#include <math.h>
#include <stdio.h>

enum {
    HIGHEST_VERSION = 255 // of a library, among those that are tried for a hint
};

static const struct {
    int64_t lowest;
    uint64_t highest;
    double end; // one past the highest
} ranges[] = {
    [TP_C_BOOL] = {0, 1, 2},
    [TP_C_INT8] = {INT8_MIN, INT8_MAX, 0x1p7},
    [TP_C_UINT8] = {0, UINT8_MAX, 0x1p8},
    [TP_C_INT16] = {INT16_MIN, INT16_MAX, 0x1p15},
    [TP_C_UINT16] = {0, UINT16_MAX, 0x1p16},
    [TP_C_INT32] = {INT32_MIN, INT32_MAX, 0x1p31},
    [TP_C_UINT32] = {0, UINT32_MAX, 0x1p32},
    [TP_C_INT64] = {INT64_MIN, INT64_MAX, 0x1p63},
    [TP_C_UINT64] = {0, UINT64_MAX, 0x1p64},
};

// Tries the installed names, such as libz.so.1, that a name for the linker may stand for: libz.so,
// libz.a, libz, -lz or z.
static bool find_installed_name(const char *library, char name[PATH_MAX]) {
    const char *stem = strncmp(library, "-l", 2) == 0 ? library + 2 : library;
    const char *prefix = strchr(stem, '/') || strncmp(stem, "lib", 3) == 0 ? "" : "lib";
    const char *dot = strrchr(stem, '.');
    bool has_suffix = dot && (strcmp(dot, ".so") == 0 || strcmp(dot, ".a") == 0);
    int length = (int)(has_suffix ? (size_t)(dot - stem) : strnlen(stem, PATH_MAX));
    for (int version = HIGHEST_VERSION; version >= -1; version--) {
        if (version >= 0)
            snprintf(name, PATH_MAX, "%s%.*s.so.%d", prefix, length, stem, version);
        else
            snprintf(name, PATH_MAX, "%s%.*s.so", prefix, length, stem);
        if (dlopen(name, RTLD_NOW))
            return true;
    }
    return false;
}

static _Noreturn void fail_to_load(const char *library) {
    char cause[PATH_MAX];
    char name[PATH_MAX];
    snprintf(cause, sizeof cause, "%s", dlerror());
    if (find_installed_name(library, name))
        tp_fail(TP_CODE_MISSING_SYMBOL, "cannot load the library \"%s\"; use \"%s\" instead",
                library, name);
    tp_fail(TP_CODE_MISSING_SYMBOL, "cannot load the library \"%s\": %s", library, cause);
}

void *tp_foreign_find(const char *library, const char *name) {
    // Libc is opened by name, so that what it offers does not depend on what else is loaded.
    const char *path = *library ? library : LIBC_SO;
    void *handle = dlopen(path, RTLD_NOW);
    if (!handle)
        fail_to_load(path);
    void *function = dlsym(handle, name);
    if (!function)
        tp_fail(TP_CODE_MISSING_SYMBOL, "cannot find the function `%s` in \"%s\"", name, path);
    // The program may stand in for a function of libc, as a sanitizer does for malloc and free.
    void *replacement = *library ? NULL : dlsym(RTLD_DEFAULT, name);
    return replacement ? replacement : function;
}

TpTypes tp_foreign_types(TpCType type) {
    switch (type) {
    case TP_C_VOID: return 0;
    case TP_C_BOOL: return TP_TYPE_BOOLEAN;
    case TP_C_STRING: return TP_TYPE_STRING | TP_TYPE_NULL;
    case TP_C_DOUBLES: return TP_TYPE_LIST;
    case TP_C_POINTER: return TP_TYPE_POINTER | TP_TYPE_NULL;
    default: return TP_TYPE_NUMBER;
    }
}

uint64_t tp_foreign_integer(TpValue number, TpCType type) {
    double real = tp_as_number(number);
    if (real >= (double)ranges[type].lowest && real < ranges[type].end) {
        // From 2^63 up, every double is whole.
        if (real >= 0x1p63)
            return (uint64_t)real;
        if ((double)(int64_t)real == real)
            return (uint64_t)(int64_t)real;
    }
    tp_fail(TP_CODE_ARGUMENT_RANGE,
            "needs a whole number from %" PRId64 " to %" PRIu64 ", but found %s",
            ranges[type].lowest, ranges[type].highest, tp_brief(number));
}

float tp_foreign_float(TpValue number) {
    float narrow = (float)tp_as_number(number);
    if (isinf(narrow) && !isinf(tp_as_number(number)))
        tp_fail(TP_CODE_ARGUMENT_RANGE, "cannot fit %s in a float", tp_brief(number));
    return narrow;
}

static void *copy_numbers(const TpList *list) {
    for (uint32_t i = 0; i < list->length; i++)
        if (!tp_is_number(list->items[i]))
            tp_fail_showing(list->items[i], TP_CODE_WRONG_TYPE,
                            "needs a list of numbers, but item %u is %s", i,
                            tp_type_phrase(tp_type_of(list->items[i])));
    void *copy = tp_allocate_storage((list->length + (size_t)1) * sizeof(double)).bytes;
    return memcpy(copy, list->items, list->length * sizeof(double));
}

void *tp_foreign_pointer(TpValue value, TpCType type) {
    if (value == TP_NULL)
        return NULL;
    if (type == TP_C_STRING)
        return tp_c_string(value, "a C string");
    return type == TP_C_DOUBLES ? copy_numbers(tp_as_list(value)) : tp_as_pointer(value);
}

void tp_foreign_release(TpValue value, TpCType type, void *pointer) {
    if (type != TP_C_DOUBLES)
        return;
    TpList *list = tp_as_list(value);
    for (uint32_t i = 0; i < list->length; i++)
        list->items[i] = tp_foreign_number(((const double *)pointer)[i]);
}

TpValue tp_foreign_result(void *pointer, TpCType type) {
    if (!pointer)
        return TP_NULL;
    if (type == TP_C_STRING)
        return tp_string_of(pointer, strlen(pointer));
    if (tp_as_pointer(tp_from_pointer(pointer)) != pointer)
        tp_fail(TP_CODE_ARGUMENT_RANGE, "got a result that is no address; is it really a pointer?");
    return tp_from_pointer(pointer);
}
