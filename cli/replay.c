#include "analysis/replay/replay.h"
#include "analysis/compare/report.h"
#include "cli/book_call.h"
#include "cli/chains.h"
#include "cli/input_options.h"
#include "cli/output_options.h"
#include "cli/planning_options.h"
#include "scenarios/books/plan_reader.h"
#include "sim/model/shortages.h"

static const cli_group plan_options = {
    "The plan",
    (const cli_option[]){
        {.name = "plan",
         .value = "DIR",
         .help = "the folder or workbook with the plan; repeat the options that it was made with, "
                 "such as --pool or --early, and give --today for one from \"laycan plan\""},
        {.name = "policy",
         .value = "A,B",
         .help = "replay only on-time or window (default: all that the plan holds)"},
        {0},
    },
};

static lc_status read_plans(const cli_call *call, const lc_instance *instance,
                            lc_given_plans *plans)
{
    const char *path = cli_text(call, "plan");
    bool skip[LC_RULE_COUNT];
    lc_input_options options;
    LC_TRY(cli_read_policies(call, skip));
    LC_TRY(cli_read_input_options(call, &options));
    LC_TRY(lc_plan_read(path, instance, &options, call->arena, plans, call->error));
    for (lc_dispatch_rule rule = LC_ON_TIME; rule <= LC_WINDOW; rule++) {
        if (skip[rule])
            plans->lanes[rule] = NULL;
        else if (!plans->lanes[rule] && cli_has(call, "policy"))
            return lc_fail(call->error, LC_BAD_INPUT,
                           "%s has no rows for policy %s; leave it out of --policy", path,
                           lc_rule_name(rule));
    }
    return LC_OK;
}

/* From --today, a `window` plan may send short units once they are possible, as `plan` does. */
static lc_status allow_shortages(const cli_call *call, const lc_book *book,
                                 const lc_given_plans *plans, lc_instance *instance,
                                 lc_shortages *shortages)
{
    if (book->instance.today == 0 || plans->lanes[LC_ON_TIME])
        return LC_OK;
    LC_TRY(lc_relieve_shortages(&book->instance, call->arena, instance, shortages, call->error));
    for (int32_t lane = 0; lane < instance->lane_count; lane++)
        lc_assign_late_dispatches(shortages, &plans->lanes[LC_WINDOW][lane]);
    return LC_OK;
}

static lc_status replay(const cli_call *call, const lc_book *book, const lc_given_plans *plans,
                        lc_results *results)
{
    lc_instance instance = book->instance;
    lc_shortages shortages = {0};
    lc_comparison comparison;
    LC_TRY(allow_shortages(call, book, plans, &instance, &shortages));
    LC_TRY(lc_replay(&instance, plans->lanes, call->arena, &comparison, call->error));
    LC_TRY(lc_comparison_results(&instance, &comparison, true, cli_has(call, "trace"), results));
    if (shortages.count > 0)
        lc_results_remark(results,
                          lc_format(call->arena,
                                    "The book has %s, whose units leave late, as soon as is "
                                    "possible; see \"laycan plan\".",
                                    lc_counted(call->arena, (int64_t)shortages.count, "shortage")));
    return cli_add_reading(book, results);
}

static lc_status run(cli_call *call)
{
    if (!cli_has(call, "plan"))
        return lc_fail(call->error, LC_BAD_INPUT, "replay needs --plan DIR, as in \"laycan %s\"",
                       call->command->example);
    const lc_chain_kind *kind = cli_chain_given(call);
    if (kind)
        return cli_replay_chain(call, kind);
    lc_book book;
    lc_given_plans plans;
    cli_output output;
    LC_TRY(cli_read_varied_book(call, &book));
    LC_TRY(read_plans(call, &book.instance, &plans));
    LC_TRY(cli_open_output(call, &output));
    return cli_close_output(&output, replay(call, &book, &plans, &output.results));
}

const cli_command cli_replay = {
    .name = "replay",
    .argument = "INSTANCE",
    .summary = "simulate a given plan: its cost, or each rule that it breaks",
    .example = "replay examples/book --plan results/compare",
    .groups = {&plan_options, &cli_variation_options, &cli_network_options, &cli_input_options,
               &cli_book_options, &cli_output_options, &cli_trace_options},
    .run = run,
};
