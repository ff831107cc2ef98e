#include "scenarios/books/reader.h"
#include "support/output/display.h"

int32_t lc_book_find(lc_book_reader *reader, lc_roster *roster, lc_input_table *table, size_t row,
                     size_t column)
{
    const char *name = lc_row_name(table, row, column);
    const char *home =
        reader->input.tables[roster == &reader->products ? BOOK_PRODUCTS : BOOK_VEHICLES].label;
    int32_t member = lc_roster_find(roster, name);
    if (member == LC_AMBIGUOUS_NAME)
        lc_row_fault(table, row, "%s fits several spellings in %s; write it exactly like one",
                     lc_row_cite(table, row, column), home);
    else if (member == LC_NO_NAME)
        lc_row_fault(table, row, "%s is unknown%s; add it to %s", lc_row_cite(table, row, column),
                     lc_roster_hint(roster, name), home);
    return member;
}

void lc_book_conflict(lc_book_reader *reader, const lc_input_table *table, size_t row,
                      size_t earlier_row, const char *what)
{
    reader->status =
        lc_fail(reader->error, LC_BAD_INPUT,
                "%s:%d: %s is defined twice with different values, here and on line "
                "%d; keep one",
                table->label, lc_row_line(table, row), what, lc_row_line(table, earlier_row));
}

/* A line's "Unit Cost" or "Weight" is seldom ours, so for most columns a name is not enough. */
static void add_guest(lc_book_layout *layout, size_t column, bool needs_map)
{
    lc_column_spec guest = layout->columns[BOOK_PRODUCTS][column];
    guest.role = LC_ROLE_GUEST;
    guest.needs_map = needs_map;
    guest.optional = true;
    layout->columns[BOOK_ORDERS][layout->tables[BOOK_ORDERS].column_count++] = guest;
}

/* What an option stands in for may be absent, and the order lines may describe their products. */
static void lay_out_under(const lc_book_options *options, lc_book_layout *layout)
{
    lc_book_lay_out(layout);
    lc_column_spec *products = &layout->columns[BOOK_PRODUCTS][TERMS_FIRST];
    lc_column_spec *vehicles = &layout->columns[BOOK_VEHICLES][TERMS_FIRST];
    lc_table_spec *tables = layout->tables;
    products[0].optional = options->units_per_pallet > 0;
    products[1].optional = options->has_holding_cost;
    for (size_t i = 0; i < LC_PRODUCT_TERMS; i++)
        add_guest(layout, TERMS_FIRST + i, products[i].optional);
    for (size_t i = 0; i < TRAITS; i++)
        add_guest(layout, PRODUCT_TRAITS + i, i != TRAIT_SUPPLIER);
    products[1].optional |= options->has_holding_rate || options->has_storage_cost;
    tables[BOOK_PRODUCTS].optional = tables[BOOK_PRODUCTS].may_be_empty =
        products[0].optional && products[1].optional;
    vehicles[0].optional = vehicles[1].optional = options->vehicle_count > 0;
    tables[BOOK_VEHICLES].optional = tables[BOOK_VEHICLES].may_be_empty = vehicles[0].optional;
}

/* Results show such lines as on time, so the reader must be told that they are late already. */
static void tell_overdue(const lc_instance *instance, lc_buffer *text)
{
    int64_t count = 0;
    for (size_t i = 0; instance->orders_as_given && i < instance->orders.count; i++)
        count += instance->orders_as_given[i].due < instance->today;
    if (count > 0)
        lc_buffer_add(text, " %s count%s as due today.",
                      lc_counted(text->arena, count, "overdue line"), count == 1 ? "s" : "");
}

