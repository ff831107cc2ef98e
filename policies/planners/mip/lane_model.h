/*
 * A lane as a MIP. Its core is a flow of units, which is whole once pallets, trucks, setups and
 * discount tiers are; units that share pallets or a weight limit are integers themselves. The rest
 * only tightens the relaxation. Solvers do best to settle trucks and setups first, then pallets,
 * and units last. docs/solvers.md writes it out.
 */
#ifndef LC_POLICIES_MIP_LANE_MODEL_H
#define LC_POLICIES_MIP_LANE_MODEL_H

#include "policies/planners/lane/costs.h"
#include "support/mip/model.h"

/* The products of a lane times the steps up to their last orders. */
#define LC_MAX_MODEL_CELLS 2000000

/* Orders of one product with the same window and penalties, which the model need not tell apart. */
typedef struct {
    int32_t first_order, order_count;
    int32_t earliest, latest;
    int64_t quantity;
    int32_t *leaves; /* a column for each step of the window; NULL if there is but one step */
    int64_t lot;     /* the units that those columns count in: all of a whole order, else 1 */
    int64_t least_supplied, most_on_hand; /* of its units, from any supplies and from step 0's */
    int32_t first_source, *sources;       /* columns for its units' steps of arrival, or NULL */
} lc_batch;

/* One product in one step. Any column may be LC_MIP_NONE. */
typedef struct {
    int32_t arrive, stock, pallets, ordered, dispatched;
    int64_t supply;
    int64_t least_stock; /* of supplies that no order can have taken yet */
} lc_model_cell;

typedef struct {
    LC_LIST(lc_batch) batches; /* by latest, then earliest */
    lc_model_cell *cells;
    int32_t steps; /* up to its last order, or all if some may be left */
} lc_model_product;

/* What a truck limits. */
typedef enum { LC_BY_PALLETS, LC_BY_WEIGHT, LC_DIMENSIONS } lc_dimension;

/* Trucks of one type in one step. A type with discounts has a column for each tier. */
typedef struct {
    int32_t column;
    const lc_truck_type *type;
    double holds[LC_DIMENSIONS];
} lc_model_trucks;

typedef struct {
    LC_LIST(lc_model_trucks) trucks;
    int32_t load, payload; /* the rows that fit pallets and weight into them */
    int32_t delivery;      /* the column that says whether any comes, in a detailed model */
    int64_t most_pallets;
    double most_weight;
} lc_model_step;

typedef struct {
    const lc_lane *lane;
    lc_mip *mip;
    lc_model_product *products;
    lc_model_step *steps;
    lc_money grain; /* every plan's cost is a multiple of this; 0 if all are free */
    bool is_detailed;
    double weight_unit; /* in millionths */
    double share_slack; /* the most pallets that a delivery gains as its shares are rounded down */
    size_t core_columns, core_rows, core_terms; /* the model's counts when the core was done */
} lc_lane_model;

bool lc_lane_model_fits(const lc_lane *lane);

/*
 * Whether its model also traces each batch's units to a delivery or a supply. Lanes without a
 * depot's rules keep the plain model, and so the same plan among several optima.
 */
bool lc_lane_model_is_detailed(const lc_lane *lane);

/* Adds the lane to `mip`, in its arena. LC_BAD_INPUT unless it fits. */
lc_status lc_lane_model_build(const lc_lane *lane, lc_mip *mip, lc_lane_model *model,
                              lc_error *error);

/* The parts of that. Out of memory, they set the arena's `failed`. */
void lc_model_add_freight(lc_lane_model *model);
void lc_model_add_goods(lc_lane_model *model);
void lc_model_net_supplies(lc_lane_model *model);
void lc_model_add_deliveries(lc_lane_model *model);
void lc_model_add_sources(lc_lane_model *model);
void lc_model_add_rounding(lc_lane_model *model);

/* A cost as a coefficient. Every cost passes through here, to keep `grain` true. */
double lc_model_price(lc_lane_model *model, lc_money cost);

/* A binary to be settled early. */
static inline lc_column lc_model_decision(double cost)
{
    return (lc_column){.cost = cost, .upper = 1, .integer = true, .priority = LC_BRANCH_FIRST};
}

/* A row that lets a binary be 1 only if the step has a truck. */
void lc_model_require_truck(lc_lane_model *model, int32_t step, int32_t binary, const char *name,
                            const char *place);

static inline bool lc_model_mixes(const lc_lane_model *model, int32_t product)
{
    return (model->lane->features & LC_HAS_MIXED_PALLETS) &&
           model->lane->products[product].given->is_mixed;
}

/* Of one unit, or 0 where weight does not count. */
static inline double lc_model_weight(const lc_lane_model *model, int32_t product)
{
    return model->lane->features & LC_HAS_WEIGHTS
               ? (double)model->lane->products[product].given->weight / model->weight_unit
               : 0;
}

/* Between a name's brackets: "customer,supplier,subject,period". "" in an unnamed model. */
const char *lc_model_place(const lc_lane_model *model, const char *subject, int32_t step);
const char *lc_model_product_name(const lc_lane_model *model, int32_t product);
const char *lc_model_batch_name(const lc_lane_model *model, const lc_batch *batch);

#endif
