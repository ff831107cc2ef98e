/* Draws SVG into a buffer. Every text is escaped, and a `hover` text may be NULL. */
#ifndef LC_SUPPORT_OUTPUT_SVG_H
#define LC_SUPPORT_OUTPUT_SVG_H

#include "support/text.h"

#define LC_INK "#1c2530"
#define LC_INK_SOFT "#566170"
#define LC_INK_FAINT "#dfe3e8"

enum { LC_SVG_FONT_SIZE = 13, LC_COLOUR_COUNT = 8 };

typedef struct {
    double x, y, width, height;
} lc_box;

typedef enum { LC_ANCHOR_START, LC_ANCHOR_MIDDLE, LC_ANCHOR_END } lc_anchor;

/* From Okabe & Ito's palette for colour-blind readers. Past the last, they repeat. */
const char *lc_colour(size_t index);

/* Users' text, made safe for an element or a quoted attribute of SVG or HTML. */
const char *lc_escaped(lc_arena *arena, const char *text);

/* `title` is for screen readers, and is not drawn. */
void lc_svg_begin(lc_buffer *svg, double width, double height, const char *title);
void lc_svg_end(lc_buffer *svg);

void lc_svg_rect(lc_buffer *svg, lc_box box, const char *colour, const char *hover);
void lc_svg_line(lc_buffer *svg, double x1, double y1, double x2, double y2, const char *colour,
                 double width);
/* A level S-shaped band from one point to another, as in a flow diagram. */
void lc_svg_ribbon(lc_buffer *svg, double x1, double y1, double x2, double y2, const char *colour,
                   double width, const char *hover);
/* The mark of series `index`, which has a shape as well as a colour, for print in grey. */
void lc_svg_marker(lc_buffer *svg, double x, double y, size_t index, const char *hover);
/* `y` is the middle of the letters. */
void lc_svg_text(lc_buffer *svg, double x, double y, lc_anchor anchor, const char *colour,
                 const char *text);
void lc_svg_heading(lc_buffer *svg, double x, double y, const char *text);
/* Reads from bottom to top, centred on the point. */
void lc_svg_upright_text(lc_buffer *svg, double x, double y, const char *text);

/* An estimate on the generous side, since the reader's font is unknown. */
double lc_svg_text_width(const char *text);

/* A step of 1, 2 or 5 times a power of ten that cuts `span` into at most `most` parts. */
double lc_round_step(double span, int most);

#endif
