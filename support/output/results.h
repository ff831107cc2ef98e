/* Everything that a command leaves: tables, a report and a summary, published in one step. */
#ifndef LC_SUPPORT_OUTPUT_RESULTS_H
#define LC_SUPPORT_OUTPUT_RESULTS_H

#include "support/output/csv.h"
#include "support/output/display.h"
#include "support/output/folder.h"
#include "support/output/printout.h"
#include "support/output/report.h"

/* A table whose rows go straight to disk, so that memory does not grow with their number. */
typedef struct lc_stream lc_stream;

typedef struct {
    lc_arena *arena;
    lc_error *error;
    lc_folder *folder; /* stage other files here, such as a resolved design */
    lc_csv_style style;
    bool tables_only; /* no report, workbook or provenance, as for an instance folder */
    bool no_report;   /* no report or workbook */
    LC_LIST(lc_stream *) tables;
    const char *main_table; /* the name of the one that a pipe gets; by default the first */
    lc_report report;
    LC_LIST(lc_printout) printouts; /* the workbook opens on the first */
    lc_buffer summary;              /* for the terminal */
} lc_results;

lc_results lc_results_start(lc_folder *folder, lc_csv_style style, lc_arena *arena,
                            lc_error *error);

/*
 * Adds a finished table, as NAME.csv and a sheet. The name may have a sub-folder, as "study/anova".
 * It fails if the table's arena has, and so does starting a stream.
 */
lc_status lc_results_add(lc_results *results, const lc_table *table);

/* Starts a stream with the name and the columns of `header`. One thread at a time may add rows. */
lc_status lc_results_stream(lc_results *results, const lc_table *header, lc_stream **stream);
/* Takes a cell for each column. Their texts need not outlive the call. */
lc_status lc_stream_add(lc_stream *stream, const lc_cell *row);
/* Adds the table's rows, and empties it for the next ones. It fails if the table's arena has. */
lc_status lc_stream_take(lc_stream *stream, lc_table *table);

/* Sets the report's headline, and adds it to the summary. */
void lc_results_headline(lc_results *results, const char *sentence);
/* Adds a paragraph to both the report and the summary. */
void lc_results_remark(lc_results *results, const char *paragraph);
/* Likewise a table, of which the summary shows `most_rows`. */
void lc_results_show(lc_results *results, const lc_table *table, const char *note,
                     size_t most_rows);

/* Writes the CSV files, report.html, charts/, results.xlsx and provenance.txt, and commits. */
lc_status lc_results_publish(lc_results *results, const char *provenance);

/* The path of the main table's file, or NULL if there is no table. */
const char *lc_results_main_file(const lc_results *results);

#endif
