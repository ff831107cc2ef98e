#include "scenarios/books/plan_reader.h"

#include "scenarios/books/plan_loads.h"
#include "sim/model/trucks.h"
#include "support/input/input.h"
#include "support/input/record.h"
#include "support/input/roster.h"
#include "support/input/spelling.h"
#include "support/input/tentative.h"
#include "support/input/workbook/cells.h"
#include "support/limits.h"

#include <string.h>

#define MOST_UNITS INT64_C(1000000000000000000) /* in a whole table, so that no sum overflows */

enum { SHIPMENTS, TRUCKS, DISPATCHES, TABLES };
/* The subject is a product, a vehicle or an order. */
enum {
    POLICY,
    PERIOD,
    DATE,
    CUSTOMER,
    SUPPLIER,
    SUBJECT,
    AMOUNT,
    TRUCK_PALLETS,
    TRUCK_BAND,
    ORDER_PRODUCT = TRUCK_PALLETS
};

#define COMMON_COLUMNS(subject, amount)                                                         \
    {"policy", LC_COLUMN_NAME, .optional = true}, {"period", LC_COLUMN_TIME, .optional = true}, \
        {"date", LC_COLUMN_DATE, .optional = true},                                             \
        {"customer", LC_COLUMN_NAME, .optional = true},                                         \
        {"supplier", LC_COLUMN_NAME, .optional = true, .is_tentative = true},                   \
        {subject, LC_COLUMN_NAME, .optional = false},                                           \
    {                                                                                           \
        amount, LC_COLUMN_WHOLE, .most = MOST_UNITS                                             \
    }

static const lc_column_spec SHIPMENT_COLUMNS[] = {COMMON_COLUMNS("product", "units")};
static const lc_column_spec TRUCK_COLUMNS[] = {
    COMMON_COLUMNS("vehicle", "count"),
    {"pallets", LC_COLUMN_WHOLE, .optional = true, .most = MOST_UNITS},
    {"band", LC_COLUMN_WHOLE, .optional = true, .is_tentative = true, .least = 1,
     .most = LC_MAX_CAPACITY}};
static const lc_column_spec DISPATCH_COLUMNS[] = {COMMON_COLUMNS("order", "units"),
                                                  {"product", LC_COLUMN_NAME, .optional = true}};

static const lc_table_spec SPECS[TABLES] = {
    {"shipments", SHIPMENT_COLUMNS, LC_COUNT(SHIPMENT_COLUMNS), .may_be_empty = true},
    {"trucks", TRUCK_COLUMNS, LC_COUNT(TRUCK_COLUMNS), .may_be_empty = true},
    {"dispatches", DISPATCH_COLUMNS, LC_COUNT(DISPATCH_COLUMNS), .may_be_empty = true},
};

typedef struct {
    const lc_instance *instance;
    lc_arena *arena, *scratch;
    lc_given_plans *plans;
    lc_input input;
    lc_roster subjects[TABLES], customers, suppliers;
    lc_buffer text;
} plan_reader;

static void list_names(plan_reader *reader)
{
    const lc_instance *instance = reader->instance;
    reader->subjects[SHIPMENTS] = reader->subjects[TRUCKS] = reader->subjects[DISPATCHES] =
        reader->customers = reader->suppliers =
            (lc_roster){.arena = reader->scratch, .merged = &reader->input.merged};
    for (size_t i = 0; i < instance->products.count; i++)
        lc_roster_define(&reader->subjects[SHIPMENTS], instance->products.items[i].name);
    for (size_t i = 0; i < instance->vehicles.count; i++)
        lc_roster_define(&reader->subjects[TRUCKS], instance->vehicles.items[i].name);
    for (size_t i = 0; i < instance->orders.count; i++)
        lc_roster_define(&reader->subjects[DISPATCHES],
                         lc_order_name(instance, (int32_t)i, reader->scratch));
    for (size_t i = 0; i < instance->customers.count; i++)
        lc_roster_define(&reader->customers, instance->customers.items[i]);
    for (size_t i = 0; i < instance->suppliers.count; i++)
        lc_roster_define(&reader->suppliers, instance->suppliers.items[i]);
}

/* A spreadsheet saves 007 as 7. */
static int32_t find_padded(plan_reader *reader, lc_roster *roster, const char *digits)
{
    enum { MOST_ZEROS = 20 };
    int32_t member = LC_NO_NAME;
    for (int zeros = 1; zeros <= MOST_ZEROS; zeros++) {
        reader->text.bytes.count = 0;
        lc_buffer_add(&reader->text, "%0*d%s", zeros, 0, digits);
        int32_t padded = lc_roster_find(roster, lc_buffer_text(&reader->text));
        if (padded != LC_NO_NAME)
            member = member == LC_NO_NAME ? padded : LC_AMBIGUOUS_NAME;
    }
    return member;
}

