/* An order book from a folder, a workbook or one raw export. */
#ifndef LC_SCENARIOS_BOOKS_BOOK_H
#define LC_SCENARIOS_BOOKS_BOOK_H

#include "sim/model/instance.h"
#include "support/input/options.h"
#include "support/table.h"

typedef struct {
    const char *name;
    int64_t pallets;
    lc_money cost;
} lc_stand_in_vehicle;

/* A zeroed struct means the defaults. */
typedef struct {
    lc_input_options input;

    /* Stand-ins for missing tables and cells. */
    int64_t units_per_pallet; /* 0 for none */
    bool has_holding_cost;
    lc_money holding_cost;
    const lc_stand_in_vehicle *vehicles;
    size_t vehicle_count;
    lc_money earliness_cost, tardiness_cost;
    bool has_holding_rate, has_storage_cost;
    double holding_rate;   /* of a unit's value, a year */
    lc_money storage_cost; /* a pallet and month */
    lc_words closed;       /* weekdays, dates and period numbers */
    bool mix_pallets;

    bool by_supplier, whole_orders, pool;
    bool plans_ahead; /* today is the first period, unless `input.today` is given */
} lc_book_options;

typedef struct lc_book {
    lc_instance instance;    /* indexed */
    const char *summary;     /* how it was read: one line, without a line end */
    const char *account;     /* the rows that options left out or changed, or "" */
    const char *unused;      /* the columns and tables that were passed over, or "" */
    bool has_unpooled_stock; /* some stock was left out that `pool` would have kept */
    lc_table skipped;        /* file, line, reason; it has columns only under `skip_invalid` */
} lc_book;

/* `path` may be "-" for standard input. */
lc_status lc_book_read(const char *path, const lc_book_options *options, lc_arena *arena,
                       lc_book *book, lc_error *error);

#endif
