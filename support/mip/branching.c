#include "support/mip/branching.h"

#include <float.h>

enum { DOWN, UP };
enum { RELIABLE_COUNT = 2, TRIAL_ITERATIONS = 30, MOST_TRIALS = 12 };

static double distance(double value, int way)
{
    return way == DOWN ? value - floor(value) : ceil(value) - value;
}

static void learn(lc_branching *branching, int column, int way, double value, double gain)
{
    double rate = fmax(0, gain) / fmax(1e-3, distance(value, way));
    lc_pseudocost *own = &branching->columns[column], *all = &branching->columns[0];
    own->sum[way] += rate;
    own->count[way]++;
    all->sum[way] += rate;
    all->count[way]++;
}

void lc_branching_observe(lc_branching *branching, glp_tree *tree)
{
    int node = glp_ios_curr_node(tree), parent = glp_ios_up_node(tree, node);
    lc_branch *own = glp_ios_node_data(tree, node);
    if (own->seen || parent == 0)
        return;
    own->seen = true;
    const lc_branch *split = glp_ios_node_data(tree, parent);
    if (split->column == 0)
        return;
    glp_prob *problem = branching->glpk->problem;
    int way = glp_get_col_prim(problem, split->column) > split->value ? UP : DOWN;
    learn(branching, split->column, way, split->value, glp_get_obj_val(problem) - split->objective);
}

static double expected_gain(const lc_branching *branching, int column, int way, double value)
{
    const lc_pseudocost *known = &branching->columns[column];
    if (known->count[way] == 0)
        known = &branching->columns[0];
    return distance(value, way) * (known->count[way] ? known->sum[way] / known->count[way] : 1);
}

static bool is_reliable(const lc_pseudocost *known)
{
    return known->count[DOWN] >= RELIABLE_COUNT && known->count[UP] >= RELIABLE_COUNT;
}

/* The best-scoring fractional column of the highest priority, or 0. */
static int best_column(const lc_branching *branching, glp_tree *tree, const int *skipped,
                       int skipped_count)
{
    const lc_glpk *glpk = branching->glpk;
    int best = 0, best_priority = INT8_MIN;
    double best_score = -1;
    for (int column = 1; column <= (int)glpk->mip->columns.count; column++) {
        int priority = (int)glpk->mip->columns.items[column - 1].priority;
        if (priority < best_priority || !glp_ios_can_branch(tree, column))
            continue;
        if (priority > best_priority) {
            best_priority = priority;
            best_score = -1;
            best = 0;
        }
        double value = glp_get_col_prim(glpk->problem, column);
        double score = fmax(1e-6, expected_gain(branching, column, DOWN, value)) *
                       fmax(1e-6, expected_gain(branching, column, UP, value));
        bool wanted = score > best_score && !(skipped && is_reliable(&branching->columns[column]));
        for (int i = 0; wanted && i < skipped_count; i++)
            wanted = skipped[i] != column;
        if (wanted) {
            best = column;
            best_score = score;
        }
    }
    return best;
}

static void copy_basis(glp_prob *to, glp_prob *from)
{
    for (int row = glp_get_num_rows(from); row > 0; row--)
        glp_set_row_stat(to, row, glp_get_row_stat(from, row));
    for (int column = glp_get_num_cols(from); column > 0; column--)
        glp_set_col_stat(to, column, glp_get_col_stat(from, column));
}

/* GLPK gives DBL_MAX for a missing bound. */
static double unbounded_as_infinite(double bound)
{
    return fabs(bound) == DBL_MAX ? copysign(INFINITY, bound) : bound;
}

/* What a few dual iterations on a copy of the node show a branch to cost; INFINITY if it dies. */
static double try_branch(lc_glpk *glpk, glp_prob *copy, int column, int way, double value)
{
    double lower = unbounded_as_infinite(glp_get_col_lb(copy, column));
    double upper = unbounded_as_infinite(glp_get_col_ub(copy, column));
    glp_smcp settings;
    glp_init_smcp(&settings);
    settings.msg_lev = GLP_MSG_OFF;
    settings.meth = GLP_DUAL;
    settings.it_lim = TRIAL_ITERATIONS;

    copy_basis(copy, glpk->problem);
    lc_glpk_set_bounds(copy, column, way == UP ? ceil(value) : lower,
                       way == UP ? upper : floor(value));
    glp_set_it_cnt(copy, 0);
    int outcome = glp_simplex(copy, &settings);
    glpk->side_work += (10 + glp_get_it_cnt(copy)) * lc_glpk_iteration_work(copy);
    double gain = 0;
    if (outcome == 0 && glp_get_prim_stat(copy) == GLP_NOFEAS)
        gain = INFINITY;
    else if ((outcome == 0 || outcome == GLP_EITLIM) && glp_get_dual_stat(copy) == GLP_FEAS)
        gain = glp_get_obj_val(copy) - glp_get_obj_val(glpk->problem);
    lc_glpk_set_bounds(copy, column, lower, upper);
    return gain;
}

/* Tries the most promising columns that little is known of. Returns one that has a dead branch. */
static int try_unreliable_columns(lc_branching *branching, glp_tree *tree)
{
    lc_glpk *glpk = branching->glpk;
    glp_prob *copy = NULL;
    int tried[MOST_TRIALS], decisive = 0;
    for (int count = 0; count < MOST_TRIALS && !decisive && !lc_glpk_must_stop(glpk); count++) {
        int column = tried[count] = best_column(branching, tree, tried, count);
        if (column == 0)
            break;
        if (!copy) {
            copy = glp_create_prob();
            glp_copy_prob(copy, glpk->problem, GLP_OFF);
        }
        double value = glp_get_col_prim(glpk->problem, column);
        for (int way = DOWN; way <= UP; way++) {
            double gain = try_branch(glpk, copy, column, way, value);
            if (isinf(gain)) {
                decisive = column;
                gain = 2 * expected_gain(branching, column, way, value);
            }
            learn(branching, column, way, value, gain);
        }
    }
    if (copy)
        glp_delete_prob(copy);
    return decisive;
}

void lc_branching_choose(lc_branching *branching, glp_tree *tree)
{
    int column = try_unreliable_columns(branching, tree);
    if (column == 0)
        column = best_column(branching, tree, NULL, 0);
    if (column == 0)
        return;
    glp_prob *problem = branching->glpk->problem;
    double value = glp_get_col_prim(problem, column);
    lc_branch *own = glp_ios_node_data(tree, glp_ios_curr_node(tree));
    *own = (lc_branch){column, value, glp_get_obj_val(problem), .seen = true};
    bool down =
        expected_gain(branching, column, DOWN, value) < expected_gain(branching, column, UP, value);
    glp_ios_branch_upon(tree, column, down ? GLP_DN_BRNCH : GLP_UP_BRNCH);
}
