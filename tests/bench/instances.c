#include "instances.h"

#include "support/dates.h"

#include <errno.h>
#include <gsl/gsl_randist.h>
#include <string.h>

int roll(gsl_rng *rng, int low, int high)
{
    return (int)lc_random_between(rng, low, high);
}

FILE *open_table(const char *folder, const char *name, const char *header)
{
    FILE *file = fopen(text("%s/%s.csv", folder, name), "wx");
    if (!file)
        give_up("cannot create %s/%s.csv (%s); name a new folder", folder, name, strerror(errno));
    fprintf(file, "%s\n", header);
    return file;
}

void close_table(FILE *file)
{
    if (ferror(file) || fclose(file) != 0)
        give_up("cannot write a table (%s); make room for it", strerror(errno));
}

const char *split_export(int lines, int lines_an_order)
{
    enum { PRODUCTS = 5000, CUSTOMERS = 200, DAYS = 730, START = 20454 };
    lc_random random;
    gsl_rng *rng = lc_random_seed(&random, (uint64_t)lines);
    const char *folder = scratch_folder();
    FILE *plain = open_table(folder, "plain", "order,customer,due,product,quantity");
    FILE *items = open_table(folder, "lines", "order,product,quantity");
    FILE *headers = open_table(folder, "headers", "order,customer,due,status");
    int orders = lines / lines_an_order;
    int *shuffled = LC_NEW(&test_arena, int, orders);
    for (int i = 0; i < orders; i++)
        shuffled[i] = i;
    gsl_ran_shuffle(rng, shuffled, (size_t)orders, sizeof *shuffled);
    for (int i = 0; i < orders; i++) {
        int order = shuffled[i];
        fprintf(headers, "SO%07d,C%d,%s,%s\n", order, order % CUSTOMERS,
                lc_day_text(START + order % DAYS).text,
                roll(rng, 1, 10) > 1 ? "Open" : "Cancelled");
    }
    for (int line = 0; line < orders * lines_an_order; line++) {
        int order = line / lines_an_order, product = roll(rng, 1, PRODUCTS),
            quantity = roll(rng, 5, 500);
        fprintf(items, "SO%07d,P%d,%d\n", order, product, quantity);
        fprintf(plain, "SO%07d,C%d,%s,P%d,%d\n", order, order % CUSTOMERS,
                lc_day_text(START + order % DAYS).text, product, quantity);
    }
    close_table(plain);
    close_table(items);
    close_table(headers);
    return folder;
}

/* A fifth of the periods have no demand. */
static const char *one_product(gsl_rng *rng, int periods, int most_demand)
{
    const char *folder = scratch_folder();
    FILE *orders = open_table(folder, "orders", "product,quantity,due");
    FILE *products = open_table(
        folder, "products", "product,period,units_per_pallet,holding_cost,order_cost,unit_cost");
    fputs("P,,1,1,100,6\n", products);
    for (int period = 1; period <= periods; period++) {
        int holding = roll(rng, 1, 2), setup = roll(rng, 50, 900), price = roll(rng, 5, 8);
        fprintf(products, "P,%d,,%d,%d,%d\n", period, holding, setup, price);
        if (period == periods || roll(rng, 1, 5) > 1)
            fprintf(orders, "P,%d,%d\n", roll(rng, 1, period < 4 ? most_demand / 2 : most_demand),
                    period);
    }
    close_table(orders);
    close_table(products);
    return folder;
}

const char *limited_fleet(int periods, int types, bool discounts)
{
    lc_random random;
    gsl_rng *rng = lc_random_seed(&random, lc_hash((uint64_t)periods, (uint64_t)types));
    const char *folder = scratch_folder();
    FILE *file =
        open_table(folder, "vehicles", "vehicle,period,pallets,cost,cost_per_pallet,available");
    int capacity = 0;
    for (int type = 1; type <= types; type++) {
        int size = roll(rng, 70, 260), available = roll(rng, 1, 3);
        capacity += size * available;
        fprintf(file, "V%d,,%d,%d,0.%02d,%d\n", type, size, size, roll(rng, 10, 40), available);
        for (int period = 1; period <= periods; period++)
            fprintf(file, "V%d,%d,,%d,,\n", type, period, roll(rng, size * 8 / 10, size * 12 / 10));
    }
    close_table(file);
    const char *book = one_product(rng, periods, capacity + capacity / 4);
    write_file(book, "vehicles.csv", read_file(folder, "vehicles.csv"));
    if (discounts)
        write_file(book, "discounts.csv",
                   "cost,name,from,rate\nunit_cost,P,200,4.5\nunit_cost,P,500,3.75\n"
                   "holding_cost,P,120,0.8\ncost_per_pallet,V1,50,0.05\n");
    return book;
}

const char *classic_lots(int periods)
{
    lc_random random;
    const char *book = one_product(lc_random_seed(&random, (uint64_t)periods), periods, 300);
    write_file(book, "vehicles.csv", "vehicle,pallets,cost\nfree,1000,0\n");
    return book;
}
