#include "shapes.h"
#include "support/mip/solver.h"

#include <errno.h>
#include <popt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

typedef struct {
    const char *name, *title;
    void (*run)(const bench *settings);
} section;

static const section SECTIONS[] = {
    {"study", "The study", bench_study},
    {"books", "Small books", bench_books},
    {"large", "Large books", bench_large},
    {"growth", "Ten times the year", bench_growth},
    {"limited", "Limited fleets and discounts", bench_limited},
    {"lots", "Classic lot sizing", bench_lot_sizing},
    {"setups", "Setup costs", bench_setups},
    {"chains", "Fleet and network", bench_chains},
    {"threads", "Threads and memory", bench_threads},
    {"reading", "Reading", bench_reading},
    {"simulator", "The simulator", bench_simulator},
};

static const section *find_section(const char *name)
{
    for (size_t i = 0; i < LC_COUNT(SECTIONS); i++)
        if (strcmp(name, SECTIONS[i].name) == 0)
            return &SECTIONS[i];
    return NULL;
}

/* In a process of its own, so that its memory does not count against the next one's jobs. */
static bool run_section(const section *chosen, const bench *settings)
{
    printf("\n### %s\n", chosen->title);
    fflush(stdout);
    double start = lc_clock_seconds();
    pid_t child = fork();
    if (child == 0) {
        chosen->run(settings);
        exit(EXIT_SUCCESS);
    }
    int status = 0;
    bool done = child > 0 && waitpid(child, &status, 0) == child && status == 0;
    fprintf(stderr, "%s %s after %s\n", chosen->name, done ? "ended" : "FAILED",
            duration(lc_clock_seconds() - start));
    return done;
}

static int run_sections(const char **names, bench *settings)
{
    for (const lc_solver *const *solver = lc_solvers; *solver; solver++)
        if (lc_solver_find((*solver)->name, &(const lc_solver *){NULL}, &(lc_error){0}) == LC_OK)
            LC_PUSH(&test_arena, &settings->peers, (*solver)->name);
    printf("Peers: %s, each capped at %g s a lane and policy. Sample %d, scale %g, effort %g; "
           "%d jobs at once on %d cores.\n",
           lc_text_join(&test_arena, settings->peers.items, settings->peers.count, ", "),
           settings->cap, settings->sample, settings->scale, settings->effort, settings->width,
           lc_core_count());
    bool done = true;
    for (size_t i = 0; names ? names[i] != NULL : i < LC_COUNT(SECTIONS); i++)
        done &= run_section(names ? find_section(names[i]) : &SECTIONS[i], settings);
    return done ? EXIT_SUCCESS : EXIT_FAILURE;
}

enum { SHOWN = POPT_ARGFLAG_SHOW_DEFAULT };

static void read_options(poptContext context)
{
    int fault = poptGetNextOpt(context);
    if (fault != -1)
        give_up("%s: %s; see --help", poptBadOption(context, 0), poptStrerror(fault));
}

static int write_one_book(int argc, const char **argv)
{
    int seed = 1;
    factors by = {1, 1, 1};
    const struct poptOption options[] = {
        {"seed", 0, POPT_ARG_INT | SHOWN, &seed, 0, "which book of that shape", "N"},
        {"orders", 0, POPT_ARG_DOUBLE, &by.orders, 0, "multiply the order lines", "X"},
        {"products", 0, POPT_ARG_DOUBLE, &by.products, 0, "multiply the products", "X"},
        {"periods", 0, POPT_ARG_DOUBLE, &by.periods, 0, "multiply the periods", "X"},
        POPT_AUTOHELP POPT_TABLEEND};
    poptContext context = poptGetContext(NULL, argc, argv, options, 0);
    poptSetOtherOptionHelp(context, "book SHAPE FOLDER [OPTIONS]");
    read_options(context);
    const char **words = poptGetArgs(context);
    if (!words[1] || !words[2] || words[3]) {
        poptPrintHelp(context, stderr, 0);
        fputs("\nWrites a book, and prints the options that laycan needs for it. Shapes:\n",
              stderr);
        for (const shape *form = SHAPES; form->name; form++)
            fprintf(stderr, "  %-18s %s\n", form->name, form->summary);
        exit(EXIT_FAILURE);
    }
    shape form = shape_times(shape_named(words[1]), by);
    if (mkdir(words[2], 0777) != 0 && errno != EEXIST)
        give_up("cannot create %s (%s); name another folder", words[2], strerror(errno));
    write_shape(&form, seed, words[2]);
    puts(form.options ? form.options : "");
    poptFreeContext(context);
    return EXIT_SUCCESS;
}

int main(int argc, const char **argv)
{
    if (argc > 1 && strcmp(argv[1], "book") == 0)
        return write_one_book(argc, argv);
    bench settings = {.cap = 10, .scale = 1, .effort = 1, .sample = 32};
    settings.width = (int)lc_min(2, lc_core_count());
    const struct poptOption options[] = {
        {"cap", 0, POPT_ARG_DOUBLE | SHOWN, &settings.cap, 0, "a peer's seconds a lane", "S"},
        {"sample", 0, POPT_ARG_INT | SHOWN, &settings.sample, 0, "of the study, a reading", "N"},
        {"scale", 0, POPT_ARG_DOUBLE | SHOWN, &settings.scale, 0, "multiply the large sizes", "X"},
        {"effort", 0, POPT_ARG_DOUBLE | SHOWN, &settings.effort, 0, "multiply our work limits",
         "X"},
        {"jobs", 0, POPT_ARG_INT | SHOWN, &settings.width, 0, "single-thread jobs at once", "N"},
        POPT_AUTOHELP POPT_TABLEEND};
    lc_buffer usage = {.arena = &test_arena};
    for (size_t i = 0; i < LC_COUNT(SECTIONS); i++)
        lc_buffer_add(&usage, "%s%s", i > 0 ? "|" : "[OPTIONS] [", SECTIONS[i].name);
    lc_buffer_add(&usage, "]...");
    poptContext context = poptGetContext(NULL, argc, argv, options, 0);
    poptSetOtherOptionHelp(context, lc_buffer_text(&usage));

    bool valid = poptGetNextOpt(context) == -1 && settings.cap > 0 && settings.scale > 0 &&
                 settings.effort > 0 && settings.sample > 0 && settings.width > 0;
    const char **names = poptGetArgs(context);
    for (size_t i = 0; names && names[i]; i++)
        valid &= find_section(names[i]) != NULL;
    if (!valid)
        poptPrintHelp(context, stderr, 0);
    int status = valid ? run_sections(names, &settings) : LC_BAD_INPUT;
    poptFreeContext(context);
    return status;
}
