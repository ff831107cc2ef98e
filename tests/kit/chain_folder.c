#include "kit/chain_folder.h"

#include "support/mip/solver.h"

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

static double optimum_of(const lc_mip *mip, lc_arena *arena)
{
    lc_error error = {0};
    lc_mip_result result;
    assert_ok(lc_mip_solve(&lc_solver_glpk, mip, &(lc_mip_request){0}, arena, &result, &error),
              &error);
    assert_int_not_equal(result.state, LC_MIP_STOPPED);
    return result.objective;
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
