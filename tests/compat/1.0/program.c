/* Written against release 1.0, and never to be edited. Run it as: program BOOK OUT */
#include <laycan/laycan.h>
#include <laycan/policy.h>

#include <stdio.h>

/* Brings every need as soon as it is known, on as many of the last vehicle type as it takes. */
static void eager(lc_review *review, const void *context, void *state)
{
    (void)context, (void)state;
    size_t last = 0;
    while (lc_review_truck(review, last + 1))
        last++;
    for (size_t i = 0; lc_review_need(review, i); i++)
        lc_review_bring(review, i, LC_NO_LIMIT);
    int64_t load = lc_review_load(review), size = lc_review_truck(review, last)->pallets;
    if (load > 0)
        lc_review_book(review, last, (load + size - 1) / size, load);
}

static lc_status compare(const lc_book *book, const char *out, lc_error *error)
{
    lc_compare_options options = LC_COMPARE_OPTIONS;
    options.jobs = 1;
    lc_result *result;
    if (lc_book_compare(book, &options, &result, error) != LC_OK)
        return error->status;
    const lc_costs *on_time = lc_result_costs(result, "on-time");
    const lc_costs *window = lc_result_costs(result, "window");
    printf("on-time %.2f\nwindow %.2f, bound %.2f\n", (double)on_time->total / LC_MONEY_UNIT,
           (double)window->total / LC_MONEY_UNIT, (double)window->lower_bound / LC_MONEY_UNIT);
    lc_status status = lc_result_write(result, out, error);
    lc_result_free(result);
    return status;
}

static lc_status simulate(const lc_book *book, lc_error *error)
{
    const lc_policy policy = {"eager", eager, NULL, 0, true};
    const lc_conditions conditions = LC_CONDITIONS;
    lc_score score;
    lc_status status = lc_book_simulate(book, &conditions, &policy, 1, &score, error);
    if (status == LC_OK)
        printf("eager %.2f, %.0f%% on time\n", score.total_cost, score.on_time_pct);
    return status;
}

int main(int argc, char **argv)
{
    lc_error error = {LC_OK, 0, ""};
    lc_book *book = NULL;
    if (argc != 3 || !*lc_version())
        return 2;
    if (lc_book_open(argv[1], &book, &error) != LC_OK || compare(book, argv[2], &error) != LC_OK ||
        simulate(book, &error) != LC_OK)
        fprintf(stderr, "%s\n", error.message);
    lc_book_close(book);
    return (int)error.status;
}
