/* How a table and its columns are declared to the reader. */
#ifndef LC_SUPPORT_INPUT_SPEC_H
#define LC_SUPPORT_INPUT_SPEC_H

#include "support/base.h"

typedef enum {
    LC_COLUMN_NAME,
    LC_COLUMN_WHOLE, /* from `least` to `most`, which is LC_MAX_QUANTITY if left out */
    LC_COLUMN_MONEY, /* in millionths, from 0 to `most` units, or else to LC_MAX_COST */
    LC_COLUMN_REAL,  /* from 0 to `most`, which is LC_MAX_QUANTITY if left out */
    LC_COLUMN_TIME,  /* a period number or a date, which reads as a period from 1 */
    LC_COLUMN_DATE   /* the same, but a bare number is a spreadsheet's date */
} lc_column_kind;

/* What becomes of a date in no period: one before --start, or a weekend among workdays. */
typedef enum {
    LC_MOVES_BACK,    /* a deadline: to the Friday, or it is a fault */
    LC_MOVES_FORWARD, /* an opening: to the Monday, or to period 1 */
    LC_MOVES_OUT      /* a price for that day alone: it reads as period 0, for the caller to drop */
} lc_stray_date;

/* What a column of the first table is to the options that select and complete its rows. */
typedef enum {
    LC_ROLE_NONE,
    LC_ROLE_ORDER,    /* --fill-down fills it, and tells by it where an order ends */
    LC_ROLE_SHARED,   /* --fill-down fills it */
    LC_ROLE_DUE,      /* the same, and --from and --to go by it */
    LC_ROLE_QUANTITY, /* --round-up rounds it */
    LC_ROLE_GUEST,    /* it stands in for a later table's column of its name */
    LC_ROLE_NAMED     /* the reader's own, for a heading that --where or --join names */
} lc_selection_role;

typedef struct {
    const char *name;
    lc_column_kind kind;
    lc_selection_role role;
    bool optional;       /* the column may be absent, and its cells blank */
    bool may_be_blank;   /* the column must be there, but its cells may be blank */
    bool needs_map;      /* its own name does not find it */
    bool is_tentative;   /* see tentative.h */
    bool takes_weekdays; /* among times: Monday reads as -1, and so on to -7 */
    lc_stray_date stray;
    int64_t least, most; /* for names, `most` limits how many differ */
    const char *hints;   /* what exports call it, as "sku,item", to suggest a --map */
} lc_column_spec;

typedef struct {
    const char *name; /* of the file, less ".csv", and of the sheet */
    const lc_column_spec *columns;
    size_t column_count;
    bool optional; /* it may be absent */
    bool may_be_empty;
    bool is_tentative;    /* see tentative.h */
    const char *stand_in; /* another way out if it is absent, as "pass --vehicle" */
    const char *excuses;  /* a later table that may then be absent, or hold only names */
} lc_table_spec;

#endif
