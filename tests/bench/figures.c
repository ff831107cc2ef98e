#include "bench.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

int scaled(const bench *settings, int size)
{
    return (int)fmax(1, round(settings->scale * size));
}

void print_header(const char *headings, size_t text_columns)
{
    lc_words columns = lc_text_split(&test_arena, headings, '|');
    printf("\n| %s |\n|", lc_text_join(&test_arena, columns.items, columns.count, " | "));
    for (size_t i = 0; i < columns.count; i++)
        fputs(i < text_columns ? " --- |" : " ---: |", stdout);
    puts("");
}

const char *grouped(double number, int decimals)
{
    return lc_text_copy(&test_arena, lc_grouped_text(number, decimals).text);
}

const char *duration(double seconds)
{
    const char *unit = seconds >= 1 ? "s" : seconds >= 1e-3 ? "ms" : "µs";
    double amount = seconds * (seconds >= 1 ? 1 : seconds >= 1e-3 ? 1e3 : 1e6);
    return text("%s %s", grouped(amount, amount >= 100 ? 0 : amount >= 10 ? 1 : 2), unit);
}

const char *megabytes(double amount)
{
    return text("%s MB", grouped(amount, 0));
}

double gap_of(double cost, double bound)
{
    if (isfinite(cost) && bound >= cost)
        return 0;
    return bound > 0 ? cost / bound - 1 : INFINITY;
}

const char *gap_text(double gap)
{
    if (gap == 0 || !isfinite(gap))
        return gap == 0 ? "proven" : "no bound";
    return gap < 1e-4 ? "< 0.01%" : text("%s%%", grouped(100 * gap, 2));
}

void give_up(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fputc('\n', stderr);
    exit(EXIT_FAILURE);
}

void insist(lc_status status, const lc_error *error)
{
    if (status != LC_OK)
        give_up("%s", error->message);
}
