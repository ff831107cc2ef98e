/* The sections in which laycan and the peers get the same instances. */
#include "peers.h"
#include "shapes.h"

#include <glob.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

enum { MOST_POLICIES = 2 };

/* A peer gets TIMES_OURS times our time for an instance, and at least its contest's `least`. */
static const double TIMES_OURS = 10, LEAST_SECONDS = 10, SETUPS_SECONDS = 60;

typedef struct {
    const char *name, *folder;
    const char *options; /* for both our command and `export` */
    const char *command;
    job ours;
    size_t first_attempt; /* then by peer, and by policy */
} instance;

typedef struct {
    const bench *settings;
    const char *policies[MOST_POLICIES]; /* none for a fleet or a network */
    double least, most;                  /* a peer's seconds for one instance */
    LC_LIST(instance) instances;
    job_list attempts;
    bool refuted; /* some peer has a plan under our bound */
} contest;

static size_t model_count(const contest *self)
{
    return self->policies[1] ? 2 : 1;
}

static void enter(contest *self, const char *name, const char *folder, const char *options)
{
    const char *command = text("compare @ --effort %f --policy %s", self->settings->effort,
                               lc_text_join(&test_arena, self->policies, model_count(self), ","));
    LC_PUSH(&test_arena, &self->instances,
            (instance){.name = name, .folder = folder, .options = options, .command = command});
}

static double allowance(const contest *self, double our_seconds)
{
    double seconds = fmin(self->most, fmax(self->least, TIMES_OURS * our_seconds));
    return fmin(self->settings->cap, seconds / (double)model_count(self));
}

static void call_peers(contest *self, instance *entry)
{
    const lc_words *peers = &self->settings->peers;
    const char *models[MOST_POLICIES] = {0};
    for (size_t i = 0; i < model_count(self) && peers->count > 0; i++)
        models[i] =
            exported(entry->folder, self->policies[i]
                                        ? text("%s --policy %s", entry->options, self->policies[i])
                                        : entry->options);
    entry->first_attempt = self->attempts.count;
    for (size_t i = 0; i < peers->count * model_count(self); i++)
        LC_PUSH(&test_arena, &self->attempts,
                peer_job(peer_named(peers->items[i / model_count(self)]),
                         models[i % model_count(self)], allowance(self, entry->ours.seconds)));
}

/* Planner 0 is laycan, and the peers follow. */
static outcome outcome_of(const contest *self, const instance *entry, size_t planner, size_t model)
{
    if (planner == 0)
        return laycan_outcome(&entry->ours, model);
    size_t attempt = entry->first_attempt + (planner - 1) * model_count(self) + model;
    return peer_outcome(&self->attempts.items[attempt]);
}

static const char *planner_name(const contest *self, size_t planner)
{
    return planner == 0 ? "laycan" : peer_named(self->settings->peers.items[planner - 1])->title;
}

static const char *cost_text(outcome theirs, outcome ours)
{
    if (!isfinite(theirs.cost))
        return theirs.fault == FAILED ? "failed" : theirs.fault ? "invalid plan" : "no plan";
    const char *cost = grouped(theirs.cost, 2);
    double excess = theirs.cost / ours.cost - 1;
    if (fabs(excess) <= SOLVER_NOISE)
        return cost;
    return text("%s (%s%s%%)", cost, excess > 0 ? "+" : "−",
                grouped(100 * fabs(excess), fabs(excess) < 1e-4 ? 4 : 2));
}

/* A peer's bound is its word, unless a checked plan of anyone's is cheaper. */
static const char *verdict_on(const contest *self, const instance *entry, size_t model,
                              outcome claim)
{
    for (size_t planner = 0; planner <= self->settings->peers.count; planner++)
        if (claim.bound > outcome_of(self, entry, planner, model).cost * (1 + SOLVER_NOISE))
            return "false bound";
    return isfinite(claim.cost) ? gap_text(gap_of(claim.cost, claim.bound)) : "";
}

