// Hints that keep the runtime's fast paths short.
#pragma once

#define TP_LIKELY(condition) __builtin_expect(!!(condition), 1)
#define TP_UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define TP_ASSUME(condition) ((condition) ? (void)0 : __builtin_unreachable())
#define TP_INLINE static inline __attribute__((always_inline))
#define TP_NOINLINE __attribute__((noinline))
#define TP_COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

__extension__ typedef unsigned __int128 TpUint128;
