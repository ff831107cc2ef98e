#include "cli/long_run.h"
#include "cli/mpi/protocol.h"

#ifdef LC_SANITIZE
#include <sanitizer/lsan_interface.h>

/* Open MPI leaks from plug-ins that it has unloaded by the end, which no suppression can name. */
LC_API int __lsan_is_turned_off(void)
{
    return 1;
}
#endif

static const cli_command *const COMMANDS[] = {&cli_reproduce, &cli_run, &cli_simulate, NULL};

int main(int argc, char **argv)
{
    int threading, rank;
    MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &threading);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    cli_cluster cluster = {rank == CLI_LEADER, cli_leader_gather, cli_member_serve};
    cli_join_cluster(&cluster);
    if (!cluster.leads)
        cli_member_start();
    int status = cli_main(argc, (const char **)argv, COMMANDS);
    if (cluster.leads)
        cli_leader_finish();
    else
        cli_member_finish();
    MPI_Finalize();
    return cluster.leads ? status : 0; /* the launcher then exits as the leader does */
}
