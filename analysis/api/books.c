/* The public functions of laycan.h. */
#include <laycan/laycan.h>

#include "analysis/compare/report.h"
#include "scenarios/books/book.h"
#include "sim/model/variation.h"
#include "support/limits.h"
#include "support/output/guard.h"

#include <stdlib.h>

/* The book comes first, so that the handle points to both. */
typedef struct {
    lc_book book;
    const char *path;
    lc_arena arena;
    /* Some stock counts, and can be at fault, only in a pool. */
    lc_book pooled;
    lc_error pooled_error;
} open_book;

struct lc_result {
    lc_arena arena;
    const char *path; /* of the book, which results must not overwrite */
    lc_instance instance;
    lc_comparison comparison;
    lc_costs costs[LC_RULE_COUNT];
};

const char *lc_version(void)
{
    return LC_VERSION;
}

lc_status lc_book_open(const char *path, lc_book **book, lc_error *error)
{
    *book = NULL;
    open_book *opened = calloc(1, sizeof *opened);
    if (!opened)
        return lc_fail_memory(error);
    opened->path = lc_text_copy(&opened->arena, path);
    lc_words inputs = {.items = &path, .count = 1};
    lc_status status = lc_restore_inputs(&inputs, NULL, &opened->arena, error);
    if (status == LC_OK)
        status = lc_book_read(path, &(lc_book_options){0}, &opened->arena, &opened->book, error);
    if (status == LC_OK && opened->book.has_unpooled_stock)
        lc_book_read(path, &(lc_book_options){.pool = true}, &opened->arena, &opened->pooled,
                     &opened->pooled_error);
    if (status == LC_OK)
        *book = &opened->book;
    else
        lc_book_close(&opened->book);
    return status;
}

void lc_book_close(lc_book *book)
{
    open_book *opened = (open_book *)book;
    if (opened)
        lc_arena_free(&opened->arena);
    free(opened);
}

static bool is_width(int32_t periods)
{
    return periods >= LC_AS_GIVEN && periods <= LC_MAX_PERIODS;
}

static lc_status read_options(const lc_compare_options *given, lc_variation *variation,
                              lc_compare_settings *settings, lc_error *error)
{
    const lc_compare_options options = given ? *given : (lc_compare_options)LC_COMPARE_OPTIONS;
    if (options.size != sizeof options)
        return lc_fail(error, LC_BAD_INPUT,
                       "options of size %zu are unknown to laycan " LC_VERSION
                       "; start them from LC_COMPARE_OPTIONS",
                       options.size);
    if (!is_width(options.early) || !is_width(options.late))
        return lc_fail(error, LC_BAD_INPUT, "early %d or late %d is not valid; give -1 to %d",
                       options.early, options.late, LC_MAX_PERIODS);
    if (options.jobs < 0 || options.jobs > LC_MAX_JOBS)
        return lc_fail(error, LC_BAD_INPUT, "jobs %d is not valid; give 0 to %d", options.jobs,
                       LC_MAX_JOBS);
    if (!(options.time_limit >= 0))
        return lc_fail(error, LC_BAD_INPUT, "time_limit is not valid; give seconds, or 0 for none");
    *variation = LC_NO_VARIATION;
    variation->early = options.early;
    variation->late = options.late;
    variation->pool = options.pool;
    *settings = (lc_compare_settings){.effort = LC_DEFAULT_EFFORT};
    settings->effort.jobs = options.jobs > 0 ? options.jobs : lc_core_count();
    settings->effort.deadline =
        options.time_limit > 0 ? lc_clock_seconds() + options.time_limit : 0;
    return options.planner ? lc_planner_find(options.planner, &settings->planning.planner, error)
                           : LC_OK;
}

static lc_status compare(const lc_book *book, const lc_compare_options *options, lc_result *result,
                         lc_error *error)
{
    lc_variation variation;
    lc_compare_settings settings;
    const open_book *opened = (const open_book *)book;
    result->path = opened->path;
    LC_TRY(read_options(options, &variation, &settings, error));
    if (variation.pool && book->has_unpooled_stock) {
        LC_TRY(lc_error_merge(error, &opened->pooled_error));
        book = &opened->pooled;
    }
    LC_TRY(lc_instance_vary(&book->instance, &variation, &result->arena, &result->instance, error));
    LC_TRY(lc_compare(&result->instance, &settings, &result->arena, &result->comparison, error));
    for (int rule = 0; rule < LC_RULE_COUNT; rule++) {
        const lc_outcome *outcome = &result->comparison.of[rule];
        result->costs[rule] = (lc_costs){.total = outcome->cost,
                                         .lower_bound = outcome->bound,
                                         .freight = outcome->ledger.freight,
                                         .holding = outcome->ledger.holding,
                                         .ordering = outcome->ledger.ordering,
                                         .dispatch = outcome->ledger.dispatch,
                                         .trucks = outcome->ledger.trucks,
                                         .pallets = outcome->ledger.pallets};
    }
    return LC_OK;
}

lc_status lc_book_compare(const lc_book *book, const lc_compare_options *options,
                          lc_result **result, lc_error *error)
{
    *result = calloc(1, sizeof **result);
    if (!*result)
        return lc_fail_memory(error);
    lc_status status = compare(book, options, *result, error);
    if (status != LC_OK) {
        lc_result_free(*result);
        *result = NULL;
    }
    return status;
}

const lc_costs *lc_result_costs(const lc_result *result, const char *policy)
{
    lc_dispatch_rule rule;
    return lc_rule_find(policy, &rule) ? &result->costs[rule] : NULL;
}

static lc_status publish(const lc_result *result, lc_results *results)
{
    LC_TRY(lc_comparison_results(&result->instance, &result->comparison, false, false, results));
    results->report.subject = "liblaycan";
    return lc_results_publish(results, "version: laycan " LC_VERSION "\n");
}

lc_status lc_result_write(const lc_result *result, const char *folder, lc_error *error)
{
    lc_arena arena = {0};
    lc_folder *out;
    lc_words inputs = {.items = (const char *[]){result->path}, .count = 1};
    lc_status status = lc_folder_open(folder, &inputs, &arena, &out, error);
    if (status == LC_OK) {
        lc_results results = lc_results_start(out, LC_CSV_PLAIN, &arena, error);
        status = publish(result, &results);
        lc_folder_close(out);
    }
    lc_arena_free(&arena);
    return status;
}

void lc_result_free(lc_result *result)
{
    if (result)
        lc_arena_free(&result->arena);
    free(result);
}
