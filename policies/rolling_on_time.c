#include "policies/policy.h"

const lc_policy_type lc_policy_rolling_on_time = {
    .name = "rolling-on-time",
    .summary = "plans all known orders again whenever one is announced; each leaves when it is due",
    .rule = LC_ON_TIME,
};
