#include "sim/model/columns.h"

#include "support/limits.h"

#define FIELD(type, field) .offset = offsetof(type, field), .size = sizeof(((type *)0)->field)
#define TERM(type, field) (offsetof(type, field) / sizeof(int64_t))
#define PRODUCT(field) TERM(lc_product_terms, field)
#define VEHICLE(field) TERM(lc_vehicle_terms, field)

/* Release 1.0 ignored it, so a book may have it for other reasons. */
#define TENTATIVE .optional = true, .is_tentative = true
#define MAX_WEIGHT                               \
    {                                            \
        "max_weight", LC_COLUMN_MONEY, TENTATIVE \
    }
#define CO2                                                   \
    {                                                         \
        "co2", LC_COLUMN_MONEY, TENTATIVE, .most = LC_MAX_CO2 \
    }

#define PRODUCT_HINTS                                                                          \
    "sku,stockcode,material,matnr,mat,article,artikel,produkt,item,part,variant,gtin,ean,upc," \
    "barcode,"                                                                                 \
    "description"

static const char CUSTOMER_HINTS[] =
    "shipto,customershipto,shiptoaddress,deliverto,consignee,warenempfänger,soldto,sellto,cust,"
    "client,partner,kunde,kunden,kunnr,auftraggeber,buyer,shippingname,shipname,shippingcompany,"
    "deliveryaddress,destination,store,billto";
static const char QUANTITY_HINTS[] = "qty,units,menge,kwmeng,pieces,pcs,cases,demand,anzahl";
static const char DUE_HINTS[] =
    "required,requested,request,wanted,need,promised,promise,commitment,deadline,delivery,deliver,"
    "deliv,dlv,wunschliefer,liefer,scheduled,expected,planned,ship,shipping,shipment,dispatch,eta,"
    "termin,period,week,month,?,date,datum,day,invoice,created";
static const char PALLET_SIZE_HINTS[] =
    "perpallet,unitspallet,casespallet,qtypallet,palletqty,palletquantity,palletunits,palletsize,"
    "cspal,pcspal,eapal,perpal,upp";
static const char TRUCK_SIZE_HINTS[] =
    "pallet,palletcapacity,palletplaces,palletspaces,capacity,size";

const lc_book_column lc_order_columns[ORDER_COLUMNS] = {
    [ORDER_NAME] = {.spec = {"order", LC_COLUMN_NAME, LC_ROLE_ORDER, .optional = true}},
    [ORDER_CUSTOMER] = {{"customer", LC_COLUMN_NAME, LC_ROLE_SHARED, .optional = true,
                         .hints = CUSTOMER_HINTS},
                        FIELD(lc_order, customer),
                        .is_original = true},
    [ORDER_PRODUCT] = {{"product", LC_COLUMN_NAME, .most = LC_MAX_PRODUCTS,
                        .hints = PRODUCT_HINTS ",orderlinename"},
                       FIELD(lc_order, product),
                       .is_original = true},
    [ORDER_QUANTITY] = {{"quantity", LC_COLUMN_WHOLE, LC_ROLE_QUANTITY, .least = 1,
                         .hints = QUANTITY_HINTS},
                        FIELD(lc_order, quantity),
                        .is_original = true},
    [ORDER_DUE] = {{"due", LC_COLUMN_TIME, LC_ROLE_DUE, .hints = DUE_HINTS},
                   FIELD(lc_order, due),
                   .is_original = true},
    [ORDER_EARLIEST] = {{"earliest", LC_COLUMN_TIME, LC_ROLE_SHARED, .optional = true,
                         .stray = LC_MOVES_FORWARD},
                        FIELD(lc_order, earliest),
                        LC_AS_DUE,
                        .is_original = true},
    [ORDER_LATEST] = {{"latest", LC_COLUMN_TIME, LC_ROLE_SHARED, .optional = true},
                      FIELD(lc_order, latest),
                      LC_AS_DUE,
                      .is_original = true},
    [ORDER_KNOWN] = {{"known", LC_COLUMN_TIME, LC_ROLE_SHARED, .optional = true,
                      .stray = LC_MOVES_FORWARD},
                     FIELD(lc_order, known),
                     .is_original = true},
    [ORDER_EARLINESS_COST] = {{"earliness_cost", LC_COLUMN_MONEY, TENTATIVE,
                               .most = LC_MAX_PENALTY},
                              FIELD(lc_order, earliness_cost)},
    [ORDER_TARDINESS_COST] = {{"tardiness_cost", LC_COLUMN_MONEY, TENTATIVE,
                               .most = LC_MAX_PENALTY},
                              FIELD(lc_order, tardiness_cost)},
};

