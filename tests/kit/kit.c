#include "kit/kit.h"

#include <csv.h>
#include <ftw.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

lc_arena test_arena;
static char scratch_root[1024];
static int scratch_count;

void check_ok(lc_status status, const lc_error *error, const char *file, int line)
{
    if (status == LC_OK)
        return;
    print_error("status %d: %s\n", status, error->message);
    _fail(file, line);
}

void check_contains(const char *whole, const char *part, const char *file, int line)
{
    if (strstr(whole, part))
        return;
    print_error("no \"%s\" in:\n%.900s\n", part, whole);
    _fail(file, line);
}

void check_exit(run_result result, int expected, const char *file, int line)
{
    if (result.status == expected)
        return;
    print_error("exit %d, not %d:\n%.900s\n", result.status, expected, result.err);
    _fail(file, line);
}

static int remove_entry(const char *path, const struct stat *info, int kind, struct FTW *walk)
{
    (void)info, (void)kind, (void)walk;
    return remove(path);
}

static void remove_scratch(void)
{
    nftw(scratch_root, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    lc_arena_free(&test_arena);
}

const char *scratch_folder(void)
{
    if (scratch_count == 0) {
        const char *parent = getenv("TMPDIR");
        snprintf(scratch_root, sizeof scratch_root, "%s/laycan-test-XXXXXX",
                 parent ? parent : "/tmp");
        assert_non_null(mkdtemp(scratch_root));
        atexit(remove_scratch);
    }
    const char *folder = text("%s/%d", scratch_root, ++scratch_count);
    assert_int_equal(mkdir(folder, 0777), 0);
    return folder;
}

const char *write_file(const char *folder, const char *name, const char *content)
{
    const char *path = text("%s/%s", folder, name);
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    fputs(content, file);
    assert_int_equal(fclose(file), 0);
    return path;
}

const char *read_file(const char *folder, const char *name)
{
    FILE *file = fopen(text("%s/%s", folder, name), "rb");
    if (!file) {
        fail_msg("cannot read %s/%s", folder, name);
        return "";
    }
    lc_buffer content = {.arena = &test_arena};
    char chunk[4096];
    for (size_t length; (length = fread(chunk, 1, sizeof chunk, file)) > 0;)
        lc_buffer_add_bytes(&content, chunk, length);
    fclose(file);
    return lc_buffer_text(&content);
}

bool file_exists(const char *folder, const char *name)
{
    return access(text("%s/%s", folder, name), F_OK) == 0;
}

const char *write_book(const char *orders, const char *products, const char *vehicles)
{
    const char *folder = scratch_folder();
    write_file(folder, "orders.csv", orders);
    write_file(folder, "products.csv", products);
    write_file(folder, "vehicles.csv", vehicles);
    return folder;
}

const char *shared_path(const char *relative)
{
    if (!file_exists(SOURCE_DIR "/../shared", relative))
        skip();
    return text(SOURCE_DIR "/../shared/%s", relative);
}

run_result shell(const char *format, ...)
{
    char command[8192];
    va_list values;
    va_start(values, format);
    assert_true(vsnprintf(command, sizeof command, format, values) < (int)sizeof command);
    va_end(values);
    const char *streams = scratch_folder();
    int status = system(text("cd '%s' && PATH='%s':$PATH && (%s) </dev/null >'%s/out' 2>'%s/err'",
                             scratch_folder(), BINARY_DIR, command, streams, streams));
    return (run_result){.status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
                        .out = read_file(streams, "out"),
                        .err = read_file(streams, "err")};
}

static void add_field(void *field, size_t length, void *context)
{
    csv_file *csv = context;
    LC_PUSH(&test_arena, &csv->fields, length > 0 ? lc_text_slice(&test_arena, field, length) : "");
}

static void end_row(int terminator, void *context)
{
    (void)terminator;
    csv_file *csv = context;
    if (csv->columns == 0)
        csv->columns = csv->fields.count;
    else
        csv->rows++;
    assert_int_equal(csv->fields.count, (csv->rows + 1) * csv->columns);
}

csv_file read_csv(const char *folder, const char *name)
{
    const char *content = read_file(folder, name);
    csv_file csv = {0};
    struct csv_parser parser;
    csv_init(&parser, CSV_STRICT | CSV_STRICT_FINI);
    size_t length = strlen(content);
    assert_int_equal(csv_parse(&parser, content, length, add_field, end_row, &csv), length);
    assert_int_equal(csv_fini(&parser, add_field, end_row, &csv), 0);
    csv_free(&parser);
    return csv;
}

const char *csv_text(const csv_file *csv, size_t row, const char *column)
{
    for (size_t i = 0; i < csv->columns && row < csv->rows; i++)
        if (strcmp(csv->fields.items[i], column) == 0)
            return csv->fields.items[(row + 1) * csv->columns + i];
    fail_msg("no row %zu under \"%s\"", row, column);
    return "";
}

const char *events_of(const char *out, const char *policy, const char *kind, const char *column)
{
    csv_file events = read_csv(out, "events.csv");
    lc_buffer found = {.arena = &test_arena};
    for (size_t row = 0; row < events.rows; row++)
        if (!strcmp(csv_text(&events, row, "policy"), policy) &&
            !strcmp(csv_text(&events, row, "event"), kind))
            lc_buffer_add(&found, "%s:%s ", csv_text(&events, row, "period"),
                          csv_text(&events, row, column));
    return lc_buffer_text(&found);
}

double csv_number(const csv_file *csv, size_t row, const char *column)
{
    double number = NAN;
    if (!lc_parse_real(csv_text(csv, row, column), &number))
        fail_msg("%s \"%s\" is not a number", column, csv_text(csv, row, column));
    return number;
}

const char *csv_header(const char *folder, const char *name)
{
    const char *content = read_file(folder, name);
    return lc_text_slice(&test_arena, content, strcspn(content, "\n"));
}

double csv_sum(const csv_file *csv, const char *column, const char *key, const char *value)
{
    double sum = 0;
    for (size_t row = 0; row < csv->rows; row++)
        if (!key || strcmp(csv_text(csv, row, key), value) == 0)
            sum += csv_number(csv, row, column);
    return sum;
}

size_t csv_find(const csv_file *csv, const char *column, const char *value)
{
    for (size_t row = 0; row < csv->rows; row++)
        if (strcmp(csv_text(csv, row, column), value) == 0)
            return row;
    fail_msg("no row with %s \"%s\"", column, value);
    return 0;
}

void require_program(const char *name)
{
    if (shell("command -v %s", name).status != 0)
        skip();
}
