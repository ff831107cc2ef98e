/*
 * A heading is taken for a column only if every word in it is accounted for: one names the column,
 * and the rest are known to leave its meaning alone. So "Product ID" is a product, while "Product
 * Category" and "Pallet Height" are nothing. The cells must suit the column too.
 */
#include "support/input/hints.h"

#include "support/input/column.h"
#include "support/input/guests.h"
#include "support/input/profile.h"
#include "support/input/spelling.h"

#include <string.h>

/* The words that may stand before and after the one that names a column. */
typedef struct {
    const char *before, *after;
} padding;

static const padding OF_NAMES = {
    "order,sales,line,lineitem,our,internal,end,shipto,sellto,soldto,billto",
    "id,no,nr,num,number,nummer,code,key,name,display,party,pt,account,description,desc,text"};
static const padding OF_NUMBERS = {
    "order,ordered,sales,line,lineitem,item,product,unit,uom,base,total,net,open,requested,"
    "confirmed,max,capacity,in,truck,vehicle,no,number,of,bestell,auftrags,liefer",
    "ordered,qty,quantity,count,units,pcs,cases,in,per,unit,trip,truck,day,week,month,"
    "period,cost,rate,eur,usd,gbp"};
static const padding OF_TIMES = {
    "order,sales,line,item,planned,requested,req,confirmed,expected,estimated",
    "date,dt,day,datum,termin,time,period,week,month,at,on,by,order,orders,delivery,ship,utc"};

/* Whether the first `length` bytes of `text` are words from a list such as "id,no", run together.
 */
static bool is_made_of(const char *text, size_t length, const char *words)
{
    enum { LONGEST = 63 };
    uint64_t ends = 1; /* bit n: the first n bytes are such words */
    for (size_t at = 0; at < length && length <= LONGEST; at++) {
        for (const char *word = words; (ends >> at & 1) && *word; word += *word == ',') {
            size_t size = strcspn(word, ",");
            if (at + size <= length && strncmp(text + at, word, size) == 0)
                ends |= UINT64_C(1) << (at + size);
            word += size;
        }
    }
    return length <= LONGEST && (ends >> length & 1);
}

static bool is_padded(const char *key, const char *word, const lc_column_spec *spec)
{
    const padding *words = lc_holds_times(spec)     ? &OF_TIMES
                           : lc_holds_numbers(spec) ? &OF_NUMBERS
                                                    : &OF_NAMES;
    for (const char *at = key; (at = strstr(at, word)); at++) {
        const char *rest = at + strlen(word);
        if (is_made_of(key, (size_t)(at - key), words->before) &&
            is_made_of(rest, strlen(rest), words->after))
            return true;
    }
    return false;
}

enum { MISSPELT, EXTENDED, HINTED, DOUBTFUL = 300, UNLIKE = 1000 };

typedef struct {
    const lc_input_column *column;
    const char *own; /* the key of its name */
    lc_words hints;
    lc_buffer key;
} sought;

/* The lower, the likelier. Hints count in order. */
static size_t unlikeness_of_key(const sought *wanted, const char *key)
{
    const lc_column_spec *spec = wanted->column->spec;
    size_t length = strlen(wanted->own);
    /* "customers" is a slip, but "Customer PO" is another word. */
    size_t slips = length > 6 && !strstr(key, wanted->own) ? 2 : length > 4;
    if (lc_edit_distance(key, wanted->own) <= slips)
        return MISSPELT;
    /* Without hints, a name such as "order" is too common a word to be sought inside others. */
    bool is_sought =
        spec->hints || wanted->column->is_required || strncmp(key, wanted->own, length) == 0;
    if (is_sought && is_padded(key, wanted->own, spec))
        return EXTENDED;
    for (size_t i = 0; i < wanted->hints.count; i++)
        if (is_padded(key, wanted->hints.items[i], spec))
            return HINTED + i;
    return UNLIKE;
}

