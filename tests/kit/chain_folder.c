#include "kit/chain_folder.h"

#include <glpk.h>

const char *write_fleet(const char *sites, const char *links, const char *demand)
{
    const char *folder = scratch_folder();
    write_file(folder, "sites.csv", sites);
    write_file(folder, "links.csv", links);
    write_file(folder, "demand.csv", demand);
    return folder;
}

const char *write_network(const char *sites, const char *items, const char *links,
                          const char *demand, const char *bom)
{
    const char *folder = write_fleet(sites, links, demand);
    write_file(folder, "items.csv", items);
    if (bom)
        write_file(folder, "bom.csv", bom);
    return folder;
}

static glp_prob *as_glpk_problem(const lc_mip *mip, lc_arena *arena)
{
    static const int SENSES[] = {
        [LC_AT_MOST] = GLP_UP, [LC_EQUAL] = GLP_FX, [LC_AT_LEAST] = GLP_LO};
    glp_prob *problem = glp_create_prob();
    glp_add_cols(problem, (int)mip->columns.count + 1); /* one more, as GLPK refuses none */
    for (int at = 1; at <= (int)mip->columns.count; at++) {
        lc_column column = mip->columns.items[at - 1];
        int range = isinf(column.upper) ? GLP_LO : column.lower < column.upper ? GLP_DB : GLP_FX;
        glp_set_col_bnds(problem, at, range, column.lower, column.upper);
        glp_set_col_kind(problem, at, column.integer ? GLP_IV : GLP_CV);
        glp_set_obj_coef(problem, at, column.cost);
    }
    lc_mip_matrix matrix = lc_mip_by_row(mip, arena);
    int *columns = LC_NEW(arena, int, mip->columns.count + 1);
    double *coefficients = LC_NEW(arena, double, mip->columns.count + 1);
    for (size_t at = 0; at < mip->rows.count; at++) {
        int row = glp_add_rows(problem, 1), count = 0;
        lc_row given = mip->rows.items[at];
        glp_set_row_bnds(problem, row, SENSES[given.sense], given.limit, given.limit);
        for (size_t term = matrix.starts[at]; term < matrix.starts[at + 1]; term++) {
            columns[++count] = matrix.terms[term].column + 1;
            coefficients[count] = matrix.terms[term].coefficient;
        }
        glp_set_mat_row(problem, row, count, columns, coefficients);
    }
    return problem;
}

/* By GLPK's own branch and bound, which shares nothing with our search. */
static double optimum_of(const lc_mip *mip, lc_arena *arena)
{
    glp_term_out(GLP_OFF);
    glp_prob *problem = as_glpk_problem(mip, arena);
    glp_scale_prob(problem, GLP_SF_AUTO);
    assert_int_equal(glp_simplex(problem, NULL), 0);
    glp_iocp settings;
    glp_init_iocp(&settings);
    settings.br_tech = GLP_BR_PCH;
    settings.tol_int = 1e-7;
    if (glp_get_status(problem) != GLP_NOFEAS)
        assert_int_equal(glp_intopt(problem, &settings), 0);
    double optimum = glp_mip_status(problem) == GLP_OPT ? glp_mip_obj_val(problem) : INFINITY;
    glp_free_env();
    return mip->constant + optimum;
}

static void assert_near(double value, double optimum, const char *what, const char *folder)
{
    if (value != optimum && !(fabs(value - optimum) <= 1e-4 + 1e-6 * value && isfinite(value)))
        fail_msg("%s is %f, not %f, for\n%s", what, value, optimum, shell("cat %s/*", folder).out);
}

bool assert_plans_as(const lc_chain_kind *kind, const char *folder, bool single_source,
                     const lc_mip *oracle)
{
    lc_arena arena = {0};
    lc_error error = {0};
    const lc_chain *chain;
    lc_table skipped;
    lc_chain_source source = {.path = folder, .single_source = single_source};
    assert_ok(kind->read(&source, &arena, &chain, &skipped, &error), &error);
    double optimum = optimum_of(oracle, &arena);

    lc_chain_outcome outcomes[LC_METHOD_COUNT];
    lc_chain_settings settings = {.effort = LC_DEFAULT_EFFORT};
    lc_status status = lc_plan_chain(chain, &settings, &arena, outcomes, &error);
    if (status != LC_INFEASIBLE)
        assert_ok(status, &error);
    assert_near(status == LC_OK ? outcomes[LC_INTEGRATED].cost : INFINITY, optimum, "the cost",
                folder);
    if (status == LC_OK) {
        assert_int_equal(outcomes[LC_INTEGRATED].status, LC_PLAN_OPTIMAL);
        assert_false(outcomes[LC_SEQUENTIAL].cost < outcomes[LC_INTEGRATED].cost - 1e-6);
    }

    /* A cut that is not valid would show here, even if the search found the optimum first. */
    lc_mip tight = {.arena = &arena};
    assert_ok(lc_chain_mip(chain, true, &tight, &error), &error);
    assert_near(optimum_of(&tight, &arena), optimum, "the tight model's optimum", folder);
    lc_arena_free(&arena);
    return status == LC_OK;
}

const char *results_of(const char *command, const char *folder, const char *options)
{
    const char *out = scratch_folder();
    assert_exit(laycan("%s %s --jobs 1 %s --out %s", command, folder, options, out), 0);
    return out;
}

double cost_of(const char *out, const char *method, const char *column)
{
    csv_file costs = read_csv(out, "costs.csv");
    return csv_number(&costs, csv_find(&costs, "method", method), column);
}

void assert_optimum(const char *command, const char *folder, const char *options, double cost)
{
    const char *out = results_of(command, folder, options);
    assert_contains(read_file(out, "costs.csv"), "integrated,optimal");
    assert_true(fabs(cost_of(out, "integrated", "total_cost") - cost) <= 1e-6 * cost);
}
