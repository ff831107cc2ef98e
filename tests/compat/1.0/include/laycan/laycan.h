/*
 * liblaycan: what is a delivery window worth?
 *
 * The library has no global state and never prints or exits, so any threads may call it, also on
 * one book. A call that can fail returns a status, and adds its reasons to an lc_error.
 */
#ifndef LAYCAN_LAYCAN_H
#define LAYCAN_LAYCAN_H

#include <laycan/base.h>

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Such as "1.0.0". */
LC_API const char *lc_version(void);

/* Orders, products and vehicles. It never changes once it is open. */
typedef struct lc_book lc_book;

/*
 * Reads an instance folder or a workbook, as `laycan compare` does without options. On failure
 * *book is NULL: LC_BAD_INPUT names each faulty file, line and value.
 */
LC_API lc_status lc_book_open(const char *path, lc_book **book, lc_error *error);

/* NULL is fine. */
LC_API void lc_book_close(lc_book *book);

/* Start from LC_COMPARE_OPTIONS. Each field means what the option of its name does. */
typedef struct {
    size_t size;         /* of this struct, so that later versions can add fields */
    int32_t early, late; /* both -1 keep the book's windows */
    bool pool;
    int32_t jobs;        /* 0 for all cores */
    double time_limit;   /* in seconds; 0 for none, so that results repeat */
    const char *planner; /* NULL for "auto" */
} lc_compare_options;

#define LC_COMPARE_OPTIONS                                    \
    {                                                         \
        sizeof(lc_compare_options), -1, -1, false, 0, 0, NULL \
    }

/* Both policies' plans for a book, and what they cost. */
typedef struct lc_result lc_result;

/*
 * Plans the book under `on-time` and `window`, and simulates both plans. `options` may be NULL.
 * The book must outlive the result. On failure *result is NULL: LC_INFEASIBLE names the lane, the
 * period and the shortfall.
 */
LC_API lc_status lc_book_compare(const lc_book *book, const lc_compare_options *options,
                                 lc_result **result, lc_error *error);

/* One policy's row of costs.csv. The plan is proven optimal if lower_bound equals total. */
typedef struct {
    lc_money total, lower_bound;
    lc_money freight, holding, ordering, dispatch;
    int64_t trucks, pallets;
} lc_costs;

/* For "on-time" or "window", else NULL. It lives as long as the result. */
LC_API const lc_costs *lc_result_costs(const lc_result *result, const char *policy);

/*
 * Writes the tables, plans, report and workbook of `laycan compare` into a folder, which is made
 * if need be. A failure leaves what was there.
 */
LC_API lc_status lc_result_write(const lc_result *result, const char *folder, lc_error *error);

/* NULL is fine. */
LC_API void lc_result_free(lc_result *result);

#ifdef __cplusplus
}
#endif

#endif
