/* What report.html says, top to bottom. All texts are plain, and are escaped when written. */
#ifndef LC_SUPPORT_OUTPUT_REPORT_H
#define LC_SUPPORT_OUTPUT_REPORT_H

#include "support/output/chart.h"
#include "support/table.h"

typedef struct {
    const char *html;              /* of words or a table; NULL for a figure */
    const char *grid;              /* the class of a block that it shares with its like, or NULL */
    const char *name, *svg, *note; /* of a figure; the note may be NULL */
    const lc_chart *chart;         /* NULL unless the figure is one */
} lc_report_part;

typedef struct {
    lc_arena *arena;
    const char *subject;  /* what was run */
    const char *headline; /* the answer, in a sentence */
    LC_LIST(lc_report_part) parts;
} lc_report;

/* Fill a table or a chart before adding it. A figure's texts are not copied. */
void lc_report_heading(lc_report *report, const char *text);
void lc_report_paragraph(lc_report *report, const char *text);
/* A large number with a label. Those added one after another share a row. */
void lc_report_key_figure(lc_report *report, const char *value, const char *label);
/* Shows the first rows of a long table, and points to the CSV file of its name for the rest. */
void lc_report_table(lc_report *report, const lc_table *table, const char *note);
void lc_report_long_table(lc_report *report, const lc_table *table, const char *note,
                          size_t most_rows);
/* Charts added one after another stand two abreast. One without points is left out. */
void lc_report_chart(lc_report *report, const lc_chart *chart);
/* SVG made with svg.h, up to 900 wide, which is saved as charts/NAME.svg too. */
void lc_report_drawing(lc_report *report, const char *name, const char *svg, const char *note);

/* The whole page, with `provenance` at its foot. */
const char *lc_report_html(const lc_report *report, const char *provenance);

#endif
