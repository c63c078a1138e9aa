// The macros of the files that stubs.cmake writes.
#pragma once

#include "driver/lazy/library.h"

#if defined(__x86_64__)
#define JUMP_THROUGH(pointer) "jmp *" pointer "(%rip)"
#elif defined(__aarch64__)
#define JUMP_THROUGH(pointer) "adrp x16, " pointer "; ldr x16, [x16, :lo12:" pointer "]; br x16"
#endif

#ifdef JUMP_THROUGH
// A jump leaves the arguments where they are, whatever their types. The stub is hidden, so that the
// library's calls of its own functions do not come here.
#define STUB(name)                                                                                 \
    __attribute__((visibility("hidden"))) void *name##_address;                                    \
    __asm__(".pushsection .text; .balign 4; .globl " #name "; .hidden " #name "; .type " #name     \
            ", %function; " #name ": " JUMP_THROUGH(#name "_address") "; .popsection");
#define ROW(name) {#name, &name##_address},
#else
// On other processors the library is linked as usual.
#define STUB(name)
#define ROW(name)
#endif
