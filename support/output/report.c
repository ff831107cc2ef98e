/* Writes a report as one page that needs no script and no other file. */
#include "support/output/report.h"

#include "support/output/display.h"
#include "support/output/svg.h"

#include <string.h>

enum { MOST_ROWS = 50, MOST_INLINE_BYTES = 1500 * 1000 };

static const char CHARTS[] = "charts", KEY_FIGURES[] = "key-figures"; /* the grids */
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

static void add_words(lc_report *report, const char *tag, const char *text)
{
    lc_buffer html = {.arena = report->arena};
    add_element(&html, tag, NULL, text);
    LC_PUSH(report->arena, &report->parts, (lc_report_part){.html = lc_buffer_text(&html)});
}

void lc_report_heading(lc_report *report, const char *text)
{
    add_words(report, "h2", text);
}

void lc_report_paragraph(lc_report *report, const char *text)
{
    add_words(report, "p", text);
}

void lc_report_key_figure(lc_report *report, const char *value, const char *label)
{
    lc_buffer html = {.arena = report->arena};
    add_element(&html, "strong", NULL, value);
    add_element(&html, "span", NULL, label);
    const char *block = lc_format(report->arena, "<div>%s</div>", lc_buffer_text(&html));
    LC_PUSH(report->arena, &report->parts, (lc_report_part){block, .grid = KEY_FIGURES});
}

void lc_report_table(lc_report *report, const lc_table *table, const char *note)
{
    lc_report_long_table(report, table, note, MOST_ROWS);
}

void lc_report_long_table(lc_report *report, const lc_table *table, const char *note,
                          size_t most_rows)
{
    lc_buffer *html = &(lc_buffer){.arena = report->arena};
    size_t rows = lc_table_rows(table), shown = rows < most_rows ? rows : most_rows;
    lc_column_style *styles = LC_NEW(html->arena, lc_column_style, table->columns.count);
    report->arena->failed |= table->arena->failed;
    if (report->arena->failed)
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
    add_element(html, "p", "note", note);
    LC_PUSH(report->arena, &report->parts, (lc_report_part){.html = lc_buffer_text(html)});
}

void lc_report_chart(lc_report *report, const lc_chart *chart)
{
    if (chart->series.count > 0) {
        lc_report_part part = {.grid = CHARTS, .name = chart->name, .note = chart->note};
        part.svg = lc_chart_svg(chart);
        part.chart = LC_COPY(report->arena, chart, 1);
        LC_PUSH(report->arena, &report->parts, part);
    }
    report->arena->failed |= chart->arena->failed;
}

void lc_report_drawing(lc_report *report, const char *name, const char *svg, const char *note)
{
    LC_PUSH(report->arena, &report->parts,
            (lc_report_part){.name = name, .svg = svg, .note = note});
}

/* However many charts a run has, the page stays light: the rest are only linked. */
static void add_figure(lc_buffer *html, const lc_report_part *part)
{
    const char *name = lc_escaped(html->arena, part->name);
    lc_buffer_add(html, "<figure id=\"%s\"%s>", name, part->chart ? "" : " class=\"drawing\"");
    if (html->bytes.count + strlen(part->svg) <= MOST_INLINE_BYTES)
        lc_buffer_add(html, "<div>%s</div>", part->svg);
    else
        lc_buffer_add(html, "<p>See <a href=\"charts/%s.svg\">charts/%s.svg</a>.</p>", name, name);
    add_element(html, "figcaption", NULL, part->note);
    lc_buffer_add(html, "</figure>\n");
}

static void add_parts(lc_buffer *html, const lc_report *report)
{
    const lc_report_part *parts = report->parts.items;
    for (size_t i = 0; i < report->parts.count; i++) {
        const char *grid = parts[i].grid;
        if (grid && (i == 0 || parts[i - 1].grid != grid))
            lc_buffer_add(html, "<div class=\"%s\">\n", grid);
        if (parts[i].html)
            lc_buffer_add(html, "%s\n", parts[i].html);
        else
            add_figure(html, &parts[i]);
        if (grid && (i + 1 == report->parts.count || parts[i + 1].grid != grid))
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
