#include "driver/lazy/library.h"

#include "driver/message.h"

#include <dlfcn.h>

static bool refuse(void) {
    return report_error("cannot load a library: %s", dlerror());
}

bool load_library(const LazyLibrary *library) {
    void *handle = dlopen(library->soname, RTLD_LAZY);
    if (!handle)
        return refuse();
    for (const LazyFunction *function = library->functions; function->name; function++) {
        *function->address = dlsym(handle, function->name);
        if (!*function->address)
            return refuse();
    }
    return true;
}
