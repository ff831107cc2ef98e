/* Writes a report as one page that needs no script and no other file. */
#include "support/output/display.h"
#include "support/output/report.h"
#include "support/output/svg.h"

#include <string.h>

enum { MOST_ROWS = 50, MOST_INLINE_BYTES = 1500 * 1000 };

static const char STYLE[] = {
#include "report.css.inc"
};

static void add_element(lc_buffer *html, const char *tag, const char *class, const char *text)
{
    if (!text)
        return;
    lc_buffer_add(html, "<%s", tag);
    if (class)
        lc_buffer_add(html, " class=\"%s\"", class);
    lc_buffer_add(html, ">%s</%s>", lc_escaped(html->arena, text), tag);
}

static void add_table(lc_buffer *html, const lc_report_part *part)
{
    const lc_table *table = part->table;
    size_t rows = lc_table_rows(table), shown = rows < MOST_ROWS ? rows : MOST_ROWS;
    lc_column_style *styles = LC_NEW(html->arena, lc_column_style, table->columns.count);
    if (!styles)
        return;
    lc_buffer_add(html, "<div class=\"table\"><table data-name=\"%s\">\n<thead><tr>",
                  lc_escaped(html->arena, table->name));
    for (size_t i = 0; i < table->columns.count; i++) {
        styles[i] = lc_column_style_of(table, i);
        add_element(html, "th", styles[i].is_numeric ? "number" : NULL, table->columns.items[i]);
    }
    lc_buffer_add(html, "</tr></thead>\n<tbody>\n");
    for (size_t row = 0; row < shown; row++) {
        lc_buffer_add(html, "<tr>");
        for (size_t i = 0; i < table->columns.count; i++)
            add_element(html, "td", styles[i].is_numeric ? "number" : NULL,
                        lc_cell_display(lc_table_row(table, row)[i], styles[i], html->arena));
        lc_buffer_add(html, "</tr>\n");
    }
    lc_buffer_add(html, "</tbody></table></div>");
    if (shown < rows)
        add_element(html, "p", "note",
                    lc_format(html->arena, "The first %zu of %s. All are in %s.csv.", shown,
                              lc_counted(html->arena, (int64_t)rows, "row"), table->name));
    add_element(html, "p", "note", part->label);
}

/* However many charts a run has, the page stays light: the rest are only linked. */
static void add_figure(lc_buffer *html, const lc_report_part *part)
{
    const char *name = lc_escaped(html->arena, part->name);
    lc_buffer_add(html, "<figure id=\"%s\"%s>", name,
                  part->kind == LC_PART_DRAWING ? " class=\"drawing\"" : "");
    if (html->bytes.count + strlen(part->text) <= MOST_INLINE_BYTES)
        lc_buffer_add(html, "<div>%s</div>", part->text);
    else
        lc_buffer_add(html, "<p>See <a href=\"charts/%s.svg\">charts/%s.svg</a>.</p>", name, name);
    add_element(html, "figcaption", NULL, part->label);
    lc_buffer_add(html, "</figure>");
}

static void add_part(lc_buffer *html, const lc_report_part *part)
{
    switch (part->kind) {
    case LC_PART_HEADING:
        add_element(html, "h2", NULL, part->text);
        break;
    case LC_PART_PARAGRAPH:
        add_element(html, "p", NULL, part->text);
        break;
    case LC_PART_KEY_FIGURE:
        lc_buffer_add(html, "<div>");
        add_element(html, "strong", NULL, part->text);
        add_element(html, "span", NULL, part->label);
        lc_buffer_add(html, "</div>");
        break;
    case LC_PART_TABLE:
        add_table(html, part);
        break;
    case LC_PART_CHART:
    case LC_PART_DRAWING:
        add_figure(html, part);
        break;
    }
    lc_buffer_add(html, "\n");
}

static void add_parts(lc_buffer *html, const lc_report *report)
{
    const lc_report_part *parts = report->parts.items;
    for (size_t i = 0; i < report->parts.count; i++) {
        lc_part_kind kind = parts[i].kind;
        const char *grid = kind == LC_PART_CHART        ? "charts"
                           : kind == LC_PART_KEY_FIGURE ? "key-figures"
                                                        : NULL;
        if (grid && (i == 0 || parts[i - 1].kind != kind))
            lc_buffer_add(html, "<div class=\"%s\">\n", grid);
        add_part(html, &parts[i]);
        if (grid && (i + 1 == report->parts.count || parts[i + 1].kind != kind))
            lc_buffer_add(html, "</div>\n");
    }
}

const char *lc_report_html(const lc_report *report, const char *provenance)
{
    lc_buffer html = {.arena = report->arena};
    lc_buffer_add(&html, "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                         "<meta name=\"viewport\" content=\"width=device-width,initial-scale=1\">\n"
                         "<link rel=\"icon\" href=\"data:,\">\n");
    add_element(&html, "title", NULL, report->subject ? report->subject : "laycan");
    lc_buffer_add(&html, "\n<style>\n%s</style>\n</head>\n<body>\n<header>", STYLE);
    add_element(&html, "h1", NULL, report->headline);
    add_element(&html, "p", "subject", report->subject);
    lc_buffer_add(&html, "</header>\n<main>\n");
    add_parts(&html, report);
    lc_buffer_add(&html, "</main>\n<footer>");
    lc_words lines = lc_text_split(report->arena, provenance, '\n');
    for (size_t i = 0; i < lines.count; i++)
        add_element(&html, "p", NULL, *lines.items[i] ? lines.items[i] : NULL);
    lc_buffer_add(&html, "</footer>\n</body>\n</html>\n");
    return lc_buffer_text(&html);
}
