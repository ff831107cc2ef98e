/* The installed files, from a prefix that has been moved since. */
#include "kit/kit.h"

static const char *prefix;

/* A program that links a sanitized library needs the same flag. */
#ifdef LC_SANITIZE
#define USER_FLAGS "-fsanitize=address,undefined"
#else
#define USER_FLAGS ""
#endif

static int install(void **state)
{
    (void)state;
    const char *folder = scratch_folder();
    prefix = text("%s/moved", folder);
    assert_exit(shell("cmake --install " BINARY_DIR " --prefix %s/first && mv %s/first %s", folder,
                      folder, prefix),
                0);
    return 0;
}

static void the_command_and_its_manual_are_there(void **state)
{
    (void)state;
    assert_exit(shell("env -i %s/bin/laycan generate single-vehicle --run 1 --out book && "
                      "env -i %s/bin/laycan compare book",
                      prefix, prefix),
                0);
    assert_contains(read_file(prefix, "share/man/man1/laycan.1"), ".SS laycan compare INSTANCE");
    assert_contains(read_file(prefix, "share/bash-completion/completions/laycan"), "--early");
}

static void the_library_exports_what_the_headers_declare(void **state)
{
    (void)state;
    run_result exported = shell("nm -D --defined-only $(find %s -name liblaycan.so.1) | "
                                "awk '$2 != \"A\" {sub(/@.*/, \"\", $3); print $3}' | sort",
                                prefix);
    run_result declared = shell("cat %s/include/laycan/*.h | grep '^LC_API' | "
                                "grep -o 'lc_[a-z_]*(' | tr -d '(' | sort",
                                prefix);
    assert_contains(exported.out, "lc_book_open\n");
    assert_string_equal(exported.out, declared.out);
}

static void each_header_compiles_alone_as_c_and_cpp(void **state)
{
    (void)state;
    assert_exit(shell("set -e; for header in %s/include/laycan/*.h; do "
                      "flags=\"-Wall -Wextra -Wpedantic -Werror -fsyntax-only -I%s/include\"; "
                      "cc -std=c11 $flags -x c $header; c++ -std=c++11 $flags -x c++ $header; done",
                      prefix, prefix),
                0);
}

static const char *built_with_pkg_config(const char *compiler, const char *source)
{
    const char *program = text("%s/program", scratch_folder());
    assert_exit(shell("export PKG_CONFIG_PATH=$(dirname $(find %s -name laycan.pc)); "
                      "%s " USER_FLAGS " %s $(pkg-config --cflags --libs laycan) -o %s",
                      prefix, compiler, source, program),
                0);
    return program;
}

static void a_program_written_for_the_first_release_still_runs(void **state)
{
    (void)state;
    const char *const compilers[] = {"cc", "c++ -x c++"};
    for (size_t i = 0; i < LC_COUNT(compilers); i++) {
        const char *program =
            built_with_pkg_config(compilers[i], SOURCE_DIR "/tests/compat/1.0/program.c");
        run_result result = shell("%s " SOURCE_DIR "/tests/compat/1.0/book out", program);
        assert_exit(result, 0);
        assert_string_equal(result.out, read_file(SOURCE_DIR "/tests/compat/1.0", "program.txt"));
    }
}

/* With the first release's layouts and symbols, as a binary from then has them. */
static void a_binary_of_the_first_release_runs_with_this_library(void **state)
{
    (void)state;
    run_result result = shell("export PKG_CONFIG_PATH=$(dirname $(find %s -name laycan.pc)); "
                              "old=" SOURCE_DIR "/tests/compat/1.0; cc " USER_FLAGS
                              " -I$old/include $old/program.c $(pkg-config --libs laycan) "
                              "-o program && ./program $old/book out",
                              prefix);
    assert_exit(result, 0);
    assert_string_equal(result.out, read_file(SOURCE_DIR "/tests/compat/1.0", "program.txt"));
}

static void the_example_policy_builds_both_ways(void **state)
{
    (void)state;
    const char *program = built_with_pkg_config("cc", SOURCE_DIR "/examples/policy/*.c");
    run_result first = shell("%s " SOURCE_DIR "/tests/compat/1.0/book", program);
    assert_exit(first, 0);
    assert_contains(first.out, "lot-for-lot");
    run_result second =
        shell("cmake -S " SOURCE_DIR "/examples/policy -B b -DCMAKE_PREFIX_PATH=%s "
              "-DCMAKE_C_FLAGS=" USER_FLAGS " >&2 && cmake --build b >&2 && "
              "$(find b -maxdepth 1 -type f -executable) " SOURCE_DIR "/tests/compat/1.0/book",
              prefix);
    assert_exit(second, 0);
    assert_string_equal(second.out, first.out);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_command_and_its_manual_are_there),
        cmocka_unit_test(the_library_exports_what_the_headers_declare),
        cmocka_unit_test(each_header_compiles_alone_as_c_and_cpp),
        cmocka_unit_test(a_program_written_for_the_first_release_still_runs),
        cmocka_unit_test(a_binary_of_the_first_release_runs_with_this_library),
        cmocka_unit_test(the_example_policy_builds_both_ways),
    };
    return cmocka_run_group_tests(tests, install, NULL);
}
