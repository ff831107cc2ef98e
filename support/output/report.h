/* What report.html says, top to bottom. All texts are plain, and are escaped when written. */
#ifndef LC_SUPPORT_OUTPUT_REPORT_H
#define LC_SUPPORT_OUTPUT_REPORT_H

#include "support/output/chart.h"
#include "support/table.h"

typedef enum {
    LC_PART_HEADING,
    LC_PART_PARAGRAPH,
    LC_PART_KEY_FIGURE,
    LC_PART_TABLE,
    LC_PART_CHART,
    LC_PART_DRAWING
} lc_part_kind;

typedef struct {
    lc_part_kind kind;
    const char *text;  /* the words, a key figure's value, or the SVG of a chart or drawing */
    const char *label; /* under a key figure, a table, a chart or a drawing; may be NULL */
    const char *name;  /* of a chart's or a drawing's file */
    const lc_table *table;
    const lc_chart *chart;
} lc_report_part;

typedef struct {
    lc_arena *arena;
    const char *subject;  /* what was run */
    const char *headline; /* the answer, in a sentence */
    LC_LIST(lc_report_part) parts;
} lc_report;

/* Texts are not copied, while the structs of tables and charts are, so fill those first. */
void lc_report_heading(lc_report *report, const char *text);
void lc_report_paragraph(lc_report *report, const char *text);
/* A large number with a label. Those added one after another share a row. */
void lc_report_key_figure(lc_report *report, const char *value, const char *label);
/* Shows the first rows of a long table, and points to the CSV file of its name for the rest. */
void lc_report_table(lc_report *report, const lc_table *table, const char *note);
/* Charts added one after another stand two abreast. One without points is left out. */
void lc_report_chart(lc_report *report, const lc_chart *chart);
/* SVG made with svg.h, up to 900 wide, which is saved as charts/NAME.svg too. */
void lc_report_drawing(lc_report *report, const char *name, const char *svg, const char *note);

/* The whole page, with `provenance` at its foot. */
const char *lc_report_html(const lc_report *report, const char *provenance);

#endif
