/* Lee & Kim's two designs under each reading of `due`: `laycan run` beside the peers. */
#include "peers.h"
#include "policies/planners/mip/lane_model.h"
#include "policies/planners/planner.h"
#include "scenarios/books/book.h"
#include "support/mip/program.h"
#include "support/mip/write.h"

#include <stdio.h>
#include <string.h>

static const char *const DESIGNS[] = {"single-vehicle", "multi-vehicle"};
/* Stands among the peers for laycan's own branch and cut. */
static const char OWN_MIP[] = "mip";
static const double MOST_SECONDS_A_LANE = 10;

/* Of some lanes, each counted once for each policy. */
typedef struct {
    double lanes, proven, seconds, cost;
} tally;

static void add_lane(tally *sum, double seconds, double cost, double bound)
{
    sum->lanes++;
    sum->proven += gap_of(cost, bound) == 0;
    sum->seconds += seconds;
    sum->cost += cost;
}

static void solve_by_planner(const job *self, const lc_lane *lane, lc_arena *arena, tally *sum)
{
    lc_error error = {0};
    lc_planning planning = {.planner = &lc_planner_mip};
    double start = lc_clock_seconds();
    lc_task task = {lane, &planning, LC_DEFAULT_EFFORT, arena, &error};
    task.effort.deadline = start + self->limit;
    lc_solution best;
    insist(lc_plan_lane(&task, NULL, &best), &error);
    add_lane(sum, fmin(self->limit, lc_clock_seconds() - start), lc_money_to_double(best.cost),
             lc_money_to_double(best.bound));
}

static void solve_by_peer(const job *self, const lc_lane *lane, lc_arena *arena, tally *sum)
{
    lc_error error = {0};
    lc_mip mip = {.arena = arena};
    insist(lc_lane_model_build(lane, &mip, &(lc_lane_model){0}, &error), &error);
    const char *path = text("%s/model.mps", self->folder);
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    insist(lc_mip_write(&mip, LC_FORMAT_MPS, file, path, &error), &error);
    fclose(file);
    outcome result = peer_solve(peer_named(self->choice), path, self->limit);
    add_lane(sum, fmin(self->limit, result.seconds), result.cost, result.bound);
}

/* Prints the tally of one instance for one peer. */
static void solve_instance(const job *self)
{
    lc_error error = {0};
    lc_book book;
    tally sum = {0};
    insist(lc_book_read(self->input, &(lc_book_options){0}, &test_arena, &book, &error), &error);
    for (int32_t i = 0; i < book.instance.lane_count; i++)
        for (lc_dispatch_rule rule = LC_ON_TIME; rule <= LC_WINDOW; rule++) {
            lc_arena arena = {0};
            lc_lane lane;
            insist(lc_lane_of(&book.instance, i, rule, NULL, &arena, &lane, &error), &error);
            (self->choice == OWN_MIP ? solve_by_planner : solve_by_peer)(self, &lane, &arena, &sum);
            lc_arena_free(&arena);
        }
    printf("lanes %f proven %f seconds %.9f cost %f\n", sum.lanes, sum.proven, sum.seconds,
           sum.cost);
}

static job instance_job(const bench *settings, const char *solver, const char *instance)
{
    return (job){.work = solve_instance,
                 .input = instance,
                 .choice = solver,
                 .limit = fmin(settings->cap, MOST_SECONDS_A_LANE)};
}

static void add_job(tally *sum, const job *done)
{
    const char *log = log_of(done);
    sum->lanes += lc_number_after(log, "lanes", NAN);
    sum->proven += lc_number_after(log, "proven", NAN);
    sum->seconds += lc_number_after(log, "seconds", NAN);
    sum->cost += lc_number_after(log, "cost", INFINITY);
}

/* What a peer takes for a lane of one order, which for a program is mostly its loading. */
static double start_up_of(const bench *settings, const char *solver)
{
    const char *book = write_book("product,quantity,due\nP,1,1\n",
                                  "product,units_per_pallet,holding_cost\nP,2,1\n",
                                  "vehicle,pallets,cost\nV,10,300\n");
    double least = INFINITY;
    /* Many runs, since too high a figure would be more than the smallest lanes take in all. */
    for (int i = 0; i < 40; i++) {
        tally sum = {0};
        job done = run_alone(instance_job(settings, solver, book));
        add_job(&sum, &done);
        least = fmin(least, sum.seconds / sum.lanes);
    }
    return least;
}

/*
 * Runs a design, and adds `wanted` rows, spread evenly, to the sample and to `ours`. They get their
 * share of the whole command's time, which includes drawing, simulating and writing.
 */
