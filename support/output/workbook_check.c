/*
 * libxlsxwriter ignores failed writes to its temporary files, so on a full disk it can report
 * success and leave a sheet cut off. Reading the workbook back shows that.
 */
#include "support/output/workbook.h"

#include <errno.h>
#include <expat.h>
#include <zip.h>

/* These return 0, or the errno that explains the fault best. */

static int parse_part(zip_file_t *part, XML_Parser parser)
{
    char bytes[16 * 1024];
    for (zip_int64_t length = 1; length > 0;) {
        length = zip_fread(part, bytes, sizeof bytes);
        if (length < 0)
            return zip_error_code_zip(zip_file_get_error(part)) == ZIP_ER_MEMORY ? ENOMEM : EIO;
        if (XML_Parse(parser, bytes, (int)length, length == 0) != XML_STATUS_OK)
            return XML_GetErrorCode(parser) == XML_ERROR_NO_MEMORY ? ENOMEM : ENOSPC;
    }
    return 0;
}

static int check_part(zip_t *archive, zip_uint64_t index)
{
    zip_file_t *part = zip_fopen_index(archive, index, 0);
    XML_Parser parser = XML_ParserCreate(NULL);
    int fault = part && parser ? parse_part(part, parser) : ENOMEM;
    XML_ParserFree(parser);
    if (part)
        zip_fclose(part);
    return fault;
}

int lc_workbook_fault(const char *path)
{
    int code;
    zip_t *archive = zip_open(path, ZIP_RDONLY, &code);
    if (!archive)
        return code == ZIP_ER_MEMORY ? ENOMEM : ENOSPC;
    int fault = 0;
    for (zip_int64_t i = 0; i < zip_get_num_entries(archive, 0) && fault == 0; i++)
        fault = check_part(archive, (zip_uint64_t)i);
    zip_discard(archive);
    return fault;
}
