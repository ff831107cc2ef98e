/* The sections in which our planners and the peers get the same few instances. */
#include "instances.h"
#include "job.h"
#include "support/mip/program.h"

#include <stdio.h>
#include <string.h>

/* The policies of a table's cost columns. */
static const char BOTH[] = "on-time,window";

typedef struct {
    const char *instance, *planner;
} entry;

typedef struct {
    const bench *settings;
    const char *policies; /* NULL for a fleet or a network */
    LC_LIST(entry) entries;
    job_list jobs;
} contest;

static void enter(contest *self, const char *instance, const char *planner, job task)
{
    LC_PUSH(&test_arena, &self->entries, (entry){instance, planner});
    LC_PUSH(&test_arena, &self->jobs, task);
}

static job compare_job(const contest *self, const char *book, const char *options)
{
    return laycan_job(text("compare @ --policy %s --jobs 1 %s", self->policies, options), book);
}

static void enter_ours(contest *self, const char *name, const char *book, const char *planners)
{
    lc_words names = lc_text_split(&test_arena, planners, ',');
    for (size_t i = 0; i < names.count; i++)
        enter(
            self, name, names.items[i],
            compare_job(self, book,
                        text("--planner %s --effort %f", names.items[i], self->settings->effort)));
}

/* The book must have one lane. */
static void enter_all(contest *self, const char *name, const char *book, const char *planners)
{
    enter_ours(self, name, book, planners);
    double limit = self->settings->cap * (self->policies == BOTH ? 2 : 1);
    for (size_t i = 0; i < self->settings->peers.count; i++) {
        const char *peer = self->settings->peers.items[i];
        enter(self, name, peer,
              compare_job(self, book,
                          text("--planner mip --solver %s --time-limit %f", peer, limit)));
    }
}

static void print_cost(double cost, double bound)
{
    printf(" %s | %s |", isfinite(cost) ? grouped(cost, 2) : "no plan", gap_between(cost, bound));
}

static void print_costs(const job *done)
{
    if (done->failed) {
        printf(" failed |");
    } else if (file_exists(done->folder, "out/costs.csv")) {
        csv_file costs = read_csv(done->folder, "out/costs.csv");
        for (size_t row = 0; row < costs.rows; row++)
            print_cost(csv_number(&costs, row, "total_cost"),
                       csv_number(&costs, row, "lower_bound"));
    } else { /* Cbc, on an exported model */
        const char *log = log_of(done);
        double cost = lc_number_after(log, "Objective value:", INFINITY);
        print_cost(cost, strstr(log, "Optimal solution found")
                             ? cost
                             : lc_number_after(log, "Lower bound:", 0));
    }
}

static void hold(contest *self)
{
    run_jobs(self->jobs.items, self->jobs.count, self->settings->width);
    print_header(self->policies == BOTH
                     ? "Instance|Planner|Time|Memory|On-time cost|Gap|Window cost|Gap"
                     : "Instance|Planner|Time|Memory|Cost|Gap",
                 2);
    for (size_t i = 0; i < self->jobs.count; i++) {
        const job *done = &self->jobs.items[i];
        const entry *row = &self->entries.items[i];
        bool repeats = i > 0 && strcmp(row->instance, row[-1].instance) == 0;
        printf("| %s | %s | %s | %s |", repeats ? "" : row->instance, row->planner,
               duration(done->seconds), megabytes(done->megabytes));
        print_costs(done);
        puts("");
    }
}

static const char *book_name(int products, int orders, int periods)
{
    return text("%s orders, %s products, %d periods", grouped(orders, 0), grouped(products, 0),
                periods);
}

void bench_books(const bench *settings)
{
    static const int SIZES[][3] = {{2, 8, 6}, {4, 16, 10}, {6, 40, 30}};
    contest self = {.settings = settings, .policies = BOTH};
    for (size_t i = 0; i < LC_COUNT(SIZES); i++)
        enter_all(&self, book_name(SIZES[i][0], SIZES[i][1], SIZES[i][2]),
                  order_book(SIZES[i][0], SIZES[i][1], SIZES[i][2]), "auto");
    hold(&self);
}

