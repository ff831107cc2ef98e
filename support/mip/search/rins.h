/* Danna, Rothberg & Le Pape, "Exploring relaxation induced neighborhoods to improve MIP solutions".
 */
#ifndef LC_SUPPORT_MIP_SEARCH_RINS_H
#define LC_SUPPORT_MIP_SEARCH_RINS_H

#include "support/mip/search/tree.h"

/* Fixes the integers on which the node's relaxation and the incumbent agree, and dives in the rest.
 * At the root, and now and then, it goes by the relaxation alone. */
void lc_search_rins(lc_tree *tree);

#endif
