/* What `replay` and `export` need to take a fleet or a network in place of an order book. */
#ifndef LC_CLI_CHAINS_H
#define LC_CLI_CHAINS_H

#include "cli/command.h"
#include "support/mip/model.h"

/* --single-source. */
extern const cli_group cli_network_options;
/* --formulation. */
extern const cli_group cli_formulation_options;

/* Whether the call's argument holds a fleet or a network. */
bool cli_is_chain(const cli_call *call);

/* All of `replay` for such an argument. It reads --plan and the input and output options. */
lc_status cli_replay_chain(cli_call *call);

/* Fills `mip`, which has its arena and nothing else yet. It reads the input options. */
lc_status cli_chain_mip(cli_call *call, lc_mip *mip);

#endif
