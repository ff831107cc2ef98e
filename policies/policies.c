#include "policies/policy.h"

#include "support/limits.h"

#include <string.h>

const lc_policy_type *const lc_policy_types[] = {
    &lc_policy_rolling_on_time,
    &lc_policy_rolling_window,
    &lc_policy_lot_for_lot,
    &lc_policy_periodic,
    &lc_policy_full_truck,
    &lc_policy_hybrid,
    NULL,
};

static lc_status fail_unknown(const char *name, lc_arena *arena, lc_error *error)
{
    lc_buffer names = {.arena = arena};
    for (const lc_policy_type *const *type = lc_policy_types; *type; type++)
        lc_buffer_add(&names, "%s%s%s", type == lc_policy_types ? "" : ", ", (*type)->name,
                      (*type)->takes_interval ? ":K" : "");
    return lc_fail(error, LC_BAD_INPUT, "no policy \"%s\" to simulate; choose from %s", name,
                   lc_buffer_text(&names));
}

static lc_status look_up(const char *name, lc_arena *arena, lc_policy *policy, lc_error *error)
{
    const char *colon = strchr(name, ':');
    const char *stem = lc_text_slice(arena, name, strcspn(name, ":"));
    int32_t *interval = LC_NEW(arena, int32_t, 1);
    if (arena->failed)
        return lc_fail_memory(error);
    const lc_policy_type *const *found = lc_policy_types;
    while (*found && strcmp((*found)->name, stem) != 0)
        found++;
    const lc_policy_type *type = *found;
    if (!type || (colon && !type->takes_interval))
        return fail_unknown(name, arena, error);
    int64_t periods = LC_DEFAULT_INTERVAL;
    if (colon &&
        (!lc_parse_integer(colon + 1, &periods) || periods < 1 || periods > LC_MAX_PERIODS))
        return lc_fail(error, LC_BAD_INPUT,
                       "policy \"%s\" needs a whole number of periods from 1 to %d, as in %s:%d",
                       name, LC_MAX_PERIODS, stem, LC_DEFAULT_INTERVAL);
    *interval = (int32_t)periods;
    *policy = (lc_policy){
        .name = type->takes_interval ? lc_format(arena, "%s:%d", stem, *interval) : stem,
        .review = type->review,
        .context = interval,
        .state_size = type->state_size,
        .uses_windows = type->rule == LC_WINDOW,
    };
    return arena->failed ? lc_fail_memory(error) : LC_OK;
}

lc_status lc_policies_add(lc_policies *policies, const lc_policy *policy, lc_arena *arena,
                          lc_error *error)
{
    if (policies->count == LC_MAX_POLICIES)
        return lc_fail(error, LC_BAD_INPUT, "at most %d policies can run together; name fewer",
                       LC_MAX_POLICIES);
    if (!policy->name)
        return lc_fail(error, LC_BAD_INPUT, "policy %zu has no name; give it one",
                       policies->count + 1);
    lc_policy added = *policy;
    if (!policy->review)
        LC_TRY(look_up(policy->name, arena, &added, error));
    for (size_t i = 0; i < policies->count; i++)
        if (strcmp(policies->items[i].name, added.name) == 0)
            return lc_fail(error, LC_BAD_INPUT, "policy \"%s\" is named twice; name it once",
                           added.name);
    policies->items[policies->count++] = added;
    return LC_OK;
}

lc_status lc_policies_parse(const char *list, lc_arena *arena, lc_policies *policies,
                            lc_error *error)
{
    lc_words names = list ? lc_text_split(arena, list, ',') : (lc_words){0};
    for (const lc_policy_type *const *type = lc_policy_types; *type && !list; type++)
        LC_PUSH(arena, &names, (*type)->name);
    if (arena->failed)
        return lc_fail_memory(error);
    policies->count = 0;
    for (size_t i = 0; i < names.count; i++)
        LC_TRY(lc_policies_add(policies, &(lc_policy){.name = names.items[i]}, arena, error));
    return LC_OK;
}

const char *lc_policy_summary(const lc_policy *policy)
{
    for (const lc_policy_type *const *type = lc_policy_types; *type; type++)
        if ((*type)->review == policy->review && (*type)->rule == lc_policy_rule(policy))
            return (*type)->summary;
    return NULL;
}
