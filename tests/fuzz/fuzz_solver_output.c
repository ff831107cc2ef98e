/* What Cbc and HiGHS write: a solution file, then a zero byte, then the log. */
#include "entry.h"
#include "support/mip/program.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    enum { COLUMNS = 3 };
    const lc_program *const programs[] = {&lc_program_cbc, &lc_program_highs};
    lc_arena arena = {0};
    const char *solution = size > 0 ? lc_text_slice(&arena, (const char *)data, size) : "";
    const char *log = strlen(solution) < size ? solution + strlen(solution) + 1 : solution;
    for (size_t i = 0; i < LC_COUNT(programs) && !arena.failed; i++) {
        lc_answer answer;
        if (!programs[i]->read(solution, log, COLUMNS, &arena, &answer))
            continue;
        if (isnan(answer.bound) || (answer.state == LC_MIP_OPTIMAL && !answer.values))
            abort();
        for (size_t column = 0; answer.values && column < COLUMNS; column++)
            if (!isfinite(answer.values[column]))
                abort();
    }
    lc_arena_free(&arena);
    return 0;
}