/* A plan may spell a workbook's number as its writer did: 1.001E3 for 1001, or 1001.0#2. */
static int32_t find_as_number(plan_reader *reader, lc_roster *roster, const char *name)
{
    size_t length = strcspn(name, "#");
    lc_numeral cell =
        lc_spelt_number_cell(lc_text_slice(reader->scratch, name, length), (lc_number_style){0}, 0);
    bool is_digits = length > 0 && strspn(name, "0123456789") == length;
    if (!is_digits && *cell.text == '\0')
        return LC_NO_NAME;
    const char *plain =
        is_digits ? name
                  : lc_format(reader->scratch, "%s%s", lc_untagged(cell.text), name + length);
    int32_t member = lc_roster_find(roster, plain);
    return member == LC_NO_NAME ? find_padded(reader, roster, plain) : member;
}

/* CSV results, unlike the workbook, put an apostrophe before a name that starts like a formula. */
static int32_t find(plan_reader *reader, lc_roster *roster, lc_input_table *table, size_t row,
                    size_t column)
{
    const char *name = lc_row_name(table, row, column), *bare = name + strspn(name, "'");
    bool is_guarded = bare > name && *bare && strchr("=+-@\t\r", *bare);
    int32_t member = lc_roster_find(roster, name + (is_guarded && table->separator));
    if (member == LC_NO_NAME && is_guarded)
        member = lc_roster_find(roster, name + !table->separator);
    if (member == LC_NO_NAME)
        member = find_as_number(reader, roster, name);
    if (member == LC_AMBIGUOUS_NAME)
        lc_row_fault(table, row, "%s fits several names in the book; write it exactly like one",
                     lc_row_cite(table, row, column));
    else if (member == LC_NO_NAME && *name == '\0')
        lc_row_fault(table, row, "no customer; fill it in, or pass --pool for a pooled plan");
    else if (member == LC_NO_NAME)
        lc_row_fault(table, row,
                     "%s is not in the book%s; fix it, or replay with the book and the "
                     "options that the plan was made for",
                     lc_row_cite(table, row, column), lc_roster_hint(roster, name));
    return member;
}

static int32_t period_of(lc_input_table *table, size_t row)
{
    int64_t dated = lc_row_value(table, row, DATE, 0);
    int64_t period = lc_row_value(table, row, PERIOD, dated);
    if (period == 0)
        lc_row_fault(table, row, "no period; give it, or a date");
    else if (dated > 0 && dated != period)
        lc_row_fault(table, row,
                     "%s and %s disagree, since that date is in period %d; change both, "
                     "or clear one",
                     lc_row_cite(table, row, PERIOD), lc_row_cite(table, row, DATE), (int)dated);
    return (int32_t)period;
}

static lc_dispatch_rule rule_of(plan_reader *reader, lc_input_table *table, size_t row)
{
    const char *policy = lc_heading_key(&reader->text, lc_row_name(table, row, POLICY));
    if (strcmp(policy, "ontime") == 0)
        return LC_ON_TIME;
    if (strcmp(policy, "window") != 0 && lc_has_column(table, POLICY))
        lc_row_fault(table, row, "%s is neither on-time nor window; fix it",
                     lc_row_cite(table, row, POLICY));
    return LC_WINDOW;
}

/* The subject alone says whose goods these are, so the columns that repeat it must agree. */
static void check_repeated(plan_reader *reader, lc_roster *roster, lc_input_table *table,
                           size_t row, size_t column, int32_t expected)
{
    if (!lc_row_has(table, row, column))
        return;
    int32_t member = find(reader, roster, table, row, column);
    if (member >= 0 && member != expected)
        lc_row_fault(table, row, "%s is not that of %s, which has %s; fix one of them",
                     lc_row_cite(table, row, column), lc_row_cite(table, row, SUBJECT),
                     lc_quote(roster->names.items[expected]).text);
}

static int32_t customer_of(plan_reader *reader, size_t kind, size_t row, int32_t subject)
{
    const lc_instance *instance = reader->instance;
    lc_input_table *table = &reader->input.tables[kind];
    if (kind == DISPATCHES && subject >= 0) {
        const lc_order *order = &instance->orders.items[subject];
        check_repeated(reader, &reader->customers, table, row, CUSTOMER, order->customer);
        check_repeated(reader, &reader->subjects[SHIPMENTS], table, row, ORDER_PRODUCT,
                       order->product);
        return order->customer;
    }
    bool needs_none = kind == DISPATCHES || instance->pooled || instance->customers.count == 1;
    return needs_none && !lc_row_has(table, row, CUSTOMER)
               ? 0
               : find(reader, &reader->customers, table, row, CUSTOMER);
}

