/*
 * Whole jobs make each shortfall a knapsack. A beam search settles them one by one. It ranks its
 * states by the Lagrangian bound that the prices give, and drops those that another dominates, so
 * it is exact where few jobs overlap.
 */
#include "policies/planners/lane/dispatch/delays.h"
#include "policies/planners/lane/dispatch/rota.h"
#include "support/heap.h"

enum { BEAM = 16 };

typedef struct {
    lc_money cost;
    int64_t lacking[LC_WIDEST_WINDOW]; /* of each shortfall, from the job's first on */
} state;

/* A state's parent, and how many stages the job waits. */
typedef struct {
    uint8_t parent, wait;
} choice;

typedef struct {
    double bound;
    choice made;
} candidate;

typedef struct {
    const lc_delays *delays;
    const lc_money *prices;
    int64_t *to_come;     /* by shortfall: units of the unsettled jobs that can wait past it */
    int32_t first, width; /* the shortfalls that the states hold */
    state *states, *children;
    int32_t state_count;
    LC_LIST(candidate) candidates; /* a heap */
    lc_arena *arena;
} beam;

/* Forgets the shortfalls before the job's, which are made good, and takes in all of its own. */
static void advance(beam *search, const lc_job *job)
{
    int32_t passed = job->first - search->first;
    int32_t width = (int32_t)lc_max(search->width - passed, job->last - job->first);
    for (state *each = search->states; each < search->states + search->state_count; each++)
        for (int32_t i = passed > 0 ? 0 : search->width; i < width; i++)
            each->lacking[i] = i + passed < search->width
                                   ? each->lacking[i + passed]
                                   : search->delays->shortfalls[job->first + i];
    search->first = job->first;
    search->width = width;
    for (int32_t at = job->first; at < job->last; at++)
        search->to_come[at] -= job->quantity;
}

static bool is_better(const void *left, const void *right)
{
    const candidate *a = left, *b = right;
    return a->bound < b->bound;
}

static double worth(const beam *search, int32_t i, int64_t units)
{
    const lc_money *prices = search->prices + search->first;
    return (double)(prices[i] - prices[i + 1]) * (double)units;
}

static lc_money cost_of(const lc_job *job, int32_t wait)
{
    return job->quantity * (job->options[wait].cost - job->options[0].cost);
}

static void propose(beam *search, const lc_job *job, int32_t parent)
{
    const state *from = &search->states[parent];
    double bound = (double)from->cost;
    int32_t least_wait = 0;
    for (int32_t i = 0; i < search->width; i++) {
        bound += worth(search, i, from->lacking[i]);
        if (from->lacking[i] > search->to_come[search->first + i])
            least_wait = i + 1;
    }
    for (int32_t wait = 0; wait <= job->last - job->first; wait++) {
        if (wait > 0 && from->lacking[wait - 1] == 0)
            continue;
        if (wait > 0)
            bound -= worth(search, wait - 1, lc_min(job->quantity, from->lacking[wait - 1]));
        candidate next = {bound + (double)cost_of(job, wait), {(uint8_t)parent, (uint8_t)wait}};
        if (wait >= least_wait)
            LC_HEAP_PUSH(search->arena, &search->candidates, &next, is_better);
    }
}

static bool dominates(const state *one, const state *other, int32_t width)
{
    bool holds = one->cost <= other->cost;
    for (int32_t i = 0; holds && i < width; i++)
        holds = one->lacking[i] <= other->lacking[i];
    return holds;
}

/* Replaces the states by their best children, and notes in `trail` where each came from. */
static void settle(beam *search, const lc_job *job, choice *trail)
{
    advance(search, job);
    search->candidates.count = 0;
    for (int32_t parent = 0; parent < search->state_count; parent++)
        propose(search, job, parent);
    int32_t count = 0;
    while (count < BEAM && search->candidates.count > 0) {
        choice made = trail[count] = search->candidates.items[0].made;
        LC_HEAP_REMOVE(&search->candidates, 0, is_better);
        const state *parent = &search->states[made.parent];
        state *child = &search->children[count];
        child->cost = parent->cost + cost_of(job, made.wait);
        for (int32_t i = 0; i < search->width; i++)
            child->lacking[i] = lc_max(0, parent->lacking[i] - (i < made.wait ? job->quantity : 0));
        const state *rival = search->children;
        while (rival < child && !dominates(rival, child, search->width))
            rival++;
        count += rival == child;
    }
    state *parents = search->states;
    search->states = search->children;
    search->children = parents;
    search->state_count = count;
}

void lc_delay_whole_jobs(const lc_delays *delays, const lc_money *prices, lc_arena *arena)
{
    state states[2][BEAM] = {0};
    beam search = {.delays = delays,
                   .prices = prices,
                   .to_come = LC_NEW(arena, int64_t, delays->shortfall_count),
                   .states = states[0],
                   .children = states[1],
                   .state_count = 1,
                   .arena = arena};
    choice *trail = LC_NEW(arena, choice, (int64_t)delays->job_count * BEAM);
    if (arena->failed)
        return;
    for (const lc_job *job = delays->jobs; job < delays->jobs + delays->job_count; job++)
        for (int32_t at = job->first; at < job->last; at++)
            search.to_come[at] += job->quantity;
    for (int32_t i = 0; i < delays->job_count; i++)
        settle(&search, &delays->jobs[i], trail + (size_t)i * BEAM);
    if (arena->failed)
        return;
    /* Nothing is lacking in the end, so the first state is the cheapest. */
    choice made = {0};
    for (int32_t i = delays->job_count - 1; i >= 0; i--) {
        const lc_job *job = &delays->jobs[i];
        made = trail[(size_t)i * BEAM + made.parent];
        for (int32_t wait = 0; wait <= job->last - job->first; wait++)
            job->options[wait].units = wait == made.wait ? job->quantity : 0;
    }
}
