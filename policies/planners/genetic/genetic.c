/*
 * The planners `ga1` and `ga2`, from Kim, Chae & Lee, "Genetic Algorithms for a Multi-product
 * Dynamic Lot-sizing and Dispatching Problem with Delivery Time Windows and Multi-vehicle Types".
 * docs/lot-sizing.md lists the choices that their paper leaves open.
 */
#include "policies/planners/genetic/decoder.h"
#include "policies/planners/planner.h"

enum { DEFAULT_POPULATION = 100, DEFAULT_GENERATIONS = 2000, MOST_GENES = 200000 };
enum { CROSSOVER_PCT = 40, MUTATION_PCT = 10, ELITE_PARENT_PCT = 10 };
static const double FULL_WORK = 1e9; /* genes decoded */

typedef struct {
    lc_chromosome genes;
    lc_money cost;
    int64_t birth;
    bool is_twin; /* of a younger member with the same cost */
} member;

typedef struct {
    const lc_task *task;
    bool adjusts;
    gsl_rng *rng;
    lc_decoder decoder;
    member *members; /* the parents, best first, then their offspring */
    int64_t parents, pairs, mutants, births;
} population;

static int64_t genes_in(const lc_lane *lane)
{
    return (int64_t)lane->product_count * lane->steps + lc_dispatch_genes(lane);
}

static int64_t offspring_of(const population *self)
{
    return 2 * self->pairs + self->mutants;
}

static void evaluate(population *self, member *child)
{
    child->cost = lc_decode(&self->decoder, &child->genes);
    if (self->adjusts)
        child->cost -= lc_adjust(&self->decoder);
    child->birth = self->births++;
    child->is_twin = false;
}

static int by_fitness(const void *left, const void *right)
{
    const member *a = left, *b = right;
    if (a->is_twin != b->is_twin)
        return LC_ORDER(a->is_twin, b->is_twin);
    return a->cost != b->cost ? LC_ORDER(a->cost, b->cost) : LC_ORDER(b->birth, a->birth);
}

/* (mu + lambda) selection. Twins rank last, or clones would soon be all there is. */
static void rank(population *self, int64_t count)
{
    for (int64_t i = 0; i < count; i++)
        self->members[i].is_twin = false;
    lc_sort(self->members, (size_t)count, sizeof *self->members, by_fitness);
    for (int64_t i = 1; i < count; i++)
        self->members[i].is_twin = self->members[i].cost == self->members[i - 1].cost;
    lc_sort(self->members, (size_t)count, sizeof *self->members, by_fitness);
}

static const lc_chromosome *choose_parent(const population *self)
{
    bool elite = lc_random_between(self->rng, 1, 100) <= ELITE_PARENT_PCT;
    return &self->members[elite ? 0 : lc_random_between(self->rng, 0, self->parents - 1)].genes;
}

static void breed(population *self)
{
    const lc_lane *lane = self->task->lane;
    member *child = self->members + self->parents;
    for (int64_t i = 0; i < self->pairs; i++, child += 2) {
        const lc_chromosome *mother = choose_parent(self);
        lc_chromosome_cross(lane, self->rng, mother, choose_parent(self), &child[0].genes,
                            &child[1].genes);
        evaluate(self, &child[0]);
        evaluate(self, &child[1]);
    }
    for (int64_t i = 0; i < self->mutants; i++, child++) {
        lc_chromosome_mutate(lane, self->rng, choose_parent(self), &child->genes);
        evaluate(self, child);
    }
    rank(self, self->parents + offspring_of(self));
}

/* What the user asked for; else the default, or as many as a large lane's effort allows. */
static int64_t generations_for(const population *self)
{
    const lc_task *task = self->task;
    if (task->planning->generations > 0)
        return task->planning->generations;
    double affordable =
        task->effort.work * FULL_WORK / (double)(genes_in(task->lane) * offspring_of(self));
    return task->effort.deadline == 0 && affordable < DEFAULT_GENERATIONS ? (int64_t)affordable
                                                                          : DEFAULT_GENERATIONS;
}