/* Trucks need not name it where their customer has only one. */
static int32_t supplier_of_trucks(plan_reader *reader, size_t row, int32_t customer)
{
    const lc_instance *instance = reader->instance;
    lc_input_table *table = &reader->input.tables[TRUCKS];
    if (lc_row_has(table, row, SUPPLIER))
        return find(reader, &reader->suppliers, table, row, SUPPLIER);
    int32_t nameless = lc_roster_find(&reader->suppliers, "");
    if (nameless >= 0 && lc_lane_find(instance, customer, nameless) >= 0)
        return nameless;
    size_t count = (size_t)instance->lane_count;
    int32_t key = instance->pooled ? LC_ANY : customer;
    size_t first = LC_FIRST_FROM(instance->lanes, count, lc_lane_orders, customer, key);
    if (first < count && (first + 1 == count || instance->lanes[first + 1].customer != key))
        return instance->lanes[first].supplier;
    lc_row_fault(table, row, "no supplier; fill it in, since a truck carries one supplier's goods");
    return LC_NO_NAME;
}

/* Negative if the row is bad. */
static int32_t lane_of(plan_reader *reader, size_t kind, size_t row, int32_t subject)
{
    const lc_instance *instance = reader->instance;
    lc_input_table *table = &reader->input.tables[kind];
    int32_t customer = customer_of(reader, kind, row, subject), supplier = LC_ANY;
    if (customer < 0 || subject < 0)
        return -1;
    if (instance->suppliers.count > 0 && kind == TRUCKS) {
        supplier = supplier_of_trucks(reader, row, customer);
    } else if (instance->suppliers.count > 0) {
        int32_t product = kind == SHIPMENTS ? subject : instance->orders.items[subject].product;
        supplier = instance->products.items[product].supplier;
        check_repeated(reader, &reader->suppliers, table, row, SUPPLIER, supplier);
    }
    int32_t lane = lc_lane_find(instance, customer, supplier);
    if (lane < 0 && supplier >= 0)
        lc_row_fault(table, row, "%s orders nothing from supplier %s; fix the row, or remove it",
                     instance->pooled || !lc_row_has(table, row, CUSTOMER)
                         ? "the book"
                         : lc_row_cite(table, row, CUSTOMER),
                     lc_quote(instance->suppliers.items[supplier]).text);
    return lane;
}

/* Negative if the row is bad. */
static int32_t truck_kind_of(plan_reader *reader, size_t row, int32_t vehicle)
{
    const lc_instance *instance = reader->instance;
    lc_input_table *table = &reader->input.tables[TRUCKS];
    int32_t kind = lc_truck_kind_find(instance, vehicle, lc_row_value(table, row, TRUCK_BAND, 0));
    if (kind >= 0)
        return kind;
    lc_words sizes = {0};
    for (size_t i = 0; i < instance->kinds.count; i++)
        if (instance->kinds.items[i].vehicle == vehicle && instance->kinds.items[i].band > 0)
            LC_PUSH(reader->scratch, &sizes,
                    lc_format(reader->scratch, "%d", (int)instance->kinds.items[i].band));
    const char *band = lc_row_cite(table, row, TRUCK_BAND),
               *name = lc_row_cite(table, row, SUBJECT);
    if (sizes.count == 0)
        lc_row_fault(table, row, "%s is given, but %s has no rate card; clear it", band, name);
    else
        lc_row_fault(table, row, "%s is not on the rate card of %s; choose among %s", band, name,
                     lc_text_some(reader->scratch, &sizes, 20));
    return kind;
}

static void read_row(plan_reader *reader, size_t kind, size_t row)
{
    lc_input_table *table = &reader->input.tables[kind];
    lc_dispatch_rule rule = rule_of(reader, table, row);
    int32_t period = period_of(table, row);
    int32_t subject = find(reader, &reader->subjects[kind], table, row, SUBJECT);
    int32_t lane = lane_of(reader, kind, row, subject);
    if (kind == TRUCKS && subject >= 0)
        subject = truck_kind_of(reader, row, subject);
    int64_t amount = lc_row_value(table, row, AMOUNT, 0);
    lc_plan **lanes = &reader->plans->lanes[rule];
    if (!*lanes)
        *lanes = LC_NEW(reader->arena, lc_plan, reader->instance->lane_count);
    if (!*lanes || lane < 0 || lc_row_is_bad(table, row))
        return;
    lc_plan *plan = &(*lanes)[lane];
    if (kind == SHIPMENTS)
        LC_PUSH(reader->arena, &plan->shipments, (lc_shipment){period, subject, amount});
    else if (kind == DISPATCHES)
        LC_PUSH(reader->arena, &plan->dispatches, (lc_dispatch){period, subject, amount});
    else
        LC_PUSH(reader->arena, &plan->trucks,
                (lc_trucks){period, subject, amount,
                            lc_row_value(table, row, TRUCK_PALLETS, LC_UNSTATED)});
}

