#include "support/input/guests.h"

#include "support/input/header.h"

#include <assert.h>
#include <string.h>

lc_input_column *lc_guest_host(const lc_input_table *first, const lc_input_column *guest)
{
    for (const lc_input_table *table = first + 1;; table++) {
        assert(table < first + first->input->table_count);
        LC_EACH_COLUMN (table, column)
            if (!table->spec->is_tentative && strcmp(column->spec->name, guest->spec->name) == 0)
                return column;
    }
}

void lc_excuse_table(lc_input *input, const char *name)
{
    LC_EACH_TABLE (input, table) {
        if (strcmp(table->spec->name, name) != 0)
            continue;
        table->is_required = false;
        table->may_be_empty = true;
        LC_EACH_COLUMN (table, column)
            column->is_required &= column->spec->kind == LC_COLUMN_NAME;
    }
}

void lc_guests_excuse_hosts(lc_input_table *first)
{
    for (size_t i = 0; i <= first->join_count; i++) {
        LC_EACH_COLUMN (lc_source_of(first, i), guest) {
            if (!guest->heading || guest->spec->role != LC_ROLE_GUEST)
                continue;
            lc_input_column *host = lc_guest_host(first, guest);
            host->is_required = false;
            bool has_more = false;
            LC_EACH_COLUMN (host->home, column)
                has_more |= column->is_required && column->spec->kind != LC_COLUMN_NAME;
            host->home->is_required &= has_more;
        }
    }
}

lc_status lc_guests_dismiss(lc_input_table *first, lc_error *error)
{
    for (size_t i = 0; i <= first->join_count; i++) {
        LC_EACH_COLUMN (lc_source_of(first, i), guest) {
            if (!guest->heading || guest->spec->role != LC_ROLE_GUEST)
                continue;
            if (i > 0 && guest->spec->is_tentative)
                continue;
            if (lc_guest_host(first, guest)->found_by >= guest->found_by)
                lc_column_drop(guest);
            else if (guest->twin != LC_NO_POSITION && !guest->spec->is_tentative)
                return lc_refuse_twins(guest, error);
        }
    }
    return LC_OK;
}
