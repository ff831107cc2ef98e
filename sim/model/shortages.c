#include "sim/model/shortages.h"

#include "sim/model/closures.h"
#include "sim/model/indexing.h"
#include "sim/model/trucks.h"
#include "support/limits.h"
#include "support/radix.h"

#include <inttypes.h>

enum { NEVER = LC_MAX_PERIODS + 1, WEEK = 7 };

/* A week past every lead time, override and closure, the trucks on offer only repeat. */
static int32_t last_new_offer(const lc_instance *instance)
{
    int64_t last = 0, lead_time = 0;
    for (size_t i = 0; i < instance->closures.count; i++)
        last = lc_max(last, instance->closures.items[i].period);
    for (size_t i = 0; i < instance->vehicles.count; i++) {
        const lc_vehicle *vehicle = &instance->vehicles.items[i];
        lead_time = lc_max(lead_time, vehicle->terms.lead_time);
        for (size_t row = 0; row < vehicle->overrides.count; row++) {
            last = lc_max(last, vehicle->overrides.items[row].period);
            lead_time = lc_max(lead_time, vehicle->overrides.items[row].terms.lead_time);
        }
    }
    last = lc_max(last, lc_first_period(instance) + lead_time);
    return (int32_t)lc_min(last + WEEK, LC_MAX_PERIODS);
}

static int32_t first_truck(const lc_instance *instance, int32_t lane, int32_t last)
{
    lc_truck_type types[LC_MAX_TRUCK_KINDS];
    int32_t today = lc_first_period(instance);
    for (int32_t period = today; period <= last; period++)
        if (lc_trucks_on_offer(instance, lane, today, period, types) > 0)
            return period;
    return NEVER;
}

/* A line's place in the queue for its product's stock. */
typedef struct {
    int32_t product, latest, order;
} claim;

static int by_product_then_latest(const void *left, const void *right)
{
    const claim *a = left, *b = right;
    return a->product != b->product ? LC_ORDER(a->product, b->product)
           : a->latest != b->latest ? LC_ORDER(a->latest, b->latest)
                                    : LC_ORDER(a->order, b->order);
}

static int by_order_then_possible(const void *left, const void *right)
{
    const lc_shortage *a = left, *b = right;
    return a->order != b->order ? LC_ORDER(a->order, b->order) : LC_ORDER(a->possible, b->possible);
}

typedef struct {
    const lc_instance *instance;
    lc_shortages *found;
    lc_arena *arena;
} finder;

/* Lists the units if they are short. A line's units come in the order of their arrival. */
static void judge(const finder *job, claim line, int64_t units, int32_t arrival)
{
    int32_t possible = lc_find_dispatch_period(job->instance, arrival, LC_MAX_PERIODS);
    if (possible <= line.latest)
        return;
    lc_shortage shortage = {line.order, line.order, line.latest, possible, units};
    lc_shortage *last = job->found->count > 0 ? &job->found->items[job->found->count - 1] : NULL;
    if (last && by_order_then_possible(last, &shortage) == 0)
        last->units += units;
    else
        LC_PUSH(job->arena, job->found, shortage);
}

/* A lane that lacks goods and never has a truck has no plan, so nothing of it is listed. */
static void allot_stock(const finder *job, const lc_lane_orders *lane, int32_t truck, claim *queue)
{
    const lc_order *orders = job->instance->orders.items;
    for (size_t i = 0; i < lane->count; i++) {
        int32_t order = lane->items[i];
        queue[i] = (claim){orders[order].product, orders[order].latest, order};
    }
    LC_RADIX_SORT(queue, lane->count, claim, product, latest, by_product_then_latest);
    size_t listed = job->found->count, next = 0;
    int64_t taken = 0; /* of the next supply */
    for (const claim *line = queue; line < queue + lane->count; line++) {
        int64_t lacking = orders[line->order].quantity;
        while (lacking > 0 && next < lane->supply_count &&
               lane->supplies[next].product <= line->product) {
            const lc_shipment *supply = &lane->supplies[next];
            if (supply->product < line->product || taken == supply->units) {
                next++;
                taken = 0;
                continue;
            }
            int64_t units = lc_min(lacking, supply->units - taken);
            judge(job, *line, units, (int32_t)lc_min(supply->period, truck));
            taken += units;
            lacking -= units;
        }
        if (lacking > 0 && truck == NEVER) {
            job->found->count = listed;
            return;
        }
        if (lacking > 0)
            judge(job, *line, lacking, truck);
    }
}

