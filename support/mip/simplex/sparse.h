/* Sparse vectors and matrices, on which work follows the entries that are not zero. */
#ifndef LC_SUPPORT_MIP_SIMPLEX_SPARSE_H
#define LC_SUPPORT_MIP_SIMPLEX_SPARSE_H

#include "support/arena.h"

/* A value for every index, and a bit for each that may be other than zero. */
typedef struct {
    double *at;
    uint64_t *marks;
    int32_t words, room; /* of marks: in use, and allocated */
} lc_sparse;

/* Makes it all zeros. Out of memory, it sets the arena's `failed`. */
void lc_sparse_resize(lc_sparse *vector, int32_t size, lc_arena *arena);

static inline void lc_sparse_add(lc_sparse *vector, int32_t index, double value)
{
    vector->at[index] += value;
    vector->marks[index >> 6] |= UINT64_C(1) << (index & 63);
}

static inline void lc_sparse_drop(lc_sparse *vector, int32_t index)
{
    vector->at[index] = 0;
    vector->marks[index >> 6] &= ~(UINT64_C(1) << (index & 63));
}

/* Visits the marked indices in rising order. It may miss those that are marked meanwhile. */
#define LC_EACH_MARKED(vector, index)                                \
    for (int32_t word_ = 0, index; word_ < (vector)->words; word_++) \
        for (uint64_t bits_ = (vector)->marks[word_];                \
             bits_ && ((index) = 64 * word_ + __builtin_ctzll(bits_), true); bits_ &= bits_ - 1)

static inline void lc_sparse_clear(lc_sparse *vector)
{
    LC_EACH_MARKED (vector, index)
        vector->at[index] = 0;
    for (int32_t word = 0; word < vector->words; word++)
        vector->marks[word] = 0;
}

typedef struct {
    int32_t index;
    double value;
} lc_nonzero;

/* A matrix as its rows, or as its columns. */
typedef struct {
    LC_LIST(lc_nonzero) entries;
    LC_LIST(int32_t) starts; /* of each line, and the end of the last */
} lc_lines;

static inline const lc_nonzero *lc_line_start(const lc_lines *lines, size_t line)
{
    return lines->entries.items + lines->starts.items[line];
}

#define LC_EACH_ENTRY(lines, line, entry)                           \
    for (const lc_nonzero *(entry) = lc_line_start(lines, line),    \
                          *end_ = lc_line_start(lines, (line) + 1); \
         (entry) < end_; (entry)++)

/* Ends a line at the entries so far. */
static inline void lc_lines_close(lc_lines *lines, lc_arena *arena)
{
    LC_PUSH(arena, &lines->starts, (int32_t)lines->entries.count);
}

static inline void lc_lines_clear(lc_lines *lines, lc_arena *arena)
{
    lines->entries.count = lines->starts.count = 0;
    lc_lines_close(lines, arena);
}

/* `count` is the number of lines that `across` gets. */
void lc_lines_transpose(const lc_lines *lines, int32_t count, lc_lines *across, lc_arena *arena);

#endif
