/* Draws a book of a shape. Each table has its own stream, so more orders keep the same products. */
#include "shapes.h"

#include <gsl/gsl_randist.h>
#include <math.h>

enum { WEEK = 7, FIRST_ARRIVAL = 2 };

typedef struct {
    int units_per_pallet;
    double holding_cost;
    double popularity;    /* of this product and all before it */
    int64_t opening_need; /* units that are due by FIRST_ARRIVAL */
    bool ordered;
} product;

typedef struct {
    const shape *form;
    const char *folder;
    product *products;
    bool *has_line; /* by product and period, under DAILY_TOTALS */
} draft;

static bool has(const draft *self, unsigned rule)
{
    return self->form->rules & rule;
}

/* Columns that a book has only under some condition. */
static const char *when(bool condition, const char *columns)
{
    return condition ? columns : "";
}

static double one_of_three(gsl_rng *rng, double first, double second, double third)
{
    return (const double[]){first, second, third}[roll(rng, 0, 2)];
}

static void write_products(draft *self, gsl_rng *rng)
{
    const shape *form = self->form;
    FILE *file = open_table(
        self->folder, "products",
        text("product,units_per_pallet,holding_cost%s%s%s%s", when(form->suppliers, ",supplier"),
             when(has(self, SETUPS), ",order_cost,dispatch_cost"),
             when(has(self, SOME_MIXED), ",mixed"), when(has(self, WEIGHTS), ",weight")));
    double popularity = 0;
    for (int i = 0; i < form->products; i++) {
        int units = form->units_per_pallet(rng);
        double holding = gsl_ran_flat(rng, form->holding[0], form->holding[1]) / units;
        popularity += pow(i + 1 + form->popularity.head, -form->popularity.skew);
        self->products[i] =
            (product){.units_per_pallet = units, .holding_cost = holding, .popularity = popularity};
        fprintf(file, "P%d,%d,%.*f", i + 1, units, holding < 0.004 ? 6 : 4, holding);
        if (form->suppliers)
            fprintf(file, ",S%d", i % form->suppliers + 1);
        if (has(self, SETUPS)) {
            fprintf(file, ",%g", one_of_three(rng, 10, 15, 25));
            fprintf(file, ",%d", 8 * roll(rng, 0, 1));
        }
        if (has(self, SOME_MIXED))
            fputs(roll(rng, 1, 4) > 1 ? ",yes" : ",no", file);
        if (has(self, WEIGHTS))
            fprintf(file, ",%.2f", gsl_ran_flat(rng, 250, 1150) / units);
        fputc('\n', file);
    }
    close_table(file);
}