static lc_status find_shortages(const lc_instance *instance, lc_arena *arena, lc_arena *scratch,
                                lc_shortages *found, lc_error *error)
{
    /* Short units may wait for goods that arrive after the horizon, so those are dealt out too. */
    lc_instance endless = *instance;
    endless.periods = LC_MAX_PERIODS;
    LC_TRY(lc_group_lanes(&endless, scratch, error));
    claim *queue = LC_NEW(scratch, claim, instance->orders.count);
    if (!queue)
        return lc_fail_memory(error);
    const finder job = {instance, found, arena};
    int32_t last = last_new_offer(instance);
    for (int32_t lane = 0; lane < instance->lane_count; lane++)
        allot_stock(&job, &endless.lanes[lane], first_truck(instance, lane, last), queue);
    LC_SORT(found, by_order_then_possible);
    return arena->failed ? lc_fail_memory(error) : LC_OK;
}

/* The last part of a line that is short as a whole takes the line's place. */
static void split_line(const lc_instance *given, lc_shortage *shortage, lc_arena *arena,
                       lc_instance *relieved)
{
    lc_order *line = &relieved->orders.items[shortage->order], part = *line;
    part.name = lc_order_name(given, shortage->order, arena);
    part.quantity = shortage->units;
    part.earliest = part.latest = shortage->possible;
    part.due = shortage->possible - (line->latest - line->due);
    line->quantity -= part.quantity;
    if (line->quantity == 0) {
        *line = part;
        return;
    }
    shortage->part = (int32_t)relieved->orders.count;
    LC_PUSH(arena, &relieved->orders, part);
}

lc_status lc_relieve_shortages(const lc_instance *instance, lc_arena *arena, lc_instance *relieved,
                               lc_shortages *shortages, lc_error *error)
{
    *relieved = *instance;
    *shortages = (lc_shortages){0};
    lc_arena scratch = {0};
    lc_status status = find_shortages(instance, arena, &scratch, shortages, error);
    lc_arena_free(&scratch);
    if (status != LC_OK || shortages->count == 0)
        return status;
    relieved->orders_as_given = NULL;
    LC_UNSHARE(arena, &relieved->orders);
    for (size_t i = 0; i < shortages->count && !arena->failed; i++)
        split_line(instance, &shortages->items[i], arena, relieved);
    return lc_instance_index(relieved, arena, error);
}

/* A dispatch that misses every part's period goes to the next part, or else to the last. */
void lc_assign_late_dispatches(const lc_shortages *shortages, lc_plan *plan)
{
    const lc_shortage *parts = shortages->items;
    for (size_t i = 0; i < plan->dispatches.count; i++) {
        lc_dispatch *dispatch = &plan->dispatches.items[i];
        int32_t line = dispatch->order;
        size_t at = LC_FIRST_FROM(parts, shortages->count, lc_shortage, order, line);
        for (; at < shortages->count && parts[at].order == line; at++) {
            if (dispatch->period > parts[at].latest)
                dispatch->order = parts[at].part;
            if (dispatch->period <= parts[at].possible)
                break;
        }
    }
}

static lc_status refuse(const lc_instance *instance, const lc_shortages *shortages, lc_arena *arena,
                        lc_error *error)
{
    for (size_t i = 0; i < shortages->count; i++) {
        const lc_shortage *shortage = &shortages->items[i];
        const lc_order *order = &instance->orders.items[shortage->order];
        lc_error_add(error, LC_INFEASIBLE,
                     "infeasible: order %s is %" PRId64 " unit%s of %s short in %s, and neither "
                     "stock nor a truck can supply %s before %s; \"laycan plan\" plans around that",
                     lc_order_name(instance, shortage->order, arena), shortage->units,
                     shortage->units == 1 ? "" : "s", instance->products.items[order->product].name,
                     lc_period_label(&instance->dating, shortage->latest).text,
                     shortage->units == 1 ? "it" : "them",
                     lc_period_label(&instance->dating, shortage->possible).text);
    }
    return shortages->count > 0 ? LC_INFEASIBLE : LC_OK;
}

lc_status lc_refuse_shortages(const lc_instance *instance, lc_error *error)
{
    lc_arena scratch = {0};
    lc_shortages shortages = {0};
    lc_status status = find_shortages(instance, &scratch, &scratch, &shortages, error);
    if (status == LC_OK)
        status = refuse(instance, &shortages, &scratch, error);
    lc_arena_free(&scratch);
    return status;
}
