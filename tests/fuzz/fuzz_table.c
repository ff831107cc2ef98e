/* Any bytes, as the tables of a book with form feeds between them. */
#include "books.h"
#include "entry.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const NAMES[] = {"orders.csv",    "products.csv", "vehicles.csv",
                                        "discounts.csv", "rates.csv",    "stock.csv",
                                        "closed.csv"};
    check_book(write_parts(data, size, NAMES, LC_COUNT(NAMES)), size);
    return 0;
}
