/*
 * A transportation problem on a line, by successive shortest paths (Ahuja, Magnanti & Orlin,
 * "Network Flows"). The shortfalls are made good one by one. Each search runs backwards from the
 * stage after the shortfall and ends at the one before, and seldom looks back further than a window
 * or two.
 */
#include "policies/planners/lane/dispatch/delays.h"

#include <assert.h>

/* Searches may take this many steps for each stage of a job, and this many more. The rest is
 * greedy. */
enum { WORK_PER_STAGE = 512, FREE_WORK = 1 << 20 };

/* The cheapest way to move a unit from one stage to another, unless that job has since left. */
typedef struct {
    const lc_job *job; /* NULL if there is none */
    lc_money cost;
} arc;

typedef struct {
    int32_t first_job, job_count; /* in `passing`: those that may leave in this stage */
    int64_t spare;                /* units that wait past its end, less the shortfall */

    lc_money distance; /* to the search's goal, in reduced costs */
    bool is_settled;
    int32_t next;      /* on the way there */
    const lc_job *job; /* that moves to `next`; NULL if only the stock between them changes */
} stage;

typedef struct {
    const lc_delays *delays;
    stage *stages;
    const lc_job **passing;
    arc *arcs;
    int32_t longest; /* arc, in stages */
    lc_money *prices;
    int32_t lowest; /* stage that the search has reached */
    int32_t wall;   /* that it need not pass, or -1 */
    int64_t work_left;
} network;

static arc *arc_between(const network *net, int32_t from, int32_t to)
{
    return &net->arcs[(size_t)to * (size_t)(2 * net->longest + 1) + (from - to + net->longest)];
}

static void offer(arc *best, const lc_job *job, int32_t from, int32_t to)
{
    lc_money cost = lc_job_at(job, to)->cost - lc_job_at(job, from)->cost;
    if (!best->job || cost < best->cost)
        *best = (arc){job, cost};
}

static void enter(network *net, const lc_job *job, int32_t at)
{
    for (int32_t to = job->first; to <= job->last; to++)
        offer(arc_between(net, at, to), job, at, to);
}

static const arc *current_arc(network *net, int32_t from, int32_t to)
{
    arc *best = arc_between(net, from, to);
    if (!best->job || lc_job_at(best->job, from)->units > 0)
        return best;
    const stage *start = &net->stages[from];
    best->job = NULL;
    for (int32_t i = 0; i < start->job_count; i++) {
        const lc_job *job = net->passing[start->first_job + i];
        if (lc_job_at(job, from)->units > 0 && job->first <= to && to <= job->last)
            offer(best, job, from, to);
    }
    net->work_left -= start->job_count;
    return best;
}

static void reach(network *net, int32_t from, int32_t to, const lc_job *job, lc_money cost)
{
    if (from < net->wall)
        return;
    for (; net->lowest > from; net->lowest--) {
        net->stages[net->lowest - 1].distance = LC_MONEY_INFINITE;
        net->stages[net->lowest - 1].is_settled = false;
    }
    stage *start = &net->stages[from];
    lc_money distance = net->stages[to].distance + cost + net->prices[to] - net->prices[from];
    if (distance < start->distance) {
        start->distance = distance;
        start->next = to;
        start->job = job;
    }
}

/* Follows each arc that ends in stage `to`, and starts before the `goal`. */
static void settle(network *net, int32_t to, int32_t goal)
{
    stage *end = &net->stages[to];
    end->is_settled = true;
    if (to + 1 < goal)
        reach(net, to + 1, to, NULL, 0);
    if (to > 0 && end[-1].spare > 0)
        reach(net, to - 1, to, NULL, 0);
    int32_t first = (int32_t)lc_max(lc_max(0, net->wall), to - net->longest);
    int32_t last = (int32_t)lc_min(goal - 1, to + net->longest);
    for (int32_t from = first; from <= last; from++) {
        if (from >= net->lowest && net->stages[from].is_settled)
            continue;
        const arc *best = current_arc(net, from, to);
        if (best->job)
            reach(net, from, to, best->job, best->cost);
    }
    net->work_left -= last - first + goal - net->lowest;
}

/*
 * Stages at one distance that no arc can jump are a wall. Nothing before it can shorten a path
 * behind it, and the prices before it stay true if they all move with the wall's.
 */
static void look_for_wall(network *net, int32_t settled, int32_t goal)
{
    const stage *stages = net->stages;
    lc_money distance = stages[settled].distance;
    int32_t first = settled, end = settled;
    while (first > net->lowest && stages[first - 1].is_settled &&
           stages[first - 1].distance == distance)
        first--;
    while (end < goal && stages[end].is_settled && stages[end].distance == distance)
        end++;
    if (end - first >= net->longest)
        net->wall = net->lowest = first;
}

