#include "kit/audit.h"

#include "kit/kit.h"
#include "sim/model/closures.h"
#include "sim/model/trucks.h"

enum { PERIODS = 128, PRODUCTS = 8, VEHICLES = 8, ORDERS = 64 };

/* One lane's run. Deliveries go by their scheduled arrival. */
typedef struct {
    const lc_simulation *simulation;
    const lc_instance *book;
    int32_t lane;
    lc_dispatch_rule rule;
    int64_t unfilled[ORDERS], unbrought[PRODUCTS];
    struct {
        int64_t loaded[PRODUCTS], arrived[PRODUCTS], left[PRODUCTS], supplied[PRODUCTS];
        int64_t trucks[VEHICLES], pallets, payload;
    } in[PERIODS];
    lc_ledger *owed;
} lane_run;

static void follow_trucks(lane_run *run, const lc_trace_row *row)
{
    lc_vehicle_terms terms = lc_truck_terms(run->book, row->subject, run->lane, row->arrival);
    int32_t vehicle = run->book->kinds.items[row->subject].vehicle;
    int64_t pallets = row->cargo.own_pallets;
    assert_int_equal(row->arrival, row->period + terms.lead_time);
    assert_true(lc_takes_arrivals(run->book, run->lane, row->arrival));
    assert_true((run->in[row->arrival].trucks[vehicle] += row->count) <= terms.available);
    assert_true(pallets <= row->count * terms.pallets);
    run->in[row->arrival].pallets += pallets;
    run->in[row->arrival].payload += row->count * terms.max_weight;
    run->owed->freight += lc_trucks_cost(
        &terms, &run->book->vehicles.items[vehicle].pallet_discount, row->count, pallets);
    run->owed->co2 += row->count * terms.co2;
}

static void follow_dispatch(lane_run *run, const lc_trace_row *row)
{
    const lc_order *order = &run->book->orders.items[row->subject];
    assert_true(row->period >= lc_order_opens(order, run->rule));
    assert_true(lc_takes_dispatches(run->book, row->period));
    assert_true(!run->book->whole_orders || row->count == order->quantity);
    assert_true((run->unfilled[row->subject] -= row->count) >= 0);
    run->in[row->period].left[order->product] += row->count;
    run->owed->units += row->count;
    run->owed->late_unit_periods +=
        row->count * lc_max(0, row->period - lc_order_closes(order, run->rule));
    if (run->rule == LC_WINDOW)
        *(row->period < order->due ? &run->owed->earliness : &run->owed->tardiness) +=
            row->count * lc_order_penalty(order, row->period);
}

static void follow(lane_run *run, const lc_trace_row *row)
{
    assert_in_range(row->period, lc_first_period(run->book), PERIODS - 1);
    assert_true(row->arrival < PERIODS);
    if (row->kind == LC_TRACE_ANNOUNCED) {
        run->unfilled[row->subject] = row->count;
        run->unbrought[run->book->orders.items[row->subject].product] += row->count;
    } else if (row->kind == LC_TRACE_LOADED) {
        assert_true((run->unbrought[row->subject] -= row->count) >= 0);
        run->in[row->arrival].loaded[row->subject] += row->count;
    } else if (row->kind == LC_TRACE_ARRIVED) {
        assert_in_range(row->period - row->arrival, 0, run->simulation->conditions.max_delay);
        run->in[row->period].arrived[row->subject] += row->count;
    } else if (row->kind == LC_TRACE_DEPARTED) {
        follow_trucks(run, row);
    } else if (row->kind == LC_TRACE_DISPATCHED) {
        follow_dispatch(run, row);
    }
}

static void check_delivery(lane_run *run, int32_t period)
{
    int64_t billionths = 0, weight = 0;
    for (size_t i = 0; i < run->book->products.count; i++) {
        const lc_product *product = &run->book->products.items[i];
        int64_t units = run->in[period].loaded[i],
                size = lc_product_terms_in(product, period).units_per_pallet;
        billionths +=
            product->is_mixed ? units * 1000000000 / size : lc_ceil_div(units, size) * 1000000000;
        weight += units * product->weight;
    }
    /* What several reviews add to a delivery shares no pallet. */
    assert_true(run->in[period].pallets >= lc_ceil_div(billionths, 1000000000));
    assert_true(weight <= run->in[period].payload || run->in[period].payload == 0);
    run->owed->weight += weight;
}

