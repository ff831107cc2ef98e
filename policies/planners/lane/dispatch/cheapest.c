/* Turns a rota into dispatches. rota.h has the method. */
#include "policies/planners/lane/dispatch/delays.h"
#include "policies/planners/lane/dispatch/rota.h"

typedef LC_LIST(lc_job) job_list;

/*
 * What the stock lacks before each arrival if all orders leave in their best slots. Orders only
 * move later from there, so no other limit can bind. Fills in the stage of each slot.
 */
static int64_t *find_shortfalls(const lc_rota *rota, int32_t *stage_of, lc_arena *arena)
{
    int64_t *leaving = LC_NEW(arena, int64_t, rota->slot_count);
    int64_t *shortfalls = LC_NEW(arena, int64_t, rota->slot_count), left = 0;
    if (arena->failed)
        return NULL;
    for (int32_t i = 0; i < rota->request_count; i++)
        leaving[rota->requests[i].best] += rota->requests[i].quantity;
    for (int32_t slot = 0, count = 0; slot + 1 < rota->slot_count; slot++) {
        int64_t arrived = rota->slots[slot].arrived;
        left += leaving[slot];
        if (left > arrived && rota->slots[slot + 1].arrived > arrived)
            shortfalls[count++] = left - arrived;
        stage_of[slot + 1] = count;
    }
    return shortfalls;
}

static int32_t last_open(const lc_rota *rota, const lc_request *request)
{
    int32_t slot = request->last;
    while (!rota->slots[slot].is_open)
        slot--;
    return slot;
}

/* Its option in a stage is the cheapest open slot from then on, since later is never harder. */
static lc_job job_of(const lc_rota *rota, const lc_request *request, const int32_t *stage_of,
                     lc_arena *arena)
{
    int32_t last = last_open(rota, request), cheapest = last;
    lc_job job = {request->order, stage_of[request->best], stage_of[last], request->quantity, NULL};
    job.options = LC_NEW(arena, lc_job_stage, job.last - job.first + 1);
    for (int32_t slot = last; job.options && slot >= request->best; slot--) {
        if (rota->slots[slot].is_open &&
            lc_request_cost(request, slot) <= lc_request_cost(request, cheapest))
            cheapest = slot;
        *lc_job_at(&job, stage_of[slot]) = (lc_job_stage){
            lc_request_cost(request, cheapest), stage_of[slot] == job.first ? job.quantity : 0,
            rota->slots[cheapest].step};
    }
    return job;
}

/* The small jobs of a stage come last, where they can make up a knapsack's remainder. */
static int by_first_then_size(const void *left, const void *right)
{
    const lc_job *a = left, *b = right;
    if (a->first != b->first)
        return LC_ORDER(a->first, b->first);
    return a->quantity != b->quantity ? LC_ORDER(b->quantity, a->quantity)
                                      : LC_ORDER(a->order, b->order);
}

static bool splits_a_job(const lc_delays *delays)
{
    for (const lc_job *job = delays->jobs; job < delays->jobs + delays->job_count; job++)
        for (int32_t wait = 0; wait <= job->last - job->first; wait++)
            if (job->options[wait].units > 0 && job->options[wait].units < job->quantity)
                return true;
    return false;
}

/* The jobs from `first` on that shortfalls link together, with their stages counted afresh. */
static lc_delays take_run(lc_job *first, const lc_job *end, const int64_t *shortfalls)
{
    int32_t start = first->first;
    lc_delays run = {.jobs = first, .shortfalls = shortfalls + start, .shortfall_count = 1};
    for (lc_job *job = first; job < end && job->first - start < run.shortfall_count; job++) {
        job->first -= start;
        job->last -= start;
        run.shortfall_count = (int32_t)lc_max(run.shortfall_count, job->last);
        run.job_count++;
    }
    return run;
}

