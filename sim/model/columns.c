#include "sim/model/columns.h"

#include "support/limits.h"

#define FIELD(type, field) .offset = offsetof(type, field), .size = sizeof(((type *)0)->field)
#define TERM(type, field) (offsetof(type, field) / sizeof(int64_t))
#define PRODUCT(field) TERM(lc_product_terms, field)
#define VEHICLE(field) TERM(lc_vehicle_terms, field)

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
    [ORDER_EARLINESS_COST] = {{"earliness_cost", LC_COLUMN_MONEY, .optional = true},
                              FIELD(lc_order, earliness_cost)},
    [ORDER_TARDINESS_COST] = {{"tardiness_cost", LC_COLUMN_MONEY, .optional = true},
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
    [VEHICLE(max_weight)] = {{"max_weight", LC_COLUMN_MONEY, .optional = true}},
    [VEHICLE(lead_time)] = {{"lead_time", LC_COLUMN_WHOLE, .optional = true,
                             .most = LC_MAX_PERIODS}},
    [VEHICLE(co2)] = {{"co2", LC_COLUMN_MONEY, .optional = true}},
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
