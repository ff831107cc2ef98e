#include "support/random.h"

/*
 * gsl_rng_set keeps 32 bits of a seed, so among a million instances some would share a stream.
 * We fill the three words of L'Ecuyer's Tausworthe generator ourselves instead.
 */
gsl_rng *lc_random_seed(lc_random *random, uint64_t key)
{
    const unsigned long smallest_word = 16; /* smaller ones fall into a short cycle */
    for (size_t i = 0; i < LC_COUNT(random->state); i++) {
        unsigned long word = (uint32_t)lc_hash(key, i);
        random->state[i] = word < smallest_word ? word + smallest_word : word;
    }
    random->rng = (gsl_rng){.type = gsl_rng_taus2, .state = random->state};
    return &random->rng;
}

int64_t lc_random_between(gsl_rng *rng, int64_t low, int64_t high)
{
    return low + (int64_t)gsl_rng_uniform_int(rng, (unsigned long)(high - low + 1));
}
