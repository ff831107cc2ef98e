#include "cli/chains.h"

#include <unistd.h>

const cli_group cli_network_options = {
    "Networks",
    (const cli_option[]){
        {"single-source", NULL, "serve all of a customer's demand from one site", false},
        {0},
    },
};

const cli_group cli_formulation_options = {
    "Fleets and networks",
    (const cli_option[]){
        {"formulation", "NAME", "tight (default), with laycan's cuts, or plain", false},
        {0},
    },
};

bool cli_is_chain(const cli_call *call)
{
    return access(lc_format(call->arena, "%s/sites.csv", call->argument), F_OK) == 0;
}

/* Not built yet. */
lc_status cli_replay_chain(cli_call *call)
{
    return lc_fail(call->error, LC_FAILED, "not built yet");
}

lc_status cli_chain_mip(cli_call *call, lc_mip *mip)
{
    (void)mip;
    return lc_fail(call->error, LC_FAILED, "not built yet");
}
