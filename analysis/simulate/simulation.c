#include "analysis/simulate/simulation.h"

#include "policies/review/review.h"
#include "policies/rolling/rolling.h"
#include "sim/model/shortages.h"

static bool is_limited(const lc_vehicle_terms *terms)
{
    return terms->available > 0 && terms->available != LC_UNLIMITED;
}

/*
 * Where trucks are limited, days are closed or terms change, a late truck would store goods for
 * free that had used an earlier period's room or price, and so beat the optimum. There it pays
 * holding.
 */
static bool booking_period_matters(const lc_instance *instance)
{
    bool matters = false;
    for (size_t i = 0; i < instance->closures.count; i++)
        matters |= instance->closures.items[i].what & LC_NO_ARRIVALS;
    for (size_t i = 0; i < instance->products.count; i++)
        matters |= instance->products.items[i].overrides.count > 0;
    for (size_t i = 0; i < instance->vehicles.count; i++) {
        const lc_vehicle *vehicle = &instance->vehicles.items[i];
        matters |= is_limited(&vehicle->terms);
        for (size_t row = 0; row < vehicle->overrides.count; row++)
            matters |= vehicle->overrides.items[row].period != LC_ANY ||
                       is_limited(&vehicle->overrides.items[row].terms);
    }
    return matters;
}

lc_status lc_foresee(const lc_instance *instance, const lc_planning *planning,
                     const lc_effort *effort, lc_arena *arena, lc_foresight *foresight,
                     lc_error *error)
{
    *foresight = (lc_foresight){.instance = instance, .planning = *planning};
    lc_compare_settings settings = {.planning = *planning, .effort = *effort};
    /* Under a time limit, the other half is for the rolling policies. */
    settings.effort.deadline = lc_effort_share(effort, 0.5).deadline;
    lc_error attempt;
    lc_error_clear(&attempt);
    lc_status status = lc_compare(instance, &settings, arena, &foresight->comparison, &attempt);
    if (status == LC_INFEASIBLE) {
        lc_instance relieved = *instance;
        lc_shortages shortages = {0};
        if (instance->today > 0)
            LC_TRY(lc_relieve_shortages(instance, arena, &relieved, &shortages, error));
        for (size_t i = 0; i < shortages.count; i++)
            foresight->short_units += shortages.items[i].units;
        settings.skip[LC_ON_TIME] = true;
        LC_TRY(lc_compare(&relieved, &settings, arena, &foresight->comparison, error));
    } else if (status != LC_OK) {
        return lc_error_merge(error, &attempt);
    }
    foresight->holds_under_way = booking_period_matters(instance);
    foresight->carriers = lc_carriers_of(instance, arena);
    return arena->failed ? lc_fail_memory(error) : LC_OK;
}

/*
 * Then a rolling policy's one plan is the plan with full knowledge. It is not enough that every
 * order happens to be known in period 1: ties would then break by whether more orders are to come.
 */
static bool has_full_notice(const lc_simulation *simulation)
{
    const lc_instance *instance = simulation->foresight->instance;
    if (simulation->conditions.notice != LC_NOTICE_AS_BOOKED)
        return simulation->conditions.notice >= instance->periods;
    for (size_t i = 0; i < instance->orders.count; i++)
        if (instance->orders.items[i].known > 0)
            return false;
    return true;
}

static lc_status rehearse_lane(const lc_simulation *simulation, const lc_policy *policy,
                               int32_t lane, const lc_effort *effort, lc_arena *arena,
                               lc_error *error)
{
    lc_prepared_lane *prepared = &simulation->lanes[lc_policy_rule(policy)][lane];
    lc_roller roller = {.agenda = &prepared->agenda,
                        .carrier = simulation->foresight->carriers[lane],
                        .safety = simulation->conditions.safety,
                        .planning = &simulation->foresight->planning,
                        .effort = *effort};
    roller.effort.jobs = 1;
    lc_ledger ledger;
    return lc_roll(&roller, &(lc_sim_setup){.policy = policy->name}, arena, &prepared->decisions,
                   &ledger, error);
}

/* One lane of one policy to a thread. Of several faults, the first in that order is reported. */
static lc_status rehearse(const lc_simulation *simulation, const lc_policy *const *rolling,
                          int32_t count, const lc_effort *effort, lc_arena *arena, lc_error *error)
{
    int64_t pieces = (int64_t)simulation->foresight->instance->lane_count * count, failed = pieces;
    lc_error first_fault;
    lc_error_clear(&first_fault);
#pragma omp parallel num_threads((int)lc_max(1, lc_min(effort->jobs, pieces)))
    {
        lc_arena own = {0};
        lc_error fault;
        lc_error_clear(&fault);
        int64_t own_failed = pieces;
#pragma omp for schedule(monotonic : dynamic)
        for (int64_t piece = 0; piece < pieces; piece++)
            if (own_failed == pieces &&
                rehearse_lane(simulation, rolling[piece % count], (int32_t)(piece / count), effort,
                              &own, &fault) != LC_OK)
                own_failed = piece;
#pragma omp critical(lc_rehearsal)
        {
            lc_arena_adopt(arena, &own);
            if (own_failed < failed) {
                failed = own_failed;
                first_fault = fault;
            }
        }
    }
    return failed < pieces ? lc_error_merge(error, &first_fault) : LC_OK;
}

static lc_prepared_lane *prepare_lanes(const lc_simulation *simulation, lc_dispatch_rule rule,
                                       lc_arena *arena)
{
    const lc_instance *instance = simulation->foresight->instance;
    lc_prepared_lane *lanes = LC_NEW(arena, lc_prepared_lane, instance->lane_count);
    for (int32_t lane = 0; lane < instance->lane_count && !arena->failed; lane++) {
        lanes[lane].agenda = lc_agenda_of(instance, lane, rule, arena);
        lc_agenda_schedule(&lanes[lane].agenda, simulation->conditions.notice, arena);
    }
    return lanes;
}

