#include "support/input/source.h"

#include "support/input/encoding.h"
#include "support/input/gather.h"
#include "support/input/guests.h"
#include "support/input/sheets.h"
#include "support/input/spelling.h"
#include "support/input/tentative.h"

#include <dirent.h>
#include <errno.h>
#include <string.h>
#include <sys/stat.h>

typedef struct {
    lc_input *input;
    const lc_column_map *map;
    lc_error *error;
    const char *label;
    enum { FOLDER, WORKBOOK, ONE_FILE } kind;
    lc_words entries; /* the folder's files, or the workbook's sheets */
    lc_file *files;   /* for each table */
    lc_status status; /* a table's fault does not stop the others from being read */
} source;

static void note(source *from, lc_status status)
{
    if (from->status == LC_OK || status == LC_FAILED)
        from->status = status;
}

static const char *base_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

/* The order lines may be on a sheet named Closed, and stock.csv may be joined to them. */
static bool is_taken(const lc_input *input, const char *label)
{
    for (size_t i = 0; i < lc_tables_and_joins(input); i++) {
        const char *name = input->tables[i].file_name;
        if (name && !input->tables[i].spec->is_tentative && strcmp(name, base_name(label)) == 0)
            return true;
    }
    return false;
}

/* A tentative table's fault counts only if the table has our columns. */
static lc_status judge(const source *from, lc_input_table *table, lc_status status,
                       const lc_error *fault)
{
    if (status == LC_BAD_INPUT && table->spec->is_tentative && !table->has_columns) {
        lc_pass_over_faulty_table(table, fault->message);
        return LC_OK;
    }
    if (table->rows > 0 && table->spec->excuses)
        lc_excuse_table(table->input, table->spec->excuses);
    return status == LC_OK ? LC_OK : lc_error_merge(from->error, fault);
}

/* It follows the other files' code page, and has no say in that. */
static lc_status decide_own_encoding(const lc_input *input, lc_file *file, lc_error *error)
{
    const char *given = input->encoding ? input->encoding : input->options.encoding;
    lc_status status = lc_encodings_decide(file, 1, given, &input->options.warnings, input->arena,
                                           &(const char *){NULL}, error);
    if (status != LC_OK)
        file->encoding = "LATIN1"; /* enough to tell whether the headings are ours */
    return status;
}

static lc_status read_table(const source *from, lc_input_table *table, lc_file *file,
                            const lc_workbook *workbook, const lc_worksheet *sheet)
{
    lc_arena *arena = from->input->arena;
    table->label = sheet ? lc_format(arena, "%s[%s]", file->label, sheet->name) : file->label;
    table->present =
        !table->is_ignored && !(table->spec->is_tentative && is_taken(from->input, table->label));
    if (!table->present)
        return LC_OK;
    table->file_name = base_name(table->label);
    if (!sheet && table->sheet)
        return lc_fail(from->error, LC_BAD_INPUT,
                       "%s: no sheet %s, since this is no workbook; leave out the sheet's name",
                       table->label, lc_quote(table->sheet).text);
    lc_error fault = {0};
    lc_status status = LC_OK;
    if (table->spec->is_tentative && !sheet)
        status = decide_own_encoding(from->input, file, &fault);
    lc_status gathered = lc_gather(table, from->map, file, workbook, sheet, &fault);
    status = gathered == LC_OK ? status : gathered;
    if (table == from->input->tables)
        lc_guests_excuse_hosts(table);
    return judge(from, table, status, &fault);
}

