#include "support/mip/write.h"

#include "support/mip/names.h"

#include <errno.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const lc_mip *mip;
    lc_mip_names names;
    lc_mip_matrix matrix; /* by row for LP, by column for MPS */
    FILE *file;
    int width; /* of the line so far */
} writer;

/* Short where that reads back as the same double. The thread's locale must be "C". */
static lc_numeral number(double value)
{
    lc_numeral numeral;
    snprintf(numeral.text, sizeof numeral.text, "%.15g", value == 0 ? 0 : value);
    if (strtod(numeral.text, NULL) != value)
        snprintf(numeral.text, sizeof numeral.text, "%.17g", value);
    return numeral;
}

static void write_lp_term(writer *self, double coefficient, size_t column)
{
    enum { LINE_WIDTH = 80 };
    if (self->width > LINE_WIDTH)
        self->width = fprintf(self->file, "\n   ");
    self->width += fprintf(self->file, " %c", coefficient < 0 ? '-' : '+');
    if (fabs(coefficient) != 1)
        self->width += fprintf(self->file, " %s", number(fabs(coefficient)).text);
    self->width += fprintf(self->file, " %s", self->names.columns[column]);
}

static void write_lp_row(writer *self, size_t index)
{
    static const char *const SIGNS[] = {
        [LC_AT_MOST] = "<=", [LC_EQUAL] = "=", [LC_AT_LEAST] = ">="};
    const lc_row *row = &self->mip->rows.items[index];
    size_t first = self->matrix.starts[index], end = self->matrix.starts[index + 1];
    self->width = fprintf(self->file, " %s:", self->names.rows[index]);
    if (first == end)
        write_lp_term(self, 0, 0);
    for (const lc_term *term = self->matrix.terms + first; term < self->matrix.terms + end; term++)
        write_lp_term(self, term->coefficient, (size_t)term->column);
    fprintf(self->file, " %s %s\n", SIGNS[row->sense], number(row->limit).text);
}

static void write_lp_bounds(const writer *self, const lc_column *column, const char *name)
{
    if (column->lower == column->upper)
        fprintf(self->file, " %s = %s\n", name, number(column->lower).text);
    else if (isinf(column->lower) && isinf(column->upper))
        fprintf(self->file, " %s free\n", name);
    else if (isinf(column->upper))
        fprintf(self->file, " %s >= %s\n", name, number(column->lower).text);
    else
        fprintf(self->file, " %s <= %s <= %s\n", number(column->lower).text, name,
                number(column->upper).text);
}

static void write_lp(writer *self)
{
    const lc_column *columns = self->mip->columns.items;
    size_t count = self->mip->columns.count, integers = 0;
    fputs("Minimize\n", self->file);
    self->width = fprintf(self->file, " " LC_OBJECTIVE_NAME ":");
    for (size_t i = 0; i < count; i++)
        if (columns[i].cost != 0 || i == 0)
            write_lp_term(self, columns[i].cost, i);
    fputs("\nSubject To\n", self->file);
    for (size_t i = 0; i < self->mip->rows.count; i++)
        write_lp_row(self, i);
    fputs("Bounds\n", self->file);
    for (size_t i = 0; i < count; i++)
        write_lp_bounds(self, &columns[i], self->names.columns[i]);
    for (size_t i = 0; i < count; i++)
        if (columns[i].integer)
            fprintf(self->file, "%s %s\n", integers++ ? "" : "Generals\n", self->names.columns[i]);
    fputs("End\n", self->file);
}

static void write_mps_columns(const writer *self)
{
    bool among_integers = false;
    for (size_t i = 0; i < self->mip->columns.count; i++) {
        const lc_column *column = &self->mip->columns.items[i];
        const char *name = self->names.columns[i];
        if (column->integer != among_integers)
            fprintf(self->file, " MARKER 'MARKER' '%s'\n", column->integer ? "INTORG" : "INTEND");
        among_integers = column->integer;
        size_t first = self->matrix.starts[i], end = self->matrix.starts[i + 1];
        if (column->cost != 0 || first == end)
            fprintf(self->file, " %s " LC_OBJECTIVE_NAME " %s\n", name, number(column->cost).text);
        for (size_t at = first; at < end; at++)
            fprintf(self->file, " %s %s %s\n", name, self->names.rows[self->matrix.terms[at].row],
                    number(self->matrix.terms[at].coefficient).text);
    }
    if (among_integers)
        fputs(" MARKER 'MARKER' 'INTEND'\n", self->file);
}