static lc_status evolve(population *self, lc_arena *arena, lc_solution *best)
{
    const lc_task *task = self->task;
    int64_t count = self->parents + offspring_of(self);
    self->decoder = lc_decoder_new(task->lane, arena);
    self->members = LC_NEW(arena, member, count);
    for (int64_t i = 0; i < count && !arena->failed; i++)
        self->members[i].genes = lc_chromosome_new(task->lane, arena);
    if (arena->failed)
        return lc_fail_memory(task->error);

    int64_t drawn = 0;
    do {
        lc_chromosome_draw(task->lane, self->rng, &self->members[drawn].genes);
        evaluate(self, &self->members[drawn]);
    } while (++drawn < self->parents && !lc_effort_expired(&task->effort));
    rank(self, drawn);
    for (int64_t left = generations_for(self); left > 0 && !lc_effort_expired(&task->effort);
         left--)
        breed(self);

    if (task->planning->generations == 0 && generations_for(self) < DEFAULT_GENERATIONS)
        lc_gauge_add(task->effort.gauge, task->effort.work); /* the effort set their number */

    evaluate(self, &self->members[0]);
    lc_plan plan = lc_decoded_plan(&self->decoder, &self->members[0].genes, arena);
    return arena->failed ? lc_fail_memory(task->error) : lc_solution_offer(task, &plan, best);
}

static lc_status plan_lane(const lc_task *task, bool adjusts, lc_arena *scratch, lc_solution *best)
{
    /* The algorithms have no bound of their own. They borrow one, but not the plan beside it. */
    lc_solution quick = LC_NO_SOLUTION;
    LC_TRY(lc_planner_run(&lc_planner_quick, task, &quick));
    lc_solution_raise_bound(best, quick.bound);

    lc_random random;
    int64_t size = task->planning->population > 0 ? task->planning->population : DEFAULT_POPULATION;
    population self = {
        .task = task,
        .adjusts = adjusts,
        .rng = lc_random_seed(&random, lc_hash(task->planning->seed, (uint64_t)task->lane->index)),
        .parents = size,
        .pairs = lc_ceil_div(size * CROSSOVER_PCT, 200),
        .mutants = lc_ceil_div(size * MUTATION_PCT, 100),
    };
    return evolve(&self, scratch, best);
}

static lc_status plan_with_ga1(const lc_task *task, lc_arena *scratch, lc_solution *best)
{
    return plan_lane(task, false, scratch, best);
}

static lc_status plan_with_ga2(const lc_task *task, lc_arena *scratch, lc_solution *best)
{
    return plan_lane(task, true, scratch, best);
}

static bool fits(const lc_lane *lane)
{
    return genes_in(lane) <= MOST_GENES;
}

enum {
    SUPPORTED = LC_HAS_WINDOWS | LC_HAS_ORDER_COSTS | LC_HAS_DISPATCH_COSTS | LC_HAS_UNIT_COSTS |
                LC_HAS_PALLET_COSTS | LC_HAS_DISCOUNTS | LC_HAS_VARYING_COSTS |
                LC_HAS_VARYING_TARIFF
};
static const char NEEDS[] = "lanes of up to 200,000 products or orders times periods";

const lc_planner lc_planner_ga1 = {
    .name = "ga1",
    .summary = "Kim, Chae & Lee's genetic algorithm",
    .supports = SUPPORTED,
    .fits = fits,
    .needs = NEEDS,
    .plan = plan_with_ga1,
};

const lc_planner lc_planner_ga2 = {
    .name = "ga2",
    .summary = "the same, with their step that merges partly filled trucks",
    .supports = SUPPORTED,
    .fits = fits,
    .needs = NEEDS,
    .plan = plan_with_ga2,
};
