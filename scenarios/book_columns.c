#include "scenarios/book_columns.h"

#include "support/limits.h"

#define PRODUCT_HINTS "sku,stockcode,item,material,article,artikel,part,description,name"

static const lc_column_spec ORDERS[ORDER_COLUMNS] = {
    [ORDER_NAME] = {"order", LC_COLUMN_NAME, .optional = true},
    [ORDER_CUSTOMER] = {"customer", LC_COLUMN_NAME, .optional = true,
                        .hints = "shipto,soldto,client,kunde"},
    [ORDER_PRODUCT] = {"product", LC_COLUMN_NAME, .most = LC_MAX_PRODUCTS, .hints = PRODUCT_HINTS},
    [ORDER_QUANTITY] = {"quantity", LC_COLUMN_WHOLE, .least = 1,
                        .hints = "qty,units,menge,pieces,cases,demand,amount"},
    [ORDER_DUE] = {"due", LC_COLUMN_TIME,
                   .hints = "deliverydate,shipdate,deadline,termin,date,datum,period,week,day"},
    [ORDER_EARLIEST] = {"earliest", LC_COLUMN_TIME, .optional = true, .stray = LC_MOVES_FORWARD},
    [ORDER_LATEST] = {"latest", LC_COLUMN_TIME, .optional = true},
    [ORDER_KNOWN] = {"known", LC_COLUMN_TIME, .optional = true, .stray = LC_MOVES_FORWARD},
};

static const lc_column_spec PRODUCTS[PRODUCT_COLUMNS] = {
    {"product", LC_COLUMN_NAME, .most = LC_MAX_PRODUCTS, .hints = PRODUCT_HINTS},
    {"period", LC_COLUMN_TIME, .optional = true, .stray = LC_MOVES_OUT},
    {"units_per_pallet", LC_COLUMN_WHOLE, .may_be_blank = true, .least = 1, .most = LC_MAX_CAPACITY,
     .hints = "pallet,upp,units,qty"},
    {"holding_cost", LC_COLUMN_MONEY, .may_be_blank = true, .hints = "hold,storage,carrying"},
    {"order_cost", LC_COLUMN_MONEY, .optional = true},
    {"unit_cost", LC_COLUMN_MONEY, .optional = true},
    {"dispatch_cost", LC_COLUMN_MONEY, .optional = true},
    {"dispatch_unit_cost", LC_COLUMN_MONEY, .optional = true},
};

static const lc_column_spec VEHICLES[VEHICLE_COLUMNS] = {
    {"vehicle", LC_COLUMN_NAME, .most = LC_MAX_VEHICLES, .hints = "truck,type,name"},
    {"period", LC_COLUMN_TIME, .optional = true, .stray = LC_MOVES_OUT},
    {"pallets", LC_COLUMN_WHOLE, .may_be_blank = true, .least = 1, .most = LC_MAX_CAPACITY,
     .hints = "capacity,size,pallet"},
    {"cost", LC_COLUMN_MONEY, .may_be_blank = true, .hints = "price,rate,freight"},
    {"cost_per_pallet", LC_COLUMN_MONEY, .optional = true},
    {"available", LC_COLUMN_WHOLE, .optional = true, .most = LC_MAX_CAPACITY},
    {"customer", LC_COLUMN_NAME, .optional = true},
};

static const lc_column_spec DISCOUNTS[DISCOUNT_COLUMNS] = {
    [DISCOUNT_COST] = {"cost", LC_COLUMN_NAME, .hints = "column,kind"},
    [DISCOUNT_NAME] = {"name", LC_COLUMN_NAME, .hints = "product,vehicle"},
    [DISCOUNT_FROM] = {"from", LC_COLUMN_WHOLE, .hints = "break,above,quantity"},
    [DISCOUNT_RATE] = {"rate", LC_COLUMN_MONEY, .hints = "price"},
};

const lc_table_spec lc_book_specs[BOOK_TABLES] = {
    [BOOK_ORDERS] = {"orders", ORDERS, ORDER_COLUMNS, .optional = false},
    [BOOK_PRODUCTS] = {"products", PRODUCTS, PRODUCT_COLUMNS,
                       .stand_in = "pass --units-per-pallet N and --holding-cost X"},
    [BOOK_VEHICLES] = {"vehicles", VEHICLES, VEHICLE_COLUMNS,
                       .stand_in = "pass --vehicle NAME:PALLETS:COST"},
    [BOOK_DISCOUNTS] = {"discounts", DISCOUNTS, DISCOUNT_COLUMNS, .optional = true,
                        .may_be_empty = true},
};
