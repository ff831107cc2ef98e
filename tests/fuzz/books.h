/* For the fuzzers whose input is files. */
#ifndef TEST_FUZZ_BOOKS_H
#define TEST_FUZZ_BOOKS_H

#include "kit/reading.h"

#include "sim/model/trucks.h"

#include <iconv.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <zip.h>

/* Cuts the input at its form feeds. A part that is left out is empty, and the last takes the rest.
 */
static inline const char *take_part(const uint8_t **data, size_t *size, bool is_last,
                                    size_t *length)
{
    const char *part = (const char *)*data, *end = is_last ? NULL : memchr(part, '\f', *size);
    *length = end ? (size_t)(end - part) : *size;
    *data += *length + (end != NULL);
    *size -= *length + (end != NULL);
    return part;
}

/* The C library loads a code page from disk whenever it is opened, unless it is open already. */
static inline void hold_code_pages(void)
{
    static const char *const PAGES[] = {"CP1250",    "CP1251",   "CP1252",  "CP1253",  "CP1254",
                                        "CP1255",    "CP1257",   "CP850",   "CP852",   "CP932",
                                        "CP949",     "BIG5",     "EUC-JP",  "GB18030", "ISO-8859-2",
                                        "MACINTOSH", "UTF-16LE", "UTF-32LE"};
    static volatile iconv_t held[LC_COUNT(PAGES)]; /* so that they do not count as leaks */
    for (size_t i = 0; i < LC_COUNT(held); i++)
        held[i] = iconv_open("UTF-8", PAGES[i]);
}

/* The same folder every time. An empty part leaves no file. */
static inline const char *write_parts(const uint8_t *data, size_t size, const char *const *names,
                                      size_t count)
{
    static const char *folder;
    if (!folder) {
        folder = scratch_folder();
        hold_code_pages();
    }
    for (size_t i = 0; i < count; i++) {
        char path[4096];
        snprintf(path, sizeof path, "%s/%s", folder, names[i]);
        remove(path);
        size_t length;
        const char *part = take_part(&data, &size, i + 1 == count, &length);
        FILE *file = length > 0 ? fopen(path, "wb") : NULL;
        if (length > 0 && (!file || fwrite(part, 1, length, file) != length || fclose(file) != 0))
            abort();
    }
    return folder;
}

/* Checksums would stop most changes to an archive, so the input is taken for its parts. */
static inline const char *zip_parts(const uint8_t *data, size_t size, const char *const *parts,
                                    size_t count)
{
    static char path[4096];
    const char *folder = write_parts(data, size, (const char *const[]){"book"}, 1);
    snprintf(path, sizeof path, "%s/book", folder);
    if (size >= 2 && memcmp(data, "PK", 2) == 0)
        return path;
    zip_t *archive = zip_open(path, ZIP_CREATE | ZIP_TRUNCATE, NULL);
    for (size_t i = 0; i < count; i++) {
        size_t length;
        const char *part = take_part(&data, &size, false, &length);
        zip_file_add(archive, parts[i], zip_source_buffer(archive, part, length, 0), 0);
        zip_set_file_compression(archive, i, ZIP_CM_STORE, 0);
    }
    if (zip_close(archive) != 0)
        abort();
    return path;
}

static inline bool is_sound(const lc_instance *book)
{
    bool sound = book->orders.count > 0 && book->vehicles.count > 0;
    for (size_t i = 0; sound && i < book->orders.count; i++) {
        const lc_order *order = &book->orders.items[i];
        sound = order->quantity > 0 && order->earliest > 0 && order->earliest <= order->due &&
                order->due <= order->latest && order->known >= 0 &&
                (size_t)order->customer < book->customers.count &&
                (size_t)order->product < book->products.count;
        lc_product_terms terms =
            lc_product_terms_in(&book->products.items[order->product], order->due);
        lc_vehicle_terms first = lc_truck_terms(
            book, 0,
            lc_lane_find(book, order->customer, book->products.items[order->product].supplier),
            order->due);
        sound &= terms.units_per_pallet > 0 && terms.holding_cost >= 0 && first.pallets > 0 &&
                 first.cost >= 0;
    }
    for (size_t i = 0; i < book->stock.count; i++)
        sound &= book->stock.items[i].quantity >= 0 &&
                 (size_t)book->stock.items[i].product < book->products.count;
    for (size_t i = 0; i < book->closures.count; i++)
        sound &= book->closures.items[i].period >= LC_EVERY(6) && book->closures.items[i].what != 0;
    return sound;
}

/* A book must be sound, or else refused with a message. `choices` picks some more options. */
static inline void check_book_under(lc_input_options input, const char *path, size_t choices)
{
    static const lc_stand_in_vehicle VAN = {"van", 7, 0};
    lc_book_options options = {.input = input};
    options.input.skip_invalid = choices & 1;
    options.input.period = (lc_period_unit)(choices / 4 % 5);
    if (!(choices & 2))
        options = (lc_book_options){options.input, 10, true, 0, &VAN, .vehicle_count = 1};
    options.pool = choices / 40 % 2;
    options.plans_ahead = choices / 80 % 2;
    options.has_holding_rate = choices / 160 % 2;
    options.holding_rate = options.has_holding_rate;
    lc_arena arena = {0};
    lc_error error = {0};
    lc_book book;
    lc_status status = lc_book_read(path, &options, &arena, &book, &error);
    if (status == LC_OK ? error.faults > 0 || !is_sound(&book.instance)
                        : status != LC_BAD_INPUT || error.faults == 0)
        abort();
    lc_arena_free(&arena);
}

static inline void check_book(const char *path, size_t choices)
{
    check_book_under((lc_input_options){.skip_hidden = choices / 20 % 2}, path, choices);
}

#endif