static int draw_by_popularity(const draft *self, gsl_rng *rng)
{
    int low = 0, high = self->form->products - 1;
    double mark = gsl_rng_uniform(rng) * self->products[high].popularity;
    while (low < high) {
        int middle = low + (high - low) / 2;
        if (self->products[middle].popularity > mark)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

static int draw_product(const draft *self, gsl_rng *rng, int due)
{
    enum { TRIES = 50 };
    int chosen = draw_by_popularity(self, rng);
    if (!self->has_line)
        return chosen;
    bool *taken = self->has_line + (size_t)(due - 1) * (size_t)self->form->products;
    for (int i = 0; i < TRIES && taken[chosen]; i++)
        chosen = draw_by_popularity(self, rng);
    taken[chosen] = true;
    return chosen;
}

static int draw_due(const draft *self, gsl_rng *rng)
{
    int due;
    do
        due = roll(rng, 1, self->form->periods);
    while (has(self, SIX_DAYS) && due % WEEK == 0);
    return due;
}

static double draw_pallets(const shape *form, gsl_rng *rng)
{
    double mean = form->line.mean, spread = form->line.spread;
    if (spread == 0)
        return gsl_ran_exponential(rng, mean);
    return mean * exp(gsl_ran_gaussian_ziggurat(rng, spread) - spread * spread / 2);
}

/* A reach below 0 counts as 0, which makes that more likely. */
static int draw_reach(gsl_rng *rng, const int range[2])
{
    return (int)lc_max(0, roll(rng, range[0], range[1]));
}

static void write_orders(draft *self, gsl_rng *rng)
{
    const shape *form = self->form;
    FILE *file = open_table(self->folder, "orders",
                            text("product,quantity,due,earliest,latest%s%s",
                                 when(form->customers, ",customer"),
                                 when(has(self, DEPOT), ",earliness_cost,tardiness_cost")));
    for (int i = 0; i < form->orders; i++) {
        int due = draw_due(self, rng), index = draw_product(self, rng, due);
        product *item = &self->products[index];
        int quantity = (int)fmax(1, ceil(draw_pallets(form, rng) * item->units_per_pallet));
        int earliest = (int)lc_max(1, due - draw_reach(rng, form->early));
        int latest = (int)lc_min(form->periods, due + draw_reach(rng, form->late));
        item->ordered = true;
        item->opening_need += due <= FIRST_ARRIVAL ? quantity : 0;
        fprintf(file, "P%d,%d,%d,%d,%d", index + 1, quantity, due, earliest, latest);
        if (form->customers)
            fprintf(file, ",C%d", roll(rng, 1, form->customers));
        if (has(self, DEPOT)) {
            fprintf(file, ",%.4f", item->holding_cost * one_of_three(rng, 0, 0.5, 1.5));
            fprintf(file, ",%.4f", item->holding_cost * one_of_three(rng, 0.5, 2, 6));
        }
        fputc('\n', file);
    }
    close_table(file);
}

/* A limited type has two trucks a period for every seven pallets that leave in one. */
static int trucks_available(const shape *form)
{
    return (int)fmax(1, round(form->orders * form->line.mean / form->periods * 2 / 7));
}

/* In a working depot, each supplier after the first is nearer or farther, and has its own prices.
 */
static void write_vehicles(draft *self, gsl_rng *rng)
{
    const shape *form = self->form;
    bool depot = has(self, DEPOT), weights = has(self, WEIGHTS);
    FILE *file = open_table(self->folder, "vehicles",
                            text("vehicle,pallets,cost,available%s%s", when(weights, ",max_weight"),
                                 when(depot, ",lead_time,supplier")));
    for (const truck_type *type = form->trucks; type < form->trucks + TRUCK_TYPES; type++)
        fprintf(
            file, "%s,%d,%g,%s%s%s\n", type->name, type->pallets, type->cost,
            when(has(self, FEW_TRUCKS) && type > form->trucks, text("%d", trucks_available(form))),
            when(weights, text(",%d", type->max_weight)),
            when(depot, text(",%d,", type->lead_time)));
    if (depot) {
        fprintf(file, "groupage,,,1%s,2,\n", when(weights, ","));
        for (int supplier = 2; supplier <= form->suppliers; supplier++) {
            double distance = gsl_ran_flat(rng, 0.6, 1.6);
            for (const truck_type *type = form->trucks; type < form->trucks + TRUCK_TYPES; type++)
                fprintf(file, "%s,,%.0f,%s,,S%d\n", type->name, type->cost * distance,
                        when(weights, ","), supplier);
        }
    }
    close_table(file);
}

/* The second supplier's card is 30% dearer. */
static void write_rates(const draft *self)
{
    static const int BANDS[] = {1, 2, 3, 4, 6};
    bool weights = has(self, WEIGHTS);
    FILE *file = open_table(self->folder, "rates",
                            text("vehicle,pallets,cost,supplier%s", when(weights, ",max_weight")));
    for (int dearer = 0; dearer <= 1; dearer++)
        for (size_t i = 0; i < LC_COUNT(BANDS); i++)
            fprintf(file, "groupage,%d,%.0f,%s%s\n", BANDS[i],
                    (dearer ? 1.3 : 1) * 62 * pow(BANDS[i], 0.8), when(dearer, "S2"),
                    when(weights, text(",%d", 1000 * BANDS[i])));
    close_table(file);
}

/* Weekends, and two more days a week on which the first supplier does not deliver. */
static void write_closed(const draft *self)
{
    FILE *file = open_table(self->folder, "closed", "period,what,supplier");
    for (int period = 1; period <= self->form->periods; period++) {
        int weekday = (period - 1) % WEEK + 1;
        if (weekday >= 6)
            fprintf(file, "%d,,\n", period);
        else if (weekday == 3 || weekday == 5)
            fprintf(file, "%d,arrivals,S1\n", period);
    }
    close_table(file);
}

/* What is on hand covers the orders that no truck can reach, so nothing is short. */
static void write_stock(draft *self, gsl_rng *rng)
{
    FILE *file = open_table(self->folder, "stock", "product,quantity,period");
    for (int i = 0; i < self->form->products; i++) {
        const product *item = &self->products[i];
        if (!item->ordered)
            continue;
        fprintf(file, "P%d,%lld,\n", i + 1,
                (long long)item->opening_need + roll(rng, 1, item->units_per_pallet));
        if (roll(rng, 1, 5) <= 2) {
            int under_way = item->units_per_pallet * roll(rng, 1, 2);
            fprintf(file, "P%d,%d,%d\n", i + 1, under_way, roll(rng, FIRST_ARRIVAL, 5));
        }
    }
    close_table(file);
}

void write_shape(const shape *form, int seed, const char *folder)
{
    lc_arena arena = {0};
    draft self = {form, folder, .products = LC_NEW(&arena, product, form->products)};
    if (has(&self, DAILY_TOTALS))
        self.has_line = LC_NEW(&arena, bool, (size_t)form->products *(size_t)form->periods);
    if (arena.failed)
        give_up("out of memory; scale the shape by less");
    uint64_t key = (uint64_t)seed;
    for (const char *letter = form->name; *letter; letter++)
        key = lc_hash(key, (unsigned char)*letter);
    lc_random random;
    write_products(&self, lc_random_seed(&random, lc_hash(key, 1)));
    write_orders(&self, lc_random_seed(&random, lc_hash(key, 2)));
    write_vehicles(&self, lc_random_seed(&random, lc_hash(key, 3)));
    if (has(&self, DEPOT)) {
        write_stock(&self, lc_random_seed(&random, lc_hash(key, 4)));
        write_rates(&self);
        write_closed(&self);
    }
    lc_arena_free(&arena);
}
