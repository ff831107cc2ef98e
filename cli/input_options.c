#include "cli/input_options.h"

#include "support/input/number.h"
#include "support/limits.h"

#include <string.h>

const cli_group cli_input_options = {
    "Reading tables",
    (const cli_option[]){
        {.name = "map",
         .value = "OURS=THEIRS,..",
         .help = "which of the file's columns are ours",
         .repeats = true},
        {.name = "skip-invalid", .help = "leave out bad rows, and list them in skipped.csv"},
        {.name = "skip-hidden", .help = "leave out the rows that a workbook hides"},
        {.name = "period",
         .value = "day|workday|week|month",
         .help = "the length of a period, for dates (day)"},
        {.name = "start", .value = "DATE", .help = "the date of period 1 (the earliest date)"},
        {.name = "date-order",
         .value = "dmy|mdy|ymd",
         .help = "how to read a date such as 03/04/26"},
        {.name = "times",
         .value = "periods|dates",
         .help = "what bare numbers are in columns of times"},
        {.name = "decimal",
         .value = "point|comma",
         .help = "the decimal mark in a number such as 1,234"},
        {.name = "encoding", .value = "NAME", .help = "of text that is not Unicode, such as cp949"},
        {0},
    },
};

const cli_group cli_book_options = {
    "Choosing order lines, and supplying what they lack",
    (const cli_option[]){
        {.name = "sheet", .value = "NAME", .help = "the sheet that holds the order lines"},
        {.name = "where",
         .value = "COLUMN=A,B",
         .help = "keep such lines, or with != the others; repeatable",
         .repeats = true},
        {.name = "from", .value = "DATE", .help = "keep the lines that are due then or later"},
        {.name = "to", .value = "DATE", .help = "keep the lines that are due then or sooner"},
        {.name = "join",
         .value = "FILE:KEY",
         .help = "add the columns of FILE's row with that KEY; repeatable",
         .repeats = true},
        {.name = "fill-down", .help = "a blank order, customer or time takes the value above"},
        {.name = "round-up", .help = "a fractional quantity becomes the next whole number"},
        {.name = "units-per-pallet", .value = "N", .help = "for products that have none"},
        {.name = "holding-cost",
         .value = "X",
         .help = "per unit and period, for products that have none"},
        {.name = "vehicle",
         .value = "NAME:PALLETS:COST",
         .help = "a vehicle type; repeat it for more",
         .repeats = true},
        {.name = "holding-rate",
         .value = "25%",
         .help = "holding a year, as a share of a product's value"},
        {.name = "storage-cost",
         .value = "X",
         .help = "holding per pallet and month; adds to --holding-rate"},
        {.name = "earliness-cost",
         .value = "X",
         .help = "per unit and period before due, for orders that have none"},
        {.name = "tardiness-cost",
         .value = "X",
         .help = "per unit and period after due, for orders that have none"},
        {.name = "today",
         .value = "DATE|N",
         .help = "nothing is booked or leaves before it; lead times apply"},
        {.name = "closed",
         .value = "sat,sun",
         .help = "weekdays, dates or periods when the depot is closed",
         .repeats = true},
        {.name = "by-supplier", .help = "a truck carries the goods of one supplier"},
        {.name = "mix-pallets", .help = "products share pallets, unless their mixed is no"},
        {.name = "whole", .help = "each order line leaves in one period"},
        {.name = "ignore",
         .value = "TABLE",
         .help = "do not read stock, closed, rates or discounts",
         .repeats = true},
        {0},
    },
};

