/*
 * The columns of a book. Reading, writing, overrides, what-if scaling and the checkpoint's hash all
 * follow these tables, so a new column is a field in its struct and a row in columns.c.
 */
#ifndef LC_SIM_MODEL_COLUMNS_H
#define LC_SIM_MODEL_COLUMNS_H

#include "sim/model/instance.h"
#include "support/input/spec.h"

/* As an order's `blank`. */
#define LC_AS_DUE (-2)

typedef enum { LC_UNSCALED, LC_SCALES_WITH_HOLDING, LC_SCALES_WITH_FREIGHT } lc_column_scaling;

typedef struct {
    lc_column_spec spec;
    size_t offset, size; /* of its field */
    int64_t blank; /* what a blank cell means, outside an override; LC_INHERIT if it is a fault */
    lc_column_scaling scaling;
    bool is_original; /* format 1 had it, so stored checkpoints have hashed even its blanks */
} lc_book_column;

enum {
    ORDER_NAME,
    ORDER_CUSTOMER,
    ORDER_PRODUCT,
    ORDER_QUANTITY, /* the first that is no name */
    ORDER_DUE,
    ORDER_EARLIEST,
    ORDER_LATEST,
    ORDER_KNOWN,
    ORDER_EARLINESS_COST,
    ORDER_TARDINESS_COST,
    ORDER_COLUMNS
};

extern const lc_book_column lc_order_columns[ORDER_COLUMNS];

/* What holds for a product in every period. Its value only goes into its holding cost. */
enum { TRAIT_SUPPLIER, TRAIT_MIXED, TRAIT_WEIGHT, TRAIT_VALUE, TRAITS };
enum {
    BAND_VEHICLE,
    BAND_PALLETS,
    BAND_COST,
    BAND_MAX_WEIGHT,
    BAND_CO2,
    BAND_SUPPLIER,
    BAND_COLUMNS
};
enum { STOCK_PRODUCT, STOCK_QUANTITY, STOCK_PERIOD, STOCK_CUSTOMER, STOCK_COLUMNS };
enum { CLOSED_PERIOD, CLOSED_WHAT, CLOSED_SUPPLIER, CLOSED_COLUMNS };

extern const lc_book_column lc_trait_columns[TRAITS], lc_band_columns[BAND_COLUMNS],
    lc_stock_columns[STOCK_COLUMNS], lc_closure_columns[CLOSED_COLUMNS];

/* `record` is an order, a product, a band and so on. A column without a field reads as blank. */
int64_t lc_field_get(const void *record, const lc_book_column *column);
void lc_field_set(void *record, const lc_book_column *column, int64_t value);

/* Terms are 64-bit fields alone, so they can be taken as an array in the order of their columns. */
enum {
    LC_PRODUCT_TERMS = sizeof(lc_product_terms) / sizeof(int64_t),
    LC_VEHICLE_TERMS = sizeof(lc_vehicle_terms) / sizeof(int64_t),
    LC_MOST_TERMS = LC_PRODUCT_TERMS > LC_VEHICLE_TERMS ? LC_PRODUCT_TERMS : LC_VEHICLE_TERMS
};

typedef union {
    int64_t values[LC_MOST_TERMS];
    lc_product_terms product;
    lc_vehicle_terms vehicle;
} lc_any_terms;

/* A term that may have breaks, and where its product or vehicle keeps them. */
typedef struct {
    size_t term, offset;
} lc_discounted_term;

/* The products or the vehicles: names with terms, which overrides and discounts refine. */
typedef struct {
    lc_column_spec name;
    const lc_book_column *terms;
    size_t term_count;
    const lc_discounted_term *discounts;
    size_t discount_count;
} lc_catalogue;

typedef enum { LC_PRODUCTS, LC_VEHICLES, LC_CATALOGUES } lc_catalogue_kind;

extern const lc_catalogue lc_catalogues[LC_CATALOGUES];

lc_any_terms lc_blank_terms(lc_catalogue_kind kind);

/* A view of one product or vehicle. It may be written through if the instance may. */
typedef struct {
    lc_catalogue_kind kind;
    void *fields; /* an lc_product or an lc_vehicle */
    const char *name;
    size_t row_count; /* the general row, and then the overrides */
} lc_catalogue_item;

typedef struct {
    int32_t customer, supplier, period; /* each may be LC_ANY */
    int64_t *terms;
} lc_item_row;

/* The products come first, and then the vehicles. */
size_t lc_item_count(const lc_instance *instance);
lc_catalogue_item lc_item_at(const lc_instance *instance, size_t index);
lc_item_row lc_row_of_item(const lc_catalogue_item *item, size_t row);
/* `index` is among its catalogue's discounts. */
lc_discount *lc_discount_of_item(const lc_catalogue_item *item, size_t index);

/* Of all that can change a simulation's result. */
uint64_t lc_instance_hash(const lc_instance *instance);

#endif
