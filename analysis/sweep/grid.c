#include "analysis/sweep/points.h"

#include <string.h>

size_t lc_sweep_size(const lc_sweep_grid *grid)
{
    const size_t counts[] = {grid->early.count,          grid->late.count,
                             grid->vehicles.count,       grid->tariffs.count,
                             grid->holding_scales.count, grid->freight_scales.count};
    size_t size = 1;
    for (size_t i = 0; i < LC_COUNT(counts); i++)
        if (__builtin_mul_overflow(size, counts[i], &size))
            return SIZE_MAX;
    return size;
}

/* Takes the last digit off a number whose base changes from digit to digit. */
static size_t next_digit(size_t *number, size_t base)
{
    size_t digit = *number % base;
    *number /= base;
    return digit;
}

lc_variation lc_sweep_variation(const lc_sweep_grid *grid, size_t point)
{
    lc_variation at = {.pool = grid->pool};
    at.early = grid->early.items[next_digit(&point, grid->early.count)];
    at.late = grid->late.items[next_digit(&point, grid->late.count)];
    at.vehicles = grid->vehicles.items[next_digit(&point, grid->vehicles.count)].names;
    at.freight_scale = grid->freight_scales.items[next_digit(&point, grid->freight_scales.count)];
    at.holding_scale = grid->holding_scales.items[next_digit(&point, grid->holding_scales.count)];
    at.tariff = grid->tariffs.items[point];
    return at;
}

const char *lc_sweep_scenario_label(const lc_sweep_grid *grid, size_t point, lc_arena *arena)
{
    lc_variation at = lc_sweep_variation(grid, point);
    lc_words parts = {0};
    if (grid->vehicles.count > 1)
        LC_PUSH(arena, &parts, at.vehicles);
    if (grid->tariffs.count > 1)
        LC_PUSH(arena, &parts,
                at.tariff == LC_TARIFF_AS_GIVEN ? "given" : lc_tariff_shape_name(at.tariff));
    if (grid->holding_scales.count > 1)
        LC_PUSH(arena, &parts,
                lc_format(arena, "holding ×%s", lc_decimal_text(at.holding_scale, 6).text));
    if (grid->freight_scales.count > 1)
        LC_PUSH(arena, &parts,
                lc_format(arena, "freight ×%s", lc_decimal_text(at.freight_scale, 6).text));
    return lc_text_join(arena, parts.items, parts.count, ", ");
}

static lc_status refuse_size(lc_error *error)
{
    return lc_fail(error, LC_BAD_INPUT,
                   "the sweep is past the limit of %s combinations; give fewer values, or a range "
                   "with a step, as 0:60:5",
                   lc_grouped_text(LC_MAX_SWEEP_POINTS, 0).text);
}

/* The smaller sets come first. */
static lc_status add_subsets(lc_sweep_grid *grid, const lc_instance *instance, lc_arena *arena,
                             lc_error *error)
{
    int count = (int)instance->vehicles.count;
    if (count > 30 || (1 << count) > LC_MAX_SWEEP_POINTS)
        return lc_fail(
            error, LC_BAD_INPUT,
            "--vehicles subsets: %d vehicle types have more subsets than the limit of %s "
            "combinations; list the sets to try, as A+B,C",
            count, lc_grouped_text(LC_MAX_SWEEP_POINTS, 0).text);
    for (int size = 1; size <= count; size++) {
        for (unsigned types = 1; types < 1u << count; types++) {
            if (__builtin_popcount(types) != size)
                continue;
            lc_buffer names = {.arena = arena};
            for (int i = 0; i < count; i++)
                if (types >> i & 1)
                    lc_buffer_add(&names, "%s%s", names.bytes.count > 0 ? "+" : "",
                                  instance->vehicles.items[i].name);
            LC_PUSH(arena, &grid->vehicles, (lc_vehicle_set){lc_buffer_text(&names), types});
        }
    }
    return LC_OK;
}

/* The names are read as `compare` reads them: by seeing which types they leave. */
static lc_status add_set(lc_sweep_grid *grid, const char *names, const lc_instance *instance,
                         lc_arena *arena, lc_error *error)
{
    lc_instance fleet = {.customers = instance->customers}, varied;
    lc_vehicle *vehicles = LC_NEW(arena, lc_vehicle, instance->vehicles.count);
    if (!vehicles)
        return lc_fail_memory(error);
    for (size_t i = 0; i < instance->vehicles.count; i++)
        vehicles[i] = (lc_vehicle){.name = instance->vehicles.items[i].name, .terms.available = 1};
    fleet.vehicles.items = vehicles;
    fleet.vehicles.count = instance->vehicles.count;
    fleet.pooled = true;
    lc_variation only = LC_NO_VARIATION;
    only.vehicles = names;
    LC_TRY(lc_instance_vary(&fleet, &only, arena, &varied, error));
    lc_vehicle_set set = {.names = names};
    for (size_t i = 0; i < varied.vehicles.count; i++)
        set.types |= (uint64_t)(varied.vehicles.items[i].terms.available > 0) << i;
    for (size_t i = 0; i < grid->vehicles.count; i++)
        if (grid->vehicles.items[i].types == set.types)
            return lc_fail(error, LC_BAD_INPUT,
                           "--vehicles: \"%s\" and \"%s\" are one set; keep one",
                           grid->vehicles.items[i].names, names);
    LC_PUSH(arena, &grid->vehicles, set);
    return LC_OK;
}

lc_status lc_sweep_choose_vehicles(lc_sweep_grid *grid, const char *list,
                                   const lc_instance *instance, lc_arena *arena, lc_error *error)
{
    if (!list) {
        LC_PUSH(arena, &grid->vehicles, (lc_vehicle_set){NULL, UINT64_MAX});
    } else if (lc_text_equal_folded(list, "subsets")) {
        LC_TRY(add_subsets(grid, instance, arena, error));
    } else {
        lc_words sets = lc_text_split(arena, list, ',');
        if (sets.count > LC_MAX_SWEEP_POINTS)
            return refuse_size(error);
        for (size_t i = 0; i < sets.count; i++)
            LC_TRY(add_set(grid, sets.items[i], instance, arena, error));
    }
    return arena->failed ? lc_fail_memory(error) : LC_OK;
}

lc_status lc_sweep_check(const lc_sweep_grid *grid, const lc_instance *instance, lc_error *error)
{
    size_t size = lc_sweep_size(grid), priced = lc_scenario_size(grid) * grid->vehicles.count;
    if (size > LC_MAX_SWEEP_POINTS)
        return refuse_size(error);
    size_t parties = (grid->pool ? 1 : instance->customers.count) + instance->suppliers.count;
    if (size * parties > LC_MAX_SWEEP_PARTY_ROWS)
        return lc_fail(
            error, LC_BAD_INPUT,
            "%zu combinations for each of %zu customers%s are past the limit of %s rows; "
            "give fewer values%s",
            size, parties, instance->suppliers.count > 0 ? " and suppliers" : "",
            lc_grouped_text(LC_MAX_SWEEP_PARTY_ROWS, 0).text, grid->pool ? "" : ", or --pool");
    lc_status status = LC_OK;
    for (size_t last = priced - 1; last < size && status == LC_OK; last += priced) {
        lc_arena scratch = {0};
        lc_variation widest = lc_sweep_variation(grid, last);
        lc_instance varied;
        status = lc_instance_vary(instance, &widest, &scratch, &varied, error);
        lc_arena_free(&scratch);
    }
    return status;
}
