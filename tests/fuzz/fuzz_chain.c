/* Any bytes, as the tables of a fleet or a network, with form feeds between them. */
#include "books.h"
#include "chains/planning.h"
#include "entry.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const NAMES[] = {"sites.csv", "links.csv", "demand.csv", "items.csv",
                                        "bom.csv"};
    static const lc_chain_kind *const KINDS[] = {&lc_fleet_kind, &lc_network_kind};
    lc_chain_source source = {.path = write_parts(data, size, NAMES, LC_COUNT(NAMES)),
                              .options.skip_invalid = size & 1};
    for (size_t kind = 0; kind < LC_COUNT(KINDS); kind++) {
        lc_arena arena = {0};
        lc_error error = {0};
        const lc_chain *chain;
        lc_chain_outcome outcomes[LC_METHOD_COUNT];
        lc_chain_settings settings = {.effort = {.work = 0.002, .jobs = 1}};
        lc_status status = KINDS[kind]->read(&source, &arena, &chain, &(lc_table){0}, &error);
        if (status == LC_OK && chain->periods < 50)
            status = lc_plan_chain(chain, &settings, &arena, outcomes, &error);
        if ((status == LC_OK) != (error.faults == 0) || strstr(error.message, "internal error: "))
            abort();
        lc_arena_free(&arena);
    }
    return 0;
}
