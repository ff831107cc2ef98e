/* A chart's axis: the values that it spans, its round ticks, and where it lies in the picture. */
#ifndef LC_SUPPORT_OUTPUT_AXIS_H
#define LC_SUPPORT_OUTPUT_AXIS_H

#include "support/text.h"

#include <math.h>

typedef struct {
    double least, most;
    bool has_fractions; /* otherwise ticks fall on whole numbers only */
    double step;
    int ticks;
    double from, to; /* the places of `least` and `most` */
} lc_axis;

#define LC_EMPTY_AXIS ((lc_axis){.least = INFINITY, .most = -INFINITY})

/* Widens the axis to take a value, unless that is NaN or infinite. */
void lc_axis_include(lc_axis *axis, double value);
/* Widens it to round ends, with about `parts` steps between them. */
void lc_axis_round(lc_axis *axis, int parts);

double lc_axis_place(const lc_axis *axis, double value);
double lc_axis_tick(const lc_axis *axis, int tick);
/* As 0.25, 1,500, 40k or 1.5M. */
const char *lc_axis_tick_text(const lc_axis *axis, int tick, lc_arena *arena);

#endif
