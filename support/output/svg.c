#include "support/output/svg.h"

#include "support/output/display.h"

#include <math.h>
#include <string.h>

#define AT(coordinate) lc_decimal_text(coordinate, 1).text

const char *lc_colour(size_t index)
{
    static const char *const COLOURS[LC_COLOUR_COUNT] = {
        "#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#444444", "#c9b900"};
    return COLOURS[index % LC_COLOUR_COUNT];
}

const char *lc_escaped(lc_arena *arena, const char *text)
{
    enum { MOST_COLUMNS = 4000 };
    static const char SPECIAL[] = "&<>\"";
    static const char *const ENTITIES[] = {"&amp;", "&lt;", "&gt;", "&quot;"};
    text = lc_printable(arena, text ? text : "", MOST_COLUMNS);
    lc_buffer escaped = {.arena = arena};
    for (const char *special; (special = strpbrk(text, SPECIAL)); text = special + 1)
        lc_buffer_add(&escaped, "%.*s%s", (int)(special - text), text,
                      ENTITIES[strchr(SPECIAL, *special) - SPECIAL]);
    lc_buffer_add_bytes(&escaped, text, strlen(text));
    return lc_buffer_text(&escaped);
}

void lc_svg_begin(lc_buffer *svg, double width, double height, const char *title)
{
    lc_buffer_add(svg,
                  "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%s\" height=\"%s\" "
                  "viewBox=\"0 0 %s %s\" role=\"img\" aria-label=\"%s\" font-size=\"%d\" "
                  "font-family=\"'Helvetica Neue',Helvetica,Arial,sans-serif\">\n",
                  AT(width), AT(height), AT(width), AT(height), lc_escaped(svg->arena, title),
                  LC_SVG_FONT_SIZE);
    lc_svg_rect(svg, (lc_box){0, 0, width, height}, "#fff", NULL);
}

void lc_svg_end(lc_buffer *svg)
{
    lc_buffer_add(svg, "</svg>\n");
}

static void end_shape(lc_buffer *svg, const char *element, const char *hover)
{
    if (hover)
        lc_buffer_add(svg, " class=\"mark\"><title>%s</title></%s>\n",
                      lc_escaped(svg->arena, hover), element);
    else
        lc_buffer_add(svg, "/>\n");
}

void lc_svg_rect(lc_buffer *svg, lc_box box, const char *colour, const char *hover)
{
    lc_buffer_add(svg, "<rect x=\"%s\" y=\"%s\" width=\"%s\" height=\"%s\" fill=\"%s\"", AT(box.x),
                  AT(box.y), AT(fmax(box.width, 0)), AT(fmax(box.height, 0)), colour);
    end_shape(svg, "rect", hover);
}

void lc_svg_line(lc_buffer *svg, double x1, double y1, double x2, double y2, const char *colour,
                 double width)
{
    lc_buffer_add(svg, "<path d=\"M%s %sL%s %s\" stroke=\"%s\" stroke-width=\"%s\"/>\n", AT(x1),
                  AT(y1), AT(x2), AT(y2), colour, AT(width));
}

void lc_svg_ribbon(lc_buffer *svg, double x1, double y1, double x2, double y2, const char *colour,
                   double width, const char *hover)
{
    double middle = (x1 + x2) / 2;
    lc_buffer_add(svg,
                  "<path d=\"M%s %sC%s %s %s %s %s %s\" fill=\"none\" stroke=\"%s\" "
                  "stroke-width=\"%s\" stroke-opacity=\"0.55\"",
                  AT(x1), AT(y1), AT(middle), AT(y1), AT(middle), AT(y2), AT(x2), AT(y2), colour,
                  AT(width));
    end_shape(svg, "path", hover);
}

void lc_svg_marker(lc_buffer *svg, double x, double y, size_t index, const char *hover)
{
    /* A disc, a square, a triangle, a diamond and a wedge, each from its centre. */
    static const char *const SHAPES[] = {"m-4.5 0a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0z",
                                         "m-4-4h8v8h-8z", "m0-5.5l5.5 9.5h-11z",
                                         "m0-5.5l5.5 5.5-5.5 5.5-5.5-5.5z", "m0 5.5l5.5-9.5h-11z"};
    lc_buffer_add(svg, "<path d=\"M%s %s%s\" fill=\"%s\" stroke=\"#fff\"", AT(x), AT(y),
                  SHAPES[index % LC_COUNT(SHAPES)], lc_colour(index));
    end_shape(svg, "path", hover);
}

/* Not every program that reads SVG knows dominant-baseline, so the baseline is moved by hand. */
static void add_text(lc_buffer *svg, double x, double y, const char *attributes, const char *colour,
                     const char *text)
{
    lc_buffer_add(svg, "<text x=\"%s\" y=\"%s\"%s fill=\"%s\">%s</text>\n", AT(x),
                  AT(y + 0.35 * LC_SVG_FONT_SIZE), attributes, colour,
                  lc_escaped(svg->arena, text));
}

void lc_svg_text(lc_buffer *svg, double x, double y, lc_anchor anchor, const char *colour,
                 const char *text)
{
    static const char *const ANCHORS[] = {"", " text-anchor=\"middle\"", " text-anchor=\"end\""};
    add_text(svg, x, y, ANCHORS[anchor], colour, text);
}

void lc_svg_heading(lc_buffer *svg, double x, double y, const char *text)
{
    add_text(svg, x, y, " font-size=\"14\" font-weight=\"bold\"", LC_INK, text);
}

void lc_svg_upright_text(lc_buffer *svg, double x, double y, const char *text)
{
    const char *turned = lc_format(
        svg->arena, " text-anchor=\"middle\" transform=\"rotate(-90 %s %s)\"", AT(x), AT(y));
    add_text(svg, x, y, turned, LC_INK_SOFT, text);
}

double lc_svg_text_width(const char *text)
{
    double ems = 0.57 * (double)lc_display_width(text);
    for (; *text; text++) {
        if (strchr("mwMW%@", *text))
            ems += 0.35;
        else if (strchr(" .,:;'iljtfI", *text))
            ems -= 0.27;
        else if (*text >= 'A' && *text <= 'Z')
            ems += 0.17;
    }
    return ems * LC_SVG_FONT_SIZE;
}

double lc_round_step(double span, int most)
{
    double least = span / most, power = 1;
    if (!(least > 0) || isinf(least))
        return 1;
    while (power > least)
        power /= 10;
    while (power * 10 <= least)
        power *= 10;
    return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
}
