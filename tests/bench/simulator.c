/* The simulator's speed on one core. */
#include "analysis/simulate/simulation.h"
#include "job.h"
#include "scenarios/books/book.h"
#include "shapes.h"

#include <stdio.h>

static const double SECONDS = 1;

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
    double start = lc_clock_seconds();
    while (lc_clock_seconds() < start + SECONDS) {
        for (int64_t goal = events + 100000; events < goal; events += replication->events)
            LC_TRY(lc_replicate(&simulation, ++number, NULL, scratch, replication, error));
    }
    *per_second = (double)events / (lc_clock_seconds() - start);
    return LC_OK;
}

static double events_a_second(const char *folder)
{
    lc_arena arena = {0}, scratch = {0};
    lc_error error = {0};
    lc_book book;
    lc_foresight foresight;
    double per_second = 0;
    insist(lc_book_read(folder, &(lc_book_options){0}, &arena, &book, &error), &error);
    insist(lc_foresee(&book.instance, &(lc_planning){.planner = &lc_planner_quick},
                      &LC_DEFAULT_EFFORT, &arena, &foresight, &error),
           &error);
    insist(time_events(&foresight, &arena, &scratch, &per_second, &error), &error);
    lc_arena_free(&scratch);
    lc_arena_free(&arena);
    return per_second;
}

static void run_simulator(const bench *settings)
{
    const char *name = "month", *small = shape_book(shape_named(name), 1);
    int replications = scaled(settings, 1000);
    job done = run_alone(laycan_job(
        text("simulate @ --notice 1 --delay 0.2,2 --late-cost 3 --jobs 1 --replications %d",
             replications),
        small));
    print_header("Book|Measure|Result", 2);
    printf("| %s | %s replications of all policies | %s |\n", name, grouped(replications, 0),
           duration(done.seconds));
    printf("| %s | events a second under `lot-for-lot` | %.1f million |\n", name,
           events_a_second(small) / 1e6);
    printf("| year | events a second under `lot-for-lot` | %.1f million |\n",
           events_a_second(shape_book(shape_named("year"), 1)) / 1e6);
}

static double estimate_simulator(const bench *settings)
{
    return 2 + settings->scale;
}

const section SIMULATOR_SECTION = {"simulator", "The simulator", run_simulator, estimate_simulator};
