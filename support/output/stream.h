/* Rows on their way to a CSV file, with a copy of their cells that the workbook reads back. */
#ifndef LC_SUPPORT_OUTPUT_STREAM_H
#define LC_SUPPORT_OUTPUT_STREAM_H

#include "support/output/results.h"

struct lc_stream {
    const char *name;
    lc_words columns;
    size_t rows;
    size_t most_sheet_rows; /* with more rows than this, it gets no sheet */
    size_t *text_widths;    /* of each column's longest text, in bytes */

    lc_error *error;
    lc_csv_style style;
    lc_staged_file *file;
    const char *target;
    const char *spool_path;
    lc_buffer csv, spool; /* not yet on disk */
};

lc_status lc_stream_open(lc_results *results, const lc_table *header, size_t most_sheet_rows,
                         lc_stream **stream);
lc_status lc_stream_flush(lc_stream *stream);

static inline bool lc_stream_has_sheet(const lc_stream *stream)
{
    return stream->rows <= stream->most_sheet_rows;
}

/* Calls `visit` for each cell of a flushed stream that has a sheet. Texts last for that call. */
typedef void lc_cell_visitor(void *context, size_t row, size_t column, lc_cell cell);
lc_status lc_stream_read_back(const lc_stream *stream, lc_cell_visitor *visit, void *context);

#endif
