#include "kit/raw_rows.h"

static bool falls_on(const lc_dating *dating, int32_t period, int32_t named)
{
    enum { THURSDAY = 3 }; /* day 0 */
    if (named > 0)
        return named == period;
    int32_t days = (dating->start + THURSDAY) % 7 + period - 1;
    return (dating->unit == LC_PERIOD_DAY && named == LC_EVERY(days % 7)) ||
           (dating->unit == LC_PERIOD_WORKDAY && named == LC_EVERY(days % 5));
}

static bool is_closed(const lc_instance *book, int32_t supplier, int32_t period, unsigned what)
{
    for (size_t i = 0; i < book->closures.count; i++) {
        const lc_closure *row = &book->closures.items[i];
        if ((row->supplier == LC_ANY || row->supplier == supplier) && (row->what & what) &&
            falls_on(&book->dating, period, row->period))
            return true;
    }
    return false;
}

bool raw_may_dispatch(const lc_instance *book, int32_t period)
{
    return period >= book->today && !is_closed(book, LC_ANY, period, LC_NO_DISPATCHES);
}

lc_order raw_order(const lc_instance *book, size_t index)
{
    lc_order order = (book->orders_as_given ? book->orders_as_given : book->orders.items)[index];
    int32_t asked = (int32_t)lc_max(order.due, book->today), due = asked;
    while (due > 0 && !raw_may_dispatch(book, due))
        due--;
    for (int32_t later = asked; due == 0; later++)
        due = raw_may_dispatch(book, later) ? later : 0;
    order.due = due;
    order.earliest = (int32_t)lc_min(lc_max(order.earliest, book->today), due);
    order.latest = (int32_t)lc_max(lc_max(order.latest, book->today), due);
    return order;
}

int32_t raw_horizon(const lc_instance *book)
{
    int64_t horizon = lc_max(book->horizon, book->least_periods);
    for (size_t i = 0; i < book->orders.count; i++)
        horizon = lc_max(horizon, raw_order(book, i).latest);
    return (int32_t)horizon;
}

static void take(int64_t *value, int64_t cell)
{
    if (cell != LC_INHERIT)
        *value = cell;
}

lc_product_terms raw_product_terms(const lc_product *product, int32_t period)
{
    lc_product_terms terms = product->terms;
    for (size_t i = 0; i < product->overrides.count; i++) {
        const lc_product_terms *row = &product->overrides.items[i].terms;
        if (product->overrides.items[i].period != period)
            continue;
        take(&terms.units_per_pallet, row->units_per_pallet);
        take(&terms.holding_cost, row->holding_cost);
        take(&terms.order_cost, row->order_cost);
        take(&terms.unit_cost, row->unit_cost);
        take(&terms.dispatch_cost, row->dispatch_cost);
        take(&terms.dispatch_unit_cost, row->dispatch_unit_cost);
    }
    return terms;
}

bool raw_lane_has(const raw_lane *lane, int32_t customer, int32_t product)
{
    const lc_instance *book = lane->book;
    return (book->pooled || book->customers.count == 1 || customer == lane->customer) &&
           (book->suppliers.count == 0 || book->products.items[product].supplier == lane->supplier);
}

/* A row of higher rank beats one of lower. It is 0 if the row is for others. */
static int rank_of(const lc_vehicle_override *row, const raw_lane *lane, int32_t period)
{
    const int32_t keys[][2] = {
        {row->customer, lane->customer}, {row->supplier, lane->supplier}, {row->period, period}};
    int rank = 0;
    for (size_t i = 0; i < LC_COUNT(keys); i++) {
        if (keys[i][0] != LC_ANY && keys[i][0] != keys[i][1])
            return 0;
        rank = 2 * rank + (keys[i][0] != LC_ANY);
    }
    return rank;
}

static lc_vehicle_terms vehicle_terms(const lc_vehicle *vehicle, const raw_lane *lane,
                                      int32_t period)
{
    lc_vehicle_terms terms = vehicle->terms;
    for (int rank = 1; rank < 8; rank++) {
        for (size_t i = 0; i < vehicle->overrides.count; i++) {
            const lc_vehicle_terms *row = &vehicle->overrides.items[i].terms;
            if (rank_of(&vehicle->overrides.items[i], lane, period) != rank)
                continue;
            take(&terms.pallets, row->pallets);
            take(&terms.cost, row->cost);
            take(&terms.cost_per_pallet, row->cost_per_pallet);
            take(&terms.available, row->available);
            take(&terms.max_weight, row->max_weight);
            take(&terms.lead_time, row->lead_time);
        }
    }
    return terms;
}

int32_t raw_trucks(const raw_lane *lane, int32_t period, raw_truck *trucks)
{
    const lc_instance *book = lane->book;
    if (is_closed(book, lane->supplier, period, LC_NO_ARRIVALS))
        return 0;
    int32_t count = 0;
    for (int32_t index = 0; index < (int32_t)book->vehicles.count; index++) {
        const lc_vehicle *vehicle = &book->vehicles.items[index];
        lc_vehicle_terms terms = vehicle_terms(vehicle, lane, period);
        if (book->today > 0 && period < book->today + terms.lead_time)
            continue;
        if (vehicle->bands.count == 0)
            trucks[count++] = (raw_truck){index, terms};
        int32_t card = LC_ANY;
        for (size_t i = 0; i < vehicle->bands.count; i++)
            card = vehicle->bands.items[i].supplier == lane->supplier ? lane->supplier : card;
        for (size_t i = 0; i < vehicle->bands.count; i++) {
            const lc_band *band = &vehicle->bands.items[i];
            terms.pallets = band->pallets;
            terms.cost = band->cost;
            terms.max_weight = band->max_weight;
            if (band->supplier == card)
                trucks[count++] = (raw_truck){index, terms};
        }
    }
    return count;
}
