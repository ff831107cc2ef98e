#include "support/input/text_file.h"

#include "support/input/encoding.h"
#include "support/input/lines.h"

static bool append_line(void *text, const lc_line *line)
{
    lc_buffer_add_bytes(text, line->text, line->length);
    lc_buffer_add_bytes(text, "\n", line->end > 0);
    return !((lc_buffer *)text)->arena->failed;
}

static lc_status load(lc_file *file, const char *encoding, lc_buffer *text, lc_error *error)
{
    if (file->is_zip)
        return lc_fail(error, LC_BAD_INPUT,
                       "%s: this file is a workbook or another archive; save it as plain text",
                       file->label);
    const char *guess;
    LC_TRY(lc_encodings_decide(file, 1, encoding, NULL, text->arena, &guess, error));
    LC_TRY(lc_lines_visit(file, file->encoding, append_line, text, error));
    return text->arena->failed ? lc_fail_memory(error) : LC_OK;
}

lc_status lc_text_file_load(const char *path, const char *encoding, lc_arena *arena,
                            const char **text, lc_error *error)
{
    lc_file file;
    LC_TRY(lc_file_open(path, &file, error));
    lc_buffer buffer = {.arena = arena};
    lc_status status = load(&file, encoding, &buffer, error);
    lc_file_close(&file);
    *text = lc_buffer_text(&buffer);
    return status;
}
