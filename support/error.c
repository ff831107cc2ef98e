#include "support/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { SCREENFUL = 20, LINE_BYTES = 1024, TALLY_BYTES = 40 };

static const char TALLY[] = "\n... and ";

/* A cut may fall inside a UTF-8 character, which terminals and reports would show as garbage. */
static void format_line(char line[LINE_BYTES], const char *format, va_list values) LC_PRINTF(2, 0);
static void format_line(char line[LINE_BYTES], const char *format, va_list values)
{
    if (vsnprintf(line, LINE_BYTES, format, values) < LINE_BYTES)
        return;
    size_t end = LINE_BYTES - sizeof "...";
    while (end > 0 && (line[end] & 0xC0) == 0x80)
        end--;
    memcpy(line + end, "...", sizeof "...");
}

/* Ends the message with a count of the faults that it does not show. */
static void write_tally(lc_error *error)
{
    char *end = strstr(error->message, TALLY);
    if (!end)
        end = error->message + strlen(error->message);
    int32_t shown = 1;
    for (const char *at = error->message; at < end; at++)
        shown += *at == '\n';
    snprintf(end, TALLY_BYTES, "%s%d more", TALLY, error->faults - shown);
}

static void add_line(lc_error *error, lc_status status, const char *line, size_t length)
{
    if (error->faults++ == 0) {
        error->status = status;
        error->message[0] = '\0';
    }
    size_t used = strlen(error->message);
    if (error->faults > SCREENFUL || used + length + 1 + TALLY_BYTES > sizeof error->message ||
        strstr(error->message, TALLY)) {
        write_tally(error);
        return;
    }
    if (used > 0)
        error->message[used++] = '\n';
    /* Users' values may hold line breaks and terminal escapes. */
    for (size_t i = 0; i < length; i++)
        error->message[used++] = (unsigned char)line[i] < ' ' ? ' ' : line[i];
    error->message[used] = '\0';
}

void lc_error_add(lc_error *error, lc_status status, const char *format, ...)
{
    char line[LINE_BYTES];
    va_list values;
    va_start(values, format);
    format_line(line, format, values);
    va_end(values);
    add_line(error, status, line, strlen(line));
}

lc_status lc_error_merge(lc_error *error, const lc_error *from)
{
    const char *line = from->message;
    int32_t left = from->faults;
    const char *tally = strstr(from->message, TALLY);
    while (left > 0 && (!tally || line <= tally)) {
        size_t length = strcspn(line, "\n");
        add_line(error, from->status, line, length);
        line += length + (line[length] == '\n');
        left--;
    }
    if (left > 0) {
        error->faults += left;
        write_tally(error);
    }
    return from->status;
}

void lc_error_clear(lc_error *error)
{
    error->status = LC_OK;
    error->faults = 0;
    error->message[0] = '\0';
}

void lc_warn(const lc_warnings *warnings, const char *format, ...)
{
    if (!warnings || !warnings->write)
        return;
    char line[LINE_BYTES];
    va_list values;
    va_start(values, format);
    format_line(line, format, values);
    va_end(values);
    warnings->write(warnings->context, line);
}
