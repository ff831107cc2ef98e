#include "support/output/chart.h"

#include <string.h>

size_t lc_chart_category(const lc_chart *chart, const lc_point *point)
{
    size_t index = 0;
    while (index < chart->categories.count &&
           strcmp(chart->categories.items[index], point->category) != 0)
        index++;
    return index;
}

void lc_chart_add(lc_chart *chart, const char *series, lc_point point)
{
    if (point.category && lc_chart_category(chart, &point) == chart->categories.count)
        LC_PUSH(chart->arena, &chart->categories, point.category);
    size_t index = 0;
    while (index < chart->series.count && strcmp(chart->series.items[index].name, series) != 0)
        index++;
    if (index == chart->series.count)
        LC_PUSH(chart->arena, &chart->series, (lc_series){.name = series});
    if (!chart->arena->failed)
        LC_PUSH(chart->arena, &chart->series.items[index].points, point);
}
