#include "chains/search/estimate.h"

#include "chains/search/relaxation.h"

enum { STEPS_PER_ROUND = 100 };

/* The values of the columns or the duals of the rows. */
typedef struct {
    int32_t count;
    double *now, *sums, *start; /* the sums and the start are the round's */
    double *paces;
} side;

typedef struct {
    const lc_problem *problem;
    lc_bounds bounds;
    side primal, dual;
    double *ahead;  /* the values, a step further on */
    double balance; /* between the two sides' paces */
} estimator;

static side side_new(int32_t count, lc_arena *arena)
{
    side made = {.count = count};
    made.now = LC_NEW(arena, double, count);
    made.sums = LC_NEW(arena, double, count);
    made.start = LC_NEW(arena, double, count);
    made.paces = LC_NEW(arena, double, count);
    return made;
}

/* Measured in these units, a gate moves about as much as its flow. */
static double unit_of(const lc_problem *problem, int32_t column)
{
    double largest = 1;
    LC_EACH_TERM(problem->by_column, column, term)
    largest = fmax(largest, fabs(term->coefficient));
    return 1 / largest;
}

static void set_paces(estimator *state)
{
    const lc_problem *problem = state->problem;
    for (int32_t column = 0; column < state->primal.count; column++) {
        state->primal.now[column] = state->primal.start[column] = state->bounds.lower[column];
        if (state->bounds.lower[column] == state->bounds.upper[column])
            continue;
        double unit = unit_of(problem, column), sum = 1e-9;
        LC_EACH_TERM(problem->by_column, column, term)
        {
            sum += fabs(term->coefficient);
            state->dual.paces[term->row] += fabs(term->coefficient) * unit;
        }
        state->primal.paces[column] = unit / sum;
    }
    for (int32_t row = 0; row < state->dual.count; row++)
        if (state->dual.paces[row] > 0)
            state->dual.paces[row] = 1 / state->dual.paces[row];
}

static void step(estimator *state)
{
    const lc_problem *problem = state->problem;
    double *values = state->primal.now, *duals = state->dual.now;
    for (int32_t column = 0; column < state->primal.count; column++) {
        double reduced = problem->mip.columns.items[column].cost;
        LC_EACH_TERM(problem->by_column, column, term)
        reduced -= term->coefficient * duals[term->row];
        double next = values[column] - state->balance * state->primal.paces[column] * reduced;
        next = next < state->bounds.lower[column] ? state->bounds.lower[column] : next;
        next = next > state->bounds.upper[column] ? state->bounds.upper[column] : next;
        state->ahead[column] = 2 * next - values[column];
        state->primal.sums[column] += values[column] = next;
    }
    for (int32_t at = 0; at < state->dual.count; at++) {
        const lc_row *row = &problem->mip.rows.items[at];
        double lack = row->limit - lc_problem_activity(problem, at, state->ahead);
        double next = duals[at] + state->dual.paces[at] / state->balance * lack;
        bool wrong = row->sense == LC_AT_MOST ? next > 0 : row->sense == LC_AT_LEAST && next < 0;
        state->dual.sums[at] += duals[at] = wrong ? 0 : next;
    }
}

/* The steps circle their goal, so each round starts from the last one's mean. Returns its move. */
static double restart(side *of)
{
    double moved = 0;
    for (int32_t at = 0; at < of->count; at++) {
        double mean = of->sums[at] / STEPS_PER_ROUND, change = mean - of->start[at];
        moved += of->paces[at] > 0 ? change * change / of->paces[at] : 0;
        of->now[at] = of->start[at] = mean;
        of->sums[at] = 0;
    }
    return sqrt(moved);
}

double lc_estimate_relaxation(const lc_problem *problem, lc_bounds bounds, lc_worker *worker,
                              double until, double *values)
{
    lc_arena arena = {0};
    estimator state = {problem, bounds, .ahead = values, .balance = 10};
    state.primal = side_new(lc_problem_width(problem), &arena);
    state.dual = side_new(lc_problem_height(problem), &arena);
    double bound = 0;
    if (!lc_worker_fails(worker, arena.failed)) {
        set_paces(&state);
        do {
            for (int count = 0; count < STEPS_PER_ROUND; count++)
                step(&state);
            double primal_move = restart(&state.primal), dual_move = restart(&state.dual);
            if (primal_move > 0 && dual_move > 0)
                state.balance = sqrt(state.balance * primal_move / dual_move);
            double rows = lc_price_rows(problem, state.dual.now, values);
            bound = fmax(bound, rows + lc_price_columns(problem, bounds, values));
            lc_worker_count(worker, STEPS_PER_ROUND * 1.5 * (double)problem->mip.terms.count);
        } while (lc_worker_may_go_on(worker, until) &&
                 fabs(lc_mip_objective(&problem->mip, state.primal.now) - bound) > 1e-4 * bound);
        for (int32_t column = 0; column < state.primal.count; column++)
            values[column] = state.primal.now[column];
    }
    lc_arena_free(&arena);
    return bound;
}