static void run_design(const bench *settings, const char *design, int wanted, lc_words *sample,
                       tally *ours, tally *whole)
{
    const char *command =
        text("run %s --jobs 1 --timings --set effort=%f", design, settings->effort);
    double start_up = least_seconds(
        laycan_job("run single-vehicle --jobs 1 --replications 1 --set periods=6 --set products=2 "
                   "--set customers=2 --set window=30%",
                   NULL));
    job done = run_alone(laycan_job(command, NULL));
    double seconds = done.seconds - start_up, timed = 0;
    csv_file runs = read_csv(done.folder, "out/runs.csv");
    for (size_t row = 0; row < runs.rows; row++) {
        timed += csv_number(&runs, row, "seconds");
        whole->lanes += 2 * csv_number(&runs, row, "customers");
    }
    whole->seconds += seconds;
    for (int i = 0; i < wanted && runs.rows > 0; i++) {
        /* One from each stretch of rows, at a place that does not follow the factors' cycles. */
        size_t row = (runs.rows * (size_t)i + lc_hash(1, (uint64_t)i) % runs.rows) / (size_t)wanted;
        double lanes = 2 * csv_number(&runs, row, "customers");
        ours->lanes += lanes;
        ours->proven += strcmp(csv_text(&runs, row, "status"), "optimal") == 0 ? lanes : 0;
        ours->seconds += seconds * csv_number(&runs, row, "seconds") / timed;
        ours->cost +=
            csv_number(&runs, row, "on_time_cost") + csv_number(&runs, row, "window_cost");
        LC_PUSH(&test_arena, sample, generated(text("%s --run %zu", design, row + 1)));
    }
}

/* A time counts only for lanes that are all proven at our cost, so anything else is said. */
static void print_time(const tally *sum, const tally *ours)
{
    printf(" %s", duration(sum->seconds / sum->lanes));
    if (!(sum->proven == sum->lanes))
        printf(", %.0f of %.0f proven", sum->proven, sum->lanes);
    if (!(fabs(sum->cost / ours->cost - 1) <= SOLVER_NOISE))
        printf(", %s", isfinite(sum->cost)
                           ? text("%+.4f%% in cost", 100 * (sum->cost / ours->cost - 1))
                           : "some without a plan");
    printf(" |");
}

static void print_reading(const bench *settings, const char *reading, lc_words peers)
{
    lc_words sample = {0};
    tally ours = {0}, whole = {0};
    for (size_t i = 0; i < LC_COUNT(DESIGNS); i++) {
        int singles = (settings->sample + 3) / 4;
        run_design(settings,
                   text("%s --due %s --replications %d", DESIGNS[i], reading, scaled(settings, 3)),
                   i == 0 ? singles : settings->sample - singles, &sample, &ours, &whole);
    }
    printf("| %s | %s |", reading, duration(whole.seconds / whole.lanes));
    print_time(&ours, &ours);
    for (size_t i = 0; i < peers.count; i++) {
        job_list jobs = {0};
        for (size_t at = 0; at < sample.count; at++)
            LC_PUSH(&test_arena, &jobs, instance_job(settings, peers.items[i], sample.items[at]));
        run_jobs(jobs.items, jobs.count, settings->cores);
        tally theirs = {0};
        for (size_t at = 0; at < jobs.count; at++)
            add_job(&theirs, &jobs.items[at]);
        theirs.seconds -= theirs.lanes * start_up_of(settings, peers.items[i]);
        print_time(&theirs, &ours);
    }
    puts("");
}

static void run_study(const bench *settings)
{
    static const char *const READINGS[] = {"deadline", "random", "spread", "daily"};
    lc_words peers = {0};
    LC_PUSH(&test_arena, &peers, OWN_MIP);
    /* On lanes this small GLPK is the fastest of the programs, so it always takes part. */
    if (is_installed(peer_named("glpsol")))
        LC_PUSH(&test_arena, &peers, "glpsol");
    for (size_t i = 0; i < settings->peers.count; i++)
        if (strcmp(settings->peers.items[i], "glpsol") != 0)
            LC_PUSH(&test_arena, &peers, settings->peers.items[i]);
    const char *headings = "Reading of `due`|`auto`, all lanes|`auto`, the sample|`mip`";
    for (size_t i = 1; i < peers.count; i++)
        headings = text("%s|%s", headings, peer_named(peers.items[i])->title);
    print_header(headings, 1);
    for (size_t i = 0; i < LC_COUNT(READINGS); i++)
        print_reading(settings, READINGS[i], peers);
}

static double estimate_study(const bench *settings)
{
    return 10 + 1.5 * settings->sample * (double)(settings->peers.count + 1) / settings->cores;
}

const section STUDY_SECTION = {"study", "The study", run_study, estimate_study};
