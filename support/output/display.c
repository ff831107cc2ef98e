#include "support/output/display.h"

#include <math.h>
#include <string.h>

enum { WIDEST_CELL = 48, LINE_COLUMNS = 100 };

lc_table lc_table_select(const lc_table *table, const char *columns)
{
    lc_arena *arena = table->arena;
    lc_table chosen = {.arena = arena, .name = table->name};
    lc_words names = lc_text_split(arena, columns, ',');
    for (size_t i = 0; i < names.count; i++) {
        const char *name = names.items[i], *heading = strchr(name, '=');
        LC_PUSH(arena, &chosen.columns, heading ? heading + 1 : name);
        names.items[i] = lc_text_slice(arena, name, strcspn(name, "="));
    }
    for (size_t row = 0; row < lc_table_rows(table); row++)
        for (size_t i = 0; i < names.count; i++)
            LC_TABLE_ADD(&chosen, lc_table_cell(table, row, names.items[i]));
    return chosen;
}

const char *lc_cell_display(lc_cell cell, lc_column_style style, lc_arena *arena)
{
    switch (cell.kind) {
    case LC_CELL_BLANK:
        return "";
    case LC_CELL_TEXT:
        return lc_printable(arena, cell.text, WIDEST_CELL);
    case LC_CELL_DATE:
        return lc_text_copy(arena, lc_day_text(cell.day).text);
    default:
        return lc_figure(arena, lc_cell_number(cell),
                         cell.kind == LC_CELL_INTEGER ? 0 : style.decimals);
    }
}

lc_column_style lc_column_style_of(const lc_table *table, size_t column)
{
    lc_column_style style = {.decimals = 2};
    double largest_real = 0;
    for (size_t row = 0; row < lc_table_rows(table); row++) {
        lc_cell cell = lc_table_row(table, row)[column];
        style.is_numeric |= !isnan(lc_cell_number(cell));
        if (cell.kind == LC_CELL_REAL)
            largest_real = fmax(largest_real, fabs(cell.real));
    }
    if (largest_real > 0 && largest_real < 1)
        style.decimals = 4;
    return style;
}

const char *lc_counted(lc_arena *arena, int64_t count, const char *noun)
{
    return lc_format(arena, "%s %s%s", lc_grouped_text((double)count, 0).text, noun,
                     count == 1 ? "" : "s");
}

const char *lc_percent(lc_arena *arena, double percent)
{
    int decimals = percent != 0 && fabs(percent) < 1 ? 2 : 1;
    return lc_format(arena, "%s%%", lc_grouped_text(percent, decimals).text);
}

const char *lc_percent_range(lc_arena *arena, double least, double most)
{
    const double noise = 1e-9;
    return lc_format(arena, "from %s%% to %s%%",
                     lc_grouped_text(floor(10 * least + noise) / 10, 1).text,
                     lc_grouped_text(ceil(10 * most - noise) / 10, 1).text);
}

const char *lc_figure(lc_arena *arena, double value, int decimals)
{
    return lc_text_copy(arena, lc_grouped_text(value, decimals).text);
}

typedef struct {
    size_t width;
    bool flush_right;
} column_layout;

static void add_line(lc_buffer *text, const char *const *words, const column_layout *layout,
                     size_t count)
{
    size_t owed = 0; /* spaces are written only before a word, so that no line ends in them */
    for (size_t i = 0; i < count; i++) {
        size_t slack = layout[i].width - lc_display_width(words[i]);
        size_t before = layout[i].flush_right ? slack : 0;
        owed += before;
        if (*words[i]) {
            lc_buffer_add(text, "%*s%s", (int)owed, "", words[i]);
            owed = 0;
        }
        owed += slack - before + 2;
    }
    lc_buffer_add(text, "\n");
}

void lc_display_table(lc_buffer *text, const lc_table *table, size_t most_rows)
{
    size_t rows = lc_table_rows(table), count = table->columns.count;
    size_t shown = rows < most_rows ? rows : most_rows;
    const char **words = LC_NEW(text->arena, const char *, (shown + 1) * count);
    column_layout *layout = LC_NEW(text->arena, column_layout, count);
    if (!words || !layout)
        return;
    for (size_t i = 0; i < count; i++) {
        lc_column_style style = lc_column_style_of(table, i);
        layout[i].flush_right = style.is_numeric;
        for (size_t line = 0; line <= shown; line++) {
            lc_cell cell = line == 0 ? lc_cell_text(table->columns.items[i])
                                     : lc_table_row(table, line - 1)[i];
            const char *word = words[line * count + i] = lc_cell_display(cell, style, text->arena);
            layout[i].width =
                (size_t)lc_max((int64_t)layout[i].width, (int64_t)lc_display_width(word));
        }
    }
    for (size_t line = 0; line <= shown; line++)
        add_line(text, words + line * count, layout, count);
    if (shown < rows)
        lc_buffer_add(text, "... and %s\n",
                      lc_counted(text->arena, (int64_t)(rows - shown), "more row"));
}

/* Lines break only at a space, or after a comma, whichever is the `separator`. */
static void wrap(lc_buffer *text, const char *paragraph, char separator)
{
    lc_words words =
        lc_text_split(text->arena, lc_printable(text->arena, paragraph, 2000), separator);
    size_t used = 0;
    for (size_t i = 0; i < words.count; i++) {
        bool has_comma = separator == ',' && i + 1 < words.count;
        size_t width = lc_display_width(words.items[i]) + has_comma;
        bool breaks = used > 0 && used + 1 + width > LINE_COLUMNS;
        lc_buffer_add(text, "%s%s%s",
                      breaks     ? "\n"
                      : used > 0 ? " "
                                 : "",
                      words.items[i], has_comma ? "," : "");
        used = breaks || used == 0 ? width : used + 1 + width;
    }
    lc_buffer_add(text, "\n");
}

void lc_display_paragraph(lc_buffer *text, const char *paragraph)
{
    wrap(text, paragraph, ' ');
}

void lc_display_list(lc_buffer *text, const char *sentence)
{
    wrap(text, sentence, ',');
}