/* In a folder or a join, a workbook holds just the one table. */
static void read_workbook(source *from, size_t index)
{
    lc_input *input = from->input;
    lc_file *file = &from->files[index];
    lc_workbook workbook;
    lc_error fault = {0};
    lc_status status =
        lc_workbook_open(file, &input->options.warnings, input->arena, &workbook, &fault);
    note(from, judge(from, &input->tables[index], status, &fault));
    bool holds_all = from->kind == WORKBOOK && index == 0;
    for (size_t i = index; i < (holds_all ? input->table_count : index + 1); i++) {
        lc_input_table *table = &input->tables[i];
        const lc_worksheet *sheet = NULL;
        lc_status sought = status != LC_OK ? status
                                           : lc_sheet_for(&workbook, table, i == index, from->map,
                                                          &sheet, from->error);
        note(from, status == LC_OK ? sought : LC_OK);
        /* So as not to be reported as missing too. */
        table->present = sought != LC_OK && !table->spec->is_tentative;
        table->serial_epoch = workbook.epoch;
        if (sheet && from->status != LC_FAILED)
            note(from, read_table(from, table, file, &workbook, sheet));
    }
    for (size_t i = 0; i < workbook.sheets.count && index < input->table_count; i++) {
        const char *name = workbook.sheets.items[i].name;
        if (holds_all)
            LC_PUSH(input->arena, &from->entries, name);
        LC_PUSH(input->arena, &input->offered,
                lc_format(input->arena, "%s[%s]", base_name(file->label), name));
    }
    lc_workbook_close(&workbook);
}

