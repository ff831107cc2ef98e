#include "support/output/axis.h"

#include "support/output/svg.h"

void lc_axis_include(lc_axis *axis, double value)
{
    if (!isfinite(value))
        return;
    axis->least = fmin(axis->least, value);
    axis->most = fmax(axis->most, value);
    axis->has_fractions |= value != floor(value);
}

void lc_axis_round(lc_axis *axis, int parts)
{
    const double noise = 1e-9;
    if (axis->least > axis->most)
        axis->least = axis->most = 0;
    if (axis->most - axis->least <= noise * fmax(1, fabs(axis->most))) {
        double margin = fmax(1, fabs(axis->most) / 100);
        axis->least -= axis->least >= 0 ? fmin(margin, axis->least) : margin;
        axis->most += axis->most == 100 ? 0 : margin; /* a percentage stops there */
    }
    axis->step = lc_round_step(axis->most - axis->least, parts);
    if (!axis->has_fractions)
        axis->step = fmax(axis->step, 1);
    double first = floor(axis->least / axis->step + noise);
    double last = ceil(axis->most / axis->step - noise);
    axis->least = first * axis->step;
    axis->most = last * axis->step;
    axis->ticks = (int)(last - first) + 1;
}

double lc_axis_place(const lc_axis *axis, double value)
{
    return axis->from +
           (axis->to - axis->from) * (value - axis->least) / (axis->most - axis->least);
}

double lc_axis_tick(const lc_axis *axis, int tick)
{
    return axis->least + tick * axis->step;
}

const char *lc_axis_tick_text(const lc_axis *axis, int tick, lc_arena *arena)
{
    static const char *const SUFFIXES[] = {"", "k", "M", "bn"};
    double value = lc_axis_tick(axis, tick), step = axis->step;
    if (fabs(value) < step / 2 && fabs(value) < 1e-9)
        return "0";
    double size = fmax(fabs(axis->least), fabs(axis->most));
    size_t suffix = 0;
    for (; suffix + 1 < LC_COUNT(SUFFIXES) && size >= (suffix ? 1e3 : 2e4) && step >= 100;
         suffix++) {
        value /= 1000;
        step /= 1000;
        size /= 1000;
    }
    int decimals = (int)fmax(0, ceil(-log10(step) - 1e-6));
    return lc_format(arena, "%s%s", lc_grouped_text(value, decimals).text, SUFFIXES[suffix]);
}