static void print_row(contest *self, const instance *entry, size_t planner)
{
    double seconds = 0, memory = 0;
    const char *cells = "";
    for (size_t model = 0; model < model_count(self); model++) {
        outcome result = outcome_of(self, entry, planner, model);
        const char *verdict = verdict_on(self, entry, model, result);
        self->refuted |= planner == 0 && strcmp(verdict, "false bound") == 0;
        seconds = result.seconds + (planner == 0 ? 0 : seconds); /* one run of ours does both */
        memory = fmax(memory, result.megabytes);
        cells = text("%s %s | %s |", cells, cost_text(result, outcome_of(self, entry, 0, model)),
                     verdict);
    }
    printf("| %s | %s | %s | %s |%s\n", planner == 0 ? entry->name : "",
           planner_name(self, planner), duration(seconds), megabytes(memory), cells);
}

static void hold(contest *self)
{
    instance *entries = self->instances.items;
    for (instance *entry = entries; entry < entries + self->instances.count; entry++) {
        entry->ours = run_alone(
            laycan_job(text("%s %s --jobs 1", entry->command, entry->options), entry->folder));
        call_peers(self, entry);
    }
    run_jobs(self->attempts.items, self->attempts.count, self->settings->cores);
    print_header(model_count(self) == 2
                     ? "Instance|Planner|Time|Memory|On-time cost|Gap|Window cost|Gap"
                     : "Instance|Planner|Time|Memory|Cost|Gap",
                 2);
    for (const instance *entry = entries; entry < entries + self->instances.count; entry++)
        for (size_t planner = 0; planner <= self->settings->peers.count; planner++)
            print_row(self, entry, planner);
    if (self->refuted)
        give_up("a peer's plan is cheaper than laycan's bound, which is a fault in laycan");
}

/* If each peer uses all of its time. */
static double estimate(const bench *settings, size_t instances, double ours, double theirs)
{
    double peers = (double)settings->peers.count / settings->cores;
    return (double)instances * (ours * settings->effort + peers * fmin(theirs, settings->cap));
}

/* Those whose models a peer can get somewhere with. */
static const char PEER_SHAPES[] = "month,quarter,online-retail,cheap-holding,drinks-quarter";

static void run_peers(const bench *settings)
{
    contest self = {settings, {"on-time", "window"}, LEAST_SECONDS, .most = INFINITY};
    shape_list shapes = chosen_shapes(settings, PEER_SHAPES);
    for (const shape *form = shapes.items; form < shapes.items + shapes.count; form++)
        enter(&self, form->name, shape_book(form, 1), options_of(form));
    hold(&self);
}

static double estimate_peers(const bench *settings)
{
    double ours = SECONDS_A_BOOK / 2;
    return estimate(settings, 2 * chosen_shapes(settings, PEER_SHAPES).count, ours,
                    fmax(LEAST_SECONDS / 2, TIMES_OURS * ours * settings->effort));
}

const section PEERS_SECTION = {"peers", "Beside MIP solvers", run_peers, estimate_peers};

static void enter_books_in(contest *self, const char *folder)
{
    glob_t found;
    if (glob(text("%s/*/orders.csv", folder), 0, NULL, &found) != 0)
        give_up("%s holds no folder with an orders.csv; name one that holds books", folder);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        const char *path = found.gl_pathv[i];
        const char *book = lc_text_slice(&test_arena, path, (size_t)(strrchr(path, '/') - path));
        enter(self, strrchr(book, '/') + 1, book, "");
    }
    globfree(&found);
}

