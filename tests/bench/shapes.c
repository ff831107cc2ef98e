#include "shapes.h"

#include <math.h>
#include <string.h>

static int cases(gsl_rng *rng)
{
    static const int SIZES[] = {12, 24, 40, 48, 60, 96};
    return SIZES[gsl_rng_uniform_int(rng, LC_COUNT(SIZES))];
}

static int bulky_goods(gsl_rng *rng)
{
    return roll(rng, 8, 60);
}

static int cartons(gsl_rng *rng)
{
    static const int SIZES[] = {96, 144, 240};
    return SIZES[gsl_rng_uniform_int(rng, LC_COUNT(SIZES))];
}

/* From 250 to 5,000, evenly in the logarithm. */
static int small_goods(gsl_rng *rng)
{
    return 10 * (int)lround(25 * pow(20, gsl_rng_uniform(rng)));
}

static const truck_type ROUND_TARIFF[TRUCK_TYPES] = {
    {"van", 6, 210, 3200, 1}, {"rigid", 15, 380, 9000, 2}, {"trailer", 33, 640, 24000, 4}};
static const truck_type ODD_TARIFF[TRUCK_TYPES] = {
    {"van", 7, 215.5, 0, 0}, {"rigid", 18, 410, 0, 0}, {"trailer", 33, 598.75, 0, 0}};

// clang-format off
/* What the books of one trade have in common. */
#define DISTRIBUTOR .popularity = {2, 1}, .units_per_pallet = cases, \
    .early = {0, 3}, .late = {0, 2}, .trucks = ROUND_TARIFF
#define FACTORY .popularity = {0, 0}, .line = {2.9, 0.77}, .units_per_pallet = bulky_goods, \
    .holding = {5, 40}, .early = {0, 5}, .late = {-1, 2}, .trucks = ODD_TARIFF
#define GIFT_TRADE .popularity = {1500, 3.3}, .line = {0.014, 1.37}, \
    .units_per_pallet = small_goods, .holding = {0.9, 0.9}, .early = {1, 1}, .late = {2, 2}, \
    .trucks = ROUND_TARIFF

const shape SHAPES[] = {
    {"month", "lines of about three pallets, and dear storage",
     .orders = 40, .products = 6, .periods = 20, FACTORY},
    {"quarter", "the same, for longer",
     .orders = 300, .products = 30, .periods = 60, FACTORY},
    {"year", "the same, for a year",
     .orders = 2500, .products = 100, .periods = 365, FACTORY},
    {"online-retail", "best sellers that leave almost daily, in very uneven amounts",
     .orders = 1000, .products = 25, .periods = 59, .popularity = {10, 1}, .line = {0.89, 1.45},
     .units_per_pallet = cartons, .holding = {11.5, 12}, .early = {3, 3}, .trucks = ODD_TARIFF,
     .rules = SIX_DAYS | DAILY_TOTALS},
    {"cheap-holding", "storage so cheap that a truck serves for weeks",
     .orders = 1200, .products = 30, .periods = 180, DISTRIBUTOR,
     .line = {0.36, 0}, .holding = {0.4, 2.5}},
    {"long-sparse", "four years in which few trucks come",
     .orders = 2500, .products = 17, .periods = 1460, DISTRIBUTOR,
     .line = {0.15, 0}, .holding = {0.8, 1.2}},
    {"long-tail", "thousands of slow products",
     .orders = 80000, .products = 2000, .periods = 365, DISTRIBUTOR,
     .line = {0.032, 0}, .holding = {0.8, 1.2}},
    {"many-customers", "a lane for each of three customers",
     .orders = 2500, .products = 60, .periods = 365, .customers = 3, DISTRIBUTOR,
     .line = {1, 0}, .holding = {3, 10}},
    {"setups-and-limits", "setup costs, and few of the larger trucks",
     .orders = 2500, .products = 60, .periods = 365, DISTRIBUTOR,
     .line = {1, 0}, .holding = {3, 10}, .rules = SETUPS | FEW_TRUCKS},
    {"gifts-quarter", "small goods on mixed pallets, from six suppliers",
     .orders = 55000, .products = 3000, .periods = 92, .suppliers = 6, GIFT_TRADE,
     .rules = SIX_DAYS | DAILY_TOTALS, .options = "--mix-pallets --by-supplier"},
    {"grocer-quarter", "a working depot with five suppliers and mixed pallets",
     .orders = 4000, .products = 200, .periods = 91, .customers = 40, .suppliers = 5, DISTRIBUTOR,
     .line = {0.36, 0}, .holding = {0.4, 2.5}, .rules = DEPOT | SOME_MIXED,
     .options = "--pool --today 1"},
    {"drinks-quarter", "a working depot with three suppliers and heavy goods",
     .orders = 1200, .products = 40, .periods = 91, .customers = 25, .suppliers = 3, DISTRIBUTOR,
     .line = {1.6, 0}, .holding = {0.4, 2.5}, .rules = DEPOT | WEIGHTS,
     .options = "--pool --today 1"},
    {"everything-year", "eight suppliers, mixed pallets, weights and whole orders",
     .orders = 12000, .products = 300, .periods = 364, .customers = 60, .suppliers = 8, DISTRIBUTOR,
     .line = {0.36, 0}, .holding = {0.4, 2.5}, .rules = DEPOT | SOME_MIXED | WEIGHTS,
     .options = "--pool --whole --today 1"},
    {"half-million", "a wholesaler's whole export: small goods on one lane",
     .orders = 500000, .products = 4000, .periods = 365, GIFT_TRADE, .rules = SIX_DAYS},
    {0},
};
// clang-format on

const shape *shape_named(const char *name)
{
    lc_words names = {0};
    for (const shape *form = SHAPES; form->name; form++) {
        if (strcmp(form->name, name) == 0)
            return form;
        LC_PUSH(&test_arena, &names, form->name);
    }
    give_up("no shape \"%s\"; choose from %s", name,
            lc_text_join(&test_arena, names.items, names.count, ", "));
}

static int times(int count, double factor, const char *what)
{
    enum { MOST = 50000000 };
    if (!(factor > 0 && count * factor <= MOST))
        give_up("cannot multiply %d %s by %g; give a factor above 0 and up to %d", count, what,
                factor, MOST / count);
    return (int)fmax(1, round(count * factor));
}

shape shape_times(const shape *base, factors by)
{
    shape form = *base;
    form.orders = times(base->orders, by.orders, "orders");
    form.products = times(base->products, by.products, "products");
    form.periods = times(base->periods, by.periods, "periods");
    return form;
}

const char *shape_book(const shape *form, int seed)
{
    const char *folder = scratch_folder();
    write_shape(form, seed, folder);
    return folder;
}

shape_list chosen_shapes(const bench *settings, const char *names)
{
    lc_words wanted =
        settings->shapes.count > 0 ? settings->shapes : lc_text_split(&test_arena, names, ',');
    shape_list shapes = {0};
    for (size_t i = 0; i < wanted.count; i++)
        if (strcmp(wanted.items[i], "all") == 0)
            for (const shape *form = SHAPES; form->name; form++)
                LC_PUSH(&test_arena, &shapes, *form);
        else
            LC_PUSH(&test_arena, &shapes, *shape_named(wanted.items[i]));
    for (shape *form = shapes.items; form < shapes.items + shapes.count; form++)
        *form = shape_times(form, (factors){settings->scale, settings->scale, 1});
    return shapes;
}
