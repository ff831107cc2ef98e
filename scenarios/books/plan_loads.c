#include "scenarios/books/plan_loads.h"

#include "sim/model/cargo.h"
#include "sim/model/trucks.h"

#include <stdlib.h>

void lc_fill_trucks(const lc_instance *instance, int32_t lane, lc_plan *plan, lc_arena *scratch)
{
    /* Its trucks are one row a period, with the pallets that are still to be loaded. */
    lc_plan left = lc_plan_copy(&(lc_plan){.shipments = plan->shipments}, scratch);
    lc_plan_tidy(&left);
    lc_cargo cargo = {0};
    for (size_t i = 0; i < left.shipments.count; i++) {
        lc_shipment shipment = left.shipments.items[i];
        const lc_product *product = &instance->products.items[shipment.product];
        int64_t size = lc_product_terms_in(product, shipment.period).units_per_pallet;
        cargo = lc_cargo_sum(cargo, lc_cargo_of(product, size, shipment.units));
        if (i + 1 < left.shipments.count && left.shipments.items[i + 1].period == shipment.period)
            continue;
        LC_PUSH(scratch, &left.trucks,
                (lc_trucks){shipment.period, .pallets = lc_cargo_pallets(cargo)});
        cargo = (lc_cargo){0};
    }
    if (scratch->failed)
        return;
    lc_plan_tidy(&left);

    /* Stated loads first, then the others in the order of their rows. */
    for (int pass = 0; pass < 2; pass++) {
        for (size_t i = 0; i < plan->trucks.count; i++) {
            lc_trucks *trucks = &plan->trucks.items[i];
            if ((trucks->pallets == LC_UNSTATED) != (pass == 1))
                continue;
            lc_trucks none = {.period = trucks->period};
            lc_trucks *waiting = bsearch(&none, left.trucks.items, left.trucks.count, sizeof none,
                                         lc_rows_by_period);
            waiting = waiting ? waiting : &none;
            int64_t size = lc_truck_terms(instance, trucks->kind, lane, trucks->period).pallets;
            if (trucks->pallets == LC_UNSTATED)
                trucks->pallets =
                    lc_min(waiting->pallets,
                           size * lc_min(trucks->count, lc_ceil_div(waiting->pallets, size)));
            waiting->pallets = lc_max(0, waiting->pallets - trucks->pallets);
        }
    }
}
