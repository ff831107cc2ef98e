/* Seeded random books, and their optima by trying every plan. */
#ifndef TEST_ORACLE_H
#define TEST_ORACLE_H

#include "kit/kit.h"
#include "policies/planners/lane/lane.h"

/* Upper limits: each book draws its own sizes. */
typedef struct {
    int32_t periods, products, orders_per_product, vehicles;
    int64_t quantity, units_per_pallet, pallets_per_truck;
} book_size;

/* What brute_force solves in about a millisecond. */
#define TINY_BOOK ((book_size){5, 3, 3, 3, 4, 4, 5})

/* The same for random_depot, whose rules leave more to try. */
#define TINY_DEPOT ((book_size){5, 3, 2, 3, 3, 4, 4})

/* Every feature that random_book draws. The later ones come from random_supplies and random_depot.
 */
#define ALL_FEATURES ((unsigned)LC_HAS_SUPPLIES - 1)
#define ALL_RULES ((1u << LC_DEPOT_RULE_COUNT) - 1)

/* An indexed book of one lane. It has a random part of `features`, and no others. */
lc_instance random_book(uint64_t seed, unsigned features, book_size size, lc_arena *arena);

/*
 * An indexed book with a random part of the LC_WITH_ `rules` as well, and up to two periods more.
 * It has one lane, unless LC_WITH_SUPPLIERS brings suppliers and customers. Lead times set `today`.
 */
lc_instance random_depot(uint64_t seed, unsigned features, unsigned rules, book_size size,
                         lc_arena *arena);
/* The same book before lc_instance_index has touched it, for brute_force. */
lc_instance random_depot_rows(uint64_t seed, unsigned features, unsigned rules, book_size size,
                              lc_arena *arena);

/* Such a book, indexed, with so many periods on average between each two of its own. */
lc_instance stretched_depot(uint64_t seed, book_size size, int32_t mean_gap, lc_arena *arena);

/* An indexed book of up to 20 orders over 100 to 3,000 periods, with any features and rules. */
lc_instance sparse_book(uint64_t seed, lc_arena *arena);

typedef LC_LIST(lc_shipment) supply_list;

/* Goods that are already on their way, which the book's orders can use under `rule`. */
supply_list random_supplies(uint64_t seed, const lc_instance *book, lc_dispatch_rule rule,
                            lc_arena *arena);

/* The book's first lane under `rule`. `supplies` may be NULL. */
lc_status build_lane(const lc_instance *book, lc_dispatch_rule rule, const supply_list *supplies,
                     lc_arena *arena, lc_lane *lane, lc_error *error);

/*
 * The optimum of a tiny book over all its lanes, or LC_MONEY_INFINITE if it has no plan. It need
 * not be indexed. `supplies` may be NULL; unlike the book's own stock, they must all be used.
 */
lc_money brute_force(const lc_instance *book, lc_dispatch_rule rule, const supply_list *supplies);

/* The cheapest freight for `pallets` in a period, by trying every load of every vehicle type. */
lc_money brute_force_freight(const lc_instance *book, int32_t period, int64_t pallets);

#endif
