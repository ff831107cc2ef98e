/* A comparison's plans as the three tables that `replay` reads back. */
#include "analysis/compare/tables.h"
#include "sim/model/trucks.h"

/* One row of one lane's plan. */
typedef struct {
    int32_t period, lane;
    size_t row;
} place;

typedef struct {
    const char *name, *columns;
    /* The row's period, or 0 past the last row. */
    int32_t (*period)(const lc_plan *plan, size_t row);
    void (*add_cells)(lc_table *table, const lc_instance *instance, const lc_plan *plan, place at);
} plan_table;

static int32_t shipment_period(const lc_plan *plan, size_t row)
{
    return row < plan->shipments.count ? plan->shipments.items[row].period : 0;
}

static void add_shipment(lc_table *table, const lc_instance *instance, const lc_plan *plan,
                         place at)
{
    const lc_shipment *shipment = &plan->shipments.items[at.row];
    const lc_product *product = &instance->products.items[shipment->product];
    int64_t units_per_pallet = lc_product_terms_in(product, at.period).units_per_pallet;
    LC_TABLE_ADD(table, lc_cell_text(lc_lane_customer(instance, at.lane)),
                 lc_cell_text(product->name), lc_cell_integer(shipment->units),
                 lc_cell_integer(lc_ceil_div(shipment->units, units_per_pallet)));
}

static int32_t trucks_period(const lc_plan *plan, size_t row)
{
    return row < plan->trucks.count ? plan->trucks.items[row].period : 0;
}

static void add_trucks(lc_table *table, const lc_instance *instance, const lc_plan *plan, place at)
{
    const lc_trucks *trucks = &plan->trucks.items[at.row];
    LC_TABLE_ADD(table, lc_cell_text(lc_lane_customer(instance, at.lane)),
                 lc_cell_text(lc_vehicle_of(instance, trucks->kind)->name),
                 lc_cell_integer(trucks->count), lc_cell_integer(trucks->pallets));
}

static int32_t dispatch_period(const lc_plan *plan, size_t row)
{
    return row < plan->dispatches.count ? plan->dispatches.items[row].period : 0;
}

static void add_dispatch(lc_table *table, const lc_instance *instance, const lc_plan *plan,
                         place at)
{
    const lc_dispatch *dispatch = &plan->dispatches.items[at.row];
    const lc_order *order = &instance->orders.items[dispatch->order];
    LC_TABLE_ADD(table,
                 order->name ? lc_cell_text(order->name) : lc_cell_integer(dispatch->order + 1),
                 lc_cell_text(instance->customers.items[order->customer]),
                 lc_cell_text(instance->products.items[order->product].name),
                 lc_cell_integer(dispatch->units));
}

static const plan_table PLAN_TABLES[] = {
    {"shipments", "customer,product,units,pallets", shipment_period, add_shipment},
    {"trucks", "customer,vehicle,count,pallets", trucks_period, add_trucks},
    {"dispatches", "order,customer,product,units", dispatch_period, add_dispatch},
};

static int by_period_then_lane(const void *left, const void *right)
{
    const place *a = left, *b = right;
    if (a->period != b->period)
        return LC_ORDER(a->period, b->period);
    return a->lane != b->lane ? LC_ORDER(a->lane, b->lane) : LC_ORDER(a->row, b->row);
}

/* `row` is a table that holds one row at a time. */
static lc_status stream_policy(const plan_table *kind, const lc_instance *instance,
                               lc_dispatch_rule rule, const lc_lane_outcome *lanes, lc_table *row,
                               lc_stream *stream)
{
    LC_LIST(place) places = {0};
    for (int32_t lane = 0; lane < instance->lane_count; lane++)
        for (size_t i = 0; kind->period(&lanes[lane].plan, i) > 0; i++)
            LC_PUSH(row->arena, &places, (place){kind->period(&lanes[lane].plan, i), lane, i});
    LC_SORT(&places, by_period_then_lane);
    for (size_t i = 0; i < places.count; i++) {
        place at = places.items[i];
        LC_TABLE_ADD(row, lc_cell_text(lc_rule_name(rule)), lc_cell_integer(at.period));
        if (instance->dating.unit != LC_PERIOD_NUMBERED)
            LC_TABLE_ADD(row, lc_cell_date(lc_period_start(&instance->dating, at.period)));
        kind->add_cells(row, instance, &lanes[at.lane].plan, at);
        LC_TRY(lc_stream_take(stream, row));
    }
    return LC_OK;
}

lc_status lc_add_plan_tables(const lc_instance *instance, const lc_comparison *comparison,
                             lc_results *results)
{
    for (const plan_table *kind = PLAN_TABLES; kind < PLAN_TABLES + LC_COUNT(PLAN_TABLES); kind++) {
        lc_table row = {.arena = results->arena, .name = kind->name};
        bool dated = instance->dating.unit != LC_PERIOD_NUMBERED;
        lc_table_add_columns(&row, dated ? "policy,period,date" : "policy,period");
        lc_table_add_columns(&row, kind->columns);
        lc_stream *stream;
        LC_TRY(lc_results_stream(results, &row, &stream));
        for (lc_dispatch_rule rule = LC_ON_TIME; rule <= LC_WINDOW; rule++)
            if (comparison->of[rule].lanes)
                LC_TRY(
                    stream_policy(kind, instance, rule, comparison->of[rule].lanes, &row, stream));
    }
    return results->arena->failed ? lc_fail_memory(results->error) : LC_OK;
}