/* Readers take an integer column for binary unless it has an upper bound, or PL for none. */
static void write_mps_bounds(const writer *self, const lc_column *column, const char *name)
{
    if (column->lower == column->upper) {
        fprintf(self->file, " FX BOUND %s %s\n", name, number(column->lower).text);
        return;
    }
    if (isinf(column->lower))
        fprintf(self->file, " %s BOUND %s\n", isinf(column->upper) ? "FR" : "MI", name);
    else if (column->lower != 0)
        fprintf(self->file, " LO BOUND %s %s\n", name, number(column->lower).text);
    if (isfinite(column->upper))
        fprintf(self->file, " UP BOUND %s %s\n", name, number(column->upper).text);
    else if (column->integer && isfinite(column->lower))
        fprintf(self->file, " PL BOUND %s\n", name);
}

static void write_mps(const writer *self)
{
    static const char TYPES[] = {[LC_AT_MOST] = 'L', [LC_EQUAL] = 'E', [LC_AT_LEAST] = 'G'};
    const lc_mip *mip = self->mip;
    /* Without the word FREE, Cbc guesses the format line by line. */
    fputs("NAME laycan FREE\nROWS\n N " LC_OBJECTIVE_NAME "\n", self->file);
    for (size_t i = 0; i < mip->rows.count; i++)
        fprintf(self->file, " %c %s\n", TYPES[mip->rows.items[i].sense], self->names.rows[i]);
    fputs("COLUMNS\n", self->file);
    write_mps_columns(self);
    fputs("RHS\n", self->file);
    for (size_t i = 0; i < mip->rows.count; i++)
        if (mip->rows.items[i].limit != 0)
            fprintf(self->file, " RHS %s %s\n", self->names.rows[i],
                    number(mip->rows.items[i].limit).text);
    fputs("BOUNDS\n", self->file);
    for (size_t i = 0; i < mip->columns.count; i++)
        write_mps_bounds(self, &mip->columns.items[i], self->names.columns[i]);
    fputs("ENDATA\n", self->file);
}

/*
 * Readers disagree on the sign of a constant, or refuse it, and some refuse a model without rows.
 * One more column, held at 1 by one more row, serves for both.
 */
static lc_mip with_constant_as_column(const lc_mip *mip, lc_arena *arena)
{
    lc_mip copy = *mip;
    if (mip->constant == 0 && mip->rows.count > 0 && mip->columns.count > 0)
        return copy;
    copy = (lc_mip){.arena = arena, .named = mip->named};
    for (size_t i = 0; i < mip->columns.count; i++)
        LC_PUSH(arena, &copy.columns, mip->columns.items[i]);
    for (size_t i = 0; i < mip->rows.count; i++)
        LC_PUSH(arena, &copy.rows, mip->rows.items[i]);
    for (size_t i = 0; i < mip->terms.count; i++)
        LC_PUSH(arena, &copy.terms, mip->terms.items[i]);
    int32_t column = lc_mip_column(&copy, lc_continuous(mip->constant, 1), "constant");
    lc_mip_term(&copy, lc_mip_row(&copy, LC_EQUAL, 1, "constant_is_one"), column, 1);
    return copy;
}

lc_status lc_mip_write(const lc_mip *mip, lc_mip_format format, FILE *file, const char *destination,
                       lc_error *error)
{
    if (mip->arena->failed)
        return lc_fail_memory(error);
    lc_arena arena = {0};
    lc_mip whole = with_constant_as_column(mip, &arena);
    writer self = {.mip = &whole, .names = lc_mip_file_names(&whole, &arena), .file = file};
    self.matrix = (format == LC_FORMAT_LP ? lc_mip_by_row : lc_mip_by_column)(&whole, &arena);
    locale_t plain = arena.failed ? (locale_t)0 : newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (!plain) {
        lc_arena_free(&arena);
        return lc_fail_memory(error);
    }
    locale_t host = uselocale(plain);
    if (format == LC_FORMAT_LP)
        write_lp(&self);
    else
        write_mps(&self);
    int fault = fflush(file) != 0 || ferror(file) ? (errno ? errno : EIO) : 0;
    uselocale(host);
    freelocale(plain);
    lc_arena_free(&arena);
    if (fault)
        return lc_fail(error, LC_FAILED, "%s: cannot write the model (%s); send it somewhere else",
                       destination, strerror(fault));
    return LC_OK;
}
