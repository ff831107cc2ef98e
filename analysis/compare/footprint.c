#include "analysis/compare/footprint.h"

#include "analysis/compare/tables.h"
#include "sim/model/cargo.h"
#include "support/radix.h"

/* What all lanes add in one period. The stock's pallets may fall too. */
typedef struct {
    int64_t own_pallets, shares, trucks;
} change;

typedef LC_LIST(lc_shipment) movements;

/* What enters a lane's stock and, as negative units, what leaves it; by product and period. */
static movements movements_of(const lc_instance *instance, int32_t lane, const lc_plan *plan,
                              lc_arena *arena)
{
    movements moves = {0};
    for (size_t i = 0; i < instance->lanes[lane].supply_count; i++)
        LC_PUSH(arena, &moves, instance->lanes[lane].supplies[i]);
    for (size_t i = 0; i < plan->shipments.count; i++)
        LC_PUSH(arena, &moves, plan->shipments.items[i]);
    for (size_t i = 0; i < plan->dispatches.count; i++) {
        lc_dispatch out = plan->dispatches.items[i];
        LC_PUSH(arena, &moves,
                (lc_shipment){out.period, instance->orders.items[out.order].product, -out.units});
    }
    LC_RADIX_SORT(moves.items, moves.count, lc_shipment, product, period, lc_shipments_by_product);
    return moves;
}

static void add_stock(const lc_instance *instance, const movements *moves, change *changes)
{
    int64_t units = 0;
    lc_cargo before = {0};
    for (size_t i = 0; i < moves->count; i++) {
        const lc_shipment *move = &moves->items[i];
        if (i > 0 && move[-1].product != move->product) {
            units = 0;
            before = (lc_cargo){0};
        }
        units += move->units;
        if (i + 1 < moves->count && lc_shipments_by_product(move, move + 1) == 0)
            continue;
        const lc_product *product = &instance->products.items[move->product];
        lc_cargo held = lc_cargo_of(product, product->terms.units_per_pallet, units);
        changes[move->period].own_pallets += held.own_pallets - before.own_pallets;
        changes[move->period].shares += held.shares - before.shares;
        before = held;
    }
}

/* Returns the number of deliveries. */
static int64_t add_trucks(const lc_plan *plan, change *changes)
{
    int64_t deliveries = 0;
    for (size_t i = 0; i < plan->trucks.count; i++) {
        const lc_trucks *trucks = &plan->trucks.items[i];
        changes[trucks->period].trucks += trucks->count;
        deliveries += i == 0 || trucks[-1].period != trucks->period;
    }
    return deliveries;
}

/* A given plan may have an empty truck beyond the horizon. */
static int32_t last_period(const lc_instance *instance, const lc_outcome *outcome)
{
    int64_t last = instance->periods;
    for (int32_t lane = 0; lane < instance->lane_count; lane++) {
        const lc_plan *plan = &outcome->lanes[lane].plan;
        if (plan->trucks.count > 0)
            last = lc_max(last, plan->trucks.items[plan->trucks.count - 1].period);
    }
    return (int32_t)last;
}

static void raise_peak(lc_peak *peak, int64_t value, int32_t period)
{
    if (value > peak->most)
        *peak = (lc_peak){value, period};
}

lc_status lc_footprint_of(const lc_instance *instance, const lc_outcome *outcome,
                          lc_footprint *footprint, lc_error *error)
{
    *footprint = (lc_footprint){0};
    int32_t last = last_period(instance, outcome);
    lc_arena arena = {0}, scratch = {0};
    change *changes = LC_NEW(&arena, change, last + 1);
    for (int32_t lane = 0; lane < instance->lane_count && !arena.failed; lane++) {
        const lc_plan *plan = &outcome->lanes[lane].plan;
        lc_arena_reset(&scratch);
        movements moves = movements_of(instance, lane, plan, &scratch);
        arena.failed = scratch.failed;
        add_stock(instance, &moves, changes);
        footprint->deliveries += add_trucks(plan, changes);
    }
    lc_cargo held = {0};
    for (int32_t period = 1; period <= last && !arena.failed; period++) {
        held.own_pallets += changes[period].own_pallets;
        held.shares += changes[period].shares;
        raise_peak(&footprint->stock, lc_cargo_pallets(held), period);
        raise_peak(&footprint->trucks, changes[period].trucks, period);
    }
    lc_status status = arena.failed ? lc_fail_memory(error) : LC_OK;
    lc_arena_free(&scratch);
    lc_arena_free(&arena);
    return status;
}

static void add_peak(lc_table *table, const lc_instance *instance, lc_peak peak)
{
    LC_TABLE_ADD(table, lc_cell_integer(peak.most),
                 peak.period > 0 ? lc_period_cell(instance, peak.period) : lc_cell_blank());
}

lc_status lc_report_footprints(lc_report *report, const lc_instance *instance,
                               const lc_comparison *comparison, lc_error *error)
{
    const char *unit = lc_period_unit_name(instance->dating.unit);
    const char *when = instance->dating.unit == LC_PERIOD_NUMBERED ? "in period" : "on";
    lc_table table = {.arena = report->arena, .name = "footprint"};
    lc_table_add_columns(
        &table, lc_format(report->arena,
                          "policy,peak stock in pallets,%s,most trucks in a %s,%s,deliveries", when,
                          unit, when));
    for (lc_dispatch_rule rule = LC_ON_TIME; rule <= LC_WINDOW; rule++) {
        lc_footprint footprint;
        if (!comparison->of[rule].lanes)
            continue;
        LC_TRY(lc_footprint_of(instance, &comparison->of[rule], &footprint, error));
        LC_TABLE_ADD(&table, lc_cell_text(lc_rule_name(rule)));
        add_peak(&table, instance, footprint.stock);
        add_peak(&table, instance, footprint.trucks);
        LC_TABLE_ADD(&table, lc_cell_integer(footprint.deliveries));
    }
    lc_report_heading(report, "Storage and docks");
    lc_report_table(report, &table,
                    lc_format(report->arena,
                              "The plans keep no limit on these, so check them against the depot's "
                              "own. Stock is counted at a %s's end. A delivery is all that one "
                              "lane's trucks bring in a %s.",
                              unit, unit));
    return LC_OK;
}