static const lc_book_column PRODUCT_TERMS[] = {
    [PRODUCT(units_per_pallet)] = {{"units_per_pallet", LC_COLUMN_WHOLE, .may_be_blank = true,
                                    .least = 1, .most = LC_MAX_CAPACITY,
                                    .hints = PALLET_SIZE_HINTS},
                                   .blank = LC_INHERIT,
                                   .is_original = true},
    [PRODUCT(holding_cost)] = {{"holding_cost", LC_COLUMN_MONEY, .may_be_blank = true,
                                .hints = "hold,holding,storage,carrying"},
                               .blank = LC_INHERIT,
                               .scaling = LC_SCALES_WITH_HOLDING,
                               .is_original = true},
    [PRODUCT(order_cost)] = {{"order_cost", LC_COLUMN_MONEY, .optional = true},
                             .is_original = true},
    [PRODUCT(unit_cost)] = {{"unit_cost", LC_COLUMN_MONEY, .optional = true}, .is_original = true},
    [PRODUCT(dispatch_cost)] = {{"dispatch_cost", LC_COLUMN_MONEY, .optional = true},
                                .is_original = true},
    [PRODUCT(dispatch_unit_cost)] = {{"dispatch_unit_cost", LC_COLUMN_MONEY, .optional = true},
                                     .is_original = true},
};

static const lc_book_column VEHICLE_TERMS[] = {
    [VEHICLE(pallets)] = {{"pallets", LC_COLUMN_WHOLE, .may_be_blank = true, .least = 1,
                           .most = LC_MAX_CAPACITY, .hints = TRUCK_SIZE_HINTS},
                          .blank = LC_INHERIT,
                          .is_original = true},
    [VEHICLE(cost)] = {{"cost", LC_COLUMN_MONEY, .may_be_blank = true,
                        .hints = "price,rate,freight"},
                       .blank = LC_INHERIT,
                       .scaling = LC_SCALES_WITH_FREIGHT,
                       .is_original = true},
    [VEHICLE(cost_per_pallet)] = {{"cost_per_pallet", LC_COLUMN_MONEY, .optional = true},
                                  .scaling = LC_SCALES_WITH_FREIGHT,
                                  .is_original = true},
    [VEHICLE(available)] = {{"available", LC_COLUMN_WHOLE, .optional = true,
                             .most = LC_MAX_CAPACITY},
                            .blank = LC_UNLIMITED,
                            .is_original = true},
    [VEHICLE(max_weight)] = {.spec = MAX_WEIGHT},
    [VEHICLE(lead_time)] = {.spec = {"lead_time", LC_COLUMN_WHOLE, TENTATIVE,
                                     .most = LC_MAX_PERIODS}},
    [VEHICLE(co2)] = {.spec = CO2},
};

const lc_book_column lc_trait_columns[TRAITS] = {
    [TRAIT_SUPPLIER] = {{"supplier", LC_COLUMN_NAME, TENTATIVE}, FIELD(lc_product, supplier)},
    [TRAIT_MIXED] = {{"mixed", LC_COLUMN_NAME, TENTATIVE}, FIELD(lc_product, is_mixed)},
    [TRAIT_WEIGHT] = {{"weight", LC_COLUMN_MONEY, TENTATIVE}, FIELD(lc_product, weight)},
    [TRAIT_VALUE] = {.spec = {"value", LC_COLUMN_MONEY, TENTATIVE}},
};

