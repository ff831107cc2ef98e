/* A comparison's plans as the three tables that `replay` reads back. */
#include "analysis/compare/tables.h"
#include "sim/model/cargo.h"
#include "sim/model/trucks.h"
#include "support/radix.h"

/* One row of one lane's plan. */
typedef struct {
    int32_t period, lane;
    size_t row;
} place;

enum { MOST_COLUMNS = 7 };

typedef struct {
    lc_cell of[MOST_COLUMNS];
} row_cells;

typedef struct {
    const char *name;
    lc_ruled_column columns[MOST_COLUMNS + 1];
    /* The row's period, or 0 past the last row. */
    int32_t (*period)(const lc_plan *plan, size_t row);
    row_cells (*cells)(const lc_instance *instance, const lc_plan *plan, place at);
} plan_table;

lc_cell lc_period_cell(const lc_instance *instance, int32_t period)
{
    return instance->dating.unit == LC_PERIOD_NUMBERED
               ? lc_cell_integer(period)
               : lc_cell_date(lc_period_start(&instance->dating, period));
}

lc_cell lc_band_cell(const lc_instance *instance, int32_t kind)
{
    int64_t band = instance->kinds.items[kind].band;
    return band > 0 ? lc_cell_integer(band) : lc_cell_blank();
}

lc_cell lc_freight_cell(const lc_instance *instance, int32_t lane, const lc_trucks *trucks)
{
    lc_vehicle_terms terms = lc_truck_terms(instance, trucks->kind, lane, trucks->period);
    const lc_discount *discount = &lc_vehicle_of(instance, trucks->kind)->pallet_discount;
    return lc_cell_money(lc_trucks_cost(&terms, discount, trucks->count, trucks->pallets));
}

lc_cell lc_pallets_cell(const lc_instance *instance, const lc_shipment *shipment)
{
    const lc_product *product = &instance->products.items[shipment->product];
    lc_cargo cargo = lc_cargo_of(
        product, lc_product_terms_in(product, shipment->period).units_per_pallet, shipment->units);
    return product->is_mixed ? lc_cell_real((double)cargo.own_pallets +
                                            (double)cargo.shares / (double)LC_PALLET_SHARES)
                             : lc_cell_integer(cargo.own_pallets);
}

static int32_t shipment_period(const lc_plan *plan, size_t row)
{
    return row < plan->shipments.count ? plan->shipments.items[row].period : 0;
}

static row_cells shipment_cells(const lc_instance *instance, const lc_plan *plan, place at)
{
    const lc_shipment *shipment = &plan->shipments.items[at.row];
    return (row_cells){{lc_cell_text(lc_lane_customer(instance, at.lane)),
                        lc_cell_text(instance->products.items[shipment->product].name),
                        lc_cell_integer(shipment->units), lc_pallets_cell(instance, shipment),
                        lc_cell_text(lc_lane_supplier(instance, at.lane))}};
}

static int32_t trucks_period(const lc_plan *plan, size_t row)
{
    return row < plan->trucks.count ? plan->trucks.items[row].period : 0;
}

static row_cells trucks_cells(const lc_instance *instance, const lc_plan *plan, place at)
{
    const lc_trucks *trucks = &plan->trucks.items[at.row];
    return (row_cells){
        {lc_cell_text(lc_lane_customer(instance, at.lane)),
         lc_cell_text(lc_vehicle_of(instance, trucks->kind)->name), lc_cell_integer(trucks->count),
         lc_cell_integer(trucks->pallets), lc_cell_text(lc_lane_supplier(instance, at.lane)),
         lc_band_cell(instance, trucks->kind), lc_freight_cell(instance, at.lane, trucks)}};
}

static int32_t dispatch_period(const lc_plan *plan, size_t row)
{
    return row < plan->dispatches.count ? plan->dispatches.items[row].period : 0;
}

