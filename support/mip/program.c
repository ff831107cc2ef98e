/* Puts a model to a solver program, and believes no more of its answer than can be checked. */
#include "support/mip/program.h"

#include "support/mip/process.h"
#include "support/mip/write.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

#define LOG_FILE "log.txt"
#define WAY_OUT "; try --solver builtin"

/* Solvers take a number this near to a whole one for whole, and print it so. */
static const double INTEGER_PLAY = 1e-5;

typedef struct {
    const lc_program *program;
    const lc_mip *mip;
    lc_mip bare; /* the same without names and constant */
    lc_question question;
    lc_effort effort;
    lc_workspace workspace;
    bool leaked; /* its solution holds only with integers that are not quite whole */
    lc_mip_result *result;
    lc_arena *arena; /* for the result */
    lc_arena scratch;
    lc_error *error;
} call;

/* Work becomes nodes, which repeat. A generous deadline stands behind them, in case it hangs. */
static void set_limits(call *self, const lc_mip_request *request)
{
    enum { ITERATIONS_PER_NODE = 40 };
    double nodes = INFINITY;
    self->effort = request->effort;
    if (request->work > 0) {
        double size = (double)(self->mip->rows.count + self->mip->columns.count);
        nodes = ceil(request->work / (ITERATIONS_PER_NODE * size));
        if (self->effort.deadline == 0)
            self->effort.deadline =
                lc_clock_seconds() + 10 + 5 * request->work / LC_MIP_WORK_PER_SECOND;
    }
    self->question.nodes = nodes < INT32_MAX ? (int64_t)nodes : 0;
    self->question.seconds = fmax(0.01, 0.95 * lc_effort_seconds_left(&self->effort));
}

static lc_status fail_to_write(const call *self)
{
    return lc_fail(self->error, LC_FAILED,
                   "%s: cannot write the files for %s (%s); free some space, or set TMPDIR",
                   self->workspace.folder, self->program->name, strerror(errno));
}

/* Writes the model if there is no `content`. */
static lc_status write_input(call *self, const char *name, const lc_buffer *content)
{
    if (content && content->bytes.count == 0)
        return LC_OK;
    const char *path = lc_format(&self->scratch, "%s/%s", self->workspace.folder, name);
    if (self->scratch.failed)
        return lc_fail_memory(self->error);
    FILE *file = fopen(path, "we");
    if (!file)
        return fail_to_write(self);
    lc_status status = LC_OK;
    if (!content)
        status = lc_mip_write(&self->bare, LC_FORMAT_MPS, file, path, self->error);
    else if (fputs(lc_buffer_text(content), file) < 0)
        status = fail_to_write(self);
    return fclose(file) != 0 && status == LC_OK ? fail_to_write(self) : status;
}

/* The last `most_bytes` of a file at most; "" if there is none. */
static const char *read_output(call *self, const char *name, size_t most_bytes)
{
    const char *path = lc_format(&self->scratch, "%s/%s", self->workspace.folder, name);
    struct stat facts;
    FILE *file = stat(path, &facts) == 0 && S_ISREG(facts.st_mode) ? fopen(path, "re") : NULL;
    if (!file)
        return "";
    int64_t size = lc_min(facts.st_size, (int64_t)most_bytes);
    char *text = LC_NEW(&self->scratch, char, size + 1);
    if (text && fseeko(file, facts.st_size - size, SEEK_SET) == 0)
        text[fread(text, 1, (size_t)size, file)] = '\0';
    fclose(file);
    return text ? text : "";
}

/* The log's last line, made fit for a message. */
static const char *last_words(call *self, const char *log)
{
    size_t end = strlen(log);
    while (end > 0 && (unsigned char)log[end - 1] <= ' ')
        end--;
    size_t first = end;
    while (first > 0 && log[first - 1] != '\n')
        first--;
    char line[100] = "";
    for (size_t i = 0; first + i < end && i + 1 < sizeof line; i++)
        line[i] = log[first + i] >= ' ' && log[first + i] <= '~' ? log[first + i] : '?';
    return *line ? lc_format(&self->scratch, " (its last line: \"%s\")", line) : "";
}

/* Solvers stumble over huge numbers, which is no reason to lose a solution in hand. */
static lc_status blame(call *self, const char *fault, const char *log)
{
    if (self->scratch.failed)
        return lc_fail_memory(self->error);
    bool strained = self->question.integer_tolerance > 0 ||
                    lc_mip_largest_number(self->mip) > LC_MIP_TRUSTED_SIZE;
    if (!strained || !self->result->values)
        return lc_fail(self->error, LC_FAILED, "the solver %s %s%s" WAY_OUT, self->program->name,
                       fault, last_words(self, log));
    self->result->lapse =
        lc_format(self->arena, "%s, perhaps because the quantities are so large", fault);
    return LC_OK;
}

