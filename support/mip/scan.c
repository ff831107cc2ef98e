/* The pieces that solvers' answers are made of. */
#include "support/mip/program.h"

#include <string.h>

static const char SPACE[] = " \t\r\n";

bool lc_take_phrase(const char **text, const char *phrase)
{
    const char *next = *text + strspn(*text, SPACE);
    if (strncmp(next, phrase, strlen(phrase)) != 0)
        return false;
    *text = next + strlen(phrase);
    return true;
}

bool lc_take_number(const char **text, double *number)
{
    char word[96];
    const char *next = *text + strspn(*text, SPACE);
    size_t length = strcspn(next, SPACE);
    if (length >= sizeof word)
        return false;
    memcpy(word, next, length);
    word[length] = '\0';
    *text = next + length;
    return lc_parse_real(word, number);
}

bool lc_take_value(const char **text, size_t columns, double *values)
{
    double column;
    return lc_take_phrase(text, "c") && lc_take_number(text, &column) && column >= 0 &&
           column < (double)columns && column == floor(column) &&
           lc_take_number(text, &values[(size_t)column]);
}

void lc_skip_line(const char **text)
{
    *text += strcspn(*text, "\n");
    *text += strspn(*text, SPACE);
}

double lc_number_after(const char *text, const char *label, double otherwise)
{
    const char *last = NULL;
    while ((text = strstr(text, label)))
        last = text += strlen(label);
    double number;
    return last && lc_take_number(&last, &number) ? number : otherwise;
}