/* Dijkstra's method. Of stages equally near it takes the latest, which is nearest to the end. */
static void find_path(network *net, int32_t start)
{
    stage *stages = net->stages;
    int32_t goal = start + 1;
    net->wall = -1;
    net->lowest = goal;
    stages[goal].distance = 0;
    for (int32_t nearest = goal; nearest != start;) {
        settle(net, nearest, goal);
        look_for_wall(net, nearest, goal);
        nearest = start;
        for (int32_t at = start - 1; at >= net->lowest; at--)
            if (!stages[at].is_settled && stages[at].distance < stages[nearest].distance)
                nearest = at;
    }
    lc_money length = stages[start].distance;
    assert(net->lowest <= start && length < LC_MONEY_INFINITE);
    lc_money before = net->wall < 0 ? length : stages[net->wall].distance;
    for (int32_t at = net->lowest; at <= goal; at++)
        net->prices[at] += lc_min(stages[at].distance, length) - before;
}

static void move(network *net, const lc_job *job, int32_t from, int32_t to, int64_t units)
{
    lc_job_at(job, from)->units -= units;
    lc_job_at(job, to)->units += units;
    enter(net, job, to);
    for (int32_t at = from; at < to; at++)
        net->stages[at].spare += units;
    for (int32_t at = to; at < from; at++)
        net->stages[at].spare -= units;
}

static void augment(network *net, int32_t start)
{
    const stage *stages = net->stages;
    int64_t units = -stages[start].spare;
    for (int32_t at = start; at <= start; at = stages[at].next)
        if (stages[at].job)
            units = lc_min(units, lc_job_at(stages[at].job, at)->units);
        else if (stages[at].next > at)
            units = lc_min(units, stages[at].spare);
    for (int32_t at = start; at <= start; at = stages[at].next)
        if (stages[at].job)
            move(net, stages[at].job, at, stages[at].next, units);
}

typedef struct {
    lc_money extra;
    const lc_job *job;
    int32_t from;
} delay;

static int by_extra(const void *left, const void *right)
{
    const delay *a = left, *b = right;
    if (a->extra != b->extra)
        return LC_ORDER(a->extra, b->extra);
    return a->job != b->job ? LC_ORDER(a->job, b->job) : LC_ORDER(a->from, b->from);
}

/* Makes good the shortfall after `start` with the cheapest delays, and undoes none. */
static void delay_greedily(network *net, int32_t start, lc_arena *arena)
{
    const stage *goal = &net->stages[start + 1];
    LC_LIST(delay) delays = {0};
    for (int32_t i = 0; i < goal->job_count; i++) {
        const lc_job *job = net->passing[goal->first_job + i];
        lc_money later = lc_job_at(job, start + 1)->cost;
        for (int32_t from = job->first; from <= start; from++)
            if (lc_job_at(job, from)->units > 0)
                LC_PUSH(arena, &delays, (delay){later - lc_job_at(job, from)->cost, job, from});
    }
    LC_SORT(&delays, by_extra);
    for (size_t i = 0; i < delays.count && goal[-1].spare < 0; i++) {
        const delay *next = &delays.items[i];
        move(net, next->job, next->from, start + 1,
             lc_min(-goal[-1].spare, lc_job_at(next->job, next->from)->units));
        net->prices[start + 1] = net->prices[start] - next->extra;
    }
}

static bool build(network *net, lc_arena *arena)
{
    const lc_job *jobs = net->delays->jobs, *end = jobs + net->delays->job_count;
    for (const lc_job *job = jobs; job < end; job++) {
        net->longest = (int32_t)lc_max(net->longest, job->last - job->first);
        for (int32_t at = job->first; at <= job->last; at++)
            net->stages[at].first_job++;
    }
    int32_t count = 0;
    for (int32_t at = 0; at <= net->delays->shortfall_count; at++)
        net->stages[at].first_job = count += net->stages[at].first_job;
    net->passing = LC_NEW(arena, const lc_job *, count);
    net->arcs =
        LC_NEW(arena, arc, (int64_t)(net->delays->shortfall_count + 1) * (2 * net->longest + 1));
    if (arena->failed)
        return false;
    for (const lc_job *job = jobs; job < end; job++) {
        enter(net, job, job->first);
        for (int32_t at = job->first; at <= job->last; at++) {
            net->passing[--net->stages[at].first_job] = job;
            net->stages[at].job_count++;
        }
    }
    net->work_left = FREE_WORK + (int64_t)count * WORK_PER_STAGE;
    return true;
}

void lc_delay_units(const lc_delays *delays, lc_money *prices, lc_arena *arena)
{
    network net = {delays, LC_NEW(arena, stage, delays->shortfall_count + 1), .prices = prices};
    if (!net.stages || !build(&net, arena))
        return;
    for (int32_t at = 0; at < delays->shortfall_count; at++) {
        net.stages[at].spare = -delays->shortfalls[at];
        prices[at + 1] = prices[at];
        while (net.stages[at].spare < 0 && net.work_left > 0) {
            find_path(&net, at);
            augment(&net, at);
        }
        if (net.stages[at].spare < 0)
            delay_greedily(&net, at, arena);
    }
}