const lc_book_column lc_band_columns[BAND_COLUMNS] = {
    [BAND_VEHICLE] = {.spec = {"vehicle", LC_COLUMN_NAME, .hints = "carrier,service,truck,name"}},
    [BAND_PALLETS] = {{"pallets", LC_COLUMN_WHOLE, .least = 1, .most = LC_MAX_CAPACITY,
                       .hints = TRUCK_SIZE_HINTS},
                      FIELD(lc_band, pallets)},
    [BAND_COST] = {{"cost", LC_COLUMN_MONEY, .hints = "price,rate,freight"},
                   FIELD(lc_band, cost),
                   LC_INHERIT},
    [BAND_MAX_WEIGHT] = {MAX_WEIGHT, FIELD(lc_band, max_weight)},
    [BAND_CO2] = {CO2, FIELD(lc_band, co2)},
    [BAND_SUPPLIER] = {{"supplier", LC_COLUMN_NAME, .optional = true},
                       FIELD(lc_band, supplier),
                       LC_ANY},
};

const lc_book_column lc_stock_columns[STOCK_COLUMNS] = {
    [STOCK_PRODUCT] = {{"product", LC_COLUMN_NAME, .hints = PRODUCT_HINTS},
                       FIELD(lc_stock_row, product),
                       LC_INHERIT},
    [STOCK_QUANTITY] = {{"quantity", LC_COLUMN_WHOLE,
                         .hints = "onhand,qty,units,stock,bestand,menge"},
                        FIELD(lc_stock_row, quantity),
                        LC_INHERIT},
    [STOCK_PERIOD] = {{"period", LC_COLUMN_TIME, .optional = true, .stray = LC_MOVES_FORWARD,
                       .hints = "eta,arrival,arrives,expected,due,date"},
                      FIELD(lc_stock_row, period)},
    [STOCK_CUSTOMER] = {{"customer", LC_COLUMN_NAME, .optional = true},
                        FIELD(lc_stock_row, customer),
                        LC_ANY},
};

const lc_book_column lc_closure_columns[CLOSED_COLUMNS] = {
    [CLOSED_PERIOD] = {{"period", LC_COLUMN_TIME, .takes_weekdays = true, .stray = LC_MOVES_OUT,
                        .hints = "date,day,datum,holiday"},
                       FIELD(lc_closure, period)},
    [CLOSED_WHAT] = {{"what", LC_COLUMN_NAME, .optional = true},
                     FIELD(lc_closure, what),
                     LC_NO_ARRIVALS | LC_NO_DISPATCHES},
    [CLOSED_SUPPLIER] = {{"supplier", LC_COLUMN_NAME, .optional = true},
                         FIELD(lc_closure, supplier),
                         LC_ANY},
};

_Static_assert(LC_COUNT(PRODUCT_TERMS) == LC_PRODUCT_TERMS, "each term needs its column");
_Static_assert(LC_COUNT(VEHICLE_TERMS) == LC_VEHICLE_TERMS, "each term needs its column");

static const lc_discounted_term PRODUCT_DISCOUNTS[] = {
    {PRODUCT(unit_cost), offsetof(lc_product, unit_discount)},
    {PRODUCT(holding_cost), offsetof(lc_product, holding_discount)},
};

static const lc_discounted_term VEHICLE_DISCOUNTS[] = {
    {VEHICLE(cost_per_pallet), offsetof(lc_vehicle, pallet_discount)},
};

const lc_catalogue lc_catalogues[LC_CATALOGUES] = {
    [LC_PRODUCTS] = {{"product", LC_COLUMN_NAME, .most = LC_MAX_PRODUCTS,
                      .hints = PRODUCT_HINTS ",name"},
                     PRODUCT_TERMS,
                     LC_PRODUCT_TERMS,
                     PRODUCT_DISCOUNTS,
                     LC_COUNT(PRODUCT_DISCOUNTS)},
    [LC_VEHICLES] = {{"vehicle", LC_COLUMN_NAME, .most = LC_MAX_VEHICLES,
                      .hints = "truck,type,name"},
                     VEHICLE_TERMS,
                     LC_VEHICLE_TERMS,
                     VEHICLE_DISCOUNTS,
                     LC_COUNT(VEHICLE_DISCOUNTS)},
};
