/* What a book's rows mean, read from the manual alone. It calls nothing in sim/model. */
#ifndef TEST_RAW_ROWS_H
#define TEST_RAW_ROWS_H

#include "sim/model/instance.h"

typedef struct {
    const lc_instance *book;    /* indexed or not */
    int32_t customer, supplier; /* LC_ANY if pooled, and if there are no suppliers */
} raw_lane;

typedef struct {
    int32_t vehicle;
    lc_vehicle_terms terms;
} raw_truck;

/* The order, once it is moved to today and off closed days. */
lc_order raw_order(const lc_instance *book, size_t index);
int32_t raw_horizon(const lc_instance *book);
bool raw_may_dispatch(const lc_instance *book, int32_t period);
lc_product_terms raw_product_terms(const lc_product *product, int32_t period);

bool raw_lane_has(const raw_lane *lane, int32_t customer, int32_t product);

/* Lists the trucks and bands that can arrive in `period`, by vehicle, and returns their number. */
int32_t raw_trucks(const raw_lane *lane, int32_t period, raw_truck *trucks);

#endif
