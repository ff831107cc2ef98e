/* Columns of the first table that stand in for a later table's, as a pallet size on each line. */
#ifndef LC_SUPPORT_INPUT_GUESTS_H
#define LC_SUPPORT_INPUT_GUESTS_H

#include "support/input/column.h"

/* The later table's column that a guest stands in for. */
lc_input_column *lc_guest_host(const lc_input_table *first, const lc_input_column *guest);

/* Before it is read: it may be absent or empty, and needs only its columns of names. */
void lc_excuse_table(lc_input *input, const char *name);

/* Once the first table is read: its guests excuse their hosts, and a table left with only names. */
void lc_guests_excuse_hosts(lc_input_table *first);

/* Once all are read: a guest goes if its host is there, unless --map chose the guest alone. */
lc_status lc_guests_dismiss(lc_input_table *first, lc_error *error);

#endif
