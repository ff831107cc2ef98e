#include "analysis/plan/lists.h"

#include "analysis/compare/tables.h"
#include "sim/model/trucks.h"

/* With room for a title and notes, a sheet holds no more. */
enum { MOST_WORK_ROWS = 1000000 };

static const struct {
    const char *word, *meaning;
} MARKS[] = {
    {"staged", "other trucks of the same delivery have another lead time, and are booked at "
               "another time. The goods listed are only those for these trucks."},
    {"split", "beside the pallets counted, these trucks take units off pallets that would overload "
              "the delivery's other trucks. The goods listed include them."},
    {"restack", "as listed, the goods overload some of this delivery's trucks. Move goods between "
                "them until each has the weight shown."},
};

/* A bit for each of MARKS. */
static unsigned marks_of(const lc_booking *booking)
{
    return (booking->is_in_stages ? 1 : 0) | (booking->split_pallets > 0 ? 2 : 0) |
           (booking->needs_restacking ? 4 : 0);
}

static lc_cell note_cell(const lc_booking *booking, lc_arena *arena)
{
    lc_words words = {0};
    for (size_t i = 0; i < LC_COUNT(MARKS); i++)
        if (marks_of(booking) & 1u << i)
            LC_PUSH(arena, &words, MARKS[i].word);
    return lc_cell_text(lc_text_join(arena, words.items, words.count, ", "));
}

/* Those of `columns` that have something in them. */
static lc_table filled_columns(const lc_table *table, const char *columns)
{
    lc_words names = lc_text_split(table->arena, columns, ','), kept = {0};
    for (size_t i = 0; i < names.count; i++) {
        size_t row = 0, rows = lc_table_rows(table);
        while (row < rows && lc_table_cell(table, row, names.items[i]).kind == LC_CELL_BLANK)
            row++;
        if (row < rows || rows == 0)
            LC_PUSH(table->arena, &kept, names.items[i]);
    }
    return lc_table_select(table, lc_text_join(table->arena, kept.items, kept.count, ","));
}

/* Each list of bookings picks its columns from these. */
static lc_table start_list(const char *name, lc_arena *arena)
{
    lc_table table = {.arena = arena, .name = name};
    lc_table_add_columns(&table, "book by,arrives,supplier,customer,truck,count,product,units,"
                                 "pallets,weight,cost,note");
    return table;
}

static void add_keys(lc_table *table, const lc_instance *instance, const lc_booking *booking)
{
    LC_TABLE_ADD(table, lc_period_cell(instance, booking->book_period),
                 lc_period_cell(instance, booking->trucks.period),
                 lc_cell_text(lc_lane_supplier(instance, booking->lane)),
                 lc_cell_text(lc_lane_customer(instance, booking->lane)),
                 lc_cell_text(lc_truck_name(instance, booking->trucks.kind, table->arena)),
                 lc_cell_integer(booking->trucks.count));
}

static lc_cell weight_cell(const lc_instance *instance, int64_t weight)
{
    return instance->rules & LC_WITH_WEIGHT ? lc_cell_money(weight) : lc_cell_blank();
}

static void add_trucks(lc_table *table, const lc_instance *instance, const lc_booking *booking)
{
    add_keys(table, instance, booking);
    LC_TABLE_ADD(table, lc_cell_blank(), lc_cell_blank(), lc_cell_integer(booking->trucks.pallets),
                 weight_cell(instance, booking->weight),
                 lc_freight_cell(instance, booking->lane, &booking->trucks),
                 note_cell(booking, table->arena));
}

/* If `headed`, the first row says which trucks these are. */
static void add_goods(lc_table *table, const lc_instance *instance, const lc_booking *booking,
                      bool headed)
{
    static const lc_cell NO_KEYS[6] = {0};
    for (size_t i = 0; i < booking->goods.count; i++) {
        const lc_shipment *goods = &booking->goods.items[i];
        const lc_product *product = &instance->products.items[goods->product];
        lc_cell pallets = lc_pallets_cell(instance, goods);
        if (instance->rules & LC_WITH_MIXED_PALLETS)
            pallets = lc_cell_real(lc_cell_number(pallets)); /* so that the decimals line up */
        if (headed && i == 0)
            add_keys(table, instance, booking);
        else
            lc_table_add_cells(table, NO_KEYS, LC_COUNT(NO_KEYS));
        LC_TABLE_ADD(table, lc_cell_text(product->name), lc_cell_integer(goods->units), pallets,
                     weight_cell(instance, lc_capped_product(goods->units, product->weight)),
                     lc_cell_blank(), lc_cell_blank());
    }
}

