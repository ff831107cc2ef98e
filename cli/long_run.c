#include "cli/long_run.h"

#include "analysis/runner/checkpoint.h"
#include "cli/planning_options.h"
#include "cli/progress.h"
#include "cli/signals.h"
#include "support/output/files.h"

#include <inttypes.h>
#include <stdio.h>
#include <unistd.h>

const cli_group cli_long_run_options = {
    "Long runs",
    (const cli_option[]){
        {.name = "resume", .help = "continue an interrupted run in OUT, or else start afresh"},
        {0},
    },
};

/* A run that fails sooner than this leaves no checkpoint, since it loses little. */
static const double SECONDS_WORTH_KEEPING = 10;

static const char FINISHED_FILE[] = ".laycan-finished";

static const cli_cluster *joined;

void cli_join_cluster(const cli_cluster *cluster)
{
    joined = cluster;
}

/* A sum, since the order of options does not matter. */
static uint64_t identity_of(const cli_call *call, const cli_long_run *run)
{
    uint64_t identity = lc_hash_text(run->identity, call->command->name);
    for (size_t i = 0; i < call->given.count; i++) {
        const cli_given *given = &call->given.items[i];
        if (cli_shapes_results(call, given, run->identity_has_keys))
            identity += lc_hash_text(lc_hash_text(0, given->option->name),
                                     given->value ? given->value : "");
    }
    return identity;
}

/* What finished results are marked with, so that --resume can tell them from others. */
static const char *mark_of(const cli_call *call, const lc_checkpoint_request *request)
{
    return lc_format(call->arena, "%016" PRIx64 "\n", request->identity);
}

static lc_status explain_stop(const cli_call *call, const lc_runner *runner)
{
    lc_error_clear(call->error);
    return lc_fail(call->error, LC_FAILED,
                   "interrupted after %s of %s runs; repeat the command with --resume to continue",
                   lc_grouped_text((double)runner->done, 0).text,
                   lc_grouped_text((double)lc_max(runner->done, runner->workload.count), 0).text);
}

static lc_status lead(cli_call *call, const cli_long_run *run, const lc_checkpoint_request *request,
                      lc_runner *runner, lc_results *results)
{
    LC_TRY(lc_folder_write(results->folder, FINISHED_FILE, mark_of(call, request)));
    LC_TRY(lc_checkpoint_open(request, call->arena, &runner->checkpoint, call->error));
    runner->progress = cli_progress_start(call, call->command->name, &runner->effort);
    lc_status status = run->lead(run->context, runner, results);
    cli_progress_stop();
    lc_checkpoint_close(runner->checkpoint);
    if (status == LC_FAILED && lc_effort_stopped(&runner->effort))
        return explain_stop(call, runner);
    return status;
}

static void remove_checkpoint(const cli_call *call, const char *path)
{
    unlink(path);
    rmdir(lc_parent_path(path, call->arena));
}

static lc_status lead_in_folder(cli_call *call, const cli_long_run *run, uint64_t identity,
                                lc_runner *runner)
{
    cli_output output;
    LC_TRY(cli_open_output(call, &output));
    output.leaves_design = run->leaves_design;
    lc_folder *folder = output.results.folder;
    lc_checkpoint_request request = {.identity = identity,
                                     .result_size = run->workload.result_size,
                                     .first_size = run->workload.first_size,
                                     .resume = cli_has(call, "resume")};
    lc_status status = lc_folder_checkpoint(folder, "results", &request.path);
    if (status != LC_OK)
        return cli_close_output(&output, status);
    bool continues = request.resume && access(request.path, F_OK) == 0;
    if (request.resume && !continues && !output.pipes &&
        lc_folder_holds(folder, FINISHED_FILE, mark_of(call, &request))) {
        if (!output.quiet)
            printf("Nothing to resume: the results in %s are complete\n", folder->path);
        remove_checkpoint(call, request.path); /* its folder, if a kill left that behind */
        lc_folder_close(folder);
        return LC_OK;
    }
    status = cli_close_output(&output, lead(call, run, &request, runner, &output.results));
    bool worth_keeping = continues || lc_effort_stopped(&runner->effort) ||
                         lc_clock_seconds() > call->started + SECONDS_WORTH_KEEPING;
    if (status != LC_OK && !worth_keeping)
        remove_checkpoint(call, request.path);
    return status;
}

lc_status cli_run_long(cli_call *call, const cli_long_run *run)
{
    lc_runner runner = {.workload = run->workload};
    LC_TRY(cli_read_effort(call, &runner.effort));
    cli_defer_signals();
    uint64_t identity = identity_of(call, run);
    if (call->arena->failed)
        return lc_fail_memory(call->error);
    if (joined && !cli_has(call, "jobs"))
        runner.effort.jobs = 1; /* launchers start a process for each core */
    if (joined && !joined->leads) {
        joined->serve(identity, &runner);
        return LC_OK;
    }
    if (joined)
        LC_TRY(joined->gather(identity, &runner, call->error));
    return lead_in_folder(call, run, identity, &runner);
}
