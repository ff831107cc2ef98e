/* The sections without peers: threads, reading and classic lot sizing. */
#include "job.h"
#include "policies/planners/planner.h"
#include "scenarios/books/book.h"
#include "shapes.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void run_threads(const bench *settings)
{
    enum { CELLS = 180 };
    const int runs[][2] = {{1120, 1}, {1120, 2}, {5560, 2}}; /* replications and threads */
    double seconds[LC_COUNT(runs)];
    print_header("Instances|Threads|Time|Memory", 0);
    for (size_t i = 0; i < LC_COUNT(runs); i++) {
        int replications = scaled(settings, runs[i][0]);
        job wanted = laycan_job(
            text("run single-vehicle --replications %d --jobs %d", replications, runs[i][1]), NULL);
        job done = run_alone(wanted);
        /* Other work on the host can only slow a run, so the ratio is of the best of several. */
        seconds[i] = runs[i][0] == runs[0][0] ? least_seconds(wanted) : done.seconds;
        printf("| %s | %d | %s | %s |\n", grouped(CELLS * replications, 0), runs[i][1],
               duration(seconds[i]), megabytes(done.megabytes));
    }
    printf("\nTwo threads are %.2f times as fast as one.\n", seconds[0] / seconds[1]);
}

static double estimate_threads(const bench *settings)
{
    return 65 * settings->scale;
}

const section THREADS_SECTION = {"threads", "Threads and memory", run_threads, estimate_threads};

static lc_instance read_book(const char *folder)
{
    lc_error error = {0};
    lc_book book;
    insist(lc_book_read(folder, &(lc_book_options){0}, &test_arena, &book, &error), &error);
    return book.instance;
}

static void only_read(const job *self)
{
    read_book(self->input);
}

static void read_export(const job *self)
{
    static const lc_stand_in_vehicle VAN = {"van", 6, 0};
    const char *join = text("%s/headers.csv:order", self->input), *filter = "status=Open";
    lc_book_options options = {
        .units_per_pallet = 48, .has_holding_cost = true, .vehicles = &VAN, .vehicle_count = 1};
    if (strcmp(self->choice, "lines") == 0)
        options.input.selection = (lc_selection_options){.joins = {&join, 1, 1},
                                                         .filters = {&filter, 1, 1},
                                                         .from = "2026-01-08",
                                                         .to = "2027-12-24"};
    lc_error error = {0};
    lc_book book;
    insist(lc_book_read(text("%s/%s.csv", self->input, self->choice), &options, &test_arena, &book,
                        &error),
           &error);
}

static void compare_joined_with_plain(int lines)
{
    print_header("Lines an order|One plain file|Joined and filtered|Ratio", 0);
    for (int size = 1; size <= 16; size *= 4) {
        const char *folder = split_export(lines, size);
        double plain =
            least_seconds((job){.work = read_export, .input = folder, .choice = "plain"});
        double joined =
            least_seconds((job){.work = read_export, .input = folder, .choice = "lines"});
        printf("| %d | %s | %s | %.2f |\n", size, duration(plain), duration(joined),
               joined / plain);
    }
}

static void run_reading(const bench *settings)
{
    print_header("Order lines|Time|A line|Memory", 0);
    for (int size = 100000; size <= 1000000; size *= 10) {
        shape form = *shape_named("year");
        int lines = form.orders = scaled(settings, size);
        form.products = 5000;
        form.periods = 730;
        job done = run_alone((job){.work = only_read, .input = shape_book(&form, 1)});
        printf("| %s | %s | %s | %s |\n", grouped(lines, 0), duration(done.seconds),
               duration(done.seconds / lines), megabytes(done.megabytes));
    }
    compare_joined_with_plain(scaled(settings, 1000000));
}

static double estimate_reading(const bench *settings)
{
    return 60 * settings->scale;
}

const section READING_SECTION = {"reading", "Reading", run_reading, estimate_reading};

/* Prints the least time from the instance to a proven plan. */
static void time_lot_sizing(const job *self)
{
    lc_instance instance = read_book(self->input);
    lc_planning planning = {.planner = &lc_planner_concave};
    double least = INFINITY;
    for (int i = 0; i < 9; i++) {
        lc_arena arena = {0};
        lc_error error = {0};
        lc_lane lane;
        lc_solution best;
        lc_task task = {&lane, &planning, LC_DEFAULT_EFFORT, &arena, &error};
        double start = lc_clock_seconds();
        insist(lc_lane_of(&instance, 0, LC_ON_TIME, NULL, &arena, &lane, &error), &error);
        insist(lc_plan_lane(&task, NULL, &best), &error);
        least = fmin(least, lc_clock_seconds() - start);
        assert_true(lc_solution_is_optimal(&best));
        lc_arena_free(&arena);
    }
    printf("%.9f\n", least);
}

static void run_lots(const bench *settings)
{
    print_header("Periods|Time to a proven plan|Memory", 0);
    for (int size = 1000; size <= 100000; size *= 10) {
        int periods = scaled(settings, size);
        job done = run_alone((job){.work = time_lot_sizing, .input = classic_lots(periods)});
        printf("| %s | %s | %s |\n", grouped(periods, 0), duration(strtod(log_of(&done), NULL)),
               megabytes(done.megabytes));
    }
}

static double estimate_lots(const bench *settings)
{
    return settings->scale;
}

const section LOTS_SECTION = {"lots", "Classic lot sizing", run_lots, estimate_lots};
