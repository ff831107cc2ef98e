/* Holding costs from a product's value and from the price of a pallet's place. */
#include "scenarios/books/reader.h"
#include "support/input/spelling.h"

#include <math.h>

bool lc_book_can_value(lc_book_reader *reader, const char *product)
{
    return reader->options->has_storage_cost ||
           lc_book_trait_row(reader, product, TRAIT_VALUE) >= 0;
}

static double holding_cost(const lc_book_reader *reader, lc_money value, int64_t units_per_pallet)
{
    static const double PERIODS_A_YEAR[] = {[LC_PERIOD_DAY] = 365,
                                            [LC_PERIOD_WORKDAY] = 365.0 * 5 / 7,
                                            [LC_PERIOD_WEEK] = 365.0 / 7,
                                            [LC_PERIOD_MONTH] = 12};
    double capital = (double)value * reader->options->holding_rate;
    double storage =
        12 * (double)reader->options->storage_cost / (double)lc_max(1, units_per_pallet);
    return (capital + storage) / PERIODS_A_YEAR[lc_input_period_unit(&reader->input)];
}

/* Returns whether the product needed it. A period with other pallets has another storage cost. */
static bool hold_product(const lc_book_reader *reader, lc_product *product, lc_money value)
{
    bool is_general = product->terms.holding_cost == LC_BY_VALUE, is_needed = is_general;
    if (is_general)
        product->terms.holding_cost =
            llround(holding_cost(reader, value, product->terms.units_per_pallet));
    for (size_t i = 0; i < product->overrides.count; i++) {
        lc_product_terms *terms = &product->overrides.items[i].terms;
        bool is_resized = is_general && terms->holding_cost == LC_INHERIT &&
                          terms->units_per_pallet != LC_INHERIT;
        if (terms->holding_cost != LC_BY_VALUE && !is_resized)
            continue;
        terms->holding_cost = llround(holding_cost(reader, value, terms->units_per_pallet));
        is_needed = true;
    }
    return is_needed;
}

void lc_book_hold_by_value(lc_book_reader *reader)
{
    const lc_book_options *options = reader->options;
    const lc_warnings *warnings = &options->input.warnings;
    const lc_trait_source *source = &reader->traits[TRAIT_VALUE];
    lc_instance *instance = reader->instance;
    if ((!options->has_holding_rate && !options->has_storage_cost) || reader->arena->failed)
        return;
    const char **names = reader->products.names.items;
    lc_row_tally unvalued = {0}, rounded_away = {0};
    for (size_t i = 0; i < instance->products.count; i++) {
        lc_product *product = &instance->products.items[i];
        int32_t row = lc_book_trait_row(reader, names[i], TRAIT_VALUE);
        lc_money value = row >= 0 ? lc_row_value(source->table, (size_t)row, source->column, 0) : 0;
        if (!hold_product(reader, product, value))
            continue;
        instance->holds_by_value = true;
        if (row < 0 && lc_has_column(source->table, source->column))
            lc_row_tally_add(&unvalued, i);
        if (product->terms.holding_cost == 0 &&
            holding_cost(reader, value, product->terms.units_per_pallet) > 0)
            lc_row_tally_add(&rounded_away, i);
    }
    if (unvalued.count > 0)
        lc_warn(warnings,
                "%s: product %s has no value, so it pays only --storage-cost (%zu in all)",
                source->table->label, lc_quote(names[unvalued.first]).text, unvalued.count);
    if (rounded_away.count > 0)
        lc_warn(warnings,
                "the holding cost of product %s rounds to 0 at six decimals (%zu in all); "
                "count it in larger units",
                lc_quote(names[rounded_away.first]).text, rounded_away.count);
    if (!instance->holds_by_value && reader->trait_rows.count + options->has_storage_cost > 0)
        lc_warn(warnings, "--holding-rate and --storage-cost only fill blanks, so each "
                          "holding_cost holds; pass --map holding_cost= to replace them");
    if (instance->holds_by_value && instance->dating.unit == LC_PERIOD_NUMBERED &&
        !options->input.period)
        lc_warn(
            warnings,
            "for holding costs, a period counts as a day; pass --period to confirm or change that");
}
