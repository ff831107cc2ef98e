/* Users' text, made fit to show. wcwidth would do, but it follows the host's locale. */
#include "support/output/display.h"

#include <string.h>

enum { REPLACEMENT = 0xFFFD };

typedef struct {
    uint32_t first, last;
    size_t columns;
} width_range;

/* The main blocks that do not fill one column: combining marks, East Asian scripts and emoji. */
static const width_range WIDTHS[] = {
    {0x0300, 0x036F, 0},   {0x0483, 0x0489, 0},   {0x0591, 0x05BD, 0},   {0x064B, 0x065F, 0},
    {0x0E31, 0x0E31, 0},   {0x0E34, 0x0E3A, 0},   {0x0E47, 0x0E4E, 0},   {0x1100, 0x115F, 2},
    {0x1160, 0x11FF, 0},   {0x1AB0, 0x1AFF, 0},   {0x1DC0, 0x1DFF, 0},   {0x200B, 0x200F, 0},
    {0x20D0, 0x20FF, 0},   {0x2E80, 0x303E, 2},   {0x3041, 0x3098, 2},   {0x3099, 0x309A, 0},
    {0x309B, 0xA4CF, 2},   {0xAC00, 0xD7A3, 2},   {0xF900, 0xFAFF, 2},   {0xFE00, 0xFE0F, 0},
    {0xFE20, 0xFE2F, 0},   {0xFE30, 0xFE6F, 2},   {0xFF01, 0xFF60, 2},   {0xFFE0, 0xFFE6, 2},
    {0x1F300, 0x1F6FF, 2}, {0x1F900, 0x1FAFF, 2}, {0x20000, 0x3FFFD, 2},
};

static size_t columns_of(uint32_t character)
{
    for (size_t i = 0; i < LC_COUNT(WIDTHS) && character >= WIDTHS[i].first; i++)
        if (character <= WIDTHS[i].last)
            return WIDTHS[i].columns;
    return 1;
}

/* Steps over one character. A byte that starts none that XML allows reads as REPLACEMENT. */
static uint32_t next_character(const char **text)
{
    static const uint32_t LEAST[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)(*text)++;
    if (bytes[0] < 0x80)
        return bytes[0];
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4)
        return REPLACEMENT;
    int more = bytes[0] >= 0xF0 ? 3 : bytes[0] >= 0xE0 ? 2 : 1;
    uint32_t character = bytes[0] & (0x3Fu >> more);
    for (int i = 1; i <= more; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return REPLACEMENT;
        character = character << 6 | (bytes[i] & 0x3Fu);
    }
    *text += more;
    bool is_surrogate = character >= 0xD800 && character <= 0xDFFF;
    bool is_reserved = character == 0xFFFE || character == 0xFFFF || character > 0x10FFFF;
    return character < LEAST[more] || is_surrogate || is_reserved ? REPLACEMENT : character;
}

size_t lc_display_width(const char *text)
{
    size_t columns = 0;
    while (*text)
        columns += columns_of(next_character(&text));
    return columns;
}

const char *lc_printable(lc_arena *arena, const char *text, size_t most_columns)
{
    enum { MOST_BYTES_A_COLUMN = 12 }; /* so that a run of accents has an end too */
    bool is_cut = lc_display_width(text) > most_columns;
    lc_buffer shown = {.arena = arena};
    for (size_t columns = is_cut;
         *text && shown.bytes.count / MOST_BYTES_A_COLUMN < most_columns;) {
        const char *start = text;
        uint32_t character = next_character(&text);
        columns += columns_of(character);
        if (columns > most_columns)
            break;
        if (character < ' ' || (character >= 0x7F && character <= 0x9F))
            lc_buffer_add_bytes(&shown, " ", 1);
        else if (character == REPLACEMENT)
            lc_buffer_add(&shown, "\uFFFD");
        else
            lc_buffer_add_bytes(&shown, start, (size_t)(text - start));
    }
    if (*text || is_cut)
        lc_buffer_add(&shown, "…");
    return lc_buffer_text(&shown);
}