static row_cells dispatch_cells(const lc_instance *instance, const lc_plan *plan, place at)
{
    const lc_dispatch *dispatch = &plan->dispatches.items[at.row];
    const lc_order *order = &instance->orders.items[dispatch->order];
    return (row_cells){
        {order->name ? lc_cell_text(order->name) : lc_cell_integer(dispatch->order + 1),
         lc_cell_text(instance->customers.items[order->customer]),
         lc_cell_text(instance->products.items[order->product].name),
         lc_cell_integer(dispatch->units)}};
}

static const plan_table PLAN_TABLES[] = {
    {"shipments",
     {{"customer", 0},
      {"product", 0},
      {"units", 0},
      {"pallets", 0},
      {"supplier", LC_WITH_SUPPLIERS}},
     shipment_period,
     shipment_cells},
    {"trucks",
     {{"customer", 0},
      {"vehicle", 0},
      {"count", 0},
      {"pallets", 0},
      {"supplier", LC_WITH_SUPPLIERS},
      {"band", LC_WITH_RATE_CARDS},
      {"cost", LC_WITH_RATE_CARDS}},
     trucks_period,
     trucks_cells},
    {"dispatches",
     {{"order", 0}, {"customer", 0}, {"product", 0}, {"units", 0}},
     dispatch_period,
     dispatch_cells},
};

static int by_period_then_lane(const void *left, const void *right)
{
    const place *a = left, *b = right;
    if (a->period != b->period)
        return LC_ORDER(a->period, b->period);
    return a->lane != b->lane ? LC_ORDER(a->lane, b->lane) : LC_ORDER(a->row, b->row);
}

/* `row` is a table that holds one row at a time. */
static lc_status stream_policy(const plan_table *kind, const lc_instance *instance, unsigned rules,
                               lc_dispatch_rule rule, const lc_lane_outcome *lanes, lc_table *row,
                               lc_stream *stream)
{
    LC_LIST(place) places = {0};
    for (int32_t lane = 0; lane < instance->lane_count; lane++)
        for (size_t i = 0; kind->period(&lanes[lane].plan, i) > 0; i++)
            LC_PUSH(row->arena, &places, (place){kind->period(&lanes[lane].plan, i), lane, i});
    LC_RADIX_SORT(places.items, places.count, place, period, lane, by_period_then_lane);
    for (size_t i = 0; i < places.count; i++) {
        place at = places.items[i];
        LC_TABLE_ADD(row, lc_cell_text(lc_rule_name(rule)), lc_cell_integer(at.period));
        if (instance->dating.unit != LC_PERIOD_NUMBERED)
            LC_TABLE_ADD(row, lc_cell_date(lc_period_start(&instance->dating, at.period)));
        row_cells cells = kind->cells(instance, &lanes[at.lane].plan, at);
        lc_add_ruled_cells(row, kind->columns, rules, cells.of);
        LC_TRY(lc_stream_take(stream, row));
    }
    return LC_OK;
}

lc_status lc_add_plan_tables(const lc_instance *instance, const lc_comparison *comparison,
                             unsigned rules, lc_results *results)
{
    for (const plan_table *kind = PLAN_TABLES; kind < PLAN_TABLES + LC_COUNT(PLAN_TABLES); kind++) {
        lc_table row = {.arena = results->arena, .name = kind->name};
        bool dated = instance->dating.unit != LC_PERIOD_NUMBERED;
        lc_table_add_columns(&row, dated ? "policy,period,date" : "policy,period");
        lc_add_ruled_columns(&row, kind->columns, rules);
        lc_stream *stream;
        LC_TRY(lc_results_stream(results, &row, &stream));
        for (lc_dispatch_rule rule = LC_ON_TIME; rule <= LC_WINDOW; rule++)
            if (comparison->of[rule].lanes)
                LC_TRY(stream_policy(kind, instance, rules, rule, comparison->of[rule].lanes, &row,
                                     stream));
    }
    return results->arena->failed ? lc_fail_memory(results->error) : LC_OK;
}
