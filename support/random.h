/* Seeded streams for GSL's distributions. */
#ifndef LC_SUPPORT_RANDOM_H
#define LC_SUPPORT_RANDOM_H

#include "support/base.h"

#include <gsl/gsl_rng.h>

/* `rng` points into the struct, so seed it where it will stay. It needs no freeing. */
typedef struct {
    gsl_rng rng;
    unsigned long state[3];
} lc_random;

/* Starts the stream named by all 64 bits of `key`, which lc_hash builds. Returns `&random->rng`. */
gsl_rng *lc_random_seed(lc_random *random, uint64_t key);

/* A uniform integer in low..high, which span fewer than 2^32 values. */
int64_t lc_random_between(gsl_rng *rng, int64_t low, int64_t high);

#endif
