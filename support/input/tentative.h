/*
 * Tentative columns and tables: those that a file may have for reasons of its own, as an export has
 * a "Weight" and a workbook a sheet "Rates". They have no say in how the others are read. Between
 * lc_input_gather and lc_input_convert, the caller passes over those that do not apply, which are
 * then as good as absent. A tentative table without our columns is passed over by itself.
 */
#ifndef LC_SUPPORT_INPUT_TENTATIVE_H
#define LC_SUPPORT_INPUT_TENTATIVE_H

#include "support/input/input.h"

/* If it holds anything, a warning gives `why`, as in "--today is not given", or NULL for none. */
void lc_pass_over_column(lc_input_table *table, size_t column, const char *why);
void lc_pass_over_table(lc_input_table *table, const char *why);
/* `fault` is the message with which it would have been refused. */
void lc_pass_over_faulty_table(lc_input_table *table, const char *fault);

/* Whether --map named it, and so leaves no doubt that it is meant. */
bool lc_is_mapped(const lc_input_table *table, size_t column);
/* Whether --map COLUMN= asks that it not be read. */
bool lc_is_switched_off(const lc_input_table *table, size_t column);
/* The heading of a column that the table's file has but does not read, or NULL. */
const char *lc_unread_heading(const lc_input_table *table, const char *name);

/* Whether any of the column's cells passes, in a row that is left out or not. */
bool lc_some_cell(const lc_input_table *table, size_t column, bool (*passes)(const char *cell));
/* Until lc_input_convert, the rows that options leave out are still there. */
bool lc_row_is_left_out(const lc_input_table *table, size_t row);

#endif
