/* The same orders under other windows, vehicles and prices. */
#ifndef LC_SIM_MODEL_VARIATION_H
#define LC_SIM_MODEL_VARIATION_H

#include "sim/model/instance.h"

/* How the cost per pallet changes from one vehicle size to the next. */
typedef enum {
    LC_TARIFF_AS_GIVEN,
    LC_TARIFF_UNIFORM,
    LC_TARIFF_INCREASING,
    LC_TARIFF_DECREASING
} lc_tariff_shape;

#define LC_AS_GIVEN (-1)

typedef struct {
    int32_t early, late;  /* both LC_AS_GIVEN keep the windows; one alone counts as 0 */
    const char *vehicles; /* the types to use, as "van+trailer", or NULL for all */
    lc_tariff_shape tariff;
    double holding_scale, freight_scale;
    bool pool;
    int32_t least_periods; /* so that several variations can share one horizon */
} lc_variation;

#define LC_NO_VARIATION \
    ((lc_variation){    \
        .early = LC_AS_GIVEN, .late = LC_AS_GIVEN, .holding_scale = 1, .freight_scale = 1})

/* "uniform", "increasing", "decreasing", or "" as given. */
const char *lc_tariff_shape_name(lc_tariff_shape shape);
bool lc_tariff_shape_find(const char *name, lc_tariff_shape *shape);

/*
 * `varied` shares what is unchanged with `instance`. Unused vehicles keep their place, with none
 * available, so a plan for one variation has the same indices in another.
 */
lc_status lc_instance_vary(const lc_instance *instance, const lc_variation *variation,
                           lc_arena *arena, lc_instance *varied, lc_error *error);

#endif