static const char *summarise(const lc_book_reader *reader)
{
    const lc_instance *instance = reader->instance;
    const lc_input *input = &reader->input;
    lc_arena *arena = reader->arena;
    bool *is_ordered = LC_NEW(arena, bool, instance->products.count);
    int64_t units = 0, products = 0;
    for (size_t i = 0; is_ordered && i < instance->orders.count; i++) {
        const lc_order *order = &instance->orders.items[i];
        units += order->quantity;
        products += !is_ordered[order->product];
        is_ordered[order->product] = true;
    }
    lc_buffer text = {.arena = arena};
    lc_buffer_add(&text, "Read %s",
                  lc_counted(arena, (int64_t)input->tables[BOOK_ORDERS].rows_read, "row"));
    if (input->encoding)
        lc_buffer_add(&text, " of %s text", input->encoding);
    if (input->tables[BOOK_ORDERS].rows_read > instance->orders.count)
        lc_buffer_add(&text, " and kept %s",
                      lc_grouped_text((double)instance->orders.count, 0).text);
    lc_buffer_add(&text, ": %s of %s", lc_counted(arena, units, "unit"),
                  lc_counted(arena, products, "product"));
    if (instance->customers.count > 1 || *instance->customers.items[0])
        lc_buffer_add(&text, " for %s",
                      lc_counted(arena, (int64_t)instance->customers.count, "customer"));
    if (input->has_dates)
        lc_buffer_add(&text, ", %s to %s", lc_day_text(input->first_day).text,
                      lc_day_text(input->last_day).text);
    lc_buffer_add(&text, ", in %s", lc_counted(arena, instance->periods, "period"));
    if (instance->dating.unit != LC_PERIOD_NUMBERED)
        lc_buffer_add(&text, " of a %s", lc_period_unit_name(instance->dating.unit));
    if (instance->dating.unit != LC_PERIOD_NUMBERED && instance->dating.start != input->first_day)
        lc_buffer_add(&text, " from %s", lc_day_text(instance->dating.start).text);
    lc_buffer_add(&text, ".");
    tell_overdue(instance, &text);
    return lc_buffer_text(&text);
}

static lc_status read_rows(lc_book_reader *reader)
{
    lc_instance *instance = reader->instance;
    lc_book_check_suppliers(reader);
    lc_book_gather_traits(reader);
    lc_book_gather_line_terms(reader);
    lc_book_define_terms(reader);
    lc_book_check_orders(reader);
    LC_TRY(lc_input_set_periods(&reader->input, reader->error));
    instance->dating = reader->input.dating;
    instance->today = (int32_t)lc_max(reader->input.today, reader->options->plans_ahead);
    lc_book_add_orders(reader);
    lc_book_add_traits(reader);
    lc_book_add_bands(reader);
    lc_book_add_overrides(reader);
    lc_book_complete_piecemeal(reader);
    lc_book_hold_by_value(reader);
    lc_book_add_discounts(reader);
    lc_book_add_stock(reader);
    LC_TRY(lc_book_add_closures(reader));
    LC_TRY(lc_input_finish(&reader->input, reader->error));
    return reader->status;
}

static void hand_over_names(const lc_book_reader *reader)
{
    lc_instance *instance = reader->instance;
    for (size_t i = 0; i < instance->products.count; i++)
        instance->products.items[i].name = reader->products.names.items[i];
    for (size_t i = 0; i < instance->vehicles.count; i++)
        instance->vehicles.items[i].name = reader->vehicles.names.items[i];
    instance->customers = reader->customers.names;
    if (reader->by_supplier)
        instance->suppliers = reader->suppliers.names;
}

lc_status lc_book_read(const char *path, const lc_book_options *options, lc_arena *arena,
                       lc_book *book, lc_error *error)
{
    *book = (lc_book){.instance = {.pooled = options->pool, .whole_orders = options->whole_orders}};
    lc_book_layout layout;
    lay_out_under(options, &layout);
    lc_book_reader reader = {
        .options = options, .arena = arena, .instance = &book->instance, .error = error};
    reader.products = reader.vehicles = reader.customers = reader.suppliers =
        (lc_roster){.arena = arena, .merged = &reader.input.merged};
    reader.line_products = reader.described = reader.carded = (lc_roster){.arena = arena};
    lc_input_options input = options->input;
    input.period_has_use = options->has_holding_rate || options->has_storage_cost;
    LC_TRY(lc_input_gather(path, layout.tables, BOOK_TABLES, &input, NULL, arena, &reader.input,
                           error));
    LC_TRY(lc_book_sift(&reader));
    LC_TRY(lc_input_convert(&reader.input, error));
    LC_TRY(read_rows(&reader));
    hand_over_names(&reader);
    LC_TRY(lc_instance_index(&book->instance, arena, error));
    LC_TRY(lc_book_check_lanes(&reader));
    book->skipped = reader.input.skipped;
    book->has_unpooled_stock = reader.has_unpooled_stock;
    book->summary = summarise(&reader);
    book->account = lc_input_account(&reader.input);
    book->unused = lc_input_unused(&reader.input);
    return arena->failed ? lc_fail_memory(error) : LC_OK;
}
