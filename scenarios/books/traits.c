/* A product's supplier, mixed, weight and value, which any of its rows or order lines may give. */
#include "scenarios/books/reader.h"
#include "support/input/spelling.h"

#include <string.h>

int lc_yes_or_no(const char *cell)
{
    char word[8] = "";
    cell = lc_skip_spaces(cell);
    size_t length = lc_trimmed_length(cell);
    for (size_t i = 0; length < sizeof word && i < length; i++)
        word[i] = (char)(cell[i] >= 'A' && cell[i] <= 'Z' ? cell[i] - 'A' + 'a' : cell[i]);
    if (*word == '\0' || strchr(word, ','))
        return -1;
    if (lc_is_among(word, "yes,y,true,1,1.0,x,ja,wahr,oui,vrai,si,sí,sim"))
        return 1;
    return lc_is_among(word, "no,n,false,0,0.0,nein,nee,falsch,non,faux,não") ? 0 : -1;
}

static int64_t value_in(lc_book_reader *reader, size_t trait, size_t row)
{
    const lc_trait_source *source = &reader->traits[trait];
    if (trait == TRAIT_SUPPLIER)
        return lc_book_supplier_in(reader, source->table, row, source->column);
    return trait == TRAIT_MIXED ? lc_yes_or_no(lc_row_name(source->table, row, source->column))
                                : lc_row_value(source->table, row, source->column, 0);
}

static void note_trait(lc_book_reader *reader, lc_trait_rows *givers, size_t trait, size_t row)
{
    const lc_input_table *table = reader->traits[trait].table;
    size_t column = reader->traits[trait].column;
    if (givers->rows[trait] == 0 || lc_row_is_bad(table, (size_t)givers->rows[trait] - 1))
        givers->rows[trait] = (int32_t)row + 1;
    size_t earlier = (size_t)givers->rows[trait] - 1;
    if (givers->disagree || lc_row_is_bad(table, row) ||
        value_in(reader, trait, row) == value_in(reader, trait, earlier))
        return;
    givers->disagree = true;
    reader->status = lc_fail(
        reader->error, LC_BAD_INPUT,
        "%s:%d: %s has %s, but %s on line %d; a product has only one, so make them agree%s",
        table->label, lc_row_line(table, row),
        lc_row_cite(table, row, reader->traits[trait].product_column),
        lc_row_cite(table, row, column), lc_row_cite(table, earlier, column),
        lc_row_line(table, earlier),
        trait == TRAIT_SUPPLIER ? ", or give each supplier's goods a name of their own" : "");
}

static void gather_trait(lc_book_reader *reader, size_t trait)
{
    const lc_trait_source *source = &reader->traits[trait];
    lc_input_table *table = source->table;
    for (size_t row = 0; row < table->rows; row++) {
        if (!lc_row_has(table, row, source->column))
            continue;
        if (trait == TRAIT_MIXED && value_in(reader, trait, row) < 0)
            lc_row_fault(table, row, "%s is neither yes nor no; fix it",
                         lc_row_cite(table, row, source->column));
        /* A bad row that will be refused still counts, or its product would lack the trait too. */
        if (lc_row_is_bad(table, row) && reader->options->input.skip_invalid)
            continue;
        int32_t product =
            lc_roster_enrol(&reader->described, lc_row_name(table, row, source->product_column));
        while (reader->trait_rows.count < reader->described.names.count && !reader->arena->failed)
            LC_PUSH(reader->arena, &reader->trait_rows, (lc_trait_rows){0});
        if (product >= 0 && !reader->arena->failed)
            note_trait(reader, &reader->trait_rows.items[product], trait, row);
    }
}

void lc_book_gather_traits(lc_book_reader *reader)
{
    const lc_input_table *products = &reader->input.tables[BOOK_PRODUCTS];
    for (size_t trait = 0; trait < TRAITS; trait++) {
        if (!lc_has_column(reader->traits[trait].table, reader->traits[trait].column))
            continue;
        /* The table of products may tell two apart by their letter case alone. */
        for (size_t row = reader->described.names.count > 0 ? products->rows : 0;
             row < products->rows; row++)
            if (!lc_row_has(products, row, TERMS_PERIOD))
                lc_roster_define(&reader->described, lc_row_name(products, row, TERMS_NAME));
        gather_trait(reader, trait);
    }
}

int32_t lc_book_trait_row(lc_book_reader *reader, const char *product, size_t trait)
{
    int32_t found =
        reader->trait_rows.count > 0 ? lc_roster_find(&reader->described, product) : LC_NO_NAME;
    return found >= 0 && (size_t)found < reader->trait_rows.count
               ? reader->trait_rows.items[found].rows[trait] - 1
               : -1;
}

static void warn_of_blank_suppliers(lc_book_reader *reader)
{
    const lc_instance *instance = reader->instance;
    int32_t blank = lc_roster_find(&reader->suppliers, "");
    for (size_t i = 0; blank >= 0 && i < instance->orders.count; i++) {
        int32_t product = instance->orders.items[i].product;
        if (instance->products.items[product].supplier != blank)
            continue;
        lc_warn(&reader->input.options.warnings,
                "%s: product %s has no supplier; such products share a lane of their own",
                reader->traits[TRAIT_SUPPLIER].table->label,
                lc_quote(reader->products.names.items[product]).text);
        return;
    }
}

void lc_book_add_traits(lc_book_reader *reader)
{
    lc_instance *instance = reader->instance;
    for (size_t i = 0; i < instance->products.count && !reader->arena->failed; i++) {
        lc_product *product = &instance->products.items[i];
        const char *name = reader->products.names.items[i];
        product->is_mixed = reader->options->mix_pallets;
        for (size_t trait = 0; trait < TRAITS; trait++) {
            int32_t row = lc_book_trait_row(reader, name, trait);
            if (row >= 0)
                lc_field_set(product, &lc_trait_columns[trait],
                             value_in(reader, trait, (size_t)row));
            else if (trait == TRAIT_SUPPLIER && reader->by_supplier)
                product->supplier = lc_roster_enrol(&reader->suppliers, "");
        }
    }
    if (reader->by_supplier && !reader->arena->failed)
        warn_of_blank_suppliers(reader);
}
