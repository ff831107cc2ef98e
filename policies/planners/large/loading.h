/* The best way to reach each total load in one step, with one arc for each product: a knapsack. */
#ifndef LC_POLICIES_LARGE_LOADING_H
#define LC_POLICIES_LARGE_LOADING_H

#include "support/arena.h"

typedef struct {
    int32_t arc;
    int32_t pallets;
    float value;
} lc_option;

typedef struct {
    int32_t product;
    int32_t first, end; /* its options, from the best one */
    int32_t low, high;  /* the cells that it and those before it can reach */
} lc_chooser;

/* Start it as {.arena = arena}. Out of memory, the functions below set the arena's `failed`. */
typedef struct {
    lc_arena *arena;
    LC_LIST(lc_option) options;
    LC_LIST(lc_chooser) choosers; /* the products with a choice */
    LC_LIST(float) table;         /* a row of cells for no chooser, and one more for each */
    int64_t pallets;              /* of every product's best option together */
    int64_t widest, play;         /* of one product's options, and of all, from the best */
    int64_t grain;                /* pallets a cell */
    int32_t cells, centre;        /* the centre is the cell of `pallets` */
    int64_t work;
} lc_loading;

void lc_loading_clear(lc_loading *loading);

/*
 * Takes the options from `first` on as a product's, but for those worse than its best by `cutoff`.
 * Returns the best one's arc.
 */
int32_t lc_loading_add(lc_loading *loading, int32_t product, size_t first, float cutoff);

/* Covers loads within about a truck of the best options', and down to what the trucks can hold. */
void lc_loading_solve(lc_loading *loading, int64_t truck, int64_t capacity);

/* How much worse than the best options a cell's are. INFINITY if it cannot be reached. */
float lc_loading_value(const lc_loading *loading, int32_t cell);

/* Sets the choosers' entries in `arcs`, which is by product, to the cell's. Returns its load. */
int64_t lc_loading_choose(const lc_loading *loading, int32_t cell, int32_t *arcs);

#endif
