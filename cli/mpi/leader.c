#include "cli/mpi/protocol.h"

#include <math.h>

/* Long enough to hide a message's delay, and short enough to keep the load even. */
static const double SECONDS_PER_ORDER = 0.02;

typedef struct {
    int64_t threads;
    int64_t appetite;    /* tasks for its next order */
    lc_task_range tasks; /* that it is computing */
} member;

static struct {
    lc_arena arena;
    int size;
    bool greeted;
    member *members; /* by rank */
    unsigned char *results;
    lc_backend backend;
} cluster;

/* Returns the rank of a member that does not have the work of that identity, or else 0. */
static int greet(uint64_t identity)
{
    int stranger = 0;
    MPI_Comm_size(MPI_COMM_WORLD, &cluster.size);
    cluster.greeted = true;
    cluster.members = LC_NEW(&cluster.arena, member, cluster.size);
    for (int rank = 1; rank < cluster.size; rank++) {
        cli_hello hello;
        cli_receive(rank, &hello, sizeof hello);
        if (hello.threads == 0 || hello.identity != identity)
            stranger = rank;
        cluster.backend.threads += hello.threads;
        if (cluster.members)
            cluster.members[rank] = (member){.threads = hello.threads, .appetite = hello.threads};
    }
    return stranger;
}

/* False if there is nothing to give out just now. */
static bool send_order(int rank, lc_task_queue *queue, const lc_pace *pace)
{
    member *idle = &cluster.members[rank];
    /* Orders shrink towards the end, so that all finish together. */
    int64_t fair = idle->threads * lc_max(1, lc_queue_tasks_left(queue) / (4 * pace->threads));
    int64_t most =
        lc_min(lc_min(idle->appetite, fair), cli_order_capacity(&queue->runner->workload));
    idle->tasks = lc_queue_try_take(queue, most);
    if (idle->tasks.count == 0)
        return false;
    cli_order order = {idle->tasks, *pace, lc_effort_seconds_left(&queue->runner->effort)};
    cli_send(rank, &order, sizeof order);
    return true;
}

static void take_reply(int rank, lc_task_queue *queue)
{
    member *busy = &cluster.members[rank];
    size_t result_size = queue->runner->workload.result_size;
    cli_reply reply;
    cli_receive(rank, &reply, sizeof reply);
    cli_receive(rank, cluster.results, (size_t)reply.computed * result_size);
    for (int64_t i = 0; i < reply.computed; i++)
        lc_queue_deliver(queue, busy->tasks.first + i, cluster.results + (size_t)i * result_size);
    if (reply.computed < busy->tasks.count) {
        lc_error error;
        cli_receive(rank, &error, sizeof error);
        lc_queue_fail(queue, busy->tasks.first + reply.computed, &error);
    }
    double growth = fmin(2, SECONDS_PER_ORDER / fmax(reply.seconds, 1e-9));
    busy->appetite = lc_max(busy->threads, (int64_t)(growth * (double)busy->tasks.count));
    busy->tasks.count = 0;
}

static void dispatch(void *context, lc_task_queue *queue, const lc_pace *pace)
{
    (void)context;
    int busy = 0;
    while (busy > 0 || lc_queue_tasks_left(queue) > 0) {
        for (int rank = 1; rank < cluster.size; rank++) {
            if (cluster.members[rank].tasks.count > 0)
                continue;
            if (!send_order(rank, queue, pace))
                break;
            busy++;
        }
        int rank = cli_poll();
        if (rank > 0) {
            take_reply(rank, queue);
            busy--;
        }
    }
}

lc_status cli_leader_gather(uint64_t identity, lc_runner *runner, lc_error *error)
{
    int stranger = greet(identity);
    if (stranger > 0)
        return lc_fail(error, LC_BAD_INPUT,
                       "rank %d could not read the same input as rank 0; every host needs the same "
                       "options, and the same files at the same paths",
                       stranger);
    cluster.results = lc_arena_new(&cluster.arena, (size_t)cli_order_capacity(&runner->workload),
                                   runner->workload.result_size);
    if (cluster.arena.failed)
        return lc_fail_memory(error);
    cluster.backend.dispatch = dispatch;
    runner->backend = cluster.size > 1 ? &cluster.backend : NULL;
    return LC_OK;
}

void cli_leader_finish(void)
{
    if (!cluster.greeted)
        greet(0);
    for (int rank = 1; rank < cluster.size; rank++)
        cli_send(rank, &(cli_order){.tasks.count = 0}, sizeof(cli_order));
    lc_arena_free(&cluster.arena);
}
