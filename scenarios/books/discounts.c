/* From the rows of discounts.csv to breaks, which must leave every cost concave. */
#include "scenarios/books/reader.h"
#include "support/input/spelling.h"

#include <string.h>

typedef struct {
    lc_catalogue_kind kind;
    size_t discount; /* among the catalogue's */
    int32_t member;
    lc_break step;
    size_t row;
} break_row;

/* What a cost's first break must not exceed: the least of its rates in any period. */
typedef struct {
    lc_money *general;
    lc_discount *discount;
    lc_money least_override;
    int32_t least_period; /* LC_ANY for a customer's or a supplier's row */
    int32_t periods_overridden;
} base_rates;

static base_rates base_rates_of(const lc_instance *instance, const break_row *first)
{
    size_t before = first->kind == LC_VEHICLES ? instance->products.count : 0;
    lc_catalogue_item item = lc_item_at(instance, before + (size_t)first->member);
    size_t term = lc_catalogues[first->kind].discounts[first->discount].term;
    base_rates rates = {lc_row_of_item(&item, 0).terms + term,
                        lc_discount_of_item(&item, first->discount),
                        .least_override = LC_MONEY_INFINITE};
    for (size_t i = 1; i < item.row_count; i++) {
        lc_item_row row = lc_row_of_item(&item, i);
        if (row.terms[term] == LC_INHERIT)
            continue;
        rates.periods_overridden +=
            row.customer == LC_ANY && row.supplier == LC_ANY && row.period <= instance->periods;
        if (row.terms[term] < rates.least_override) {
            rates.least_override = row.terms[term];
            rates.least_period = row.period;
        }
    }
    return rates;
}

static void add_breaks(lc_book_reader *reader, const break_row *rows, size_t count)
{
    lc_input_table *table = &reader->input.tables[BOOK_DISCOUNTS];
    base_rates rates = base_rates_of(reader->instance, &rows[0]);
    bool general_applies = rates.periods_overridden < reader->instance->periods;
    lc_money ceiling = rates.least_override;
    const char *origin =
        rates.least_period == LC_ANY
            ? (reader->by_supplier ? "for one customer or supplier" : "for one customer")
            : lc_format(reader->arena, "in period %d", rates.least_period);
    if (general_applies && *rates.general <= ceiling) {
        ceiling = *rates.general;
        origin = "in its general row";
    }
    const break_row *last = NULL;
    for (const break_row *row = rows; row < rows + count; row++) {
        if (last && last->step.from == row->step.from) {
            if (last->step.rate != row->step.rate)
                lc_book_conflict(reader, table, row->row, last->row,
                                 lc_format(reader->arena, "the break %s",
                                           lc_row_cite(table, row->row, DISCOUNT_FROM)));
        } else if (row->step.rate > ceiling) {
            lc_row_fault(
                table, row->row,
                "%s rises above the rate of %s that %s has %s; a discount may only lower it",
                lc_row_cite(table, row->row, DISCOUNT_RATE), lc_money_text(ceiling).text,
                lc_quote(lc_row_name(table, row->row, DISCOUNT_NAME)).text,
                last ? "at an earlier break" : origin);
        } else {
            LC_PUSH(reader->arena, rates.discount, row->step);
            ceiling = row->step.rate;
            last = row;
        }
    }
    /* An unused general rate comes into play if --late extends the horizon. */
    if (rates.discount->count > 0)
        *rates.general = lc_max(*rates.general, rates.discount->items[0].rate);
}

static bool read_break(lc_book_reader *reader, size_t row, lc_buffer keys[2], break_row *read)
{
    lc_input_table *table = &reader->input.tables[BOOK_DISCOUNTS];
    *read = (break_row){.step = {lc_row_value(table, row, DISCOUNT_FROM, 0),
                                 lc_row_value(table, row, DISCOUNT_RATE, 0)},
                        .row = row};
    const char *cost = lc_heading_key(&keys[0], lc_row_name(table, row, DISCOUNT_COST));
    lc_words others = {0};
    for (; read->kind < LC_CATALOGUES; read->kind++) {
        const lc_catalogue *catalogue = &lc_catalogues[read->kind];
        for (read->discount = 0; read->discount < catalogue->discount_count; read->discount++) {
            const char *name =
                catalogue->terms[catalogue->discounts[read->discount].term].spec.name;
            if (strcmp(cost, lc_heading_key(&keys[1], name)) != 0) {
                LC_PUSH(reader->arena, &others, name);
                continue;
            }
            lc_roster *roster = read->kind == LC_VEHICLES ? &reader->vehicles : &reader->products;
            read->member = lc_book_find(reader, roster, table, row, DISCOUNT_NAME);
            return read->member >= 0;
        }
    }
    lc_row_fault(table, row, "%s takes no discount; choose among %s",
                 lc_row_cite(table, row, DISCOUNT_COST),
                 lc_text_some(reader->arena, &others, others.count));
    return false;
}

static int by_cost(const break_row *a, const break_row *b)
{
    return a->kind != b->kind           ? LC_ORDER(a->kind, b->kind)
           : a->discount != b->discount ? LC_ORDER(a->discount, b->discount)
                                        : LC_ORDER(a->member, b->member);
}

static int by_cost_then_break(const void *left, const void *right)
{
    const break_row *a = left, *b = right;
    return by_cost(a, b) != 0             ? by_cost(a, b)
           : a->step.from != b->step.from ? LC_ORDER(a->step.from, b->step.from)
                                          : LC_ORDER(a->row, b->row);
}

void lc_book_add_discounts(lc_book_reader *reader)
{
    LC_LIST(break_row) rows = {0};
    lc_buffer keys[] = {{.arena = reader->arena}, {.arena = reader->arena}};
    LC_EACH_ROW (&reader->input.tables[BOOK_DISCOUNTS], row) {
        break_row read;
        if (read_break(reader, row, keys, &read))
            LC_PUSH(reader->arena, &rows, read);
    }
    size_t faults = 0;
    for (size_t table = BOOK_ORDERS; table < BOOK_DISCOUNTS; table++)
        faults += reader->input.tables[table].reasons.count;
    /* Rates that are about to be refused would only give false faults here. */
    if (rows.count == 0 || (!reader->options->input.skip_invalid && faults > 0))
        return;
    LC_SORT(&rows, by_cost_then_break);
    for (size_t first = 0, end = 0; first < rows.count && !reader->arena->failed; first = end) {
        while (end < rows.count && by_cost(&rows.items[first], &rows.items[end]) == 0)
            end++;
        add_breaks(reader, rows.items + first, end - first);
    }
}
