/* A trial on one book. Its plans are made once, and every replication shares them. */
#include "analysis/simulate/trial.h"
#include "sim/model/columns.h"

#include <pthread.h>

typedef struct {
    const lc_instance *instance;
    lc_planning planning;
    lc_arena *arena;

    pthread_mutex_t lock; /* of the rest, and of the arena while it is prepared */
    atomic_bool prepared;
    lc_status status;
    lc_error error;
    lc_foresight foresight;
    lc_simulation *simulations; /* by scenario */
} book_source;

static lc_status plan_scenarios(const lc_trial *trial, const lc_effort *effort)
{
    book_source *book = trial->source;
    LC_TRY(lc_foresee(book->instance, &book->planning, effort, book->arena, &book->foresight,
                      &book->error));
    for (int64_t i = 0; i < trial->scenario_count; i++)
        LC_TRY(lc_simulation_prepare(&book->foresight, &trial->policies,
                                     &trial->scenarios[i].conditions, effort, book->arena,
                                     &book->simulations[i], &book->error));
    return LC_OK;
}

static lc_status prepare(const lc_trial *trial, const lc_effort *effort, lc_error *error)
{
    book_source *book = trial->source;
    if (!atomic_load(&book->prepared)) {
        pthread_mutex_lock(&book->lock);
        if (!atomic_load(&book->prepared))
            book->status = plan_scenarios(trial, effort);
        atomic_store(&book->prepared, true);
        pthread_mutex_unlock(&book->lock);
    }
    return book->status == LC_OK ? LC_OK : lc_error_merge(error, &book->error);
}

static lc_status replicate(const lc_trial *trial, lc_trial_place place, const lc_assignment *task,
                           lc_table *events, lc_replication *replication)
{
    const book_source *book = trial->source;
    LC_TRY(prepare(trial, &task->effort, task->error));
    return lc_replicate_and_log(&book->simulations[place.scenario], place.replication, task->arena,
                                events, replication, task->error);
}

int64_t lc_trial_short_units(const lc_trial *trial)
{
    return trial->is_design ? 0 : ((const book_source *)trial->source)->foresight.short_units;
}

lc_status lc_trial_of_book(lc_trial *trial, const lc_instance *instance,
                           const lc_planning *planning, const lc_scenario *scenarios, size_t count,
                           lc_arena *arena, lc_error *error)
{
    book_source *book = LC_NEW(arena, book_source, 1);
    lc_simulation *simulations = LC_NEW(arena, lc_simulation, count);
    lc_cell *notices = LC_NEW(arena, lc_cell, count);
    if (count > 1)
        LC_PUSH(arena, &trial->settings, (lc_run_column){"notice", notices, count, .stride = 1});
    if (arena->failed)
        return lc_fail_memory(error);
    for (size_t i = 0; i < count; i++)
        notices[i] = lc_cell_integer(scenarios[i].conditions.notice);
    *book = (book_source){.instance = instance,
                          .planning = *planning,
                          .arena = arena,
                          .lock = PTHREAD_MUTEX_INITIALIZER,
                          .simulations = simulations};
    trial->rules = instance->rules;
    trial->cells = 1;
    trial->replications = lc_conditions_replications(&scenarios->conditions);
    trial->scenario_count = (int64_t)count;
    trial->scenarios = scenarios;
    trial->identity = lc_instance_hash(instance);
    trial->source = book;
    trial->replicate = replicate;
    trial->prepare = prepare;
    return LC_OK;
}
