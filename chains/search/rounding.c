#include "chains/search/rounding.h"

enum { MOST_DIVISORS = 4 };

/* A crossing as the rounding sees it, which does not depend on the divisor. */
typedef struct {
    int32_t gate;    /* the integer column that may stand in for it, or LC_MIP_NONE */
    double capacity; /* of a unit of the gate, signed like the crossing */
    bool from_above; /* the gate, or else the flow, is measured down from its upper bound */
    double origin;   /* the bound that it is measured from */
} reading;

static reading read_crossing(const lc_cut_set *set, const lc_crossing *crossing, lc_cut_form form)
{
    const lc_column *columns = set->problem->mip.columns.items;
    const lc_column *flow = &set->problem->mip.columns.items[crossing->column];
    bool integer = columns[crossing->column].integer;
    reading read = {.gate = integer ? crossing->column : flow->gate,
                    .capacity = crossing->weight * (integer ? 1 : flow->capacity)};
    if (form == LC_INFLOWS) {
        read.capacity = fmin(read.capacity, crossing->reach);
        if (crossing->weight < 0)
            read.gate = LC_MIP_NONE;
    } else if (form == LC_FROM_ABOVE) {
        int32_t measured = read.gate != LC_MIP_NONE ? read.gate : crossing->column;
        double upper = columns[measured].upper, value = set->values[measured];
        /* A gate at its bound stands in badly for a flow that uses little of it. */
        double used = crossing->weight * set->values[crossing->column];
        bool loose = read.gate != LC_MIP_NONE && fabs(used) < 0.3 * fabs(read.capacity);
        read.from_above = value > 0.5 * (columns[measured].lower + upper) && !loose;
        read.origin = read.from_above ? upper : 0;
    }
    return read;
}

/* What the crossings must cover once they are measured from their origins. */
static double shifted_demand(const lc_cut_set *set, lc_cut_form form)
{
    double demand = set->demand;
    for (size_t at = 0; form == LC_FROM_ABOVE && at < set->count; at++) {
        reading read = read_crossing(set, &set->crossings[at], form);
        demand -=
            read.origin * (read.gate != LC_MIP_NONE ? read.capacity : set->crossings[at].weight);
    }
    return demand;
}

static double rounded(double capacity, double divisor, double remainder)
{
    double whole = floor(capacity / divisor);
    return remainder * whole + fmin(remainder, capacity - divisor * whole);
}

/* A crossing's part of the cut: flow * the flow + gate * the gate + constant. */
typedef struct {
    double flow, gate, constant;
} share;

static share share_of(const lc_cut_set *set, const lc_crossing *crossing, reading read,
                      double divisor, double remainder)
{
    double weight = crossing->weight;
    if (read.gate == LC_MIP_NONE) {
        bool helps = read.from_above ? weight < 0 : weight > 0;
        return helps ? (share){.flow = weight, .constant = -weight * read.origin} : (share){0};
    }
    double sign = read.from_above ? -1 : 1;
    share gated = {.gate = sign * rounded(sign * read.capacity, divisor, remainder)};
    gated.constant = -gated.gate * read.origin;
    if (weight < 0 && read.gate != crossing->column) {
        /* The room that it leaves unused helps to cover the demand. */
        gated.flow = weight;
        gated.gate -= read.capacity;
    }
    if (read.from_above)
        return gated;
    double flow = set->values[crossing->column];
    double with_gate = gated.flow * flow + gated.gate * set->values[read.gate];
    if (weight > 0)
        return with_gate <= weight * flow + 1e-9 ? gated : (share){.flow = weight};
    return with_gate < -1e-9 ? gated : (share){0};
}

/* The part of the last divisor that the demand fills, or 0 if rounding would be unsafe. */
static double remainder_of(double demand, double divisor)
{
    double remainder = demand - divisor * (ceil(demand / divisor - 1e-9) - 1);
    return remainder > 1e-3 * divisor && fabs(demand) < 1e6 * divisor ? fmin(remainder, divisor)
                                                                      : 0;
}

