/* Fleets and networks, written as folders and planned by the library or the command. */
#ifndef TEST_CHAIN_FOLDER_H
#define TEST_CHAIN_FOLDER_H

#include "chains/planning.h"
#include "kit/kit.h"
#include "support/mip/model.h"

/* A new folder with these tables. A network has items, and may have a bill of materials. */
const char *write_fleet(const char *sites, const char *links, const char *demand);
const char *write_network(const char *sites, const char *items, const char *links,
                          const char *demand, const char *bom);

/*
 * Plans the folder both ways, and fails the test unless the result is the optimum of `oracle`, or
 * neither has a solution. Returns whether they have.
 */
bool assert_plans_as(const lc_chain_kind *kind, const char *folder, bool single_source,
                     const lc_mip *oracle);

/* Runs a command that must succeed, and returns the folder of its results. */
const char *results_of(const char *command, const char *folder, const char *options);
double cost_of(const char *out, const char *method, const char *column);
void assert_optimum(const char *command, const char *folder, const char *options, double cost);

#endif