lc_status cli_read_input_options(const cli_call *call, lc_input_options *options)
{
    /* Each enum starts with its default, and goes on in the order of these choices. */
    int period = -1, date_order = -1, times = -1, decimal = -1;
    LC_TRY(cli_choice(call, "period", "day|workday|week|month", &period));
    LC_TRY(cli_choice(call, "date-order", "dmy|mdy|ymd", &date_order));
    LC_TRY(cli_choice(call, "times", "periods|dates", &times));
    LC_TRY(cli_choice(call, "decimal", "point|comma", &decimal));
    lc_words maps = cli_texts(call, "map");
    *options = (lc_input_options){.map = lc_text_join(call->arena, maps.items, maps.count, ","),
                                  .encoding = cli_text(call, "encoding"),
                                  .decimal = (lc_decimal_mark)(decimal + 1),
                                  .date_order = (lc_date_order)(date_order + 1),
                                  .times = (lc_times)(times + 1),
                                  .period = (lc_period_unit)(period + 1),
                                  .start = cli_text(call, "start"),
                                  .skip_invalid = cli_has(call, "skip-invalid"),
                                  .skip_hidden = cli_has(call, "skip-hidden"),
                                  .warnings = call->warnings};
    return call->arena->failed ? lc_fail_memory(call->error) : LC_OK;
}

/* As in any option, a point is a decimal point. So is a comma, if it cannot set off thousands. */
static bool parse_cost(const char *text, lc_money *cost)
{
    lc_readings readings = lc_number_readings(text);
    lc_decimal_mark mark = readings.valid[LC_DECIMAL_POINT] ? LC_DECIMAL_POINT : LC_DECIMAL_COMMA;
    *cost = lc_number_scaled(readings.under[mark], 6);
    return readings.valid[mark] && !(strchr(text, ',') && lc_readings_differ(&readings)) &&
           readings.under[mark].digits >= 0 && readings.under[mark].exponent >= -6 &&
           *cost <= LC_MAX_COST;
}

static lc_status parse_vehicle(const cli_call *call, const char *text, lc_stand_in_vehicle *vehicle)
{
    lc_words parts = lc_text_split(call->arena, text, ':');
    size_t name_parts = parts.count > 2 ? parts.count - 2 : 0;
    vehicle->name = lc_text_join(call->arena, parts.items, name_parts, ":");
    if (call->arena->failed)
        return lc_fail_memory(call->error);
    if (*vehicle->name && lc_parse_integer(parts.items[name_parts], &vehicle->pallets) &&
        vehicle->pallets >= 1 && vehicle->pallets <= LC_MAX_CAPACITY &&
        parse_cost(parts.items[name_parts + 1], &vehicle->cost))
        return LC_OK;
    return lc_fail(call->error, LC_BAD_INPUT,
                   "--vehicle \"%s\" is not valid; write NAME:PALLETS:COST, as in "
                   "trailer:33:598.75, with 1 to %s pallets and a cost from 0 to %s",
                   text, lc_grouped_text(LC_MAX_CAPACITY, 0).text,
                   lc_grouped_text(lc_money_to_double(LC_MAX_COST), 0).text);
}

static lc_status read_vehicles(const cli_call *call, lc_book_options *options)
{
    lc_words texts = cli_texts(call, "vehicle");
    lc_stand_in_vehicle *vehicles = LC_NEW(call->arena, lc_stand_in_vehicle, texts.count);
    if (call->arena->failed)
        return lc_fail_memory(call->error);
    for (size_t i = 0; i < texts.count; i++) {
        LC_TRY(parse_vehicle(call, texts.items[i], &vehicles[i]));
        for (size_t j = 0; j < i; j++)
            if (lc_text_equal_folded(vehicles[i].name, vehicles[j].name))
                return lc_fail(call->error, LC_BAD_INPUT,
                               "--vehicle \"%s\" is defined twice; keep one", vehicles[i].name);
    }
    options->vehicles = vehicles;
    options->vehicle_count = texts.count;
    return LC_OK;
}

static lc_status read_cost(const cli_call *call, const char *option, int64_t most, lc_money *cost)
{
    const char *text = cli_text(call, option);
    if (!text || (parse_cost(text, cost) && *cost <= most * LC_MONEY_UNIT))
        return LC_OK;
    return lc_fail(call->error, LC_BAD_INPUT,
                   "--%s \"%s\" is not valid; give a cost from 0 to %s with at most six decimals, "
                   "such as 0.05",
                   option, text, lc_grouped_text((double)most, 0).text);
}

