/* Which orders and which stock share a lane, and what the lane is called. */
#include "sim/model/indexing.h"
#include "support/radix.h"

#include <stdlib.h>

static int by_customer_then_supplier(const void *left, const void *right)
{
    const lc_lane_orders *a = left, *b = right;
    return a->customer != b->customer ? LC_ORDER(a->customer, b->customer)
                                      : LC_ORDER(a->supplier, b->supplier);
}

int32_t lc_lane_find(const lc_instance *instance, int32_t customer, int32_t supplier)
{
    if (instance->suppliers.count == 0)
        return instance->pooled                                   ? 0
               : customer >= 0 && customer < instance->lane_count ? customer
                                                                  : -1;
    lc_lane_orders sought = {.customer = instance->pooled ? LC_ANY : customer,
                             .supplier = supplier};
    const lc_lane_orders *found = bsearch(&sought, instance->lanes, (size_t)instance->lane_count,
                                          sizeof sought, by_customer_then_supplier);
    return found ? (int32_t)(found - instance->lanes) : -1;
}

static int32_t lane_of_goods(const lc_instance *instance, int32_t customer, int32_t product)
{
    return lc_lane_find(instance, customer, instance->products.items[product].supplier);
}

typedef struct {
    int32_t customer, supplier;
} pair;

static int by_pair(const void *left, const void *right)
{
    const pair *a = left, *b = right;
    return a->customer != b->customer ? LC_ORDER(a->customer, b->customer)
                                      : LC_ORDER(a->supplier, b->supplier);
}

/* Only the pairs of a customer and a supplier that have orders, since most have none. */
static lc_lane_orders *lanes_by_supplier(lc_instance *instance, lc_arena *arena)
{
    lc_arena scratch = {0};
    pair *pairs = LC_NEW(&scratch, pair, instance->orders.count);
    size_t count = pairs ? instance->orders.count : 0;
    for (size_t i = 0; i < count; i++) {
        const lc_order *order = &instance->orders.items[i];
        pairs[i] = (pair){instance->pooled ? LC_ANY : order->customer,
                          instance->products.items[order->product].supplier};
    }
    LC_RADIX_SORT(pairs, count, pair, customer, supplier, by_pair);
    LC_LIST(lc_lane_orders) lanes = {0};
    for (size_t i = 0; i < count; i++)
        if (i == 0 || by_pair(&pairs[i - 1], &pairs[i]) != 0)
            LC_PUSH(arena, &lanes,
                    (lc_lane_orders){.customer = pairs[i].customer, .supplier = pairs[i].supplier});
    arena->failed |= scratch.failed;
    lc_arena_free(&scratch);
    instance->lane_count = (int32_t)lanes.count;
    return lanes.items;
}

static lc_lane_orders *lanes_by_customer(lc_instance *instance, lc_arena *arena)
{
    instance->lane_count = instance->pooled ? 1 : (int32_t)instance->customers.count;
    lc_lane_orders *lanes = LC_NEW(arena, lc_lane_orders, instance->lane_count);
    for (int32_t i = 0; lanes && i < instance->lane_count; i++)
        lanes[i] = (lc_lane_orders){.customer = instance->pooled ? LC_ANY : i, .supplier = LC_ANY};
    return lanes;
}

const char *lc_lane_customer(const lc_instance *instance, int32_t lane)
{
    return instance->pooled ? "" : instance->customers.items[instance->lanes[lane].customer];
}

const char *lc_lane_supplier(const lc_instance *instance, int32_t lane)
{
    int32_t supplier = instance->lanes[lane].supplier;
    return supplier == LC_ANY ? "" : instance->suppliers.items[supplier];
}

const char *lc_lane_label(const lc_instance *instance, int32_t lane)
{
    return instance->lanes[lane].label;
}

static const char *label_of(const lc_instance *instance, int32_t lane, lc_arena *arena)
{
    const char *customer = lc_lane_customer(instance, lane);
    const char *supplier = lc_lane_supplier(instance, lane);
    if (instance->suppliers.count > 0)
        return lc_format(arena, "%s %s%s", *customer ? customer : "the lane",
                         *supplier ? "from " : "without a supplier", supplier);
    if (*customer)
        return customer;
    if (instance->pooled)
        return "the pooled lane";
    return instance->lane_count > 1 ? "the lane without a customer" : "the book";
}