static lc_status take_answer(call *self, const char *log)
{
    lc_mip_result *result = self->result;
    const lc_mip *mip = self->mip;
    size_t most_bytes = 4096 + 256 * (mip->columns.count + mip->rows.count);
    const char *solution = read_output(self, LC_SOLUTION_FILE, most_bytes);
    lc_answer answer;
    if (!self->program->read(solution, log, mip->columns.count, &self->scratch, &answer))
        return blame(self, *solution ? "wrote a solution that cannot be read" : "wrote no solution",
                     log);
    bool valid = answer.values && lc_mip_keep_better(mip, answer.values, self->arena, result);
    self->leaked = answer.values && !valid &&
                   lc_mip_is_solution(mip, answer.values, INTEGER_PLAY, &self->scratch);
    if (answer.state == LC_MIP_OPTIMAL) {
        if (!(valid || self->leaked) ||
            fabs(lc_mip_objective(&self->bare, answer.values) - answer.objective) >
                1e-5 * (1 + fabs(answer.objective)))
            return blame(self, "gave a solution that does not fit the model", "");
        answer.bound = answer.objective - self->question.gap; /* it may drop what gains less */
    }
    /* When time runs out in its preprocessing, Cbc calls any model infeasible. */
    bool hurried = lc_effort_seconds_left(&self->effort) < 0.1 * self->question.seconds;
    result->state = answer.state == LC_MIP_INFEASIBLE && hurried ? LC_MIP_STOPPED : answer.state;
    if (answer.state != LC_MIP_INFEASIBLE)
        result->bound = mip->constant + answer.bound;
    return LC_OK;
}

static lc_status consult(call *self, const lc_mip_request *request)
{
    lc_arena *scratch = &self->scratch;
    LC_TRY(write_input(self, LC_MODEL_FILE, NULL));
    set_limits(self, request);
    lc_invocation invocation = {.start.arena = scratch, .options.arena = scratch};
    self->program->ask(&self->question, scratch, &invocation);
    LC_PUSH(scratch, &invocation.command, NULL);
    if (scratch->failed)
        return lc_fail_memory(self->error);
    LC_TRY(write_input(self, LC_START_FILE, &invocation.start));
    LC_TRY(write_input(self, LC_OPTIONS_FILE, &invocation.options));

    lc_process_outcome outcome;
    LC_TRY(lc_process_run(invocation.command.items, &self->workspace, LOG_FILE, &self->effort,
                          &outcome, self->error));
    const char *log = read_output(self, LOG_FILE, 1 << 16);
    switch (outcome.end) {
    case LC_PROCESS_EXITED:
        /* HiGHS exits with 1 for a warning, such as that it reached a limit. */
        if (outcome.code == 0 || (outcome.code == 1 && *read_output(self, LC_SOLUTION_FILE, 1)))
            return take_answer(self, log);
        self->result->lapse = self->program->excuse ? self->program->excuse(log) : NULL;
        if (self->result->lapse)
            return LC_OK;
        return blame(self, lc_format(scratch, "failed with status %d", outcome.code), log);
    case LC_PROCESS_CRASHED:
        return blame(self, lc_format(scratch, "crashed with signal %d", outcome.code), log);
    case LC_PROCESS_HUNG:
        return blame(self, "hung past its time limit without a word, and was ended", "");
    case LC_PROCESS_FLOODED:
        return blame(self, "printed without end, and was ended", "");
    case LC_PROCESS_OVERRAN:
        self->result->lapse = "overran its time and was ended";
        return LC_OK;
    default:
        return LC_OK;
    }
}

static lc_status consult_in_workspace(call *self, const lc_mip_request *request)
{
    self->question.start = self->result->values;
    LC_TRY(lc_workspace_open(&self->workspace, &self->scratch, self->error));
    lc_status status = consult(self, request);
    lc_workspace_close(&self->workspace);
    return status;
}

lc_status lc_program_solve(const lc_program *program, const lc_mip *mip,
                           const lc_mip_request *request, lc_arena *arena, lc_mip_result *result,
                           lc_error *error)
{
    call self = {.program = program,
                 .mip = mip,
                 .bare = *mip,
                 .result = result,
                 .arena = arena,
                 .error = error};
    self.bare.named = false;
    self.bare.constant = 0;
    self.question = (lc_question){.mip = &self.bare, .gap = request->gap};
    lc_status status = consult_in_workspace(&self, request);
    /* A tight tolerance strains a solver's arithmetic, so it is kept for models that need it. */
    if (status == LC_OK && self.leaked && !lc_effort_expired(&request->effort)) {
        self.question.integer_tolerance = fmax(1e-10, fmin(1e-7, 0.1 / lc_mip_largest_number(mip)));
        status = consult_in_workspace(&self, request);
    }
    lc_arena_free(&self.scratch);
    return status;
}
