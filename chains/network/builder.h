/* A network's formulation while it is being built. */
#ifndef LC_CHAINS_NETWORK_BUILDER_H
#define LC_CHAINS_NETWORK_BUILDER_H

#include "chains/network/needs.h"

typedef struct {
    lc_balances balances;
    const lc_network *network;
    int32_t *openings; /* each site's column, or LC_MIP_NONE if it is always open */
    int32_t *docks;    /* by cell: the row that links lead into */
    /*
     * For each site: its demand is all that it takes, from one source. Choosing the source then
     * settles its flows, so it has neither balances nor columns for them.
     */
    bool *bundled;
} lc_network_builder;

/* Finds the bundled sites, and takes their balances away. Call it before the rows are added. */
void lc_network_bundle(lc_network_builder *builder);

/* Adds the flows on every link, and the choice of a single source where one is asked for. */
void lc_network_add_links(lc_network_builder *builder);

/* Adds a row that opens as many centres as the busiest time needs. No demand may be waived. */
void lc_network_add_cover(lc_network_builder *builder);

#endif
