/* A policy of one's own, simulated beside laycan's. Run it as: top-up BOOK */
#include <laycan/policy.h>

#include <stdio.h>

/* Waits until a deadline forces a truck, then fills it up with orders that can leave at once. */
static void top_up(lc_review *review, const void *context, void *state)
{
    (void)context, (void)state;
    int32_t now = lc_review_period(review);
    const lc_need *need;
    for (size_t i = 0; (need = lc_review_need(review, i)) && need->aim <= now; i++)
        lc_review_bring(review, i, LC_NO_LIMIT);

    int64_t load = lc_review_load(review), room = 0;
    const lc_truck *truck;
    for (size_t i = 0; load > 0 && (truck = lc_review_truck(review, i)); i++)
        if (truck->available > 0 && truck->pallets >= load && (!room || truck->pallets < room))
            room = truck->pallets;
    for (size_t i = 0; (need = lc_review_need(review, i)); i++)
        if (need->opens <= now)
            lc_review_bring(review, i, room);
}

int main(int argc, char **argv)
{
    const lc_policy policies[] = {{.name = "top-up", .review = top_up, .uses_windows = true},
                                  {.name = "lot-for-lot"},
                                  {.name = "rolling-window"}};
    lc_conditions conditions = LC_CONDITIONS;
    conditions.notice = 2;
    conditions.delay = 0.1;
    conditions.max_delay = 2;
    conditions.late_cost = 5 * LC_MONEY_UNIT;

    lc_book *book;
    lc_score scores[3];
    lc_error error = {0};
    lc_status status = lc_book_open(argc > 1 ? argv[1] : "examples/book", &book, &error);
    if (status == LC_OK)
        status = lc_book_simulate(book, &conditions, policies, 3, scores, &error);
    for (size_t i = 0; i < 3 && status == LC_OK; i++)
        printf("%-15s %12.2f %6.1f%% on time\n", policies[i].name, scores[i].total_cost,
               scores[i].on_time_pct);
    if (status != LC_OK)
        fprintf(stderr, "%s\n", error.message);
    lc_book_close(book);
    return (int)status;
}
