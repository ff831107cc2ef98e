#include "analysis/runner/task_queue.h"

#include "analysis/runner/checkpoint.h"

#include <stdlib.h>
#include <string.h>

/* The ring grows while a slow task holds up those after it, as far as a million small results. */
enum { FIRST_CAPACITY = 256, MOST_RING_BYTES = 48 << 20 };

/* Quick results are consumed in batches, so that the consumer's memory seldom changes core. */
enum { BATCH = FIRST_CAPACITY / 4 };
static const double SECONDS_PER_BATCH = 0.002;

static size_t result_size(const lc_task_queue *queue)
{
    return queue->runner->workload.result_size;
}

static unsigned char *slot_of(const lc_task_queue *queue, int64_t index)
{
    return queue->ring + (size_t)(index & (queue->capacity - 1)) * (result_size(queue) + 1);
}

lc_status lc_queue_start(lc_task_queue *queue, lc_error *error)
{
    queue->next = queue->runner->done;
    queue->capacity = FIRST_CAPACITY;
    queue->ring = calloc(FIRST_CAPACITY, result_size(queue) + 1);
    queue->current = malloc(result_size(queue));
    if (!queue->ring || !queue->current) {
        free(queue->ring);
        free(queue->current);
        return lc_fail_memory(error);
    }
    pthread_mutex_init(&queue->lock, NULL);
    pthread_cond_init(&queue->room, NULL);
    return LC_OK;
}

/* Without memory the ring stays as it is, which only makes threads wait. */
static void grow(lc_task_queue *queue)
{
    size_t slot_size = result_size(queue) + 1, bytes = (size_t)queue->capacity * slot_size;
    unsigned char *ring = 2 * bytes <= MOST_RING_BYTES ? realloc(queue->ring, 2 * bytes) : NULL;
    if (!ring)
        return;
    int64_t half = queue->capacity;
    queue->ring = ring;
    queue->capacity *= 2;
    memset(ring + bytes, 0, bytes);
    for (int64_t index = queue->runner->done; index < queue->next; index++) {
        if (index & half) {
            unsigned char *slot = slot_of(queue, index);
            memcpy(slot, slot - bytes, slot_size);
            memset(slot - bytes, 0, slot_size);
        }
    }
}

static lc_task_range take_locked(lc_task_queue *queue, int64_t most)
{
    most = lc_min(most, queue->end - queue->next);
    /* If it is the consumer that lags, a larger ring would only fill up too. */
    if (queue->next + most > queue->runner->done + queue->capacity && !queue->draining)
        grow(queue);
    int64_t room = queue->runner->done + queue->capacity - queue->next;
    lc_task_range range = {queue->next, lc_max(0, lc_min(most, room))};
    queue->next += range.count;
    return range;
}

lc_task_range lc_queue_try_take(lc_task_queue *queue, int64_t most)
{
    pthread_mutex_lock(&queue->lock);
    lc_task_range range = take_locked(queue, most);
    pthread_mutex_unlock(&queue->lock);
    return range;
}

bool lc_queue_take(lc_task_queue *queue, int64_t *index)
{
    pthread_mutex_lock(&queue->lock);
    lc_task_range range;
    while ((range = take_locked(queue, 1)).count == 0 && queue->next < queue->end)
        pthread_cond_wait(&queue->room, &queue->lock);
    pthread_mutex_unlock(&queue->lock);
    *index = range.first;
    return range.count > 0;
}

int64_t lc_queue_tasks_left(lc_task_queue *queue)
{
    pthread_mutex_lock(&queue->lock);
    int64_t left = lc_max(0, queue->end - queue->next);
    pthread_mutex_unlock(&queue->lock);
    return left;
}

static void fail_locked(lc_task_queue *queue, int64_t index, const lc_error *error)
{
    if (index < queue->end) {
        queue->end = index;
        queue->failure = *error;
    }
    pthread_cond_broadcast(&queue->room);
}

void lc_queue_fail(lc_task_queue *queue, int64_t index, const lc_error *error)
{
    pthread_mutex_lock(&queue->lock);
    fail_locked(queue, index, error);
    pthread_mutex_unlock(&queue->lock);
}

static bool is_ready(const lc_task_queue *queue, int64_t index)
{
    return index < lc_min(queue->next, queue->end) && slot_of(queue, index)[result_size(queue)];
}

/* A save waits for the last of a burst, since the next result may be hours away. */
static lc_status consume_current(const lc_task_queue *queue, int64_t index, bool ends_burst,
                                 lc_error *error)
{
    const lc_runner *runner = queue->runner;
    LC_TRY(queue->consume(queue->context, index, queue->current, error));
    if (runner->progress.report)
        runner->progress.report(runner->progress.context, index + 1, runner->workload.count);
    if (!runner->checkpoint)
        return LC_OK;
    LC_TRY(lc_checkpoint_add(runner->checkpoint, queue->current, error));
    return ends_burst ? lc_checkpoint_save_if_due(runner->checkpoint, error) : LC_OK;
}

/* Consumes the results that are next in order, outside the lock so that others can go on. */
static void drain(lc_task_queue *queue)
{
    lc_error error;
    lc_error_clear(&error);
    queue->draining = true;
    for (int64_t index = queue->runner->done; is_ready(queue, index); index++) {
        memcpy(queue->current, slot_of(queue, index), result_size(queue));
        slot_of(queue, index)[result_size(queue)] = false;
        bool ends_burst = !is_ready(queue, index + 1);
        pthread_mutex_unlock(&queue->lock);
        lc_status status = consume_current(queue, index, ends_burst, &error);
        pthread_mutex_lock(&queue->lock);
        if (status != LC_OK) {
            error.status = status;
            fail_locked(queue, index, &error);
            break;
        }
        queue->runner->done = index + 1;
        if (index % (FIRST_CAPACITY / 2) == 0)
            pthread_cond_broadcast(&queue->room);
    }
    queue->draining = false;
    pthread_cond_broadcast(&queue->room);
}

void lc_queue_deliver(lc_task_queue *queue, int64_t index, const void *result)
{
    double now = lc_clock_seconds();
    pthread_mutex_lock(&queue->lock);
    memcpy(slot_of(queue, index), result, result_size(queue));
    slot_of(queue, index)[result_size(queue)] = true;
    int64_t done = queue->runner->done;
    bool is_due = queue->next - done >= BATCH || queue->next >= queue->end ||
                  now >= queue->drained_at + SECONDS_PER_BATCH;
    if (is_due && !queue->draining && is_ready(queue, done)) {
        queue->drained_at = now;
        drain(queue);
    }
    pthread_mutex_unlock(&queue->lock);
}

lc_status lc_queue_finish(lc_task_queue *queue, lc_error *error)
{
    pthread_mutex_lock(&queue->lock);
    drain(queue); /* the part of a batch that came before a failure */
    pthread_mutex_unlock(&queue->lock);
    free(queue->ring);
    free(queue->current);
    pthread_cond_destroy(&queue->room);
    pthread_mutex_destroy(&queue->lock);
    return lc_error_merge(error, &queue->failure);
}
