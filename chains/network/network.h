/* Choi, Lee & Kwak's chain: several products, from plants through centres to customers. */
#ifndef LC_CHAINS_NETWORK_NETWORK_H
#define LC_CHAINS_NETWORK_NETWORK_H

#include "chains/chain.h"
#include "chains/rates.h"

typedef enum { LC_PLANT, LC_CENTRE, LC_CUSTOMER } lc_network_tier;
extern const char *const lc_network_tiers[3];

/* The limits that a scope can lift. */
enum {
    LC_LIMIT_SINGLE_SOURCE,
    LC_LIMIT_MIN_THROUGHPUT,
    LC_LIMIT_MAX_THROUGHPUT,
    LC_LIMIT_HOURS,
    LC_LIMIT_CAPACITY
};

typedef struct {
    lc_network_tier tier;
    double fixed_cost, handling_cost, min_throughput;
    double max_throughput, hours; /* INFINITY for no limit */
} lc_network_site;

/* The values of an item's rates. A link has one, its unit cost. */
enum {
    LC_ITEM_CAPACITY,
    LC_ITEM_SETUP_COST,
    LC_ITEM_HOLDING_COST,
    LC_ITEM_LEAD_TIME,
    LC_ITEM_UNIT_TIME,
    LC_ITEM_SETUP_TIME
};

typedef struct {
    bool listed, stocked;
    double capacity; /* INFINITY for no limit */
    double setup_cost, holding_cost;
    int32_t lead_time;
    double unit_time, setup_time;
} lc_stocked_item;

/* `quantity` of the component go into a unit of the product. */
typedef struct {
    int32_t product, component;
    double quantity;
} lc_ingredient;

typedef struct {
    lc_chain chain;
    LC_LIST(lc_network_site) sites;
    lc_rates items, links;
    LC_LIST(lc_ingredient) bom; /* by product */
    bool single_source;

    /* Goods only move from a site to a later one, and only go into an earlier product. */
    int32_t *site_order, *product_order;
} lc_network;

lc_stocked_item lc_network_item(const lc_network *network, int32_t site, int32_t product,
                                int32_t period);

/* NaN if the link does not carry that product in that period. */
double lc_network_unit_cost(const lc_network *network, lc_rate_key link);

/* The run of `bom` that a product has. */
const lc_ingredient *lc_network_ingredients(const lc_network *network, int32_t product,
                                            size_t *count);

static inline const lc_network *lc_network_of(const lc_chain *chain)
{
    return (const lc_network *)chain;
}

/* The members of lc_network_kind. */
lc_status lc_network_read(const lc_chain_source *source, lc_arena *arena, const lc_chain **chain,
                          lc_table *skipped, lc_error *error);
void lc_network_formulate(const lc_chain *chain, lc_scope scope, lc_formulation *formulation);
void lc_network_check(lc_checking *checking);

#endif
