/* What every test program needs: cmocka, scratch files, and the command as a user runs it. */
#ifndef TEST_KIT_H
#define TEST_KIT_H

#include "support/error.h"
#include "support/text.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

/* Freed, like the scratch folder, when the program ends. */
extern lc_arena test_arena;

#define text(...) lc_format(&test_arena, __VA_ARGS__)
#define assert_ok(status, error) check_ok(status, error, __FILE__, __LINE__)
#define assert_contains(whole, part) check_contains(whole, part, __FILE__, __LINE__)
void check_ok(lc_status status, const lc_error *error, const char *file, int line);
void check_contains(const char *whole, const char *part, const char *file, int line);

/* The path of a new, empty folder. */
const char *scratch_folder(void);
/* Writes folder/name, and returns that path. */
const char *write_file(const char *folder, const char *name, const char *content);
const char *read_file(const char *folder, const char *name);
bool file_exists(const char *folder, const char *name);
/* A new instance folder with these three tables. */
const char *write_book(const char *orders, const char *products, const char *vehicles);

/* A path under the reference material beside the checkout. Skips the test if that is absent. */
const char *shared_path(const char *relative);

/* Skips the test unless the program is on PATH. */
void require_program(const char *name);

typedef struct {
    int status; /* 128 + the signal, if one ended it */
    const char *out, *err;
} run_result;

/* Runs a shell command in a scratch folder, with the build folder first on PATH. */
run_result shell(const char *format, ...) LC_PRINTF(1, 2);
#define laycan(...) shell("laycan " __VA_ARGS__)
#define assert_exit(result, expected) check_exit(result, expected, __FILE__, __LINE__)
void check_exit(run_result result, int expected, const char *file, int line);

/* A CSV file, read apart from the product's own reader. */
typedef struct {
    size_t rows, columns;
    lc_words fields; /* the header, then row after row */
} csv_file;

csv_file read_csv(const char *folder, const char *name);
/* Rows count from 0, after the header. A missing row or column fails the test. */
const char *csv_text(const csv_file *csv, size_t row, const char *column);
double csv_number(const csv_file *csv, size_t row, const char *column);
/* A policy's rows of one kind in events.csv, as "period:value ...". */
const char *events_of(const char *out, const char *policy, const char *kind, const char *column);
const char *csv_header(const char *folder, const char *name);
/* Over the rows with `value` under `key`, or over all if `key` is NULL. */
double csv_sum(const csv_file *csv, const char *column, const char *key, const char *value);
/* The first row with `value` under `column`. */
size_t csv_find(const csv_file *csv, const char *column, const char *value);

#endif
