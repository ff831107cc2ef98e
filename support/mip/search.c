/* GLPK's branch and bound, watched: it gets the start, and gives up solutions and bounds early. */
#include "support/mip/branching.h"

#include <string.h>

typedef struct {
    lc_glpk *glpk;
    lc_branching branching;
    glp_iocp settings;
    double *found; /* a value for each column, from 1 */
    bool offered_start;
    int64_t nodes;
    double tolerance; /* the most by which a dropped node may have beaten the best solution */
} search;

/* GLPK drops a node that is within tol_obj * (1 + |objective|) of the best solution. */
static void set_tolerance(search *self, double objective)
{
    double size = 1 + fabs(objective);
    self->settings.tol_obj = fmin(0.5, fmax(LC_MIP_PRECISION, self->glpk->request->gap / size));
    self->tolerance = fmax(self->tolerance, self->settings.tol_obj * size);
}

static void offer_start(search *self, glp_tree *tree)
{
    const lc_glpk *glpk = self->glpk;
    self->offered_start = true;
    if (!glpk->result->values)
        return;
    memcpy(self->found + 1, glpk->result->values, glpk->mip->columns.count * sizeof(double));
    if (glp_ios_heur_sol(tree, self->found) == 0)
        set_tolerance(self, glp_mip_obj_val(glpk->problem));
}

static void take_solution(search *self)
{
    lc_glpk *glpk = self->glpk;
    for (int column = 1; column <= (int)glpk->mip->columns.count; column++)
        self->found[column] = glp_mip_col_val(glpk->problem, column);
    lc_mip_keep_better(glpk->mip, self->found + 1, glpk->arena, glpk->result);
    set_tolerance(self, glp_mip_obj_val(glpk->problem));
}

/* `open_bound` is that of the nodes still to be searched. */
static void raise_bound(const search *self, double open_bound)
{
    lc_glpk *glpk = self->glpk;
    int status = glp_mip_status(glpk->problem);
    if (status == GLP_FEAS || status == GLP_OPT)
        open_bound = fmin(open_bound, glp_mip_obj_val(glpk->problem) - self->tolerance);
    glpk->result->bound = fmax(glpk->result->bound, glpk->mip->constant + open_bound);
}

static void raise_bound_from_tree(const search *self, glp_tree *tree)
{
    int node = glp_ios_best_node(tree);
    if (node != 0)
        raise_bound(self, glp_ios_node_bound(tree, node));
}

static void watch(glp_tree *tree, void *context)
{
    enum { ITERATIONS_PER_SETUP = 10, NODES_PER_BOUND = 256 };
    search *self = context;
    lc_glpk *glpk = self->glpk;
    switch (glp_ios_reason(tree)) {
    case GLP_ISELECT:
        if (self->nodes++ % NODES_PER_BOUND == 0)
            raise_bound_from_tree(self, tree);
        break;
    case GLP_IPREPRO:
        glpk->side_work += ITERATIONS_PER_SETUP * lc_glpk_iteration_work(glpk->problem);
        break;
    case GLP_IROWGEN:
        lc_branching_observe(&self->branching, tree);
        break;
    case GLP_IHEUR:
        if (!self->offered_start)
            offer_start(self, tree);
        break;
    case GLP_IBINGO:
        take_solution(self);
        break;
    case GLP_IBRANCH:
        lc_branching_choose(&self->branching, tree);
        break;
    default:
        break;
    }
    int64_t most_nodes = glpk->request->nodes;
    if (lc_glpk_must_stop(glpk) || (most_nodes > 0 && self->nodes > most_nodes)) {
        raise_bound_from_tree(self, tree);
        glp_ios_terminate(tree);
    }
}

void lc_glpk_search(lc_glpk *glpk)
{
    size_t count = glpk->mip->columns.count;
    search self = {.glpk = glpk, .branching.glpk = glpk};
    self.found = LC_NEW(&glpk->scratch, double, count + 1);
    self.branching.columns = LC_NEW(&glpk->scratch, lc_pseudocost, count + 1);
    if (glpk->scratch.failed)
        return;

    glp_iocp *settings = &self.settings;
    glp_init_iocp(settings);
    settings->msg_lev = GLP_MSG_OFF;
    settings->cb_func = watch;
    settings->cb_info = &self;
    settings->cb_size = sizeof(lc_branch);
    settings->tol_int = 1e-7;
    settings->tol_obj = LC_MIP_PRECISION;
    settings->sr_heur = GLP_OFF; /* its solutions would bypass the callback */
    /* A little late, so that the callback, which saves the bound, is the first to stop. */
    settings->tm_lim = (int)lc_min(INT32_MAX, (int64_t)lc_glpk_milliseconds(glpk) + 100);

    if (glp_intopt(glpk->problem, settings) != 0)
        return;
    if (glp_mip_status(glpk->problem) == GLP_NOFEAS) {
        glpk->result->state = LC_MIP_INFEASIBLE;
    } else if (glp_mip_status(glpk->problem) == GLP_OPT) {
        raise_bound(&self, INFINITY);
        glpk->result->state = LC_MIP_OPTIMAL;
    }
}