static void enter_setups_classes(contest *self)
{
    static const char *const CLASSES[][2] = {{"setups-small", "3 products, 15 periods"},
                                             {"setups-large", "7 products, 18 periods"}};
    for (size_t i = 0; i < LC_COUNT(CLASSES); i++)
        for (int types = 3; types <= 7; types += 2)
            enter(
                self, text("%s, %d types", CLASSES[i][1], types),
                generated(text("%s --set vehicle_types=%d --set orders=%d --set window=%d --run 1",
                               CLASSES[i][0], types, types + 2, (types + 3) / 2)),
                "");
}

static void print_totals(const contest *self)
{
    print_header("Planner|Proven|Time in all", 1);
    for (size_t planner = 0; planner <= self->settings->peers.count; planner++) {
        int proven = 0;
        double seconds = 0;
        for (size_t i = 0; i < self->instances.count; i++) {
            const instance *entry = &self->instances.items[i];
            outcome result = outcome_of(self, entry, planner, 0);
            proven += strcmp(verdict_on(self, entry, 0, result), "proven") == 0;
            seconds += planner == 0 ? result.seconds : fmin(result.seconds, allowance(self, 0));
        }
        printf("| %s | %d of %zu | %s |\n", planner_name(self, planner), proven,
               self->instances.count, duration(seconds));
    }
}

static void run_setups(const bench *settings)
{
    contest self = {settings, {"window"}, SETUPS_SECONDS, .most = SETUPS_SECONDS};
    if (settings->setups)
        enter_books_in(&self, settings->setups);
    else
        enter_setups_classes(&self);
    hold(&self);
    print_totals(&self);
}

static double estimate_setups(const bench *settings)
{
    return estimate(settings, 6, SECONDS_A_BOOK / 2, SETUPS_SECONDS);
}

const section SETUPS_SECTION = {"setups", "Setup costs", run_setups, estimate_setups};

static const struct {
    int periods, types;
    bool discounts;
} FLEETS[] = {{12, 2, false}, {24, 4, false}, {24, 4, true}, {104, 4, true}};

static void run_limited(const bench *settings)
{
    contest self = {settings, {"on-time"}, LEAST_SECONDS, .most = INFINITY};
    for (size_t i = 0; i < LC_COUNT(FLEETS); i++)
        enter(&self,
              text("%d periods, %d types%s", FLEETS[i].periods, FLEETS[i].types,
                   FLEETS[i].discounts ? ", discounts" : ""),
              limited_fleet(FLEETS[i].periods, FLEETS[i].types, FLEETS[i].discounts), "");
    hold(&self);
}

static double estimate_limited(const bench *settings)
{
    return estimate(settings, LC_COUNT(FLEETS), 1, LEAST_SECONDS);
}

const section LIMITED_SECTION = {"limited", "Limited fleets and discounts", run_limited,
                                 estimate_limited};

static const char *const CHAINS[][2] = {{"fleet", "F2-W4-R8-T10"},
                                        {"fleet", "F3-W6-R8-T20"},
                                        {"network", "P3-F2-D5-C30-T3"},
                                        {"network", "P5-F5-D5-C20-T10"}};

static void run_chains(const bench *settings)
{
    contest self = {settings, .least = LEAST_SECONDS, .most = INFINITY};
    for (size_t i = 0; i < LC_COUNT(CHAINS); i++) {
        const char *model = CHAINS[i][0], *size = CHAINS[i][1];
        instance entry = {
            .name = text("%s %s", model, size),
            .folder = generated(text("%s --set size=%s --run 1", model, size)),
            .options = "",
            .command = text("%s @ --time-limit %f", model, SECONDS_A_BOOK * settings->effort)};
        LC_PUSH(&test_arena, &self.instances, entry);
    }
    hold(&self);
}

static double estimate_chains(const bench *settings)
{
    double ours = SECONDS_A_BOOK / 2;
    return estimate(settings, LC_COUNT(CHAINS), ours,
                    fmax(LEAST_SECONDS, TIMES_OURS * ours * settings->effort));
}

const section CHAINS_SECTION = {"chains", "Fleet and network", run_chains, estimate_chains};
