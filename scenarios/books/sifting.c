/* Which of the tentative columns and tables apply. Release 1.0 ignored them all. */
#include "scenarios/books/reader.h"
#include "support/input/number.h"
#include "support/input/spelling.h"
#include "support/input/tentative.h"

static bool parse_number(const char *cell, lc_number *number)
{
    return lc_number_parse(cell, LC_DECIMAL_POINT, number) ||
           lc_number_parse(cell, LC_DECIMAL_COMMA, number);
}

static bool is_cost(const char *cell)
{
    return parse_number(cell, &(lc_number){0});
}

/* "Euro 6" is a class of engine. */
static bool is_measure(const char *cell)
{
    lc_number number;
    return parse_number(cell, &number) && !number.currency;
}

static bool is_limit(const char *cell)
{
    lc_number number;
    return parse_number(cell, &number) && number.digits != 0;
}

static bool is_yes_or_no(const char *cell)
{
    return lc_yes_or_no(cell) >= 0;
}

static bool is_filled(const char *cell)
{
    return !lc_is_blank(cell);
}

/* No option asks for such a column, so only its cells can show that it is meant. */
static void sift_by_cells(lc_input_table *table, size_t column, bool (*is_ours)(const char *),
                          const char *ours)
{
    if (lc_some_cell(table, column, is_filled) && !lc_some_cell(table, column, is_ours) &&
        !lc_is_mapped(table, column))
        lc_pass_over_column(table, column,
                            lc_format(table->input->arena, "none of its cells is %s", ours));
}

/* If both tables still have the column, --map chose that of the order lines. */
static void find_traits(lc_book_reader *reader)
{
    lc_input_table *lines = &reader->input.tables[BOOK_ORDERS];
    lc_input_table *products = &reader->input.tables[BOOK_PRODUCTS];
    for (size_t i = 0; i < TRAITS; i++) {
        reader->traits[i] = (lc_trait_source){products, PRODUCT_TRAITS + i, TERMS_NAME};
        if (!lc_has_column(lines, LINE_TRAITS + i))
            continue;
        lc_pass_over_column(products, PRODUCT_TRAITS + i,
                            "--map names a column of the order lines for it");
        reader->traits[i] = (lc_trait_source){lines, LINE_TRAITS + i, ORDER_PRODUCT};
    }
}

/* As "no product has a weight", with the way out. */
static const char *lack_of(const lc_book_reader *reader, size_t trait)
{
    const char *name = lc_trait_columns[trait].spec.name;
    if (lc_is_switched_off(&reader->input.tables[BOOK_ORDERS], LINE_TRAITS + trait))
        return lc_format(reader->arena, "--map switches %s off", name);
    const char *heading = lc_unread_heading(&reader->input.tables[BOOK_PRODUCTS], name);
    heading = heading ? heading : lc_unread_heading(&reader->input.tables[BOOK_ORDERS], name);
    if (!heading)
        return lc_format(reader->arena, "no product has a %s; add that column to the products",
                         name);
    return lc_format(reader->arena,
                     "no product has a %s; if %s is that of one unit, pass --map \"%s=%s\"", name,
                     lc_quote(heading).text, name, heading);
}

static void sift_weights(lc_book_reader *reader)
{
    const lc_trait_source *weight = &reader->traits[TRAIT_WEIGHT];
    lc_input_table *tables[] = {&reader->input.tables[BOOK_VEHICLES],
                                &reader->input.tables[BOOK_RATES]};
    const size_t columns[] = {VEHICLE_COLUMN(max_weight), BAND_MAX_WEIGHT};
    bool has_limits = false;
    for (size_t i = 0; i < LC_COUNT(tables); i++) {
        sift_by_cells(tables[i], columns[i], is_measure, "a number");
        if (!lc_has_column(weight->table, weight->column) &&
            lc_some_cell(tables[i], columns[i], is_filled))
            lc_pass_over_column(tables[i], columns[i], lack_of(reader, TRAIT_WEIGHT));
        has_limits |= lc_some_cell(tables[i], columns[i], is_limit);
    }
    if (!has_limits)
        lc_pass_over_column(weight->table, weight->column, "no truck has a max_weight");
}

static void sift_values(lc_book_reader *reader)
{
    const lc_trait_source *value = &reader->traits[TRAIT_VALUE];
    if (!reader->options->has_holding_rate)
        lc_pass_over_column(value->table, value->column, "--holding-rate is not given");
    else if (!lc_has_column(value->table, value->column))
        lc_warn(&reader->input.options.warnings, "--holding-rate has no effect, since %s",
                lack_of(reader, TRAIT_VALUE));
}

