#include "scenarios/books/columns.h"

static const lc_column_spec PERIOD = {"period", LC_COLUMN_TIME, .optional = true,
                                      .stray = LC_MOVES_OUT};
static const lc_column_spec CUSTOMER = {"customer", LC_COLUMN_NAME, .optional = true};
static const lc_column_spec SUPPLIER = {"supplier", LC_COLUMN_NAME, .optional = true,
                                        .is_tentative = true};

static const lc_column_spec DISCOUNTS[DISCOUNT_COLUMNS] = {
    [DISCOUNT_COST] = {"cost", LC_COLUMN_NAME, .hints = "column,kind"},
    [DISCOUNT_NAME] = {"name", LC_COLUMN_NAME, .hints = "product,vehicle"},
    [DISCOUNT_FROM] = {"from", LC_COLUMN_WHOLE, .hints = "break,above,quantity"},
    [DISCOUNT_RATE] = {"rate", LC_COLUMN_MONEY, .hints = "price"},
};

#define TENTATIVE .optional = true, .may_be_empty = true, .is_tentative = true

static const lc_table_spec TABLES[BOOK_TABLES] = {
    [BOOK_ORDERS] = {.name = "orders"},
    [BOOK_RATES] = {"rates", TENTATIVE, .excuses = "vehicles"},
    [BOOK_PRODUCTS] = {"products", .stand_in = "pass --units-per-pallet N and --holding-cost X"},
    [BOOK_VEHICLES] = {"vehicles", .stand_in = "pass --vehicle NAME:PALLETS:COST"},
    [BOOK_DISCOUNTS] = {"discounts", .optional = true, .may_be_empty = true},
    [BOOK_STOCK] = {"stock", TENTATIVE},
    [BOOK_CLOSED] = {"closed", TENTATIVE},
};

static void add_column(lc_book_layout *layout, size_t table, lc_column_spec column)
{
    layout->columns[table][layout->tables[table].column_count++] = column;
}

static void add_columns(lc_book_layout *layout, size_t table, const lc_book_column *columns,
                        size_t count)
{
    for (size_t i = 0; i < count; i++)
        add_column(layout, table, columns[i].spec);
}

void lc_book_lay_out(lc_book_layout *layout)
{
    for (size_t table = 0; table < BOOK_TABLES; table++) {
        layout->tables[table] = TABLES[table];
        layout->tables[table].columns = layout->columns[table];
    }
    add_columns(layout, BOOK_ORDERS, lc_order_columns, ORDER_COLUMNS);
    for (lc_catalogue_kind kind = 0; kind < LC_CATALOGUES; kind++) {
        const lc_catalogue *catalogue = &lc_catalogues[kind];
        add_column(layout, BOOK_PRODUCTS + kind, catalogue->name);
        add_column(layout, BOOK_PRODUCTS + kind, PERIOD);
        add_columns(layout, BOOK_PRODUCTS + kind, catalogue->terms, catalogue->term_count);
    }
    add_columns(layout, BOOK_PRODUCTS, lc_trait_columns, TRAITS);
    add_column(layout, BOOK_VEHICLES, CUSTOMER);
    add_column(layout, BOOK_VEHICLES, SUPPLIER);
    for (size_t i = 0; i < DISCOUNT_COLUMNS; i++)
        add_column(layout, BOOK_DISCOUNTS, DISCOUNTS[i]);
    add_columns(layout, BOOK_RATES, lc_band_columns, BAND_COLUMNS);
    add_columns(layout, BOOK_STOCK, lc_stock_columns, STOCK_COLUMNS);
    add_columns(layout, BOOK_CLOSED, lc_closure_columns, CLOSED_COLUMNS);
}
