/*
 * Any bytes, as a workbook. Checksums would stop most changes to an archive, so other input is
 * taken for the archive's XML parts, with form feeds between them.
 */
#include "books.h"
#include "entry.h"

#include <zip.h>

static void write_archive(const char *path, const uint8_t *data, size_t size)
{
    static const char *const PARTS[] = {"sheet", "strings",         "styles",
                                        "book",  "_rels/book.rels", "_rels/.rels"};
    zip_t *archive = zip_open(path, ZIP_CREATE | ZIP_TRUNCATE, NULL);
    for (size_t i = 0; i < LC_COUNT(PARTS); i++) {
        size_t length;
        const char *part = take_part(&data, &size, false, &length);
        zip_file_add(archive, PARTS[i], zip_source_buffer(archive, part, length, 0), 0);
        zip_set_file_compression(archive, i, ZIP_CM_STORE, 0);
    }
    if (zip_close(archive) != 0)
        abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char path[4096];
    const char *folder = write_parts(data, size, (const char *const[]){"book.xlsx"}, 1);
    snprintf(path, sizeof path, "%s/book.xlsx", folder);
    if (size < 2 || memcmp(data, "PK", 2) != 0)
        write_archive(path, data, size);
    check_book(path, size & 1);
    return 0;
}