static void delay_jobs(job_list *jobs, const int64_t *shortfalls, bool is_whole, lc_arena *arena)
{
    LC_SORT(jobs, by_first_then_size);
    for (size_t done = 0; done < jobs->count && !arena->failed;) {
        lc_delays run = take_run(jobs->items + done, jobs->items + jobs->count, shortfalls);
        lc_money *prices = LC_NEW(arena, lc_money, run.shortfall_count + 1);
        if (prices)
            lc_delay_units(&run, prices, arena);
        if (is_whole && !arena->failed && splits_a_job(&run))
            lc_delay_whole_jobs(&run, prices, arena);
        done += (size_t)run.job_count;
    }
}

static lc_dispatches fill_orders(const lc_rota *rota, lc_arena *arena)
{
    lc_dispatches rows = {0};
    job_list jobs = {0};
    int32_t *stage_of = LC_NEW(arena, int32_t, rota->slot_count);
    const int64_t *shortfalls = stage_of ? find_shortfalls(rota, stage_of, arena) : NULL;
    for (int32_t i = 0; shortfalls && i < rota->request_count; i++) {
        const lc_request *request = &rota->requests[i];
        if (stage_of[request->best] < stage_of[last_open(rota, request)])
            LC_PUSH(arena, &jobs, job_of(rota, request, stage_of, arena));
        else
            LC_PUSH(
                arena, &rows,
                (lc_dispatch){rota->slots[request->best].step, request->order, request->quantity});
    }
    delay_jobs(&jobs, shortfalls, rota->is_whole, arena);
    for (size_t i = 0; i < jobs.count && !arena->failed; i++) {
        const lc_job *job = &jobs.items[i];
        for (const lc_job_stage *option = job->options; option <= lc_job_at(job, job->last);
             option++)
            if (option->units > 0)
                LC_PUSH(arena, &rows, (lc_dispatch){option->step, job->order, option->units});
    }
    return rows;
}

/* All that the rows can change: their own costs, and the holding until the last slot. */
static lc_money price(const lc_arrived_goods *goods, const lc_rota *rota, const int32_t *slot_of,
                      const lc_dispatches *rows, lc_arena *arena)
{
    const lc_lane *lane = goods->lane;
    int64_t *leaving = LC_NEW(arena, int64_t, rota->slot_count), stock = 0;
    if (!leaving)
        return LC_MONEY_INFINITE;
    lc_money cost = 0;
    for (size_t i = 0; i < rows->count; i++) {
        const lc_dispatch *row = &rows->items[i];
        leaving[slot_of[row->period]] += row->units;
        cost += row->units * lc_lane_penalty(lane, row->order, row->period);
    }
    const lc_shipment *arrival = goods->arrivals;
    for (int32_t slot = 0, since = 0; slot < rota->slot_count; slot++) {
        int32_t step = rota->slots[slot].step;
        for (; arrival < goods->arrivals_end && arrival->period <= step; arrival++) {
            cost += lc_lane_holding_between(lane, goods->product, since, arrival->period, stock);
            since = arrival->period;
            stock += arrival->units;
        }
        cost += lc_lane_holding_between(lane, goods->product, since, step, stock) +
                lc_lane_dispatch_cost(lane, goods->product, step, leaving[slot]);
        since = step;
        stock -= leaving[slot];
    }
    return cost;
}

static bool has_setups(const lc_rota *rota)
{
    for (int32_t slot = 0; slot < rota->slot_count; slot++)
        if (rota->slots[slot].setup > 0)
            return true;
    return false;
}

void lc_dispatch_cheapest(const lc_arrived_goods *goods, int32_t *slot_of, lc_dispatches *rows,
                          lc_arena *arena)
{
    lc_rota rota = lc_rota_of(goods, slot_of, rows, arena);
    if (!arena->failed && has_setups(&rota))
        lc_rota_close_slots(&rota, arena);
    if (arena->failed)
        return;
    lc_dispatches found = fill_orders(&rota, arena);
    if (price(goods, &rota, slot_of, &found, arena) < price(goods, &rota, slot_of, rows, arena))
        *rows = found;
    for (int32_t slot = 0; slot < rota.slot_count; slot++)
        slot_of[rota.slots[slot].step] = 0;
}
