#include "peers.h"

#include "support/mip/process.h"
#include "support/mip/program.h"
#include "verdict.h"

#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

/* HiGHS would stop 0.01% from its bound, which is no proof. The others go on by default. */
static const peer PEERS[] = {
    {"highs", "HiGHS",
     "highs --time_limit @ --options_file options --solution_file solution model.mps",
     .settings = "threads = 1\nmip_rel_gap = 0\n", .proof = "Status            Optimal",
     .bound = "Dual bound", .plan = "\nFeasible"},
    {"scip", "SCIP", "scip -c set -c limits -c time -c @ -b options",
     .settings = "read model.mps\noptimize\nwrite solution solution\nquit\n",
     .proof = "[optimal solution found]",
     .bound = "Dual Bound         :", .plan = "objective value"},
    {"cbc", "Cbc", "cbc model.mps -timeMode elapsed -seconds @ -solve -solution solution",
     .proof = "Optimal solution found", .bound = "Lower bound:", .no_plan = "no integer solution"},
    {"glpsol", "GLPK", "glpsol --freemps model.mps --tmlim @ --write solution",
     .proof = "INTEGER OPTIMAL", .bound = ">=", .no_plan = "INTEGER UNDEFINED"},
};

const peer *peer_named(const char *program)
{
    lc_words names = {0};
    for (size_t i = 0; i < LC_COUNT(PEERS); i++) {
        if (strcmp(PEERS[i].program, program) == 0)
            return &PEERS[i];
        LC_PUSH(&test_arena, &names, PEERS[i].program);
    }
    give_up("no peer \"%s\"; choose from %s", program,
            lc_text_join(&test_arena, names.items, names.count, ", "));
}

bool is_installed(const peer *solver)
{
    return lc_program_path(solver->program, &test_arena) != NULL;
}

static bool offers_plan(const peer *solver, const char *solution)
{
    return solver->plan ? strstr(solution, solver->plan) != NULL
                        : *solution && !strstr(solution, solver->no_plan);
}

/* Solvers look at the clock only now and then, so each gets some grace to write its answer. */
static lc_process_outcome run_in(const lc_workspace *workspace, const peer *solver, double seconds)
{
    lc_error error = {0};
    lc_process_outcome end;
    lc_effort patience = {.deadline = lc_clock_seconds() + 1.1 * seconds + 5};
    job call = command_job(solver->command, text("%.0f", seconds));
    insist(lc_process_run(call.command.items, workspace, "log", &patience, &end, &error), &error);
    return end;
}

outcome peer_solve(const peer *solver, const char *model_file, double seconds)
{
    lc_error error = {0};
    lc_workspace workspace;
    insist(lc_workspace_open(&workspace, &test_arena, &error), &error);
    const char *folder = workspace.folder;
    if (symlink(model_file, text("%s/model.mps", folder)) != 0)
        give_up("cannot link %s into %s", model_file, folder);
    if (solver->settings)
        write_file(folder, "options", solver->settings);

    double start = lc_clock_seconds();
    lc_process_outcome end = run_in(&workspace, solver, ceil(seconds));
    outcome result = {.seconds = lc_clock_seconds() - start, .cost = INFINITY};
    struct rusage usage;
    getrusage(RUSAGE_CHILDREN, &usage);
    result.megabytes = (double)usage.ru_maxrss / 1024;

    const char *log = read_file(folder, "log");
    const char *solution = file_exists(folder, "solution") ? read_file(folder, "solution") : "";
    lc_workspace_close(&workspace);
    if (offers_plan(solver, solution)) {
        result.cost = checked_cost(model_file, solution);
        result.fault = isfinite(result.cost) ? NO_FAULT : INVALID_PLAN;
    } else if (result.seconds < seconds / 2 || end.end == LC_PROCESS_CRASHED) {
        result.fault = FAILED; /* every model here has a plan, so it had no reason to stop */
    }
    result.bound = isfinite(result.cost) && strstr(log, solver->proof)
                       ? result.cost
                       : lc_number_after(log, solver->bound, 0);
    return result;
}

static void solve_and_tell(const job *self)
{
    outcome result = peer_solve(peer_named(self->choice), self->input, self->limit);
    printf("fault %d seconds %f megabytes %f cost %.17g bound %.17g\n", result.fault,
           result.seconds, result.megabytes, result.cost, result.bound);
}

job peer_job(const peer *solver, const char *model_file, double seconds)
{
    return (job){
        .work = solve_and_tell, .input = model_file, .choice = solver->program, .limit = seconds};
}

outcome peer_outcome(const job *done)
{
    const char *log = log_of(done);
    return (outcome){.fault = (fault)lc_number_after(log, "fault", FAILED),
                     .seconds = lc_number_after(log, "seconds", done->seconds),
                     .megabytes = lc_number_after(log, "megabytes", done->megabytes),
                     .cost = lc_number_after(log, "cost", INFINITY),
                     .bound = lc_number_after(log, "bound", 0)};
}
