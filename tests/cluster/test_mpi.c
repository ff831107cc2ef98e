#include "kit/kit.h"

#include <string.h>

#define SMALL "single-vehicle --replications 2 --set periods=6 --no-report"

/* On this machine alone, whoever the user is and however few its cores. */
static const char *mpirun(void)
{
    if (!file_exists(BINARY_DIR, "laycan-mpi") || shell("mpirun -V | grep 'Open MPI'").status != 0)
        skip();
    return "OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_MCA_pml=ob1 "
           "OMPI_MCA_btl=self,vader OMPI_MCA_btl_vader_single_copy_mechanism=none "
           "OMPI_MCA_oob_tcp_if_include=lo OMPI_MCA_plm_rsh_agent=false "
           "mpirun --oversubscribe --bind-to none --timeout 300";
}

static void check_same_results(int ranks, const char *arguments)
{
    run_result spread = shell("%s -n %d laycan-mpi %s --out spread && "
                              "laycan %s --out alone --quiet && diff -r spread alone >&2",
                              mpirun(), ranks, arguments, arguments);
    assert_exit(spread, 0);
    assert_contains(spread.out, "Results are in");
    assert_null(strstr(strstr(spread.out, "Results are in") + 1, "Results are in"));
}

static void three_ranks_reproduce_the_same_bytes(void **state)
{
    (void)state;
    check_same_results(3, "reproduce --no-report");
}

static void any_mix_of_ranks_and_threads_gives_the_same_bytes(void **state)
{
    (void)state;
    check_same_results(1, "run " SMALL);
    check_same_results(2, "run " SMALL " --jobs 3 --time-limit 100000");
    check_same_results(3, "simulate " SMALL " --notice 1 --policy lot-for-lot,full-truck");
}

static void a_failure_is_told_once_with_its_status(void **state)
{
    (void)state;
    run_result task = shell("%s -n 3 laycan-mpi run " SMALL " --vehicles V20", mpirun());
    assert_exit(task, 2);
    assert_contains(task.err, "single-vehicle, run 1 (");

    run_result usage = shell("%s -n 3 laycan-mpi run nothing", mpirun());
    assert_exit(usage, 2);
    assert_contains(usage.err, "no such file");
    assert_null(strstr(strstr(usage.err, "no such file") + 1, "no such file"));

    run_result mixed = shell(
        "%s -n 1 laycan-mpi run " SMALL " : -n 1 laycan-mpi run " SMALL " --seed 1", mpirun());
    assert_exit(mixed, 2);
    assert_contains(mixed.err, "rank 1 could not read the same input");
}

static void a_cluster_resumes_what_one_machine_began(void **state)
{
    (void)state;
    const char *arguments = "run single-vehicle --planner quick --replications 5 --no-report";
    run_result result = shell(
        "laycan %s --out whole || exit; laycan %s --jobs 1 --out broken & "
        "until [ $(cat broken/.laycan-checkpoint/* | wc -c) -gt 40 ] || [ -e broken/runs.csv ]; "
        "do sleep 0.01; done; kill -9 $!; wait; "
        "%s -n 3 laycan-mpi %s --resume --out broken && diff -r whole broken >&2",
        arguments, arguments, mpirun(), arguments);
    assert_exit(result, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(three_ranks_reproduce_the_same_bytes),
        cmocka_unit_test(any_mix_of_ranks_and_threads_gives_the_same_bytes),
        cmocka_unit_test(a_failure_is_told_once_with_its_status),
        cmocka_unit_test(a_cluster_resumes_what_one_machine_began),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
