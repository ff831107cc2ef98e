#include "kit/kit.h"
#include "support/radix.h"
#include "support/random.h"

#include <math.h>
#include <string.h>

#include <stdlib.h>

static void numbers_print_plainly(void **state)
{
    (void)state;
    assert_string_equal(lc_money_text(1324250000).text, "1324.25");
    assert_string_equal(lc_money_text(100000000).text, "100");
    assert_string_equal(lc_money_text(-1).text, "-0.000001");
    assert_string_equal(lc_decimal_text(-0.0001, 2).text, "0");
    assert_string_equal(lc_decimal_text(1200, 0).text, "1200");
    assert_string_equal(lc_decimal_text(NAN, 2).text, "");
    assert_string_equal(lc_grouped_text(-1234567.891, 2).text, "-1,234,567.89");
}

static void strict_readers_take_all_or_nothing(void **state)
{
    (void)state;
    const char *const refused[] = {"", " 1", "1 ", "1,5", "0x10", "nan", "inf", "1e999", "-", "."};
    int64_t integer;
    double real;
    for (size_t i = 0; i < LC_COUNT(refused); i++) {
        assert_false(lc_parse_integer(refused[i], &integer));
        assert_false(lc_parse_real(refused[i], &real));
    }
    assert_false(lc_parse_integer("9223372036854775808", &integer));
    assert_true(lc_parse_integer("-12", &integer) && integer == -12);
    assert_true(lc_parse_real("2.5e1", &real) && real == 25);
}

static void an_error_counts_what_it_cannot_show(void **state)
{
    (void)state;
    lc_error part = {0}, whole = {0};
    for (int i = 1; i <= 50; i++)
        lc_error_add(&part, LC_BAD_INPUT, "fault\n%d", i);
    assert_contains(part.message, "fault 20\n... and 30 more");
    lc_error_add(&whole, LC_INFEASIBLE, "first");
    assert_int_equal(lc_error_merge(&whole, &part), LC_BAD_INPUT);
    assert_int_equal(whole.status, LC_INFEASIBLE);
    assert_contains(whole.message, "fault 19\n... and 31 more");
}

static int by_value(const void *left, const void *right)
{
    return LC_ORDER(*(const int64_t *)left, *(const int64_t *)right);
}

static void lists_grow_and_sort(void **state)
{
    (void)state;
    lc_arena arena = {0};
    for (int64_t count = 0; count < 30000; count = count * 3 / 2 + 1) {
        LC_LIST(int64_t) list = {0};
        for (int64_t i = 0; i < count; i++)
            LC_PUSH(&arena, &list, i * 1000003 % count);
        LC_SORT(&list, by_value);
        for (int64_t i = 0; i < count; i++)
            assert_int_equal(list.items[i], i);
        lc_arena_reset(&arena);
    }
    assert_null(lc_arena_new(&arena, SIZE_MAX / 2, 4));
    assert_true(arena.failed);
    lc_arena_free(&arena);
}

typedef struct {
    int32_t last, minor, major;
} triple;

static int by_triple(const void *left, const void *right)
{
    const triple *a = left, *b = right;
    return a->major != b->major   ? LC_ORDER(a->major, b->major)
           : a->minor != b->minor ? LC_ORDER(a->minor, b->minor)
                                  : LC_ORDER(a->last, b->last);
}

/* Keys of every width, negative ones among them, and ties that only the comparison breaks. */
static void a_radix_sort_agrees_with_qsort(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 64; seed++) {
        size_t count = (size_t)seed * 37;
        triple *items = LC_NEW(&test_arena, triple, count);
        for (size_t i = 0; i < count; i++) {
            uint64_t bits = lc_hash(seed, i);
            items[i] =
                (triple){(int32_t)(bits % 101), (int32_t)bits / (INT32_C(1) << seed % 4 * 10),
                         (int32_t)(bits >> 32) / (INT32_C(1) << seed / 4 % 4 * 10)};
        }
        triple *expected = LC_COPY(&test_arena, items, count);
        qsort(expected, count, sizeof *expected, by_triple);
        LC_RADIX_SORT(items, count, triple, major, minor, by_triple);
        assert_memory_equal(items, expected, count * sizeof *items);
    }
}

static void streams_use_all_bits_of_their_key(void **state)
{
    (void)state;
    LC_LIST(int64_t) openings = {0};
    for (uint64_t high = 0; high < 200000; high++) {
        lc_random random;
        gsl_rng *rng = lc_random_seed(&random, high << 32);
        uint64_t first = gsl_rng_get(rng);
        LC_PUSH(&test_arena, &openings, (int64_t)(first << 31 ^ gsl_rng_get(rng)));
    }
    LC_SORT(&openings, by_value);
    for (size_t i = 1; i < openings.count; i++)
        assert_true(openings.items[i - 1] < openings.items[i]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_print_plainly),
        cmocka_unit_test(strict_readers_take_all_or_nothing),
        cmocka_unit_test(an_error_counts_what_it_cannot_show),
        cmocka_unit_test(lists_grow_and_sort),
        cmocka_unit_test(a_radix_sort_agrees_with_qsort),
        cmocka_unit_test(streams_use_all_bits_of_their_key),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