lc_table lc_truck_list(const lc_booked_plan *plan, size_t first, size_t end, lc_arena *arena)
{
    lc_table table = start_list("bookings", arena);
    for (size_t i = first; i < end; i++)
        add_trucks(&table, &plan->instance, &plan->bookings.items[i]);
    const char *columns = "arrives,supplier,customer,truck,count,pallets,weight,cost,note";
    return filled_columns(&table, first == 0 ? columns : lc_format(arena, "book by,%s", columns));
}

lc_table lc_goods_list(const lc_booked_plan *plan, lc_arena *arena)
{
    lc_table table = start_list("loads", arena);
    for (size_t i = 0; i < plan->next_count; i++)
        add_goods(&table, &plan->instance, &plan->bookings.items[i], true);
    return filled_columns(&table, "arrives,supplier,customer,truck,product,units,pallets,weight");
}

lc_table lc_work_list(const lc_booked_plan *plan, lc_arena *arena)
{
    lc_table table = start_list("to book", arena);
    for (size_t i = 0; i < plan->bookings.count; i++) {
        add_trucks(&table, &plan->instance, &plan->bookings.items[i]);
        if (i < plan->next_count)
            add_goods(&table, &plan->instance, &plan->bookings.items[i], false);
    }
    if (lc_table_rows(&table) > MOST_WORK_ROWS)
        table.cells.count = MOST_WORK_ROWS * table.columns.count;
    lc_words filled = filled_columns(&table, "book by,arrives,supplier,customer,truck,count,"
                                             "product,units,pallets,weight,cost")
                          .columns;
    const char *columns = lc_text_join(arena, filled.items, filled.count, ",");
    return lc_table_select(&table, lc_format(arena, "%s,note", columns));
}

static int by_latest(const void *left, const void *right)
{
    const lc_shortage *a = left, *b = right;
    return a->latest != b->latest ? LC_ORDER(a->latest, b->latest)
           : a->order != b->order ? LC_ORDER(a->order, b->order)
                                  : LC_ORDER(a->possible, b->possible);
}

lc_table lc_shortage_list(const lc_booked_plan *plan, lc_arena *arena)
{
    const lc_instance *instance = &plan->instance;
    lc_table table = {.arena = arena, .name = "shortages"};
    const char *columns = "order,customer,product,units short,needed by,can leave";
    lc_table_add_columns(&table, columns);
    lc_shortages shortages = plan->shortages;
    LC_UNSHARE(arena, &shortages);
    LC_SORT(&shortages, by_latest);
    for (size_t i = 0; i < shortages.count; i++) {
        const lc_shortage *shortage = &shortages.items[i];
        const lc_order *part = &instance->orders.items[shortage->part];
        LC_TABLE_ADD(&table, lc_cell_text(part->name),
                     lc_cell_text(instance->customers.items[part->customer]),
                     lc_cell_text(instance->products.items[part->product].name),
                     lc_cell_integer(shortage->units), lc_period_cell(instance, shortage->latest),
                     lc_period_cell(instance, shortage->possible));
    }
    return filled_columns(&table, columns);
}

lc_words lc_booking_notes(const lc_booked_plan *plan, size_t first, size_t end, lc_arena *arena)
{
    unsigned marks = 0;
    for (size_t i = first; i < end; i++)
        marks |= marks_of(&plan->bookings.items[i]);
    lc_words notes = {0};
    for (size_t i = 0; i < LC_COUNT(MARKS); i++)
        if (marks & 1u << i)
            LC_PUSH(arena, &notes, lc_format(arena, "\"%s\": %s", MARKS[i].word, MARKS[i].meaning));
    return notes;
}
