/* MIP solvers: our own search, and programs on PATH, for any thread. */
#ifndef LC_SUPPORT_MIP_SOLVER_H
#define LC_SUPPORT_MIP_SOLVER_H

#include "support/effort.h"
#include "support/error.h"
#include "support/mip/model.h"

/*
 * Adds to `cuts` rows "at least" that every solution keeps and these values break, each one's terms
 * before the next's. It may take scratch from their arena. Returns its work, in visits to terms.
 */
typedef double lc_mip_separator(void *context, const double *values, lc_mip *cuts);

/* A zeroed one solves to the end. */
typedef struct {
    lc_effort effort; /* only its deadline and `stop` count here */
    /*
     * A limit that gives the same result on every run, and holds beside a deadline too; 0 for none.
     * LC_MIP_WORK_PER_SECOND of it takes about a second. Programs turn it into nodes.
     */
    double work;

    const double *start; /* NULL, or a solution to beat; it is ignored if it breaks the model */
    double
        cutoff; /* unless 0, the linked solver seeks only cheaper solutions, and bounds no higher */
    double gap; /* a program may stop at a solution this close to the bound, in cost */

    /* For the linked solver, or NULL. It asks the second now and then whether it may stop. */
    lc_mip_separator *separate;
    bool (*suffices)(void *context, const double *values, double objective, double bound);
    void *context;
} lc_mip_request;

#define LC_MIP_WORK_PER_SECOND 2e7

/* No solver is asked to tell apart costs that differ by a smaller share than this. */
#define LC_MIP_PRECISION 1e-10

/* Among larger quantities a unit is lost in the tolerances, and solvers' bounds have been false. */
#define LC_MIP_TRUSTED_SIZE 10000000

typedef enum {
    LC_MIP_STOPPED, /* at a limit, with or without a solution */
    LC_MIP_OPTIMAL, /* within the request's gap and the solver's tolerances */
    LC_MIP_INFEASIBLE
} lc_mip_state;

typedef struct {
    lc_mip_state state;
    double *values;   /* the best solution, which may be the start; NULL if there is none */
    double objective; /* of `values`, else INFINITY */
    double bound;     /* no solution costs less, up to rounding; -INFINITY if nothing is known */
    double work;      /* that the linked solver spent */
    /* NULL, or why a program's findings are lost, as in "overran its time and was ended". */
    const char *lapse;
} lc_mip_result;

typedef struct lc_solver lc_solver;

struct lc_solver {
    const char *name;
    const char *alias;  /* its name in release 1.0, or NULL */
    const char *source; /* where to get a program; NULL if the solver is linked in */
    /* Improves a result that holds the start, if any. Call it through lc_mip_solve. */
    lc_status (*solve)(const lc_mip *mip, const lc_mip_request *request, lc_arena *arena,
                       lc_mip_result *result, lc_error *error);
};

extern const lc_solver lc_solver_builtin, lc_solver_cbc, lc_solver_highs;

/* Ends with NULL. */
extern const lc_solver *const lc_solvers[];

/* NULL means the linked one. LC_BAD_INPUT if there is no such solver, or its program is not on
 * PATH. */
lc_status lc_solver_find(const char *name, const lc_solver **solver, lc_error *error);

/*
 * Solves a model whose cost has a floor. Reaching a limit is no failure. Values are checked
 * against the model, and those of integer columns are whole. LC_FAILED if a program crashes or
 * prints nonsense, unless huge numbers excuse it and there is a solution in hand.
 */
lc_status lc_mip_solve(const lc_solver *solver, const lc_mip *mip, const lc_mip_request *request,
                       lc_arena *arena, lc_mip_result *result, lc_error *error);

/* For solvers: keeps the values if they beat the result's. False if they break the model. */
bool lc_mip_keep_better(const lc_mip *mip, const double *values, lc_arena *arena,
                        lc_mip_result *result);

#endif