void bench_large(const bench *settings)
{
    static const struct {
        const char *reference;
        int products, orders, periods;
    } BOOKS[] = {{"large/quarter", 30, 300, 90},
                 {"real/online-retail", 25, 1000, 60},
                 {"large/year", 100, 2500, 365}};
    contest self = {.settings = settings, .policies = BOTH};
    for (size_t i = 0; i < LC_COUNT(BOOKS); i++) {
        int products = scaled(settings, BOOKS[i].products);
        int orders = scaled(settings, BOOKS[i].orders);
        const char *own = order_book(products, orders, BOOKS[i].periods);
        const char *book = settings->scale == 1 ? reference_case(BOOKS[i].reference, own) : own;
        enter_all(&self,
                  book == own ? book_name(products, orders, BOOKS[i].periods) : BOOKS[i].reference,
                  book, "auto");
    }
    hold(&self);
}

void bench_growth(const bench *settings)
{
    contest self = {.settings = settings, .policies = BOTH};
    int products = scaled(settings, 100), orders = scaled(settings, 2500);
    const char *name = book_name(10 * products, 10 * orders, 365);
    const char *tenfold = order_book(10 * products, 10 * orders, 365);
    enter_ours(&self, name, tenfold, "auto");
    enter(&self, name, "auto, `--time-limit 2`", compare_job(&self, tenfold, "--time-limit 2"));
    enter_ours(&self, book_name(products, orders, 365), order_book(products, orders, 365), "auto");
    hold(&self);
    const job *large = &self.jobs.items[0], *small = &self.jobs.items[2];
    printf("\nTen times the book takes %.1f times the time and %.1f times the memory.\n",
           large->seconds / small->seconds, large->megabytes / small->megabytes);
}

void bench_limited(const bench *settings)
{
    static const int SIZES[][3] = {{12, 2, false}, {24, 4, false}, {24, 4, true}, {104, 4, true}};
    contest self = {.settings = settings, .policies = "on-time"};
    for (size_t i = 0; i < LC_COUNT(SIZES); i++)
        enter_all(&self,
                  text("%d periods, %d types%s", SIZES[i][0], SIZES[i][1],
                       SIZES[i][2] ? ", discounts" : ""),
                  limited_fleet(SIZES[i][0], SIZES[i][1], SIZES[i][2]), "concave");
    hold(&self);
}

void bench_setups(const bench *settings)
{
    static const char *const CLASSES[][2] = {{"setups-small", "3 products, 15 periods"},
                                             {"setups-large", "7 products, 18 periods"}};
    contest self = {.settings = settings, .policies = "window"};
    for (size_t i = 0; i < LC_COUNT(CLASSES); i++)
        for (int types = 3; types <= 7; types += 4)
            enter_all(&self, text("%s, %d types", CLASSES[i][1], types),
                      generated(text("%s --set vehicle_types=%d --set orders=7 --set window=4 "
                                     "--run 1",
                                     CLASSES[i][0], types)),
                      "auto,ga1,ga2");
    hold(&self);
}

void bench_chains(const bench *settings)
{
    static const char *const SIZES[][2] = {{"fleet", "F2-W4-R8-T10"},
                                           {"fleet", "F3-W6-R8-T20"},
                                           {"network", "P3-F2-D5-C30-T3"},
                                           {"network", "P5-F5-D5-C20-T10"}};
    contest self = {.settings = settings};
    bool has_cbc = lc_solver_find("cbc", &(const lc_solver *){NULL}, &(lc_error){0}) == LC_OK;
    for (size_t i = 0; i < LC_COUNT(SIZES); i++) {
        const char *model = SIZES[i][0], *name = text("%s %s", model, SIZES[i][1]);
        const char *folder = generated(text("%s --set size=%s --run 1", model, SIZES[i][1]));
        enter(&self, name, "laycan",
              laycan_job(text("%s @ --jobs 1 --time-limit %f", model, settings->cap), folder));
        if (has_cbc)
            enter(&self, name, "cbc",
                  command_job(text("cbc @ -timeMode elapsed -seconds %f -solve", settings->cap),
                              exported(folder, "--formulation plain")));
    }
    hold(&self);
}
