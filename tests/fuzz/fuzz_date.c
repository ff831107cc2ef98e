/* Any text, as a date. What is accepted must read back from its ISO spelling. */
#include "entry.h"
#include "support/input/date.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    lc_arena arena = {0};
    lc_written_date date, again;
    bool is_date = lc_date_parse(lc_text_slice(&arena, (const char *)data, size), &date);
    for (lc_date_order order = LC_DATES_DMY; is_date && order <= LC_DATES_YMD; order++) {
        lc_day day = date.under[order];
        if (day != LC_NO_DAY &&
            (!lc_date_parse(lc_day_text(day).text, &again) || again.under[order] != day))
            abort();
    }
    lc_arena_free(&arena);
    return 0;
}