/* Bare numbers under "Delivery" or "Invoice" are documents, and no times. */
static bool speaks_of_time(const char *key)
{
    static const char *const WORDS[] = {"date",  "datum",  "day",    "week",
                                        "month", "period", "termin", "deadline"};
    for (size_t i = 0; i < LC_COUNT(WORDS); i++)
        if (strstr(key, WORDS[i]))
            return true;
    return false;
}

/* A heading may be a path, as order_id/partner_id/name, whose end says what it is. */
static size_t unlikeness(sought *wanted, const lc_file_column *candidate)
{
    const lc_column_spec *spec = wanted->column->spec;
    if (candidate->readers > 0 || !lc_profile_suits(candidate, spec))
        return UNLIKE;
    size_t least = UNLIKE;
    for (const char *end = candidate->heading; end; end = strchr(end + 1, '/')) {
        const char *key = lc_heading_key(&wanted->key, end);
        if (*key == '\0' ||
            (end > candidate->heading && is_made_of(key, strlen(key), OF_NAMES.after)))
            break;
        size_t distance = unlikeness_of_key(wanted, key);
        if (distance >= HINTED && lc_holds_times(spec) && candidate->numbers > candidate->dates &&
            !speaks_of_time(key))
            continue;
        least = distance < least ? distance : least;
    }
    bool is_sparse = wanted->column->is_needed && candidate->blank > candidate->filled / 4 + 1;
    /* An "Item" of 10, 20, 30 is a position on its order. */
    bool is_position = least >= HINTED && spec->kind == LC_COLUMN_NAME && candidate->tasted > 0 &&
                       candidate->counters == candidate->tasted;
    return least + (is_sparse ? DOUBTFUL : 0) + (is_position ? DOUBTFUL : 0);
}

/* The unused column that is most like ours, in the table's file or a joined one. NULL if none is.
 */
static lc_file_column *guess(lc_input_table *table, const lc_input_column *column,
                             const lc_input_table **home)
{
    lc_arena *arena = table->input->arena;
    sought wanted = {column, lc_heading_key(&(lc_buffer){.arena = arena}, column->spec->name),
                     .key = {.arena = arena}};
    if (column->spec->hints)
        wanted.hints = lc_text_split(arena, column->spec->hints, ',');
    lc_file_column *best = NULL;
    size_t least = UNLIKE, dated = 0;
    for (size_t i = 0; i <= table->join_count && !arena->failed; i++) {
        const lc_input_table *source = lc_source_of(table, i);
        for (size_t j = 0; j < source->file_columns.count; j++) {
            size_t distance = unlikeness(&wanted, &source->file_columns.items[j]);
            dated += source->file_columns.items[j].readers == 0 &&
                     source->file_columns.items[j].dates > 0;
            if (distance < least) {
                least = distance;
                best = &source->file_columns.items[j];
                *home = source;
            }
        }
    }
    /* The hints after a "?" are for any date, which is no guess if the file has several. */
    for (size_t i = 0; dated > 1 && i < wanted.hints.count; i++)
        if (*wanted.hints.items[i] == '?' && least % DOUBTFUL > HINTED + i)
            return NULL;
    return best;
}

/* The heading of the guess, which is then not guessed again. NULL if there is none. */
static const char *claim(lc_input_table *table, const lc_input_column *column)
{
    lc_file_column *found = guess(table, column, &(const lc_input_table *){NULL});
    if (found)
        found->readers++;
    return found ? found->heading : NULL;
}

size_t lc_columns_in_sight(lc_input_table *table)
{
    size_t count = 0;
    LC_EACH_COLUMN (table, column)
        count += column->is_required &&
                 (column->heading || guess(table, column, &(const lc_input_table *){NULL}));
    return count;
}

static const char *option(lc_arena *arena, const char *name, const char *value)
{
    bool needs_quotes = strpbrk(value, " ()#$&*;<>?[]|'");
    return lc_format(arena, needs_quotes ? "--%s \"%s\"" : "--%s %s", name, value);
}

