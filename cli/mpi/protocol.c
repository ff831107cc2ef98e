#include "cli/mpi/protocol.h"

#include <time.h>

enum { TAG = 0, SHORTEST_NAP = 20000, POLL_NAP = 200000, LONGEST_NAP = 2000000 }; /* nanoseconds */

int64_t cli_order_capacity(const lc_workload *workload)
{
    return 1 + (int64_t)(CLI_MOST_ORDER_BYTES / workload->result_size);
}

void cli_send(int rank, const void *bytes, size_t length)
{
    MPI_Send(bytes, (int)length, MPI_BYTE, rank, TAG, MPI_COMM_WORLD);
}

/* A probe may only fetch a message that the next one finds, so it takes two to be sure. */
static int sender_among(int ranks)
{
    int found = false;
    MPI_Status status;
    for (int probe = 0; probe < 2 && !found; probe++)
        MPI_Iprobe(ranks, TAG, MPI_COMM_WORLD, &found, &status);
    return found ? status.MPI_SOURCE : -1;
}

static void nap(int64_t nanoseconds)
{
    nanosleep(&(struct timespec){.tv_nsec = nanoseconds}, NULL);
}

void cli_receive(int rank, void *bytes, size_t length)
{
    for (int64_t pause = SHORTEST_NAP; sender_among(rank) < 0;
         pause = lc_min(pause + pause / 4, LONGEST_NAP))
        nap(pause);
    MPI_Recv(bytes, (int)length, MPI_BYTE, rank, TAG, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
}

int cli_poll(void)
{
    int rank = sender_among(MPI_ANY_SOURCE);
    if (rank < 0)
        nap(POLL_NAP);
    return rank;
}
