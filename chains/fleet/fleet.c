#include "chains/fleet/fleet.h"

const char *const lc_fleet_tiers[3] = {"factory", "warehouse", "retailer"};

const lc_chain_kind lc_fleet_kind = {
    .name = "fleet",
    .ledger_columns = "trip_cost,unit_cost,holding_cost,trips,trucks",
    .cost_count = 3,
    .files = {{.name = "trips", .vehicles = true}},
    .limits = {[LC_LIMIT_TRUCKS] = "the trucks of"},
    .other_limits = "no number of trucks could bring them from a factory by then; check the links "
                    "and their lead times",
    .read = lc_fleet_read,
    .formulate = lc_fleet_formulate,
    .finish = lc_fleet_assign_trucks,
    .check = lc_fleet_check,
};

lc_trip_terms lc_fleet_terms(const lc_fleet *fleet, int32_t from, int32_t to, int32_t period)
{
    double values[LC_MAX_RATES] = {0};
    lc_rates_find(&fleet->links, (lc_rate_key){from, to, LC_ANY_PRODUCT, period}, values);
    return (lc_trip_terms){(int32_t)values[LC_TRIP_LEAD_TIME], values[LC_TRIP_COST],
                           values[LC_TRIP_UNIT_COST]};
}
