#include "support/input/lines.h"

#include "support/limits.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>

enum { CHUNK_BYTES = 16 * 1024, MOST_GROWTH = 4, END_OF_FILE_MARK = 0x1A };

typedef struct {
    const lc_file *file;
    const char *encoding;
    iconv_t converter;
    lc_line_visitor *visit;
    void *context;
    lc_error *error;
    lc_arena arena;
    LC_LIST(char) text; /* decoded, and not yet visited */
    int32_t lines;
    bool stopped;
} line_reader;

static lc_status hand_over(line_reader *reader, const char *text, size_t length, size_t end)
{
    lc_line line = {text, length, end, ++reader->lines};
    /* DOS ends a file with a mark, and some systems pad it with zeros. */
    while (end == 0 && line.length > 0 &&
           (text[line.length - 1] == END_OF_FILE_MARK || text[line.length - 1] == '\0'))
        line.length--;
    /* Not only on the first line: files get joined with their marks. */
    while (line.length >= 3 && memcmp(line.text, "\xEF\xBB\xBF", 3) == 0) {
        line.text += 3;
        line.length -= 3;
    }
    if (line.length > LC_MAX_LINE_BYTES)
        return lc_fail_long_line(reader->file->label, line.number, reader->error);
    if (memchr(line.text, '\0', line.length))
        return lc_fail(reader->error, LC_BAD_INPUT,
                       "%s:%d: a zero byte, so this is not text; save it as CSV or .xlsx, or pass "
                       "--encoding",
                       reader->file->label, line.number);
    reader->stopped = !reader->visit(reader->context, &line);
    return LC_OK;
}

static lc_status split_lines(line_reader *reader, bool is_last)
{
    char *text = reader->text.items;
    size_t count = reader->text.count, start = 0;
    for (size_t i = 0; i < count && !reader->stopped; i++) {
        if (text[i] != '\n' && text[i] != '\r')
            continue;
        if (text[i] == '\r' && i + 1 == count && !is_last)
            break; /* its LF may be in the next chunk */
        size_t end = text[i] == '\r' && i + 1 < count && text[i + 1] == '\n' ? 2 : 1;
        LC_TRY(hand_over(reader, text + start, i - start, end));
        start = i + end;
        i = start - 1;
    }
    if ((is_last || count - start > LC_MAX_LINE_BYTES + 4) && start < count && !reader->stopped) {
        LC_TRY(hand_over(reader, text + start, count - start, 0));
        start = count;
    }
    reader->text.count = count - start;
    memmove(text, text + start, reader->text.count);
    return LC_OK;
}

/* Moves what it can from `raw` to the reader's text. False at bytes that the encoding lacks. */
static bool decode(line_reader *reader, char *raw, size_t *length, bool is_last)
{
    char *from = raw, *to = reader->text.items + reader->text.count;
    size_t room = reader->text.capacity - reader->text.count;
    bool valid = true;
    if (!reader->encoding) {
        to = (char *)memcpy(to, from, *length) + *length;
        *length = 0;
    } else if (iconv(reader->converter, &from, length, &to, &room) == (size_t)-1) {
        valid = errno == EINVAL && !is_last; /* the chunk ends inside a character */
    } else if (is_last) {
        iconv(reader->converter, NULL, NULL, &to, &room); /* some hold a letter for its accent */
    }
    reader->text.count = (size_t)(to - reader->text.items);
    memmove(raw, from, *length);
    return valid;
}

static lc_status read_chunks(line_reader *reader)
{
    FILE *stream = reader->file->stream;
    char raw[CHUNK_BYTES];
    size_t length = 0;
    rewind(stream);
    while (!feof(stream) && !reader->stopped) {
        length += fread(raw + length, 1, sizeof raw - length, stream);
        if (ferror(stream))
            return lc_fail_reading(reader->file->label, errno, reader->error);
        /* A decoder may have held one character back. */
        if (!LC_RESERVE(&reader->arena, &reader->text,
                        reader->text.count + MOST_GROWTH * (length + 1)))
            return lc_fail_memory(reader->error);
        bool valid = decode(reader, raw, &length, feof(stream));
        LC_TRY(split_lines(reader, valid && feof(stream)));
        if (!valid && !reader->stopped)
            return lc_fail(reader->error, LC_BAD_INPUT,
                           "%s:%d: byte 0x%02X is not %s text; name the right encoding with "
                           "--encoding, or save the file as UTF-8",
                           reader->file->label, reader->lines + 1, (unsigned char)raw[0],
                           reader->encoding);
    }
    return LC_OK;
}

lc_status lc_lines_visit(const lc_file *file, const char *encoding, lc_line_visitor *visit,
                         void *context, lc_error *error)
{
    bool is_ready = !encoding || (file->strays == 0 && strcmp(encoding, "UTF-8") == 0);
    line_reader reader = {.file = file, .visit = visit, .context = context, .error = error};
    if (!is_ready) {
        reader.encoding = encoding;
        reader.converter = iconv_open("UTF-8", encoding);
        if ((intptr_t)reader.converter == -1)
            return errno == ENOMEM
                       ? lc_fail_memory(error)
                       : lc_fail(error, LC_BAD_INPUT,
                                 "%s: this system cannot decode %s; save the file as UTF-8",
                                 file->label, encoding);
    }
    lc_status status = read_chunks(&reader);
    if (reader.encoding)
        iconv_close(reader.converter);
    lc_arena_free(&reader.arena);
    return status;
}