lc_status lc_simulation_prepare(const lc_foresight *foresight, const lc_policies *policies,
                                const lc_conditions *conditions, const lc_effort *effort,
                                lc_arena *arena, lc_simulation *simulation, lc_error *error)
{
    const lc_instance *instance = foresight->instance;
    *simulation =
        (lc_simulation){.foresight = foresight, .policies = policies, .conditions = *conditions};
    simulation->lane_keys = LC_NEW(arena, uint64_t, instance->lane_count);
    for (size_t i = 0; i < policies->count; i++) {
        lc_dispatch_rule rule = lc_policy_rule(&policies->items[i]);
        if (!simulation->lanes[rule])
            simulation->lanes[rule] = prepare_lanes(simulation, rule, arena);
    }
    if (arena->failed)
        return lc_fail_memory(error);
    /* By name, so that a customer meets the same delays whoever else is in the book. */
    for (int32_t lane = 0; lane < instance->lane_count; lane++) {
        uint64_t key = lc_hash_text(lc_hash(0, conditions->seed), lc_lane_customer(instance, lane));
        simulation->lane_keys[lane] = instance->suppliers.count > 0
                                          ? lc_hash_text(key, lc_lane_supplier(instance, lane))
                                          : key;
    }

    const lc_policy *rolling[LC_RULE_COUNT];
    int32_t count = 0;
    for (size_t i = 0; i < policies->count; i++) {
        if (!lc_policy_is_rolling(&policies->items[i]))
            continue;
        lc_dispatch_rule rule = lc_policy_rule(&policies->items[i]);
        const lc_lane_outcome *planned = foresight->comparison.of[rule].lanes;
        if (planned && foresight->short_units == 0 && conditions->safety == 0 &&
            has_full_notice(simulation))
            for (int32_t lane = 0; lane < instance->lane_count; lane++)
                simulation->lanes[rule][lane].decisions =
                    lc_timetable_of(instance, lane, &planned[lane].plan, arena);
        else
            rolling[count++] = &policies->items[i];
    }
    if (arena->failed)
        return lc_fail_memory(error);
    return count > 0 ? rehearse(simulation, rolling, count, effort, arena, error) : LC_OK;
}

lc_sim_setup lc_replication_setup(const lc_simulation *simulation, int64_t number, int32_t lane)
{
    const lc_conditions *conditions = &simulation->conditions;
    return (lc_sim_setup){.delay = {conditions->delay, conditions->max_delay},
                          .delay_key = lc_hash(simulation->lane_keys[lane], (uint64_t)number),
                          .late_cost = conditions->late_cost,
                          .holds_under_way = simulation->foresight->holds_under_way};
}

static lc_status run_lane(const lc_simulation *simulation, const lc_policy *policy, int32_t lane,
                          lc_sim_setup setup, lc_arena *scratch, lc_ledger *ledger, lc_error *error)
{
    const lc_prepared_lane *prepared = &simulation->lanes[lc_policy_rule(policy)][lane];
    lc_follower follower = {.timetable = &prepared->decisions, .horizon = LC_LAST_REVIEW};
    setup.agenda = &prepared->agenda;
    setup.policy = policy->name;
    lc_arena_reset(scratch);
    if (lc_policy_is_rolling(policy)) {
        setup.leaving = LC_LEAVE_WHEN_RELEASED;
        setup.review = lc_follower_review;
        setup.state = &follower;
    } else {
        setup.leaving = LC_LEAVE_WHEN_ABLE;
        setup.review = lc_review_hold;
        setup.state = lc_review_new(policy, setup.agenda, simulation->foresight->carriers[lane],
                                    simulation->conditions.safety, scratch);
    }
    return lc_simulate_lane(&setup, scratch, ledger, error);
}

lc_status lc_replicate(const lc_simulation *simulation, int64_t number, lc_trace *trace,
                       lc_arena *scratch, lc_replication *replication, lc_error *error)
{
    const lc_instance *instance = simulation->foresight->instance;
    const lc_outcome *planned = simulation->foresight->comparison.of;
    for (lc_dispatch_rule rule = LC_ON_TIME; rule <= LC_WINDOW; rule++)
        replication->planned[rule] = planned[rule].lanes ? planned[rule].cost : -1;
    replication->window_bound = planned[LC_WINDOW].bound;
    replication->events = 0;
    for (size_t i = 0; i < simulation->policies->count; i++) {
        const lc_policy *policy = &simulation->policies->items[i];
        if (trace)
            trace->policy = policy->name;
        replication->ledgers[i] = (lc_ledger){0};
        for (int32_t lane = 0; lane < instance->lane_count; lane++) {
            lc_sim_setup setup = lc_replication_setup(simulation, number, lane);
            setup.trace = trace;
            setup.events = &replication->events;
            lc_ledger ledger;
            LC_TRY(run_lane(simulation, policy, lane, setup, scratch, &ledger, error));
            LC_TRY(lc_ledger_add(&replication->ledgers[i], &ledger, error));
        }
    }
    return LC_OK;
}

lc_status lc_replicate_and_log(const lc_simulation *simulation, int64_t number, lc_arena *arena,
                               lc_table *events, lc_replication *replication, lc_error *error)
{
    lc_arena scratch = {0};
    lc_trace trace = {.arena = arena};
    lc_status status =
        lc_replicate(simulation, number, events ? &trace : NULL, &scratch, replication, error);
    lc_arena_free(&scratch);
    if (events && status == LC_OK)
        *events = lc_trace_table(&trace, simulation->foresight->instance, arena);
    return status;
}
