/*
 * Every process of laycan-mpi reads the same command. The first, the leader, then writes OUT and
 * gives out ranges of tasks to the others, its members, whenever they are free:
 *
 *     member: hello    leader: order    member: reply, results, error    ...    leader: no order
 *
 * Structs travel as bytes, so all hosts must run the same build. Only main threads call MPI.
 */
#ifndef LC_CLI_MPI_PROTOCOL_H
#define LC_CLI_MPI_PROTOCOL_H

#include "analysis/runner/worker.h"

#include <mpi.h>

enum { CLI_LEADER = 0, CLI_MOST_ORDER_BYTES = 64 * 1024 };

typedef struct {
    uint64_t identity;
    int64_t threads; /* 0 if the member never got as far as the work */
} cli_hello;

typedef struct {
    lc_task_range tasks; /* none, to dismiss the member */
    lc_pace pace;
    double seconds_left;
} cli_order;

typedef struct {
    int64_t computed; /* that many results follow, then an lc_error if they are too few */
    double seconds;
} cli_reply;

/* The most tasks in one order. */
int64_t cli_order_capacity(const lc_workload *workload);

void cli_send(int rank, const void *bytes, size_t length);
/* Sleeps while it waits, where MPI alone would spin on a core that others need. */
void cli_receive(int rank, void *bytes, size_t length);
/* The rank of a process whose message is waiting, or -1 after a short sleep. */
int cli_poll(void);

/* The two sides of a cli_cluster, and what each must do before it exits. */
lc_status cli_leader_gather(uint64_t identity, lc_runner *runner, lc_error *error);
void cli_leader_finish(void);

/* Silences the process until it serves, since the leader prints the same help and errors. */
void cli_member_start(void);
void cli_member_serve(uint64_t identity, const lc_runner *runner);
void cli_member_finish(void);

#endif
