/* Reads trips.csv, or flows.csv and production.csv, as they were written or edited. */
#include "chains/reading.h"

enum { METHOD, PERIOD, DATE, QUANTITY, FROM, DETAIL, TO, COLUMN_COUNT };

static lc_table_spec spec_of(const lc_plan_file *file, lc_column_spec columns[COLUMN_COUNT])
{
    columns[METHOD] = (lc_column_spec){.name = "method", .optional = true};
    columns[PERIOD] = (lc_column_spec){.name = "period", .kind = LC_COLUMN_TIME};
    columns[DATE] = (lc_column_spec){.name = "date", .kind = LC_COLUMN_DATE, .optional = true};
    columns[QUANTITY] = (lc_column_spec){.name = "quantity", .kind = LC_COLUMN_REAL};
    columns[FROM] = (lc_column_spec){.name = file->lots ? "site" : "from"};
    columns[DETAIL] = file->vehicles
                          ? (lc_column_spec){.name = "vehicle", .kind = LC_COLUMN_WHOLE, .least = 1}
                          : (lc_column_spec){.name = "product"};
    columns[TO] = (lc_column_spec){.name = "to"};
    return (lc_table_spec){file->name, columns, file->lots ? TO : COLUMN_COUNT,
                           .may_be_empty = true};
}

static void read_moves(lc_reading *reading, lc_input_table *table, const lc_plan_file *file,
                       lc_roster *methods, lc_chain_plans *plans)
{
    lc_arena *arena = reading->input.arena;
    LC_EACH_ROW (table, row) {
        lc_move move = {.period = (int32_t)lc_row_value(table, row, PERIOD, 0),
                        .quantity = lc_row_real(table, row, QUANTITY, 0)};
        if (lc_row_value(table, row, DATE, move.period) != move.period)
            lc_row_fault(table, row,
                         "%s is not in %s; change both or clear the date, and give the --start "
                         "that the plan was made with",
                         lc_row_cite(table, row, DATE), lc_row_cite(table, row, PERIOD));
        move.from = lc_reading_site(reading, table, row, FROM);
        move.to = file->lots ? move.from : lc_reading_site(reading, table, row, TO);
        if (file->vehicles)
            move.vehicle = lc_row_value(table, row, DETAIL, 0);
        else
            move.product = lc_reading_product(reading, table, row, DETAIL);
        move.place = lc_format(arena, "%s:%d: ", table->label, (int)lc_row_line(table, row));
        bool named = lc_row_has(table, row, METHOD);
        int32_t method =
            lc_roster_enrol(methods, named ? lc_row_name(table, row, METHOD) : "given");
        if (method == (int32_t)plans->count)
            LC_PUSH(arena, plans, (lc_chain_plan){.method = methods->names.items[method]});
        if (method < 0)
            lc_row_fault(table, row, "this row's method could be several; spell it as elsewhere");
        else if (!arena->failed)
            LC_PUSH(arena, file->lots ? &plans->items[method].lots : &plans->items[method].moves,
                    move);
    }
}

lc_status lc_chain_plans_read(const lc_chain *chain, const lc_chain_source *source, lc_arena *arena,
                              lc_chain_plans *plans, lc_error *error)
{
    const lc_plan_file *files = chain->kind->files;
    size_t count = files[1].name ? 2 : 1;
    lc_column_spec columns[2][COLUMN_COUNT];
    lc_table_spec specs[2];
    for (size_t file = 0; file < count; file++)
        specs[file] = spec_of(&files[file], columns[file]);
    lc_reading reading = {0};
    LC_TRY(lc_reading_start(&reading, source, specs, count, &chain->dating, arena, error));
    for (size_t site = 0; site < chain->sites.count; site++)
        lc_roster_define(&reading.sites, chain->sites.items[site]);
    for (size_t product = 0; product < chain->products.count; product++)
        lc_roster_define(&reading.products, chain->products.items[product]);

    lc_roster methods = {.arena = arena};
    *plans = (lc_chain_plans){0};
    for (size_t file = 0; file < count; file++)
        read_moves(&reading, &reading.input.tables[file], &files[file], &methods, plans);
    if (plans->count == 0)
        LC_PUSH(arena, plans, (lc_chain_plan){.method = "given"});
    return arena->failed ? lc_fail_memory(error) : lc_input_finish(&reading.input, error);
}
