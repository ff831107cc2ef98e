/* The sizes that laycan accepts. Readers refuse larger ones, so other code may rely on these. */
#ifndef LC_SUPPORT_LIMITS_H
#define LC_SUPPORT_LIMITS_H

#include "support/base.h"

#define LC_MAX_PERIODS 1000000
#define LC_MAX_ORDERS 10000000
#define LC_MAX_PRODUCTS 1000000
#define LC_MAX_VEHICLES 64
#define LC_MAX_TRUCK_KINDS 256 /* vehicle types, with a rate card counted once for each size */
#define LC_MAX_QUANTITY INT64_C(100000000000)             /* units in one order */
#define LC_MAX_CAPACITY INT64_C(1000000000)               /* units a pallet, pallets a truck */
#define LC_MAX_COST (INT64_C(1000000000) * LC_MONEY_UNIT) /* one rate or price */
#define LC_MAX_LANE_COST (2000 * LC_MAX_COST)             /* of the dearest plan of one lane */
#define LC_MAX_PENALTY                                                                       \
    1000000                /* for a unit and period early or late, so any wait fits lc_money \
                            */
#define LC_MAX_CO2 1000000 /* of one truck */
#define LC_MAX_BOOK_WEIGHT INT64_C(1000000000000) /* of all orders together */
#define LC_MAX_HOLDING_RATE 1000                  /* percent a year */
#define LC_MAX_STORAGE_COST 1000000               /* a pallet and month */
#define LC_MAX_LINE_BYTES (1 << 20)
#define LC_MAX_WORKBOOK_BYTES (INT64_C(1) << 30) /* unpacked */
#define LC_MAX_DESIGN_CELLS 10000000
#define LC_MAX_JOBS 1024

#endif
