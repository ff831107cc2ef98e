#include "sim/engine/trace.h"

#include "sim/model/trucks.h"

#include <string.h>

typedef enum { NOTHING, ORDER, PRODUCT, VEHICLE } subject_kind;

static const struct {
    const char *name;
    subject_kind subject;
    bool has_pallets, has_periods;
} KINDS[] = {
    [LC_TRACE_ANNOUNCED] = {"announce", ORDER, false, false},
    [LC_TRACE_REVIEWED] = {"review", NOTHING, false, false},
    [LC_TRACE_LOADED] = {"load", PRODUCT, true, false},
    [LC_TRACE_DEPARTED] = {"depart", VEHICLE, true, true},
    [LC_TRACE_SUPPLIED] = {"stock", PRODUCT, false, false},
    [LC_TRACE_ARRIVED] = {"arrive", PRODUCT, true, true},
    [LC_TRACE_DISPATCHED] = {"dispatch", ORDER, false, true},
    [LC_TRACE_HELD] = {"hold", PRODUCT, false, true},
};

static int by_time(const void *left, const void *right)
{
    const lc_trace_row *a = *(const lc_trace_row *const *)left;
    const lc_trace_row *b = *(const lc_trace_row *const *)right;
    if (a->period != b->period)
        return LC_ORDER(a->period, b->period);
    return a->kind != b->kind ? LC_ORDER(a->kind, b->kind) : LC_ORDER(a, b);
}

static bool same_policy(const lc_trace_row *a, const lc_trace_row *b)
{
    return a->policy == b->policy || (a->policy && b->policy && !strcmp(a->policy, b->policy));
}

static lc_cell integer_if(bool applies, int64_t value)
{
    return applies ? lc_cell_integer(value) : lc_cell_blank();
}

/* A mixed product fills a fraction of its last pallet. */
static lc_cell pallets_of(const lc_trace_row *row)
{
    if (row->cargo.shares == 0)
        return integer_if(KINDS[row->kind].has_pallets, row->cargo.own_pallets);
    return lc_cell_real((double)row->cargo.own_pallets +
                        (double)row->cargo.shares / LC_PALLET_SHARES);
}

/* The columns that a rule adds, in the order of add_rule_cells. */
static const struct {
    unsigned rule;
    const char *name;
} RULE_COLUMNS[] = {
    {LC_WITH_SUPPLIERS, "supplier"},   {LC_WITH_RATE_CARDS, "band"},
    {LC_WITH_LEAD_TIMES, "scheduled"}, {LC_WITH_WEIGHT, "weight"},
    {LC_WITH_EMISSIONS, "co2"},
};

static void add_rule_cells(lc_table *table, const lc_instance *instance, const lc_trace_row *row)
{
    bool is_truck = row->kind == LC_TRACE_DEPARTED;
    int64_t band = is_truck ? instance->kinds.items[row->subject].band : 0;
    const lc_cell cells[LC_COUNT(RULE_COLUMNS)] = {
        lc_cell_text(lc_lane_supplier(instance, row->lane)),
        integer_if(band > 0, band),
        integer_if(row->arrival > 0, row->arrival),
        row->kind == LC_TRACE_LOADED ? lc_cell_money(row->cargo.weight) : lc_cell_blank(),
        is_truck ? lc_cell_money(row->co2) : lc_cell_blank(),
    };
    for (size_t i = 0; i < LC_COUNT(RULE_COLUMNS); i++)
        if (instance->rules & RULE_COLUMNS[i].rule)
            lc_table_add_cells(table, &cells[i], 1);
}

static void add_row(lc_table *table, const lc_instance *instance, const lc_trace_row *row)
{
    subject_kind subject = KINDS[row->kind].subject;
    const char *customer = lc_lane_customer(instance, row->lane);
    const char *order = NULL, *product = NULL, *vehicle = NULL;
    if (subject == ORDER) {
        const lc_order *found = &instance->orders.items[row->subject];
        order = lc_order_name(instance, row->subject, table->arena);
        customer = instance->customers.items[found->customer];
        product = instance->products.items[found->product].name;
    } else if (subject == PRODUCT) {
        product = instance->products.items[row->subject].name;
    } else if (subject == VEHICLE) {
        vehicle = lc_vehicle_of(instance, row->subject)->name;
    }
    LC_TABLE_ADD(table, lc_cell_text(row->policy), lc_cell_integer(row->period));
    if (instance->dating.unit != LC_PERIOD_NUMBERED)
        LC_TABLE_ADD(table, lc_cell_date(lc_period_start(&instance->dating, row->period)));
    LC_TABLE_ADD(table, lc_cell_text(KINDS[row->kind].name), lc_cell_text(customer),
                 lc_cell_text(order), lc_cell_text(product), lc_cell_text(vehicle),
                 integer_if(product != NULL, row->count), pallets_of(row),
                 integer_if(subject == VEHICLE, row->count),
                 integer_if(KINDS[row->kind].has_periods, row->periods), lc_cell_money(row->cost));
    add_rule_cells(table, instance, row);
}

lc_table lc_trace_table(const lc_trace *trace, const lc_instance *instance, lc_arena *arena)
{
    lc_table table = {.arena = arena, .name = "events"};
    bool dated = instance->dating.unit != LC_PERIOD_NUMBERED;
    lc_table_add_columns(&table, dated ? "policy,period,date" : "policy,period");
    lc_table_add_columns(&table,
                         "event,customer,order,product,vehicle,units,pallets,trucks,periods,cost");
    for (size_t i = 0; i < LC_COUNT(RULE_COLUMNS); i++)
        if (instance->rules & RULE_COLUMNS[i].rule)
            lc_table_add_columns(&table, RULE_COLUMNS[i].name);
    size_t count = trace->rows.count;
    const lc_trace_row **rows = LC_NEW(arena, const lc_trace_row *, count);
    if (!rows)
        return table;
    for (size_t first = 0, end = 0; first < count; first = end) {
        for (; end < count && same_policy(&trace->rows.items[first], &trace->rows.items[end]);
             end++)
            rows[end] = &trace->rows.items[end];
        lc_sort(rows + first, end - first, sizeof *rows, by_time);
    }
    for (size_t i = 0; i < count; i++)
        add_row(&table, instance, rows[i]);
    return table;
}