static double limit_of(double demand, double divisor, double remainder)
{
    return remainder * ceil(demand / divisor - 1e-9);
}

static double depth_of(const lc_cut_set *set, lc_cut_form form, double demand, double divisor)
{
    double remainder = remainder_of(demand, divisor);
    if (remainder == 0)
        return 0;
    double shortfall = limit_of(demand, divisor, remainder), norm = 0;
    for (size_t at = 0; at < set->count; at++) {
        const lc_crossing *crossing = &set->crossings[at];
        reading read = read_crossing(set, crossing, form);
        share part = share_of(set, crossing, read, divisor, remainder);
        shortfall -= part.flow * set->values[crossing->column] + part.constant;
        if (read.gate != LC_MIP_NONE)
            shortfall -= part.gate * set->values[read.gate];
        norm += part.gate * part.gate + part.flow * part.flow * remainder * divisor;
    }
    return shortfall > 1e-3 * remainder && norm > 0 ? shortfall / sqrt(norm) : 0;
}

/* The capacities of the gates that stand open in part. */
static size_t list_divisors(const lc_cut_set *set, lc_cut_form form, double *divisors)
{
    size_t count = 0;
    for (size_t at = 0; at < set->count && count < MOST_DIVISORS; at++) {
        reading read = read_crossing(set, &set->crossings[at], form);
        if (read.gate == LC_MIP_NONE || !lc_is_fractional(set->values[read.gate]))
            continue;
        size_t known = 0;
        divisors[count] = fabs(read.capacity);
        while (known < count && divisors[known] != divisors[count])
            known++;
        count += known == count && divisors[count] > 1e-6;
    }
    return count;
}

lc_rounding_cuts lc_choose_rounding(const lc_cut_set *set)
{
    bool gated_outflow = false;
    for (size_t at = 0; at < set->count; at++)
        gated_outflow |= set->crossings[at].weight < 0 &&
                         read_crossing(set, &set->crossings[at], LC_BOTH_WAYS).gate != LC_MIP_NONE;
    lc_rounding_cuts best = {0};
    for (lc_cut_form form = LC_INFLOWS; form <= LC_FROM_ABOVE; form++) {
        double demand = shifted_demand(set, form), divisors[MOST_DIVISORS + 1];
        if (form == LC_INFLOWS     ? demand <= 1e-6
            : form == LC_BOTH_WAYS ? !gated_outflow
                                   : demand == set->demand)
            continue;
        size_t count = list_divisors(set, form, divisors);
        if (form == LC_INFLOWS && count > 0)
            divisors[count++] = demand;
        for (size_t at = 0; at < count; at++) {
            double depth = depth_of(set, form, demand, divisors[at]);
            if (depth > best.depth)
                best = (lc_rounding_cuts){form, divisors[at], depth};
        }
    }
    return best;
}

double lc_round_cut_set(const lc_cut_set *set, lc_rounding_cuts rounding, lc_term *terms,
                        size_t *count)
{
    double demand = shifted_demand(set, rounding.form);
    double remainder = remainder_of(demand, rounding.divisor);
    double limit = limit_of(demand, rounding.divisor, remainder);
    *count = 0;
    for (size_t at = 0; at < set->count && remainder > 0; at++) {
        const lc_crossing *crossing = &set->crossings[at];
        reading read = read_crossing(set, crossing, rounding.form);
        share part = share_of(set, crossing, read, rounding.divisor, remainder);
        if (part.flow != 0)
            terms[(*count)++] = (lc_term){.column = crossing->column, .coefficient = part.flow};
        if (part.gate != 0)
            terms[(*count)++] = (lc_term){.column = read.gate, .coefficient = part.gate};
        limit -= part.constant;
    }
    return limit;
}