static void deal_orders(const lc_instance *instance, lc_lane_orders *lanes, lc_arena *arena)
{
    const lc_order *orders = instance->orders.items;
    int32_t *dealt = LC_NEW(arena, int32_t, instance->orders.count);
    size_t *next = LC_NEW(arena, size_t, instance->lane_count);
    if (arena->failed)
        return;
    for (size_t i = 0; i < instance->orders.count; i++)
        lanes[lane_of_goods(instance, orders[i].customer, orders[i].product)].count++;
    for (int32_t lane = 0; lane < instance->lane_count; lane++) {
        next[lane] = lane > 0 ? next[lane - 1] + lanes[lane - 1].count : 0;
        lanes[lane].items = dealt + next[lane];
        lanes[lane].label = label_of(instance, lane, arena);
    }
    for (size_t i = 0; i < instance->orders.count; i++)
        dealt[next[lane_of_goods(instance, orders[i].customer, orders[i].product)]++] = (int32_t)i;
}

typedef struct {
    int32_t lane;
    lc_shipment goods;
} lane_supply;

static int by_lane_then_product(const void *left, const void *right)
{
    const lane_supply *a = left, *b = right;
    return a->lane != b->lane ? LC_ORDER(a->lane, b->lane)
                              : lc_shipments_by_product(&a->goods, &b->goods);
}

/* Returns how many rows of stock have a lane and arrive within the horizon. */
static size_t place_stock(const lc_instance *instance, lane_supply *placed)
{
    size_t count = 0;
    for (size_t i = 0; i < instance->stock.count; i++) {
        const lc_stock_row *row = &instance->stock.items[i];
        bool is_anyones = row->customer == LC_ANY && instance->customers.count == 1;
        lane_supply supply = {
            lane_of_goods(instance, is_anyones ? 0 : row->customer, row->product),
            {(int32_t)lc_max(row->period, lc_first_period(instance)), row->product, row->quantity}};
        if (supply.lane >= 0 && supply.goods.period <= instance->periods && row->quantity > 0)
            placed[count++] = supply;
    }
    lc_sort(placed, count, sizeof *placed, by_lane_then_product);
    return count;
}

static void deal_stock(const lc_instance *instance, lc_lane_orders *lanes, lc_arena *arena)
{
    lane_supply *placed = LC_NEW(arena, lane_supply, instance->stock.count);
    lc_shipment *next = LC_NEW(arena, lc_shipment, instance->stock.count);
    const lc_lane_orders **ordered_by =
        LC_NEW(arena, const lc_lane_orders *, instance->products.count);
    if (arena->failed)
        return;
    for (size_t i = 0, count = place_stock(instance, placed); i < count; i++) {
        lc_lane_orders *lane = &lanes[placed[i].lane];
        if (!lane->supplies) {
            lane->supplies = next;
            for (size_t order = 0; order < lane->count; order++)
                ordered_by[instance->orders.items[lane->items[order]].product] = lane;
        }
        if (ordered_by[placed[i].goods.product] != lane)
            continue;
        if (lane->supply_count > 0 && lc_shipments_by_product(&next[-1], &placed[i].goods) == 0) {
            next[-1].units += placed[i].goods.units;
        } else {
            *next++ = placed[i].goods;
            lane->supply_count++;
        }
    }
}

lc_status lc_group_lanes(lc_instance *instance, lc_arena *arena, lc_error *error)
{
    lc_lane_orders *lanes = instance->suppliers.count > 0 ? lanes_by_supplier(instance, arena)
                                                          : lanes_by_customer(instance, arena);
    instance->lanes = lanes;
    deal_orders(instance, lanes, arena);
    if (instance->stock.count > 0)
        deal_stock(instance, lanes, arena);
    return arena->failed ? lc_fail_memory(error) : LC_OK;
}
