/* Any text, as a number. What is accepted must read back from its plain spelling. */
#include "entry.h"
#include "support/input/number.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    lc_arena arena = {0};
    lc_readings readings = lc_number_readings(lc_text_slice(&arena, (const char *)data, size));
    for (lc_decimal_mark mark = LC_DECIMAL_POINT; mark <= LC_DECIMAL_COMMA; mark++) {
        lc_money money = lc_number_scaled(readings.under[mark], 6);
        if (!readings.valid[mark] || llabs(money) > INT64_C(1000000000000000))
            continue;
        lc_number again;
        if (!lc_number_parse(lc_money_text(money).text, LC_DECIMAL_POINT, &again) ||
            lc_number_scaled(again, 6) != money)
            abort();
    }
    lc_arena_free(&arena);
    return 0;
}