/* Enrols the names in a column, until there are `most`. */
static void enrol_names(lc_roster *roster, const lc_input_table *table, size_t column, size_t most)
{
    for (size_t row = 0; row < table->rows && roster->names.count < most; row++)
        if (!lc_row_is_left_out(table, row) && lc_row_has(table, row, column))
            lc_roster_enrol(roster, lc_row_name(table, row, column));
}

static bool stocks_our_products(const lc_book_reader *reader, lc_arena *scratch)
{
    const lc_input_table *tables = reader->input.tables, *stock = &tables[BOOK_STOCK];
    lc_roster products = {.arena = scratch};
    enrol_names(&products, &tables[BOOK_PRODUCTS], TERMS_NAME, SIZE_MAX);
    enrol_names(&products, &tables[BOOK_ORDERS], ORDER_PRODUCT, SIZE_MAX);
    for (size_t row = 0; row < stock->rows; row++)
        if (lc_roster_find(&products, lc_row_name(stock, row, STOCK_PRODUCT)) != LC_NO_NAME)
            return true;
    return false;
}

static void sift_stock(lc_book_reader *reader)
{
    lc_input_table *stock = &reader->input.tables[BOOK_STOCK];
    if (stock->rows == 0)
        return;
    lc_arena scratch = {0};
    lc_roster customers = {.arena = &scratch};
    enrol_names(&customers, &reader->input.tables[BOOK_ORDERS], ORDER_CUSTOMER, 2);
    if (!stocks_our_products(reader, &scratch)) {
        lc_pass_over_table(stock, lc_format(reader->arena,
                                            "it names none of the book's products, but such as %s",
                                            lc_row_cite(stock, 0, STOCK_PRODUCT)));
    } else if (customers.names.count > 1 && !reader->options->pool &&
               !lc_some_cell(stock, STOCK_CUSTOMER, is_filled)) {
        lc_pass_over_table(stock, "it names no customers, and each of them has a lane and stock of "
                                  "its own; pass --pool, or add a column \"customer\"");
        reader->has_unpooled_stock = true;
    }
    reader->arena->failed |= scratch.failed;
    lc_arena_free(&scratch);
}

static void warn_of_misplaced(lc_book_reader *reader, size_t index, size_t term, const char *rows)
{
    const lc_input_table *table = &reader->input.tables[index];
    const lc_input_table *vehicles = &reader->input.tables[BOOK_VEHICLES];
    if (table->rows == 0 || lc_has_column(vehicles, term) || lc_is_switched_off(vehicles, term))
        return;
    const char *name = vehicles->spec->columns[term].name;
    const char *heading = lc_unread_heading(table, name);
    if (heading)
        lc_warn(&reader->input.options.warnings,
                "%s:%d: column %s is ignored; if it is our %s, give it in %s, in a row for %s",
                table->label, table->header_line, lc_quote(heading).text, name, vehicles->label,
                rows);
}

/* A plan that overlooked a lead time would book its trucks too late. */
static void sift_vehicle_terms(lc_book_reader *reader)
{
    warn_of_misplaced(reader, BOOK_RATES, VEHICLE_COLUMN(available), "the card's vehicle");
    warn_of_misplaced(reader, BOOK_RATES, VEHICLE_COLUMN(cost_per_pallet), "the card's vehicle");
    if (!reader->options->input.today && !reader->options->plans_ahead) {
        lc_pass_over_column(&reader->input.tables[BOOK_VEHICLES], VEHICLE_COLUMN(lead_time),
                            "--today is not given, and every truck is then booked in time");
        return;
    }
    warn_of_misplaced(reader, BOOK_RATES, VEHICLE_COLUMN(lead_time), "the card's vehicle");
    warn_of_misplaced(reader, BOOK_PRODUCTS, VEHICLE_COLUMN(lead_time), "each supplier");
}

lc_status lc_book_sift(lc_book_reader *reader)
{
    lc_input_table *tables = reader->input.tables;
    find_traits(reader);
    LC_TRY(lc_book_sift_suppliers(reader));
    sift_weights(reader);
    sift_values(reader);
    sift_stock(reader);
    sift_vehicle_terms(reader);
    sift_by_cells(reader->traits[TRAIT_MIXED].table, reader->traits[TRAIT_MIXED].column,
                  is_yes_or_no, "yes or no");
    sift_by_cells(&tables[BOOK_ORDERS], ORDER_EARLINESS_COST, is_cost, "a number");
    sift_by_cells(&tables[BOOK_ORDERS], ORDER_TARDINESS_COST, is_cost, "a number");
    sift_by_cells(&tables[BOOK_VEHICLES], VEHICLE_COLUMN(co2), is_measure, "a number");
    sift_by_cells(&tables[BOOK_RATES], BAND_CO2, is_measure, "a number");
    return reader->arena->failed ? lc_fail_memory(reader->error) : LC_OK;
}