/* A bare 25 might be meant as either, so only a share below 1 may go without the sign. */
static lc_status read_holding_rate(const cli_call *call, double *rate)
{
    const char *text = cli_text(call, "holding-rate");
    if (!text)
        return LC_OK;
    size_t length = strcspn(text, "%");
    bool is_percent = strcmp(text + length, "%") == 0;
    lc_money number;
    if (parse_cost(is_percent ? lc_text_slice(call->arena, text, length) : text, &number) &&
        (is_percent ? number <= LC_MAX_HOLDING_RATE * LC_MONEY_UNIT : number < LC_MONEY_UNIT)) {
        *rate = lc_money_to_double(number) / (is_percent ? 100 : 1);
        return LC_OK;
    }
    return lc_fail(call->error, LC_BAD_INPUT,
                   "--holding-rate \"%s\" is not valid; give a percentage a year, such as 25%%, of "
                   "at most %d%%",
                   text, LC_MAX_HOLDING_RATE);
}

static lc_status read_costs(const cli_call *call, lc_book_options *options)
{
    options->has_holding_cost = cli_has(call, "holding-cost");
    options->has_holding_rate = cli_has(call, "holding-rate");
    options->has_storage_cost = cli_has(call, "storage-cost");
    LC_TRY(read_cost(call, "holding-cost", LC_MAX_COST / LC_MONEY_UNIT, &options->holding_cost));
    LC_TRY(read_cost(call, "storage-cost", LC_MAX_STORAGE_COST, &options->storage_cost));
    LC_TRY(read_cost(call, "earliness-cost", LC_MAX_PENALTY, &options->earliness_cost));
    LC_TRY(read_cost(call, "tardiness-cost", LC_MAX_PENALTY, &options->tardiness_cost));
    return read_holding_rate(call, &options->holding_rate);
}

/* Of an option that may be repeated, and take a list each time. */
static lc_words listed_values(const cli_call *call, const char *option)
{
    lc_words texts = cli_texts(call, option);
    return texts.count == 0
               ? texts
               : lc_text_split(call->arena,
                               lc_text_join(call->arena, texts.items, texts.count, ","), ',');
}

lc_status cli_read_book(const cli_call *call, lc_book *book)
{
    lc_book_options options = {.closed = listed_values(call, "closed"),
                               .mix_pallets = cli_has(call, "mix-pallets"),
                               .by_supplier = cli_has(call, "by-supplier"),
                               .whole_orders = cli_has(call, "whole"),
                               .pool = cli_has(call, "pool"),
                               .plans_ahead = call->command->plans_ahead};
    LC_TRY(cli_read_input_options(call, &options.input));
    options.input.today = cli_text(call, "today");
    options.input.ignored = listed_values(call, "ignore");
    options.input.selection = (lc_selection_options){.sheet = cli_text(call, "sheet"),
                                                     .joins = cli_texts(call, "join"),
                                                     .filters = cli_texts(call, "where"),
                                                     .from = cli_text(call, "from"),
                                                     .to = cli_text(call, "to"),
                                                     .fill_down = cli_has(call, "fill-down"),
                                                     .round_up = cli_has(call, "round-up")};
    LC_TRY(cli_integer(call, "units-per-pallet", 1, LC_MAX_CAPACITY, &options.units_per_pallet));
    LC_TRY(read_costs(call, &options));
    LC_TRY(read_vehicles(call, &options));
    LC_TRY(lc_book_read(call->argument, &options, call->arena, book, call->error));
    const char *format = cli_text(call, "format");
    if (format && lc_text_equal_folded(format, "csv") && !cli_has(call, "quiet"))
        cli_warn_of_reading(call, book);
    return LC_OK;
}

void cli_warn_of_reading(const cli_call *call, const lc_book *book)
{
    if (*book->account)
        lc_warn(&call->warnings, "%s", book->account);
    if (*book->unused)
        lc_warn(&call->warnings, "%s", book->unused);
}
