/* A booked plan as result files. */
#include "analysis/compare/tables.h"
#include "analysis/plan/booked_plan.h"
#include "analysis/plan/lists.h"
#include "sim/model/trucks.h"

static bool has_dates(const lc_instance *instance)
{
    return instance->dating.unit != LC_PERIOD_NUMBERED;
}

/* Both bookings.csv and loads.csv start with a booking's keys, and end with its dates. */
static lc_table start_table(const lc_instance *instance, const char *name, const char *columns,
                            lc_arena *arena)
{
    lc_table table = {.arena = arena, .name = name};
    lc_table_add_columns(&table, "book_period,period,supplier,customer,vehicle,band");
    lc_table_add_columns(&table, columns);
    if (has_dates(instance))
        lc_table_add_columns(&table, "book_date,date");
    return table;
}

static void add_row(lc_table *table, const lc_instance *instance, const lc_booking *booking,
                    const lc_cell cells[static 4])
{
    LC_TABLE_ADD(table, lc_cell_integer(booking->book_period),
                 lc_cell_integer(booking->trucks.period),
                 lc_cell_text(lc_lane_supplier(instance, booking->lane)),
                 lc_cell_text(lc_lane_customer(instance, booking->lane)),
                 lc_cell_text(lc_vehicle_of(instance, booking->trucks.kind)->name),
                 lc_band_cell(instance, booking->trucks.kind));
    lc_table_add_cells(table, cells, 4);
    if (has_dates(instance))
        LC_TABLE_ADD(table, lc_period_cell(instance, booking->book_period),
                     lc_period_cell(instance, booking->trucks.period));
}

static lc_table bookings_table(const lc_booked_plan *plan, lc_arena *arena)
{
    lc_table table = start_table(&plan->instance, "bookings", "count,pallets,weight,cost", arena);
    for (size_t i = 0; i < plan->bookings.count; i++) {
        const lc_booking *booking = &plan->bookings.items[i];
        add_row(&table, &plan->instance, booking,
                (lc_cell[]){lc_cell_integer(booking->trucks.count),
                            lc_cell_integer(booking->trucks.pallets),
                            lc_cell_money(booking->weight),
                            lc_freight_cell(&plan->instance, booking->lane, &booking->trucks)});
    }
    return table;
}

static lc_table loads_table(const lc_booked_plan *plan, lc_arena *arena)
{
    const lc_instance *instance = &plan->instance;
    lc_table table = start_table(instance, "loads", "product,units,pallets,weight", arena);
    for (size_t i = 0; i < plan->bookings.count; i++) {
        const lc_booking *booking = &plan->bookings.items[i];
        for (size_t row = 0; row < booking->goods.count; row++) {
            const lc_shipment *goods = &booking->goods.items[row];
            const lc_product *product = &instance->products.items[goods->product];
            add_row(&table, instance, booking,
                    (lc_cell[]){lc_cell_text(product->name), lc_cell_integer(goods->units),
                                lc_pallets_cell(instance, goods),
                                lc_cell_money(lc_capped_product(goods->units, product->weight))});
        }
    }
    return table;
}

static lc_table shortages_table(const lc_booked_plan *plan, lc_arena *arena)
{
    lc_table table = {.arena = arena, .name = "shortages"};
    lc_table_add_columns(&table, "order,product,units,latest,possible");
    for (size_t i = 0; i < plan->shortages.count; i++) {
        const lc_shortage *shortage = &plan->shortages.items[i];
        const lc_order *part = &plan->instance.orders.items[shortage->part];
        LC_TABLE_ADD(&table, lc_cell_text(part->name),
                     lc_cell_text(plan->instance.products.items[part->product].name),
                     lc_cell_integer(shortage->units), lc_cell_integer(shortage->latest),
                     lc_cell_integer(shortage->possible));
    }
    return table;
}

lc_status lc_add_booking_tables(const lc_booked_plan *plan, bool traced, lc_results *results)
{
    const lc_instance *instance = &plan->instance;
    lc_arena *arena = results->arena;
    lc_table tables[4];
    tables[0] = bookings_table(plan, arena);
    tables[1] = loads_table(plan, arena);
    tables[2] = shortages_table(plan, arena);
    tables[3] = lc_costs_table(instance, &plan->comparison, LC_EVERY_RULE, arena);
    for (size_t i = 0; i < LC_COUNT(tables); i++)
        LC_TRY(lc_results_add(results, &tables[i]));
    LC_TRY(lc_add_plan_tables(instance, &plan->comparison, LC_EVERY_RULE, results));
    if (!traced)
        return LC_OK;
    lc_table events = {0};
    LC_TRY(lc_event_table(instance, &plan->comparison, arena, &events, results->error));
    return lc_results_add(results, &events);
}
