// Shared libraries that are loaded only when they are needed. Merely loading LLVM takes many times
// as long as running a small program.
//
// The build finds the functions of each library that tpost calls (see stubs.cmake), and defines
// each as a jump through a pointer, so the callers are written as if it were linked as usual.
#pragma once

#include <stdbool.h>

typedef struct {
    const char *name;
    void **address;
} LazyFunction;

typedef struct {
    const char *soname;
    const char *path;              // where it was when tpost was built
    const LazyFunction *functions; // the last has no name
} LazyLibrary;

extern const LazyLibrary lazy_llvm, lazy_libedit, lazy_jansson;

// Must come before any call of the library's functions. Reports a failure.
bool load_library(const LazyLibrary *library);
