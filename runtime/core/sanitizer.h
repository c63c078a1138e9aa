// AddressSanitizer's interface, which vanishes from an ordinary build.
#pragma once

#if defined(__SANITIZE_ADDRESS__)
#define TP_ASAN 1
#elif defined(__has_feature)
#define TP_ASAN __has_feature(address_sanitizer)
#else
#define TP_ASAN 0
#endif

#if TP_ASAN
#include <sanitizer/asan_interface.h>
#define TP_POISON(address, size) ASAN_POISON_MEMORY_REGION(address, size)
#define TP_UNPOISON(address, size) ASAN_UNPOISON_MEMORY_REGION(address, size)
#else
#define TP_POISON(address, size) ((void)(address), (void)(size))
#define TP_UNPOISON(address, size) ((void)(address), (void)(size))
#endif
