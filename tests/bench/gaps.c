/* The sections in which laycan plans books of every shape, as a user would, against its bounds. */
#include "job.h"
#include "shapes.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

enum { POLICIES = 2, GROWTH = 10, DEADLINE_SECONDS = 2 };

static const char *const POLICY_NAMES[POLICIES] = {"on-time", "window"};

typedef struct {
    double seconds, megabytes, gaps[POLICIES];
} measure;

/* The whole command, from the files to the reports, alone on the machine. */
static measure plan_book(const bench *settings, const shape *form, int seed, const char *limit)
{
    const char *book = shape_book(form, seed);
    job done = run_alone(command_job(text("laycan compare @ %s %s --jobs %d --out out --quiet",
                                          options_of(form), limit, settings->cores),
                                     book));
    measure result = {.seconds = done.seconds, .megabytes = done.megabytes};
    for (size_t policy = 0; policy < POLICIES; policy++) {
        outcome plan = laycan_outcome(&done, policy);
        result.gaps[policy] = gap_of(plan.cost, plan.bound);
    }
    discard(book); /* the largest take hundreds of megabytes */
    discard(done.folder);
    return result;
}

static measure plan_with_effort(const bench *settings, const shape *form, int seed)
{
    return plan_book(settings, form, seed, text("--effort %f", settings->effort));
}

typedef LC_LIST(double) sample;

static double median(sample *values)
{
    return gsl_stats_median(values->items, 1, values->count);
}

static double worst(const sample *values)
{
    return gsl_stats_max(values->items, 1, values->count);
}

typedef struct {
    sample gaps;
    const char *worst_plan;
} summary;

static void print_shape(const bench *settings, const shape *form, summary *all)
{
    sample seconds = {0}, memory = {0}, gaps[POLICIES] = {0};
    for (int seed = 1; seed <= settings->seeds; seed++) {
        measure run = plan_with_effort(settings, form, seed);
        LC_PUSH(&test_arena, &seconds, run.seconds);
        LC_PUSH(&test_arena, &memory, run.megabytes);
        for (size_t policy = 0; policy < POLICIES; policy++) {
            if (all->gaps.count == 0 || run.gaps[policy] > worst(&all->gaps))
                all->worst_plan =
                    text("`%s`, seed %d, under `%s`", form->name, seed, POLICY_NAMES[policy]);
            LC_PUSH(&test_arena, &gaps[policy], run.gaps[policy]);
            LC_PUSH(&test_arena, &all->gaps, run.gaps[policy]);
        }
    }
    printf("| %s |", form->name);
    for (size_t policy = 0; policy < POLICIES; policy++)
        printf(" %s | %s |", gap_text(median(&gaps[policy])), gap_text(worst(&gaps[policy])));
    printf(" %s | %s | %s |\n", duration(median(&seconds)), duration(worst(&seconds)),
           megabytes(worst(&memory)));
}

static void run_shapes(const bench *settings)
{
    summary all = {0};
    shape_list shapes = chosen_shapes(settings, "all");
    print_header("Shape|On-time gap|Worst|Window gap|Worst|Time|Worst|Memory", 1);
    for (size_t i = 0; i < shapes.count; i++)
        print_shape(settings, &shapes.items[i], &all);
    if (worst(&all.gaps) == 0)
        printf("\nAll %zu plans are proven.\n", all.gaps.count);
    else
        printf("\nOf these %zu plans, the median gap is %.2f%%. The worst is %s: %s.\n",
               all.gaps.count, 100 * median(&all.gaps), gap_text(worst(&all.gaps)), all.worst_plan);
}

static double estimate_shapes(const bench *settings)
{
    return (double)chosen_shapes(settings, "all").count * settings->seeds *
           (settings->scale + SECONDS_A_BOOK * settings->effort);
}

const section SHAPES_SECTION = {"shapes", "Every shape of book", run_shapes, estimate_shapes};

/* Dense, long, wide, and under a depot's rules. */
static const char GROWING_SHAPES[] = "year,long-sparse,long-tail,grocer-quarter";

static const struct {
    const char *name;
    factors by;
} GROWTHS[] = {
    {"orders", {GROWTH, 1, 1}}, {"products", {1, GROWTH, 1}}, {"periods", {1, 1, GROWTH}}};

static void print_growth(const char *name, const char *change, measure run, const measure *base)
{
    printf("| %s | %s | %s | %s | %s | %s | %s | %s |\n", name, change, duration(run.seconds),
           base ? grouped(run.seconds / base->seconds, 1) : "", megabytes(run.megabytes),
           base ? grouped(run.megabytes / base->megabytes, 1) : "", gap_text(run.gaps[0]),
           gap_text(run.gaps[1]));
}

static void run_growth(const bench *settings)
{
    double time_ratio = 0, memory_ratio = 0, gap = 0;
    shape_list shapes = chosen_shapes(settings, GROWING_SHAPES);
    print_header("Shape|Ten times the|Time|Ratio|Memory|Ratio|On-time gap|Window gap", 2);
    for (const shape *form = shapes.items; form < shapes.items + shapes.count; form++) {
        measure base = plan_with_effort(settings, form, 1);
        print_growth(form->name, "", base, NULL);
        for (size_t i = 0; i < LC_COUNT(GROWTHS); i++) {
            shape larger = shape_times(form, GROWTHS[i].by);
            measure run = plan_with_effort(settings, &larger, 1);
            print_growth("", GROWTHS[i].name, run, &base);
            time_ratio = fmax(time_ratio, run.seconds / base.seconds);
            memory_ratio = fmax(memory_ratio, run.megabytes / base.megabytes);
            gap = fmax(gap, fmax(run.gaps[0], run.gaps[1]));
        }
    }
    printf(
        "\nAt worst, a larger book takes %.1f times the time and %.1f times the memory, and ends "
        "%.2f%% from its bound.\n",
        time_ratio, memory_ratio, 100 * gap);
}

static double estimate_growth(const bench *settings)
{
    enum { BOOKS_A_SHAPE = 7 }; /* if each larger one takes twice as long */
    return (double)chosen_shapes(settings, GROWING_SHAPES).count * BOOKS_A_SHAPE *
           (settings->scale + SECONDS_A_BOOK * settings->effort);
}

const section GROWTH_SECTION = {"growth", "Ten times the book", run_growth, estimate_growth};

static void run_deadline(const bench *settings)
{
    shape_list shapes = chosen_shapes(settings, "all");
    print_header("Shape|Time|On-time gap|Window gap", 1);
    for (const shape *form = shapes.items; form < shapes.items + shapes.count; form++) {
        measure run = plan_book(settings, form, 1, text("--time-limit %d", DEADLINE_SECONDS));
        printf("| %s | %s | %s | %s |\n", form->name, duration(run.seconds), gap_text(run.gaps[0]),
               gap_text(run.gaps[1]));
    }
}

static double estimate_deadline(const bench *settings)
{
    return (double)chosen_shapes(settings, "all").count * (DEADLINE_SECONDS + settings->scale);
}

const section DEADLINE_SECTION = {"deadline", "In two seconds", run_deadline, estimate_deadline};
