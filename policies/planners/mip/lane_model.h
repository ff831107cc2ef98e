/*
 * A lane as a MIP. Its core is a flow of units, which is whole once pallets, trucks, setups and
 * discount tiers are; units that share pallets or a weight limit are integers themselves. The rest
 * only tightens the relaxation. docs/solvers.md writes it out.
 *
 * The goods have two forms. In the stock form, units flow through each product's stock. The traced
 * form, for small lanes, follows each batch's units from their delivery, and is far tighter.
 */
#ifndef LC_POLICIES_MIP_LANE_MODEL_H
#define LC_POLICIES_MIP_LANE_MODEL_H

#include "policies/planners/lane/costs.h"
#include "support/mip/model.h"

/* The products of a lane times the steps up to their last orders. */
#define LC_MAX_MODEL_CELLS 2000000

/* A column of lots that leave in a step. */
typedef struct {
    int32_t column, step;
} lc_exit;

/* Orders of one product with the same window and penalties, which the model need not tell apart. */
typedef struct {
    int32_t first_order, order_count;
    int32_t earliest, latest;
    int64_t quantity;
    int32_t *leaves; /* a column for each step of the window; NULL if there is but one step */
    int64_t lot;     /* the units that those columns count in: all of a whole order, else 1 */
    int64_t least_supplied, most_on_hand; /* of its units, from any supplies and from step 0's */
    LC_LIST(lc_exit) exits;               /* all its ways out; none if there is but one */
} lc_batch;

/* In the traced form: a column of units that a step's trucks bring for one batch. */
typedef struct {
    int32_t column, batch;
} lc_source;

/* One product in one step. Any column may be LC_MIP_NONE. */
typedef struct {
    int32_t arrive, stock, pallets, ordered, dispatched;
    int64_t supply;
    LC_LIST(lc_source) sources;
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
    int32_t delivery;      /* the column that says whether any comes, in the traced form */
    int32_t mixed_pallets; /* their column, where it is an integer */
    int64_t most_pallets;
    double most_weight;
} lc_model_step;

typedef struct {
    const lc_lane *lane;
    lc_mip *mip;
    lc_model_product *products;
    lc_model_step *steps;
    lc_money constant;  /* that every plan pays */
    lc_money grain;     /* the rest of any plan's cost is a multiple of this; 0 if all is free */
    double weight_unit; /* in millionths */
    double share_slack; /* the most pallets that a delivery gains as its shares are rounded down */
    size_t core_columns, core_rows, core_terms; /* the model's counts when the core was done */
} lc_lane_model;

bool lc_lane_model_fits(const lc_lane *lane);

/* Whether it is small enough for the traced form. */
bool lc_lane_model_traces(const lc_lane *lane);

/*
 * Adds the lane to `mip`, in its arena, for a solver that brings cuts of its own. The traced form
 * is then only for a depot's rules. LC_BAD_INPUT unless it fits.
 */
lc_status lc_lane_model_build(const lc_lane *lane, lc_mip *mip, lc_lane_model *model,
                              lc_error *error);
/* The same in the traced form, whatever the rules. */
lc_status lc_lane_model_trace(const lc_lane *lane, lc_mip *mip, lc_lane_model *model,
                              lc_error *error);

/* Does the work of an lc_mip_separator for a model in the traced form. */
double lc_model_separate(const lc_lane_model *model, const double *values, lc_mip *cuts);

/* The parts of the two forms. Out of memory, they set the arena's `failed`. */
void lc_model_add_goods(lc_lane_model *model);
void lc_model_add_sources(lc_lane_model *model);
void lc_model_add_rounding(lc_lane_model *model);
void lc_model_net_supplies(lc_lane_model *model);
void lc_model_add_routes(lc_lane_model *model);
void lc_model_add_deliveries(lc_lane_model *model);
void lc_model_add_freight(lc_lane_model *model);

/* Cuts the units that may arrive to what the step's trucks hold, and has the step expect them. */
int64_t lc_model_admit(lc_lane_model *model, int32_t product, int32_t step, int64_t most);
/* Whether the units that arrive must be an integer: they compete for a pallet, or for weight. */
bool lc_model_counts_units(const lc_lane_model *model, int32_t product, int32_t step);
/* Adds the units that arrive to a row. */
void lc_model_add_arrival_terms(lc_lane_model *model, int32_t row, int32_t product, int32_t step,
                                double coefficient);
void lc_model_add_pallets(lc_lane_model *model, int32_t product, int32_t step, int64_t most);

/* Of a product's supplies at the end, if dispatches use them first. */
int64_t lc_model_most_left(const lc_model_product *product);

/* For each unit. */
lc_money lc_model_leaving_cost(const lc_lane_model *model, const lc_batch *batch, int32_t step);
/* Takes a batch's units out of `rows`, which has one for each step of its window. */
void lc_model_add_dispatches(lc_lane_model *model, int32_t product, lc_batch *batch,
                             const int32_t *rows);
void lc_model_force_dispatch(lc_lane_model *model, int32_t product, int32_t step);

/* A binary, or LC_MIP_NONE if it would be free. */
int32_t lc_model_add_setup(lc_lane_model *model, lc_money cost, const char *name,
                           const char *place);
/* column <= most * gate, where there is a gate. */
void lc_model_add_gate(lc_mip *mip, int32_t column, int64_t most, int32_t gate, const char *name,
                       const char *place);
void lc_model_add_constant(lc_lane_model *model, lc_money cost);

/* A cost as a coefficient. All but the constant pass through here, to keep `grain` true. */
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
