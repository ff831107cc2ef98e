/* Loads a model into GLPK and solves its relaxation. GLPK may neither print nor abort. */
#include "support/mip/glpk.h"

#include <limits.h>
#include <pthread.h>
#include <setjmp.h>
#include <stdio.h>
#include <string.h>

bool lc_glpk_must_stop(lc_glpk *glpk)
{
    double iterations = glp_get_it_cnt(glpk->problem);
    glpk->result->work = glpk->side_work + iterations * lc_glpk_iteration_work(glpk->problem);
    return (glpk->request->work > 0 && glpk->result->work >= glpk->request->work) ||
           lc_effort_expired(&glpk->request->effort);
}

int lc_glpk_milliseconds(const lc_glpk *glpk)
{
    return (int)fmin(INT_MAX, 1 + 1000 * lc_effort_seconds_left(&glpk->request->effort));
}

void lc_glpk_set_bounds(glp_prob *problem, int column, double lower, double upper)
{
    int type = lower == upper ? GLP_FX
               : isinf(lower) ? (isinf(upper) ? GLP_FR : GLP_UP)
                              : (isinf(upper) ? GLP_LO : GLP_DB);
    glp_set_col_bnds(problem, column, type, lower, upper);
}

/* False if some column's bounds leave it no value. */
static bool load_columns(lc_glpk *glpk)
{
    int count = (int)glpk->mip->columns.count;
    if (count > 0)
        glp_add_cols(glpk->problem, count);
    for (int i = 1; i <= count; i++) {
        lc_column column = glpk->mip->columns.items[i - 1];
        if (column.integer && !glpk->relaxed) {
            column.lower = ceil(column.lower - 1e-9);
            column.upper = floor(column.upper + 1e-9);
            glp_set_col_kind(glpk->problem, i, GLP_IV);
        }
        if (column.lower > column.upper)
            return false;
        lc_glpk_set_bounds(glpk->problem, i, column.lower, column.upper);
        glp_set_obj_coef(glpk->problem, i, column.cost);
    }
    return true;
}

static void load_rows(lc_glpk *glpk)
{
    static const int TYPES[] = {[LC_AT_MOST] = GLP_UP, [LC_EQUAL] = GLP_FX, [LC_AT_LEAST] = GLP_LO};
    const lc_mip *mip = glpk->mip;
    lc_mip_matrix matrix = lc_mip_by_row(mip, &glpk->scratch);
    int *columns = LC_NEW(&glpk->scratch, int, mip->columns.count + 1);
    double *coefficients = LC_NEW(&glpk->scratch, double, mip->columns.count + 1);
    if (glpk->scratch.failed || mip->rows.count == 0)
        return;
    glp_add_rows(glpk->problem, (int)mip->rows.count);
    for (int i = 1; i <= (int)mip->rows.count; i++) {
        const lc_row *row = &mip->rows.items[i - 1];
        glp_set_row_bnds(glpk->problem, i, isinf(row->limit) ? GLP_FR : TYPES[row->sense],
                         row->limit, row->limit);
        int length = 0;
        for (size_t at = matrix.starts[i - 1]; at < matrix.starts[i]; at++) {
            columns[++length] = matrix.terms[at].column + 1;
            coefficients[length] = matrix.terms[at].coefficient;
        }
        glp_set_mat_row(glpk->problem, i, length, columns, coefficients);
    }
}

static void save_relaxation(lc_glpk *glpk)
{
    lc_mip_result *result = glpk->result;
    result->values = LC_NEW(glpk->arena, double, glpk->mip->columns.count);
    if (glpk->arena->failed)
        return;
    for (size_t i = 0; i < glpk->mip->columns.count; i++)
        result->values[i] = glp_get_col_prim(glpk->problem, (int)i + 1);
    result->objective = result->bound;
    result->state = LC_MIP_OPTIMAL;
}

