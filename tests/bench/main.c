#include "peers.h"
#include "shapes.h"
#include "support/effort.h"

#include <errno.h>
#include <limits.h>
#include <math.h>
#include <popt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static const section *const SECTIONS[] = {
    &SHAPES_SECTION, &GROWTH_SECTION,  &DEADLINE_SECTION, &PEERS_SECTION,
    &SETUPS_SECTION, &LIMITED_SECTION, &CHAINS_SECTION,   &STUDY_SECTION,
    &LOTS_SECTION,   &THREADS_SECTION, &READING_SECTION,  &SIMULATOR_SECTION,
};

typedef LC_LIST(const section *) section_list;

static const char *section_names(const char *separator)
{
    const char *names[LC_COUNT(SECTIONS)];
    for (size_t i = 0; i < LC_COUNT(SECTIONS); i++)
        names[i] = SECTIONS[i]->name;
    return lc_text_join(&test_arena, names, LC_COUNT(names), separator);
}

static const section *section_named(const char *name)
{
    for (size_t i = 0; i < LC_COUNT(SECTIONS); i++)
        if (strcmp(name, SECTIONS[i]->name) == 0)
            return SECTIONS[i];
    give_up("no section \"%s\"; choose from %s", name, section_names(", "));
}

/* In a process of its own, so that its memory does not count against the next one's jobs. */
static bool run_section(const section *chosen, const bench *settings)
{
    printf("\n## %s\n", chosen->title);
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

static const char *rough_time(double seconds)
{
    return seconds < 90 ? text("%.0f s", ceil(seconds)) : text("%.0f min", seconds / 60);
}

static void print_estimate(section_list sections, const bench *settings)
{
    double total = 0;
    lc_words parts = {0};
    for (size_t i = 0; i < sections.count; i++) {
        double seconds = sections.items[i]->estimate(settings);
        total += seconds;
        LC_PUSH(&test_arena, &parts, text("%s %s", sections.items[i]->name, rough_time(seconds)));
    }
    fprintf(stderr, "This takes about %s: %s.\n", rough_time(total),
            lc_text_join(&test_arena, parts.items, parts.count, ", "));
}

static void find_peers(const char *names, bench *settings)
{
    lc_words wanted = lc_text_split(&test_arena, names, ',');
    for (size_t i = 0; i < wanted.count && strcmp(names, "none") != 0; i++) {
        const peer *solver = peer_named(wanted.items[i]);
        if (is_installed(solver))
            LC_PUSH(&test_arena, &settings->peers, solver->program);
        else
            printf("%s is left out, since `%s` is not on PATH.\n", solver->title, solver->program);
    }
}

static bool run_sections(section_list sections, const bench *settings)
{
    printf("On %d of %d cores, with --seeds %d --sample %d --scale %g --effort %g%s.\n",
           settings->cores, lc_core_count(), settings->seeds, settings->sample, settings->scale,
           settings->effort, isfinite(settings->cap) ? text(" --cap %g", settings->cap) : "");
    bool done = true;
    for (size_t i = 0; i < sections.count; i++)
        done &= run_section(sections.items[i], settings);
    return done;
}

enum { SHOWN = POPT_ARGFLAG_SHOW_DEFAULT };

static void read_options(poptContext context)
{
    int code = poptGetNextOpt(context);
    if (code != -1)
        give_up("%s: %s; see --help", poptBadOption(context, 0), poptStrerror(code));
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
    puts(options_of(&form));
    poptFreeContext(context);
    return EXIT_SUCCESS;
}

static void require_positive(const char *option, double value)
{
    if (!(value > 0))
        give_up("--%s is %g; give a number above 0", option, value);
}

static void check_settings(bench *settings)
{
    require_positive("seeds", settings->seeds);
    require_positive("cap", settings->cap);
    require_positive("sample", settings->sample);
    require_positive("scale", settings->scale);
    require_positive("effort", settings->effort);
    require_positive("jobs", settings->cores);
    chosen_shapes(settings, "all"); /* a wrong name shows now, not after an hour */
    if (!settings->setups)
        return;
    char path[PATH_MAX]; /* jobs run in folders of their own */
    if (!realpath(settings->setups, path))
        give_up("--setups %s: %s; name a folder of books", settings->setups, strerror(errno));
    settings->setups = lc_text_copy(&test_arena, path);
}

static int run_benchmark(int argc, const char **argv)
{
    /* popt never frees the texts that it stores. */
    static const char *shapes, *peers = "highs,scip,cbc", *setups;
    int only_estimate = false;
    bench settings = {.cap = INFINITY, .scale = 1, .effort = 1, .seeds = 5, .sample = 32};
    settings.cores = (int)lc_min(2, lc_core_count());
    const struct poptOption options[] = {
        {"shapes", 0, POPT_ARG_STRING, &shapes, 0, "not each section's own choice", "A,B|all"},
        {"seeds", 0, POPT_ARG_INT | SHOWN, &settings.seeds, 0, "books of each shape", "N"},
        {"peers", 0, POPT_ARG_STRING | SHOWN, &peers, 0, "the MIP solvers", "A,B|none"},
        {"cap", 0, POPT_ARG_DOUBLE, &settings.cap, 0, "a peer's most seconds a model", "S"},
        {"setups", 0, POPT_ARG_STRING, &setups, 0, "books for that section", "DIR"},
        {"sample", 0, POPT_ARG_INT | SHOWN, &settings.sample, 0, "of the study, a reading", "N"},
        {"scale", 0, POPT_ARG_DOUBLE | SHOWN, &settings.scale, 0, "multiply the large sizes", "X"},
        {"effort", 0, POPT_ARG_DOUBLE | SHOWN, &settings.effort, 0, "multiply our work", "X"},
        {"jobs", 0, POPT_ARG_INT | SHOWN, &settings.cores, 0, "cores to use", "N"},
        {"estimate", 0, POPT_ARG_NONE, &only_estimate, 0, "only say how long it takes", NULL},
        POPT_AUTOHELP POPT_TABLEEND};
    poptContext context = poptGetContext(NULL, argc, argv, options, 0);
    poptSetOtherOptionHelp(context, text("[OPTIONS] [SECTION]...\n"
                                         "   or: laycan-bench book SHAPE FOLDER [OPTIONS]\n"
                                         "Sections: %s",
                                         section_names(" ")));
    read_options(context);
    section_list sections = {0};
    const char **names = poptGetArgs(context);
    for (size_t i = 0; names ? names[i] != NULL : i < LC_COUNT(SECTIONS); i++)
        LC_PUSH(&test_arena, &sections, names ? section_named(names[i]) : SECTIONS[i]);
    poptFreeContext(context);
    if (shapes)
        settings.shapes = lc_text_split(&test_arena, shapes, ',');
    settings.setups = setups;
    check_settings(&settings);
    find_peers(peers, &settings);
    print_estimate(sections, &settings);
    return only_estimate || run_sections(sections, &settings) ? EXIT_SUCCESS : EXIT_FAILURE;
}

int main(int argc, const char **argv)
{
    bool one_book = argc > 1 && strcmp(argv[1], "book") == 0;
    return one_book ? write_one_book(argc, argv) : run_benchmark(argc, argv);
}
