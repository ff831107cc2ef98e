/* The options that several commands share, about what to plan and how hard. */
#ifndef LC_CLI_PLANNING_OPTIONS_H
#define LC_CLI_PLANNING_OPTIONS_H

#include "analysis/compare/comparison.h"
#include "cli/command.h"
#include "sim/model/variation.h"

/* --jobs, --time-limit, --effort; and --gap. From then on, Ctrl-C sets the effort's `stop`. */
extern const cli_group cli_effort_options, cli_gap_options;
lc_status cli_read_effort(const cli_call *call, lc_effort *effort);

/* --solver, which reads as NULL if it was not given. */
extern const cli_group cli_solver_options;
lc_status cli_read_solver(const cli_call *call, const char **solver);

/* --planner, --population, --generations; and --seed. It reads --solver too, where that exists. */
extern const cli_group cli_planner_options, cli_seed_options;
lc_status cli_read_planning(const cli_call *call, lc_planning *planning);

/* --policy for `on-time` and `window`. It reads the effort and the planning too. */
extern const cli_group cli_policy_options;
lc_status cli_read_policies(const cli_call *call, bool skip[LC_RULE_COUNT]);
lc_status cli_read_compare_settings(const cli_call *call, lc_compare_settings *settings);

/* --pool, and one value each of --early, --late, --vehicles, --tariff and the two scales. */
extern const cli_group cli_variation_options;
lc_status cli_read_variation(const cli_call *call, lc_variation *variation);

#endif