/* Runs in stints of a fixed number of iterations, so that `stop` is seen and changes no path. */
static bool run_simplex(lc_glpk *glpk)
{
    enum { STINT = 2000, MOST_RESTARTS = 2 };
    glp_smcp settings;
    glp_init_smcp(&settings);
    settings.msg_lev = GLP_MSG_OFF;
    settings.meth = GLP_DUALP;
    for (int restarts = 0; restarts <= MOST_RESTARTS && !lc_glpk_must_stop(glpk);) {
        double work = glpk->request->work > 0 ? glpk->request->work - glpk->result->work : INFINITY;
        settings.it_lim = (int)fmin(STINT, 1 + work / lc_glpk_iteration_work(glpk->problem));
        settings.tm_lim = lc_glpk_milliseconds(glpk);
        int outcome = glp_simplex(glpk->problem, &settings);
        if (outcome == 0)
            return true;
        if (outcome != GLP_EITLIM && outcome != GLP_ETMLIM) {
            glp_std_basis(glpk->problem);
            if (++restarts == MOST_RESTARTS)
                settings.meth = GLP_PRIMAL;
        }
    }
    return false;
}

static void solve(lc_glpk *glpk)
{
    glpk->problem = glp_create_prob();
    if (!load_columns(glpk)) {
        glpk->result->state = LC_MIP_INFEASIBLE;
        return;
    }
    load_rows(glpk);
    if (glpk->scratch.failed)
        return;
    glp_scale_prob(glpk->problem, GLP_SF_AUTO);
    glpk->side_work = 20 * lc_glpk_iteration_work(glpk->problem);

    bool ended = run_simplex(glpk);
    if (ended && glp_get_status(glpk->problem) == GLP_NOFEAS)
        glpk->result->state = LC_MIP_INFEASIBLE;
    if (ended && glp_get_status(glpk->problem) == GLP_OPT) {
        glpk->result->bound = glpk->mip->constant + glp_get_obj_val(glpk->problem);
        if (glpk->relaxed)
            save_relaxation(glpk);
        else
            lc_glpk_search(glpk);
    }
    lc_glpk_must_stop(glpk);
}

/* GLPK prints an error and then aborts, unless its hooks take the text and leave by longjmp. */
typedef struct {
    lc_glpk *glpk;
    jmp_buf escape;
    char complaint[160];
    bool finished;
} guard;

static int take_text(void *context, const char *text)
{
    guard *self = context;
    if (glp_at_error() && self->complaint[0] == '\0')
        snprintf(self->complaint, sizeof self->complaint, "%.*s", (int)strcspn(text, "\n"), text);
    return 1;
}

static void escape(void *context)
{
    longjmp(((guard *)context)->escape, 1);
}

/* Owns the thread's GLPK environment. Freeing that frees all that GLPK holds. */
static void solve_guarded(guard *self)
{
    glp_term_out(GLP_OFF);
    glp_term_hook(take_text, self);
    glp_error_hook(escape, self);
    if (setjmp(self->escape) == 0) {
        solve(self->glpk);
        self->finished = true;
    }
    glp_free_env();
}

enum { ENVIRONMENT_NEW = 0, ENVIRONMENT_IN_USE = 1 };

static void *solve_on_new_thread(void *context)
{
    if (glp_init_env() == ENVIRONMENT_NEW)
        solve_guarded(context);
    return NULL;
}

lc_status lc_glpk_run(lc_glpk *glpk, lc_error *error)
{
    guard self = {.glpk = glpk};
    pthread_t thread;
    int environment = glp_init_env();
    if (environment == ENVIRONMENT_NEW)
        solve_guarded(&self);
    else if (environment == ENVIRONMENT_IN_USE && /* by the host, whose problems must survive */
             pthread_create(&thread, NULL, solve_on_new_thread, &self) == 0)
        pthread_join(thread, NULL);

    bool out_of_memory =
        glpk->scratch.failed || glpk->arena->failed ||
        (!self.finished && (!self.complaint[0] || strstr(self.complaint, "memory")));
    lc_arena_free(&glpk->scratch);
    if (out_of_memory)
        return lc_fail_memory(error);
    /* Numerical trouble can trip an assertion in GLPK. What it had found by then still holds. */
    if (self.finished || strstr(self.complaint, "Assertion"))
        return LC_OK;
    return lc_fail(error, LC_FAILED, "GLPK failed (%s); try --solver cbc", self.complaint);
}

static lc_status solve_with_glpk(const lc_mip *mip, const lc_mip_request *request, lc_arena *arena,
                                 lc_mip_result *result, lc_error *error)
{
    lc_glpk glpk = {.mip = mip, .request = request, .result = result, .arena = arena};
    return lc_glpk_run(&glpk, error);
}

const lc_solver lc_solver_glpk = {.name = "glpk", .solve = solve_with_glpk};
