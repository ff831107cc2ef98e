/* Small tools that every file may assume. */
#ifndef LC_SUPPORT_BASE_H
#define LC_SUPPORT_BASE_H

#include <laycan/base.h>

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define LC_PRINTF(format_at, first_at) __attribute__((format(printf, format_at, first_at)))
#define LC_COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* For a generic function, so that the sizes and the callbacks that it is given are inlined too. */
#define LC_INLINE static inline __attribute__((always_inline))

/* For a list of ROW(flag, words): one enum of their bits, and then one of the flags. */
#define LC_FLAG_BIT(flag, words) flag##_BIT,
#define LC_FLAG_VALUE(flag, words) flag = 1 << flag##_BIT,

/* Three-way comparison, for qsort. */
#define LC_ORDER(a, b) (((a) > (b)) - ((a) < (b)))

/* Returns a failing status to the caller. Memory lives in arenas, so nothing leaks. */
#define LC_TRY(call)              \
    do {                          \
        lc_status tried = (call); \
        if (tried != LC_OK)       \
            return tried;         \
    } while (0)

#define LC_MONEY_PLACES 6 /* the zeros of LC_MONEY_UNIT */
/* Dearer than any plan, yet three of them add without overflow. */
#define LC_MONEY_INFINITE (INT64_C(1) << 61)

static inline int64_t lc_min(int64_t a, int64_t b)
{
    return a < b ? a : b;
}

static inline int64_t lc_max(int64_t a, int64_t b)
{
    return a > b ? a : b;
}

/* For a >= 0 and b > 0. */
static inline int64_t lc_ceil_div(int64_t a, int64_t b)
{
    return (a + b - 1) / b;
}

static inline int64_t lc_gcd(int64_t a, int64_t b)
{
    while (b != 0) {
        int64_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

static inline double lc_money_to_double(lc_money money)
{
    return (double)money / (double)LC_MONEY_UNIT;
}

/* Folds `value` into `hash`, with the finaliser of Steele, Lea & Flood's SplitMix64. */
static inline uint64_t lc_hash(uint64_t hash, uint64_t value)
{
    uint64_t bits = (hash ^ value) + UINT64_C(0x9e3779b97f4a7c15) + (hash << 6);
    bits = (bits ^ (bits >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    bits = (bits ^ (bits >> 27)) * UINT64_C(0x94d049bb133111eb);
    return bits ^ (bits >> 31);
}

#endif
