/* Runs the manual's commands in order, in a folder that looks like a built checkout. */
#include "kit/kit.h"

#include <string.h>

static bool starts_with(const char *line, const char *prefix)
{
    return strncmp(line, prefix, strlen(prefix)) == 0;
}

static const char *run_line(const char *checkout, const char *line)
{
    /* scripts/test is what runs this test, and the scripts build in build/ alone. */
    bool is_script = starts_with(line, "scripts/");
    if (starts_with(line, "scripts/test") ||
        (is_script && strcmp(BINARY_DIR, SOURCE_DIR "/build") != 0))
        return "";
    run_result result = shell("cd %s && %s%s\n", checkout, is_script ? SOURCE_DIR "/" : "", line);
    assert_exit(result, 0);
    return result.out;
}

static void every_command_runs_and_prints_what_is_shown(void **state)
{
    (void)state;
    const char *checkout = scratch_folder(), *fence = "", *printed = "";
    assert_exit(shell("ln -s " BINARY_DIR " %s/build && ln -s " SOURCE_DIR "/examples %s", checkout,
                      checkout),
                0);
    lc_words lines = lc_text_split(&test_arena, read_file(SOURCE_DIR, "README.md"), '\n');
    int commands = 0;
    for (size_t i = 0; i < lines.count; i++) {
        const char *line = lines.items[i];
        bool prompted = strcmp(fence, "```console") == 0 && starts_with(line, "$ ");
        if (starts_with(line, "```")) {
            fence = *fence ? "" : line;
        } else if (prompted || strcmp(fence, "```sh") == 0) {
            printed = run_line(checkout, prompted ? line + 2 : line);
            commands++;
        } else if (*fence) {
            assert_contains(printed, line);
        }
    }
    assert_true(commands >= 10);
}

/* A page's commands may span lines, and what they print is indented below. Counts those lines. */
static int check_page(const char *page)
{
    const char *folder = scratch_folder(), *command = NULL, *printed = NULL;
    assert_exit(shell("ln -s " SOURCE_DIR "/examples %s", folder), 0);
    int shown = 0;
    for (const char *at = read_file(SOURCE_DIR, page); *at; at = strchr(at, '\n') + 1) {
        const char *line = lc_text_slice(&test_arena, at, strcspn(at, "\n"));
        if (strcmp(line, "```sh") == 0) {
            command = "";
        } else if (command && strcmp(line, "```") == 0) {
            printed = run_line(folder, command);
            command = NULL;
        } else if (command) {
            command = text("%s%s\n", command, line);
        } else if (printed && starts_with(line, "    ")) {
            assert_contains(printed, line + 4);
            shown++;
        }
    }
    return shown;
}

static void the_worked_examples_are_true(void **state)
{
    (void)state;
    assert_true(check_page("docs/exports.md") >= 7);
    assert_int_equal(check_page("docs/model.md"), 1);
    assert_int_equal(check_page("docs/plan.md"), 7);
}

static void every_link_leads_to_a_file(void **state)
{
    (void)state;
    run_result broken = shell("cd " SOURCE_DIR " && for page in README.md docs/*.md; do "
                              "grep -o ']([^)#]*' $page | cut -c3- | while read -r link; do "
                              "test -e $(dirname $page)/$link || echo $page: $link; done; done");
    assert_string_equal(broken.out, "");
    run_result unlisted = shell("cd " SOURCE_DIR " && for page in docs/*.md; do "
                                "grep -q \"($page)\" README.md || echo $page; done");
    assert_string_equal(unlisted.out, "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_command_runs_and_prints_what_is_shown),
        cmocka_unit_test(the_worked_examples_are_true),
        cmocka_unit_test(every_link_leads_to_a_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
