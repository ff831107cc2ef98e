#include "support/output/report.h"

static void add_part(lc_report *report, lc_report_part part)
{
    if (!report->arena->failed)
        LC_PUSH(report->arena, &report->parts, part);
}

void lc_report_heading(lc_report *report, const char *text)
{
    add_part(report, (lc_report_part){.kind = LC_PART_HEADING, .text = text});
}

void lc_report_paragraph(lc_report *report, const char *text)
{
    add_part(report, (lc_report_part){.kind = LC_PART_PARAGRAPH, .text = text});
}

void lc_report_key_figure(lc_report *report, const char *value, const char *label)
{
    add_part(report, (lc_report_part){.kind = LC_PART_KEY_FIGURE, .text = value, .label = label});
}

void lc_report_table(lc_report *report, const lc_table *table, const char *note)
{
    report->arena->failed |= table->arena->failed;
    const lc_table *copy = LC_COPY(report->arena, table, 1);
    add_part(report, (lc_report_part){.kind = LC_PART_TABLE, .table = copy, .label = note});
}

void lc_report_chart(lc_report *report, const lc_chart *chart)
{
    lc_report_part part = {.kind = LC_PART_CHART, .name = chart->name, .label = chart->note};
    if (chart->series.count > 0) {
        part.text = lc_chart_svg(chart);
        part.chart = LC_COPY(report->arena, chart, 1);
    }
    report->arena->failed |= chart->arena->failed;
    if (part.chart)
        add_part(report, part);
}

void lc_report_drawing(lc_report *report, const char *name, const char *svg, const char *note)
{
    add_part(report,
             (lc_report_part){.kind = LC_PART_DRAWING, .name = name, .text = svg, .label = note});
}