static void charge_product(lane_run *run, int32_t index)
{
    const lc_product *product = &run->book->products.items[index];
    int32_t last = run->book->periods;
    for (int32_t period = last; period < PERIODS; period++)
        if (run->in[period].arrived[index] > 0 || run->in[period].left[index] > 0)
            last = (int32_t)lc_max(last, period - 1);
    int64_t stock = 0, overdue = 0;
    for (int32_t period = 1; period < PERIODS; period++) {
        int64_t in = run->in[period].loaded[index], out = run->in[period].left[index];
        stock += run->in[period].arrived[index] + run->in[period].supplied[index] - out;
        overdue += in - run->in[period].arrived[index];
        assert_true(stock >= 0 && overdue >= 0);
        int64_t held =
            period > last ? 0 : stock + (run->simulation->foresight->holds_under_way ? overdue : 0);
        if (in + out + held == 0)
            continue;
        lc_product_terms terms = lc_product_terms_in(product, period);
        run->owed->ordering += (in > 0) * terms.order_cost +
                               lc_discounted(terms.unit_cost, &product->unit_discount, in);
        run->owed->dispatch += (out > 0) * terms.dispatch_cost + out * terms.dispatch_unit_cost;
        run->owed->holding += lc_discounted(terms.holding_cost, &product->holding_discount, held);
    }
    assert_int_equal(overdue, 0);
}

static void close_lane(lane_run *run)
{
    const lc_lane_orders *lane = &run->book->lanes[run->lane];
    for (size_t i = 0; i < lane->supply_count; i++)
        run->in[lane->supplies[i].period].supplied[lane->supplies[i].product] =
            lane->supplies[i].units;
    for (size_t i = 0; i < lane->count; i++)
        assert_int_equal(run->unfilled[lane->items[i]], 0);
    for (int32_t period = 1; period < PERIODS; period++)
        check_delivery(run, period);
    for (int32_t i = 0; i < (int32_t)run->book->products.count; i++)
        charge_product(run, i);
}

void audit_log(const lc_simulation *simulation, const lc_trace *trace, size_t policy,
               const lc_ledger *ledger)
{
    const lc_instance *book = simulation->foresight->instance;
    const lc_policy *audited = &simulation->policies->items[policy];
    assert_true(book->orders.count <= ORDERS && book->products.count <= PRODUCTS &&
                book->vehicles.count <= VEHICLES);
    lc_ledger owed = {0};
    lc_money logged = 0;
    for (int32_t lane = 0; lane < book->lane_count; lane++) {
        lane_run run = {simulation, book, lane, lc_policy_rule(audited), .owed = &owed};
        int32_t period = 0;
        for (size_t i = 0; i < trace->rows.count; i++) {
            const lc_trace_row *row = &trace->rows.items[i];
            if (row->policy != audited->name || row->lane != lane)
                continue;
            assert_true(row->period >= period);
            period = row->kind == LC_TRACE_DEPARTED ? period : row->period;
            logged += row->cost;
            follow(&run, row);
        }
        close_lane(&run);
    }
    assert_int_equal(ledger->units, owed.units);
    for (size_t i = 0; i < book->orders.count; i++)
        owed.units -= book->orders.items[i].quantity;
    assert_int_equal(owed.units, 0);
    assert_int_equal(ledger->freight, owed.freight);
    assert_int_equal(ledger->holding, owed.holding);
    assert_int_equal(ledger->ordering, owed.ordering);
    assert_int_equal(ledger->dispatch, owed.dispatch);
    assert_int_equal(ledger->earliness, owed.earliness);
    assert_int_equal(ledger->tardiness, owed.tardiness);
    assert_int_equal(ledger->late_unit_periods, owed.late_unit_periods);
    assert_int_equal(ledger->lateness, owed.late_unit_periods * simulation->conditions.late_cost);
    assert_int_equal(ledger->weight, owed.weight);
    assert_int_equal(ledger->co2, owed.co2);
    assert_int_equal(lc_ledger_total(ledger), logged);
}
