#include "policies/planners/large/tolls.h"

void lc_tolls_settle(const lc_tolls *tolls, const double *goods, const double *trucks, double cap)
{
    int32_t best = 0;
    for (int32_t i = 1; i < tolls->count; i++)
        best = goods[i] + trucks[i] < goods[best] + trucks[best] ? i : best;
    for (int32_t i = 0; i < tolls->count; i++) {
        double toll = 0.5 * ((trucks[i] - trucks[best]) - (goods[i] - goods[best]));
        tolls->items[i] = toll > cap ? cap : toll < -cap ? -cap : toll;
    }
}
