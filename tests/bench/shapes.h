/* The shapes of order book that planners are judged on, and the generator that draws them. */
#ifndef BENCH_SHAPES_H
#define BENCH_SHAPES_H

#include "instances.h"

enum { TRUCK_TYPES = 3 };

typedef struct {
    const char *name;
    int pallets;
    double cost;
    int max_weight, lead_time; /* for the shapes that have those rules */
} truck_type;

enum {
    SETUPS = 1 << 0,       /* a cost for each arrival of a product, and for some each dispatch */
    FEW_TRUCKS = 1 << 1,   /* all but the smallest type are limited */
    DEPOT = 1 << 2,        /* stock, lead times, closed days, rate cards and soft windows */
    WEIGHTS = 1 << 3,      /* trucks have a payload */
    SOME_MIXED = 1 << 4,   /* three products in four share pallets */
    SIX_DAYS = 1 << 5,     /* nothing is due on every seventh day */
    DAILY_TOTALS = 1 << 6, /* a product has one line a day, while there is room */
};

typedef struct {
    const char *name, *summary;
    int orders, products, periods;
    int customers, suppliers; /* 0 for a book without that column */
    struct {
        double head, skew; /* a product's share of the lines goes by (rank + head)^-skew */
    } popularity;
    struct {
        double mean;   /* in pallets */
        double spread; /* of the logarithm; 0 for an exponential law */
    } line;
    int (*units_per_pallet)(gsl_rng *rng);
    double holding[2];     /* the least and the most, per pallet and period */
    int early[2], late[2]; /* the least and the most periods that a window reaches from `due` */
    const truck_type *trucks;
    unsigned rules;
    const char *options; /* what `laycan compare` needs for it, or NULL */
} shape;

/* Ends with one that has no name. */
extern const shape SHAPES[];

/* Ends the program, with the names that there are, if it is none. */
const shape *shape_named(const char *name);

typedef struct {
    double orders, products, periods;
} factors;

/* Each factor changes its own count alone, so more periods make a sparser book. */
shape shape_times(const shape *base, factors by);

/* Writes the tables into a folder that has none. They depend on the shape and the seed alone. */
void write_shape(const shape *form, int seed, const char *folder);
/* The same into a scratch folder, which it returns. */
const char *shape_book(const shape *form, int seed);

static inline const char *options_of(const shape *form)
{
    return form->options ? form->options : "";
}

typedef LC_LIST(shape) shape_list;

/* Those that the settings name, or else these, with their orders and products scaled. */
shape_list chosen_shapes(const bench *settings, const char *names);

#endif