static int by_text(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static lc_status list_folder(source *from)
{
    lc_arena *arena = from->input->arena;
    DIR *folder = opendir(from->label);
    if (!folder)
        return lc_fail_reading(from->label, errno, from->error);
    /* Hidden files, and the locks that spreadsheets put beside open files, are no tables. */
    for (const struct dirent *entry; (entry = readdir(folder));)
        if (entry->d_name[0] != '.' && entry->d_name[0] != '~')
            LC_PUSH(arena, &from->entries, lc_text_copy(arena, entry->d_name));
    closedir(folder);
    LC_SORT(&from->entries, by_text);
    return LC_OK;
}

/* The lower, the more it is preferred. */
static size_t rank_of_ending(const source *from, const char *name)
{
    static const char *const ENDINGS[] = {".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods"};
    const char *ending = strrchr(name, '.');
    for (size_t i = 0; ending && i < LC_COUNT(ENDINGS); i++)
        if (lc_text_equal_folded(lc_trimmed(from->input->arena, ending), ENDINGS[i]))
            return i;
    return SIZE_MAX;
}

static size_t rank_of_file(const source *from, const char *name, const lc_input_table *table)
{
    size_t rank = rank_of_ending(from, name);
    size_t length = rank == SIZE_MAX ? 0 : (size_t)(strrchr(name, '.') - name);
    return lc_names_table(lc_text_slice(from->input->arena, name, length), table) ? rank : SIZE_MAX;
}

static lc_status open_in_folder(source *from, size_t index, lc_error *error)
{
    lc_input_table *table = &from->input->tables[index];
    const char *best = NULL, *second = NULL;
    size_t best_rank = SIZE_MAX, second_rank = SIZE_MAX;
    for (size_t i = 0; i < from->entries.count; i++) {
        size_t rank = rank_of_file(from, from->entries.items[i], table);
        if (rank < best_rank) {
            second = best, second_rank = best_rank;
            best = from->entries.items[i], best_rank = rank;
        } else if (rank < second_rank) {
            second = from->entries.items[i], second_rank = rank;
        }
    }
    if (!best || table->is_ignored)
        return LC_OK;
    table->present = true;
    if (second_rank == best_rank)
        return lc_fail(error, LC_BAD_INPUT, "%s: both %s and %s hold the %s; remove one",
                       from->label, best, second, table->spec->name);
    if (second)
        lc_warn(&from->input->options.warnings, "%s: read %s and ignored %s", from->label, best,
                second);
    const char *slash = from->label[strlen(from->label) - 1] == '/' ? "" : "/";
    const char *path = lc_format(from->input->arena, "%s%s%s", from->label, slash, best);
    return from->input->arena->failed ? lc_fail_memory(error)
                                      : lc_file_open(path, &from->files[index], error);
}

static void open_either_in_folder(source *from, bool tentative_ones)
{
    for (size_t i = 0; i < from->input->table_count && from->status != LC_FAILED; i++) {
        lc_input_table *table = &from->input->tables[i];
        lc_error fault = {0};
        if (table->spec->is_tentative == tentative_ones)
            note(from, judge(from, table, open_in_folder(from, i, &fault), &fault));
    }
}

static lc_status refuse_missing(const source *from, const lc_table_spec *spec)
{
    lc_arena *arena = from->input->arena;
    const char *other_way = spec->stand_in ? lc_format(arena, ", or %s", spec->stand_in) : "";
    const char *found = lc_record_text(
        &(lc_record){.cells = from->entries.items, .count = from->entries.count}, arena);
    if (from->kind == FOLDER)
        return lc_fail(from->error, LC_BAD_INPUT, "%s: no %s.csv (found: %s); add it%s",
                       from->label, spec->name, *found ? found : "nothing", other_way);
    if (from->kind == WORKBOOK)
        return lc_fail(from->error, LC_BAD_INPUT, "%s: no sheet \"%s\" (found: %s); add it%s",
                       from->label, spec->name, found, other_way);
    return lc_fail(from->error, LC_BAD_INPUT,
                   "%s: one file has no table of %s; give a folder that holds %s.csv too%s",
                   from->label, spec->name, spec->name, other_way);
}

static lc_status open_files(source *from)
{
    struct stat facts;
    if (strcmp(from->label, "-") != 0 && stat(from->label, &facts) == 0 && S_ISDIR(facts.st_mode)) {
        from->kind = FOLDER;
        LC_TRY(list_folder(from));
        for (size_t i = 0; i < from->entries.count; i++)
            if (rank_of_ending(from, from->entries.items[i]) != SIZE_MAX)
                LC_PUSH(from->input->arena, &from->input->offered, from->entries.items[i]);
        open_either_in_folder(from, false);
        return from->status == LC_FAILED ? LC_FAILED : LC_OK;
    }
    LC_TRY(lc_file_open(from->label, &from->files[0], from->error));
    from->kind = from->files[0].is_workbook ? WORKBOOK : ONE_FILE;
    from->label = from->files[0].label;
    return LC_OK;
}

static lc_status read_file(source *from, size_t index)
{
    lc_file *file = &from->files[index];
    if (file->stream && file->is_workbook)
        read_workbook(from, index);
    else if (file->stream)
        note(from, read_table(from, &from->input->tables[index], file, NULL, NULL));
    if (from->input->arena->failed && from->status != LC_FAILED)
        from->status = lc_fail_memory(from->error);
    return from->status;
}

/* They come first, since the lines need not have the columns that they bring. */
static lc_status read_joins(source *from)
{
    lc_input_table *lines = &from->input->tables[0];
    for (size_t i = 0; i < lines->join_count; i++) {
        const lc_input_table *joined = &lines->joins[i];
        LC_TRY(read_file(from, from->input->table_count + i));
        bool is_later = true; /* a join can bring the key of a later one, but of no other */
        for (size_t j = lines->spec->column_count; j-- > 0;) {
            is_later &= !joined->columns[j].is_required;
            if (joined->columns[j].heading &&
                (is_later || lines->columns[j].spec->role != LC_ROLE_NAMED))
                lines->columns[j].is_required = false;
        }
    }
    return LC_OK;
}

static lc_status read_files(source *from, size_t count)
{
    lc_input *input = from->input;
    LC_TRY(open_files(from));
    for (size_t i = input->table_count; i < count; i++)
        LC_TRY(lc_file_open(input->tables[i].path, &from->files[i], from->error));
    LC_TRY(lc_encodings_decide(from->files, count, input->options.encoding,
                               &input->options.warnings, input->arena, &input->encoding,
                               from->error));
    open_either_in_folder(from, true);
    LC_TRY(read_joins(from));
    for (size_t i = 0; i < input->table_count && read_file(from, i) != LC_FAILED; i++)
        if (!input->tables[i].present && input->tables[i].is_required)
            note(from, refuse_missing(from, input->tables[i].spec));
    return from->status;
}

lc_status lc_source_read(const char *path, lc_input *input, const lc_column_map *map,
                         lc_error *error)
{
    source from = {.input = input, .map = map, .error = error, .label = path};
    size_t count = lc_tables_and_joins(input);
    from.files = LC_NEW(input->arena, lc_file, count);
    if (!from.files)
        return lc_fail_memory(error);
    lc_status status = read_files(&from, count);
    for (size_t i = 0; i < count; i++)
        lc_file_close(&from.files[i]);
    return status;
}
