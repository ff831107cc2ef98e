/*
 * The units that neither stock nor any truck can supply in time. A change of data lets them leave
 * late, so that neither the planners nor the engine need know of them.
 */
#ifndef LC_SIM_MODEL_SHORTAGES_H
#define LC_SIM_MODEL_SHORTAGES_H

#include "sim/model/instance.h"

typedef struct {
    int32_t order;            /* the line, in the book as it was given */
    int32_t part;             /* the order that these units are in the relieved book */
    int32_t latest, possible; /* the line's last period, and the first in which they can leave */
    int64_t units;
} lc_shortage;

/* By line, then by `possible`. */
typedef LC_LIST(lc_shortage) lc_shortages;

/*
 * Gives a book in which each shortage is an order of its own, with its line's name, that leaves
 * when it is possible and pays its line's tardiness at `latest`. Its `due` is set back to that end,
 * so the book suits LC_WINDOW alone. Lanes and lines keep their indices. Vary a book before, not
 * after.
 *
 * A lane whose goods nothing can ever supply is left as it is, for planning to refuse.
 */
lc_status lc_relieve_shortages(const lc_instance *instance, lc_arena *arena, lc_instance *relieved,
                               lc_shortages *shortages, lc_error *error);

/* Turns a plan for the book as given into one for the relieved book. */
void lc_assign_late_dispatches(const lc_shortages *shortages, lc_plan *plan);

/* LC_INFEASIBLE names each shortage's product and period. */
lc_status lc_refuse_shortages(const lc_instance *instance, lc_error *error);

#endif