/* Whether a --map might still bring it in, and none has said anything about it. */
static bool is_overlooked(const lc_input_table *table, const lc_input_column *column,
                          const lc_column_map *map)
{
    for (size_t i = 0; i < table->join_count; i++)
        if (table->joins[i].columns[column - table->columns].heading)
            return false;
    return !column->heading && !column->is_required && !column->is_passed_over &&
           column->spec->role != LC_ROLE_NAMED && !lc_column_map_find(map, column->spec->name);
}

static void refuse_missing_key(const lc_input_table *table, const lc_input_column *key,
                               lc_error *error)
{
    lc_error_add(error, LC_BAD_INPUT,
                 "%s:%d: no column %s to join by (found: %s); if the two files call it "
                 "differently, write --join FILE:LINES_HEADING=FILE_HEADING",
                 table->label, table->header_line, lc_quote(key->spec->name).text, table->headings);
}

lc_status lc_refuse_missing_columns(lc_input_table *table, const lc_column_map *map,
                                    lc_error *error)
{
    lc_arena *arena = table->input->arena;
    lc_words names = {0}, pairs = {0};
    LC_EACH_COLUMN (table, column) {
        if (column->heading || !column->is_required)
            continue;
        if (column->spec->role == LC_ROLE_NAMED) {
            refuse_missing_key(table, column, error);
            continue;
        }
        const char *name = column->spec->name, *heading = claim(table, column);
        const lc_mapping *mapping = lc_column_map_find(map, name);
        LC_PUSH(arena, &names,
                lc_text_copy(
                    arena, lc_quote(mapping && *mapping->heading ? mapping->heading : name).text));
        LC_PUSH(arena, &pairs, lc_format(arena, "%s=%s", name, heading ? heading : "COLUMN"));
    }
    if (names.count == 0)
        return LC_BAD_INPUT;
    /* Following the advice should not lose a column such as the customer's. */
    LC_EACH_COLUMN (table, column) {
        bool is_wanted = column->spec->hints && is_overlooked(table, column, map);
        const char *heading = is_wanted ? claim(table, column) : NULL;
        if (heading)
            LC_PUSH(arena, &pairs, lc_format(arena, "%s=%s", column->spec->name, heading));
    }
    const char *sheet = table->likely_sheet ? option(arena, "sheet", table->likely_sheet) : "";
    return lc_fail(error, LC_BAD_INPUT, "%s:%d: no column%s %s (found: %s); try %s%s%s",
                   table->label, table->header_line, names.count > 1 ? "s" : "",
                   lc_text_join(arena, names.items, names.count, ", "), table->headings, sheet,
                   *sheet ? " " : "",
                   option(arena, "map", lc_text_join(arena, pairs.items, pairs.count, ",")));
}

static bool names_unwanted_column(const lc_input_table *table, const char *heading)
{
    lc_buffer key = {.arena = table->input->arena}, own = {.arena = table->input->arena};
    lc_heading_key(&key, heading);
    LC_EACH_COLUMN (table, column)
        if (column->is_switched_off &&
            strcmp(lc_heading_key(&own, column->spec->name), lc_buffer_text(&key)) == 0)
            return true;
    return false;
}

void lc_warn_of_near_misses(lc_input_table *table, const lc_column_map *map)
{
    lc_arena *arena = table->input->arena;
    LC_EACH_COLUMN (table, column) {
        const lc_column_spec *spec = column->spec;
        if (!is_overlooked(table, column, map) ||
            (spec->role == LC_ROLE_GUEST &&
             (!spec->hints || lc_guest_host(table, column)->heading)))
            continue;
        const lc_input_table *home;
        const lc_file_column *found = guess(table, column, &home);
        if (found && !names_unwanted_column(table, found->heading))
            lc_warn(&table->input->options.warnings,
                    "%s:%d: column %s is ignored; if it is our %s, pass %s", home->label,
                    home->header_line, lc_quote(found->heading).text, spec->name,
                    option(arena, "map", lc_format(arena, "%s=%s", spec->name, found->heading)));
    }
}
