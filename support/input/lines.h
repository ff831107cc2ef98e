/* A file's lines as UTF-8, one at a time. A line ends at LF, CR LF, or CR alone. */
#ifndef LC_SUPPORT_INPUT_LINES_H
#define LC_SUPPORT_INPUT_LINES_H

#include "support/input/file.h"

typedef struct {
    const char *text; /* good until the next line, and not terminated */
    size_t length;    /* without the line's end */
    size_t end;       /* the bytes of that end, which follow in `text` */
    int32_t number;
} lc_line;

/* A visitor returns false to stop early. */
typedef bool lc_line_visitor(void *context, const lc_line *line);

/* Starts from the top, and drops byte-order marks. A NULL encoding gives the bytes as they are. */
lc_status lc_lines_visit(const lc_file *file, const char *encoding, lc_line_visitor *visit,
                         void *context, lc_error *error);

#endif
