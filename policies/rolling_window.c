#include "policies/policy.h"

const lc_policy_type lc_policy_rolling_window = {
    .name = "rolling-window",
    .summary = "plans all known orders again whenever one is announced; each leaves in its window",
    .rule = LC_WINDOW,
};
