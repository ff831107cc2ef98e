/*
 * The simulator's speed on one core: `events BOOK...` prints, for each book, the calendar's events
 * a second under lot-for-lot with short notice and delays, and the time to check a lane's plan.
 */
#include "analysis/simulation/simulation.h"
#include "policies/follow_plan.h"
#include "scenarios/book.h"

#include <stdio.h>
#include <time.h>

static const double SECONDS = 0.5;

static double processor_seconds(void)
{
    return (double)clock() / CLOCKS_PER_SEC;
}

static lc_status time_events(const lc_foresight *foresight, lc_arena *arena, lc_arena *scratch,
                             double *per_second, lc_error *error)
{
    lc_conditions conditions = {.notice = 2, .delay = 0.1, .max_delay = 2, .late_cost = 1};
    lc_policies policies;
    lc_simulation simulation;
    LC_TRY(lc_policies_parse("lot-for-lot", arena, &policies, error));
    LC_TRY(lc_simulation_prepare(foresight, &policies, &conditions, &LC_DEFAULT_EFFORT, arena,
                                 &simulation, error));
    lc_replication *replication = lc_arena_new(arena, 1, lc_replication_size(&policies));
    if (!replication)
        return lc_fail_memory(error);
    int64_t events = 0, number = 0;
    double start = processor_seconds();
    while (processor_seconds() < start + SECONDS) {
        for (int64_t goal = events + 100000; events < goal; events += replication->events)
            LC_TRY(lc_replicate(&simulation, ++number, NULL, scratch, replication, error));
    }
    *per_second = (double)events / (processor_seconds() - start);
    return LC_OK;
}

static lc_status time_plans(const lc_foresight *foresight, lc_arena *scratch, double *seconds_each,
                            lc_error *error)
{
    const lc_instance *instance = foresight->instance;
    const lc_lane_outcome *lanes = foresight->comparison.of[LC_WINDOW].lanes;
    int64_t followed = 0;
    double start = processor_seconds();
    while (processor_seconds() < start + SECONDS) {
        for (int32_t i = 0; i < 100 * instance->lane_count; i++, followed++) {
            int32_t lane = i % instance->lane_count;
            lc_ledger ledger;
            lc_arena_reset(scratch);
            LC_TRY(lc_follow_plan(instance, lane, LC_WINDOW, &lanes[lane].plan, NULL, scratch,
                                  &ledger, error));
        }
    }
    *seconds_each = (processor_seconds() - start) / (double)followed;
    return LC_OK;
}

static lc_status measure(const char *path, lc_arena *arena, lc_arena *scratch, lc_error *error)
{
    lc_book book;
    lc_foresight foresight;
    double per_second, seconds_each;
    LC_TRY(lc_book_read(path, &(lc_book_options){0}, arena, &book, error));
    LC_TRY(lc_foresee(&book.instance, &(lc_planning){.planner = &lc_planner_quick},
                      &LC_DEFAULT_EFFORT, arena, &foresight, error));
    LC_TRY(time_events(&foresight, arena, scratch, &per_second, error));
    LC_TRY(time_plans(&foresight, scratch, &seconds_each, error));
    printf("%s: %.1f million events a second; %.2f microseconds to follow a lane's plan\n", path,
           per_second / 1e6, seconds_each * 1e6);
    return LC_OK;
}

int main(int argc, char **argv)
{
    lc_arena arena = {0}, scratch = {0};
    lc_error error = {0};
    lc_status status = argc > 1 ? LC_OK : lc_fail(&error, LC_BAD_INPUT, "usage: events BOOK...");
    for (int i = 1; i < argc && status == LC_OK; i++)
        status = measure(argv[i], &arena, &scratch, &error);
    if (status != LC_OK)
        fprintf(stderr, "%s\n", error.message);
    lc_arena_free(&scratch);
    lc_arena_free(&arena);
    return (int)status;
}