static void read_table(plan_reader *reader, size_t kind)
{
    lc_input_table *table = &reader->input.tables[kind];
    int64_t room = MOST_UNITS;
    LC_EACH_ROW (table, row) {
        room -= lc_max(lc_row_value(table, row, AMOUNT, 0),
                       kind == TRUCKS ? lc_row_value(table, row, TRUCK_PALLETS, 0) : 0);
        if (room < 0) {
            lc_row_fault(table, row, "the table's sum is over the limit of 10^18; fix the amounts");
            return;
        }
        if (!reader->scratch->failed)
            read_row(reader, kind, row);
    }
}

static lc_status read_tables(plan_reader *reader, const char *path, const lc_input_options *options,
                             lc_error *error)
{
    *reader->plans = (lc_given_plans){0};
    LC_TRY(lc_input_gather(path, SPECS, TABLES, options, &reader->instance->dating, reader->scratch,
                           &reader->input, error));
    for (size_t kind = 0; kind < TABLES && reader->instance->suppliers.count == 0; kind++)
        lc_pass_over_column(&reader->input.tables[kind], SUPPLIER, NULL);
    if (!(reader->instance->rules & LC_WITH_RATE_CARDS))
        lc_pass_over_column(&reader->input.tables[TRUCKS], TRUCK_BAND, NULL);
    LC_TRY(lc_input_convert(&reader->input, error));
    LC_TRY(lc_input_set_periods(&reader->input, error));
    list_names(reader);
    for (size_t kind = 0; kind < TABLES; kind++)
        read_table(reader, kind);
    return lc_input_finish(&reader->input, error);
}

/* A spreadsheet rewrites our dates as 3/4/2026, and then the periods beside them tell the order. */
static lc_status read_in_any_order(plan_reader *reader, const char *path, lc_input_options options,
                                   lc_error *error)
{
    lc_error first = {0};
    options.skip_hidden = false; /* a filter on a plan's sheet is for looking at it */
    if (read_tables(reader, path, &options, &first) == LC_OK)
        return LC_OK;
    bool is_open = reader->input.needs_date_order;
    size_t fitting = 0;
    for (lc_date_order order = LC_DATES_DMY; is_open && order <= LC_DATES_YMD; order++) {
        lc_input_options quiet = options;
        quiet.date_order = order;
        quiet.warnings = (lc_warnings){0};
        if (read_tables(reader, path, &quiet, &(lc_error){0}) == LC_OK) {
            options.date_order = order;
            fitting++;
        }
    }
    return fitting == 1 ? read_tables(reader, path, &options, error)
                        : lc_error_merge(error, &first);
}

lc_status lc_plan_read(const char *path, const lc_instance *instance,
                       const lc_input_options *options, lc_arena *arena, lc_given_plans *plans,
                       lc_error *error)
{
    lc_arena scratch = {0};
    plan_reader reader = {.instance = instance,
                          .arena = arena,
                          .scratch = &scratch,
                          .plans = plans,
                          .text = {.arena = &scratch}};
    lc_input_options own = {.encoding = options->encoding,
                            .decimal = options->decimal,
                            .date_order = options->date_order,
                            .warnings = options->warnings};
    lc_status status = read_in_any_order(&reader, path, own, error);
    for (size_t rule = 0; status == LC_OK && rule < LC_COUNT(plans->lanes); rule++)
        for (int32_t lane = 0; plans->lanes[rule] && lane < instance->lane_count; lane++)
            lc_fill_trucks(instance, lane, &plans->lanes[rule][lane], &scratch);
    if (status == LC_OK && (scratch.failed || arena->failed))
        status = lc_fail_memory(error);
    if (status == LC_OK && !plans->lanes[LC_ON_TIME] && !plans->lanes[LC_WINDOW])
        status =
            lc_fail(error, LC_BAD_INPUT,
                    "%s: the plan has no rows; give a folder that \"laycan compare\" wrote", path);
    lc_arena_free(&scratch);
    return status;
}
