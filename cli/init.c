/* laycan init: a small book and a design, to edit and run. */
#include "cli/command.h"
#include "support/output/files.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

static const char ORDERS[] = {
#include "orders.csv.inc"
};
static const char PRODUCTS[] = {
#include "products.csv.inc"
};
static const char VEHICLES[] = {
#include "vehicles.csv.inc"
};
static const char STOCK[] = {
#include "stock.csv.inc"
};
static const char RATES[] = {
#include "rates.csv.inc"
};
static const char CLOSED[] = {
#include "closed.csv.inc"
};
static const char DESIGN[] = {
#include "design.ini.inc"
};

typedef struct {
    const char *name, *text;
    bool is_offer; /* headings alone, which give way to a file that is there already */
} starter_file;

static const starter_file FILES[] = {
    {"orders.csv", ORDERS, false},     {"products.csv", PRODUCTS, false},
    {"vehicles.csv", VEHICLES, false}, {"design.ini", DESIGN, false},
    {"stock.csv", STOCK, true},        {"rates.csv", RATES, true},
    {"closed.csv", CLOSED, true},
};

static lc_status write_new_file(const cli_call *call, const starter_file *file, lc_words *made)
{
    const char *path = lc_format(call->arena, "%s/%s", call->argument, file->name);
    if (!LC_RESERVE(call->arena, made, made->count + 1) || call->arena->failed)
        return lc_fail_memory(call->error);
    if (lc_write_new_file(path, file->text)) {
        made->items[made->count++] = path;
        return LC_OK;
    }
    if (errno == EEXIST && file->is_offer)
        return LC_OK;
    if (errno == EEXIST)
        return lc_fail(call->error, LC_BAD_INPUT,
                       "%s exists already, and init never overwrites; choose another folder", path);
    return lc_fail_writing(call->error, path);
}

static lc_status write_starter(const cli_call *call, lc_words *made)
{
    if (*call->argument == '\0')
        return lc_fail(call->error, LC_BAD_INPUT, "init needs a folder's name, such as my-book");
    if (!lc_make_folders(call->argument, made, call->arena))
        return lc_fail_writing(call->error, call->argument);
    for (size_t i = 0; i < LC_COUNT(FILES); i++)
        LC_TRY(write_new_file(call, &FILES[i], made));
    return lc_sync(call->argument) ? LC_OK : lc_fail_writing(call->error, call->argument);
}

static lc_status init(cli_call *call)
{
    lc_words made = {0};
    lc_status status = write_starter(call, &made);
    while (status != LC_OK && made.count > 0)
        remove(made.items[--made.count]);
    const char *folder = call->argument, *quote = strchr(folder, ' ') ? "\"" : "";
    if (status == LC_OK && !cli_has(call, "quiet"))
        printf("Wrote an order book (orders.csv, products.csv, vehicles.csv) and design.ini.\n"
               "stock.csv, rates.csv and closed.csv are optional, and count once they have rows.\n"
               "Edit them, or run them as they are:\n\n"
               "    laycan compare %s%s%s\n"
               "    laycan run %s%s/design.ini%s\n",
               quote, folder, quote, quote, folder, quote);
    return status;
}

static const cli_group OPTIONS = {
    "Options",
    (const cli_option[]){{.name = "quiet", .help = "no summary"}, {0}},
};

const cli_command cli_init = {
    .name = "init",
    .argument = "DIR",
    .summary = "write a small order book and a design, to edit and run",
    .example = "init my-book",
    .groups = {&OPTIONS},
    .run = init,
};
