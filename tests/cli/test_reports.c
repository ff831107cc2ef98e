/* The report in a real browser, and the workbook in a real spreadsheet, against the CSV files. */
#include "kit/kit.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *home; /* has a folder for each kind of report */

static const char *write_chain(const char *sites, const char *links, const char *demand)
{
    const char *folder = scratch_folder();
    write_file(folder, "sites.csv", sites);
    write_file(folder, "links.csv", links);
    write_file(folder, "demand.csv", demand);
    return folder;
}

static run_result write_chain_reports(void)
{
    const char *fleet =
        write_chain("site,kind,holding_cost,vehicles,vehicle_capacity\n"
                    "F,factory,,2,50\n<b>W,warehouse,1,2,30\nR,retailer,2,,\n",
                    "from,to,lead_time,trip_cost,unit_cost\nF,<b>W,1,90,0.5\n<b>W,R,1,40,1\n",
                    "site,period,quantity\nR,3,25\nR,5,20\n");
    const char *network = write_chain(
        "site,kind,fixed_cost\nP,plant,\n<b>D,centre,70\nC,customer,\n",
        "from,to,unit_cost\nP,<b>D,2\n<b>D,C,1.5\n", "site,product,period,quantity\nC,tea,1,12\n");
    write_file(network, "items.csv", "site,product,setup_cost\nP,tea,30\n");
    return shell("cd %s && laycan fleet %s --method both --out fleet && "
                 "laycan network %s --method both --out network",
                 home, fleet, network);
}

static int write_reports(void **state)
{
    (void)state;
    const char *book =
        write_book("customer,product,quantity,due,earliest\n"
                   "=1+1,007,40,2026-03-03,2026-03-02\n"
                   "=1+1,007,30,2026-03-05,2026-03-02\n"
                   "=1+1,@home,25,2026-03-09,2026-03-04\n"
                   "<b>Smith & Co</b>,007,15,2026-03-04,2026-03-02\n"
                   "<b>Smith & Co</b>,@home,55,2026-03-06,2026-03-03\n",
                   "product,units_per_pallet,holding_cost\n007,10,4.25\n@home,8,3\n",
                   "vehicle,pallets,cost\n+van,6,100.50\n<r>_x0041_</r>,14,171.25\n");
    home = scratch_folder();
    write_file(home, "design.ini",
               "[design]\nreplications = 4\n[factors]\nperiods = 6, 8\nproducts = 2, 3\n"
               "customers = 2\nwindow = 30%, 70%\n");
    run_result run = shell(
        "cd %s && for words in 'compare %s --out book' "
        "'replay %s --plan book --out replay' 'run design.ini --out design' "
        "'sweep %s --early 0:4 --vehicles subsets --out sweep' "
        "'sweep design.ini --early 0:2 --out design-sweep' "
        "'simulate %s --notice 1 --delay 0.3,2 --late-cost 9 --replications 5 --out simulation' "
        "'plan " SOURCE_DIR "/examples/wholesaler --planner quick --out plan' "
        "'reproduce --replications 1 --out study'; "
        "do laycan $words || exit; done",
        home, book, book, book, book);
    if (run.status == 0)
        run = write_chain_reports();
    print_error("%s", run.err);
    return run.status;
}

static void need(const char *program)
{
    if (shell("command -v %s", program).status == 0)
        return;
    print_message("%s is not installed; scripts/test installs it\n", program);
    skip();
}

/* What tests/cli/inspect_reports.html finds, a line for each headline, mark and row. */
static const char *in_browser(void)
{
    static const char *findings;
    need("chromium");
    if (findings)
        return findings;
    run_result run = shell(
        "timeout 300 chromium --headless --disable-gpu --disable-quic --no-first-run "
        "--disable-background-networking --disable-component-update --disable-sync %s "
        "--user-data-dir=\"$PWD\" --allow-file-access-from-files --dump-dom "
        "'file://" SOURCE_DIR "/tests/cli/inspect_reports.html#%s' | sed -n '/<pre/,/<.pre>/p' | "
        "sed 's/&lt;/</g; s/&gt;/>/g; s/&amp;/\\&/g'",
        geteuid() == 0 ? "--no-sandbox" : "",
        shell("ls -d %s/*/ | sed 's,/$,,' | paste -sd, | tr -d '\\n'", home).out);
    return findings = run.out;
}

static csv_file table(const char *name)
{
    return read_csv(home, text("%s.csv", name));
}

static const char *cents(const csv_file *csv, size_t row, const char *column)
{
    return text("%s", lc_grouped_text(csv_number(csv, row, column), 2).text);
}

/* As a hover text has it: without decimals if it is whole. */
static const char *brief(const csv_file *csv, size_t row, const char *column)
{
    double value = csv_number(csv, row, column);
    return text("%s", lc_grouped_text(value, value == floor(value) ? 0 : 2).text);
}

/* Checks the value in the hover text of a mark, and returns the mark's width in pixels. */
static double assert_mark(const char *start, double value)
{
    assert_contains(in_browser(), start);
    const char *rest = strstr(in_browser(), start) + strlen(start);
    lc_buffer digits = {.arena = &test_arena};
    for (; *rest != '|' && *rest != ' '; rest++)
        lc_buffer_add_bytes(&digits, rest, *rest != ',');
    assert_true(fabs(strtod(lc_buffer_text(&digits), NULL) - value) < 0.0051);
    return strtod(strchr(rest, '|') + 1, NULL);
}

static void every_report_fits_a_desk_and_a_phone(void **state)
{
    (void)state;
    const char *fault = strstr(in_browser(), "FAULT");
    if (fault)
        fail_msg("%.300s", fault);
    assert_contains(in_browser(), "replay|headline|Both plans keep every rule");
    assert_exit(shell("grep -E 'https?:' %s/*/report.html | grep -v 'xmlns='", home), 1);
    if (strstr(in_browser(), "NO FONT")) {
        print_message("the charts' labels are unchecked without the Liberation fonts; "
                      "scripts/test installs them\n");
        skip();
    }
}

static void a_books_report_shows_its_tables(void **state)
{
    (void)state;
    csv_file costs = table("book/costs"), customers = table("book/by_customer");
    assert_contains(in_browser(), text("falls from %s to %s.", cents(&costs, 0, "total_cost"),
                                       cents(&costs, 1, "total_cost")));
    double pixels_per_cost[2];
    for (size_t row = 0; row < 2; row++) {
        const char *policy = csv_text(&costs, row, "policy");
        double freight = csv_number(&costs, row, "freight_cost");
        assert_contains(in_browser(),
                        text("book|costs|%s|%s|", policy, cents(&costs, row, "total_cost")));
        pixels_per_cost[row] =
            assert_mark(text("book|cost_split|freight, %s: ", policy), freight) / freight;
        const char *name = csv_text(&customers, row, "customer");
        assert_mark(text("book|saving_pct_by_customer|%s: ", name + (*name == '\'')),
                    csv_number(&customers, row, "saving_pct"));
    }
    assert_true(fabs(pixels_per_cost[0] / pixels_per_cost[1] - 1) < 0.01);
    assert_contains(in_browser(), "book|by_customer|<b>Smith & Co</b>|");
    assert_contains(in_browser(), "book|by_customer|=1+1|");
}

/* The sum of a column of the on-time plan, in the periods from `first` to `last`. */
static double on_time_sum(const csv_file *plan, const char *column, double first, double last)
{
    double sum = 0;
    for (size_t row = 0; row < plan->rows; row++)
        if (strcmp(csv_text(plan, row, "policy"), "on-time") == 0 &&
            csv_number(plan, row, "period") >= first && csv_number(plan, row, "period") <= last)
            sum += csv_number(plan, row, column);
    return sum;
}

static void the_timeline_follows_the_plan(void **state)
{
    (void)state;
    csv_file trucks = table("book/trucks"), in = table("book/shipments");
    csv_file out = table("book/dispatches");
    double held = 0;
    for (int period = 1; period <= 8; period++) {
        double pallets = on_time_sum(&trucks, "pallets", period, period);
        double stock = on_time_sum(&in, "units", 1, period) - on_time_sum(&out, "units", 1, period);
        if (pallets > 0)
            assert_mark(text("book|fill_on_time|loaded, 2026-03-%02d: ", period + 1), pallets);
        if (stock > 0)
            assert_mark(text("book|stock_on_time|2026-03-%02d: ", period + 1), stock);
        held += stock;
    }
    assert_true(held > 0);
}

static void a_designs_report_shows_its_tables(void **state)
{
    (void)state;
    csv_file means = table("design/by_products_and_window"), anova = table("design/anova");
    for (size_t row = 0; row < means.rows; row++)
        assert_contains(in_browser(),
                        text("design|gap_by_products_and_window|window %s%%, %s: %s (%s to %s)",
                             csv_text(&means, row, "window"), csv_text(&means, row, "products"),
                             cents(&means, row, "gap_pct"), cents(&means, row, "gap_pct_low"),
                             cents(&means, row, "gap_pct_high")));
    for (size_t row = 0; row + 1 < anova.rows; row++)
        assert_mark(text("design|effect_sizes|%s: ", csv_text(&anova, row, "term")),
                    100 * csv_number(&anova, row, "eta_sq"));
    assert_true(file_exists(home, "design/charts/gap_by_products_and_window.svg"));

    csv_file claims = table("study/claims");
    for (size_t row = 0; row < claims.rows; row++)
        assert_contains(in_browser(),
                        text("study|claims|%s|%s|%s|%s|%s|%s|", csv_text(&claims, row, "design"),
                             csv_text(&claims, row, "claim"), csv_text(&claims, row, "verdict"),
                             csv_text(&claims, row, "contrast"),
                             csv_text(&claims, row, "claimed_sign"),
                             cents(&claims, row, "estimate")));
}

static void a_sweeps_report_shows_its_table(void **state)
{
    (void)state;
    csv_file book = table("sweep/sweep"), design = table("design-sweep/sweep");
    assert_int_equal(book.rows, 15);
    for (size_t row = 0; row < book.rows; row++) {
        const char *set = csv_text(&book, row, "vehicles");
        assert_mark(text("sweep|saving_by_width|%s, %s: ", set + (*set == '\''),
                         csv_text(&book, row, "early")),
                    csv_number(&book, row, "saving_pct"));
    }
    for (size_t row = 0; row < design.rows; row++)
        assert_mark(text("design-sweep|cost_by_width|%zu: ", row),
                    csv_number(&design, row, "window_cost"));
}

static void a_simulations_report_shows_its_table(void **state)
{
    (void)state;
    csv_file policies = table("simulation/policies");
    assert_true(policies.rows > 1);
    for (size_t row = 0; row < policies.rows; row++)
        assert_contains(in_browser(), text(": %s (%s to %s)|", brief(&policies, row, "total_cost"),
                                           brief(&policies, row, "total_cost_low"),
                                           brief(&policies, row, "total_cost_high")));
}

static void the_chains_reports_show_their_costs(void **state)
{
    (void)state;
    const char *const chains[] = {"fleet", "network"};
    for (size_t i = 0; i < LC_COUNT(chains); i++) {
        csv_file costs = table(text("%s/costs", chains[i]));
        assert_int_equal(costs.rows, 2);
        for (size_t row = 0; row < costs.rows; row++)
            assert_contains(in_browser(),
                            text("%s|costs|%s|%s|", chains[i], csv_text(&costs, row, "method"),
                                 cents(&costs, row, "total_cost")));
    }
}

static void assert_same_cells(const csv_file *sheet, const csv_file *file)
{
    assert_int_equal(sheet->fields.count, file->fields.count);
    for (size_t i = 0; i < file->fields.count; i++) {
        const char *ours = file->fields.items[i], *theirs = sheet->fields.items[i];
        double number, converted;
        if (strcmp(ours + (*ours == '\''), theirs) == 0)
            continue;
        /* The spreadsheet may only spell a small fraction otherwise, as 1.5E-20. */
        if (!strchr(ours, '.') || !lc_parse_real(ours, &number) ||
            !lc_parse_real(theirs, &converted) || fabs(converted - number) > 1e-9 * fabs(number))
            fail_msg("the sheet has \"%s\" for \"%s\"", theirs, ours);
    }
}

static void libreoffice_reads_the_same_cells_as_the_csv_files_have(void **state)
{
    (void)state;
    need("soffice");
    assert_exit(
        shell("cd %s && for kind in book design sweep; do cp $kind/results.xlsx $kind.xlsx; "
              "done && LC_ALL=C.UTF-8 timeout 300 soffice -env:UserInstallation=file://%s "
              "--headless --convert-to 'csv:Text - txt - csv (StarCalc):44,34,76,1,,0,true,"
              "true,true,false,false,-1' book.xlsx design.xlsx sweep.xlsx",
              home, scratch_folder()),
        0);
    lc_words files = lc_text_split(
        &test_arena, shell("cd %s && ls book/*.csv design/*.csv sweep/*.csv", home).out, '\n');
    assert_true(files.count > 15);
    for (size_t i = 0; i + 1 < files.count; i++) {
        const char *name = files.items[i], *slash = strchr(name, '/');
        csv_file file = read_csv(home, name);
        csv_file sheet = read_csv(home, text("%.*s-%s", (int)(slash - name), name, slash + 1));
        assert_same_cells(&sheet, &file);
    }
    /* It quotes text cells, and neither numbers nor dates. */
    const char *shipments = read_file(home, "book-shipments.csv");
    assert_contains(shipments, "\"=1+1\",\"007\",");
    assert_contains(shipments, ",2026-03-03");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_report_fits_a_desk_and_a_phone),
        cmocka_unit_test(a_books_report_shows_its_tables),
        cmocka_unit_test(the_timeline_follows_the_plan),
        cmocka_unit_test(a_designs_report_shows_its_tables),
        cmocka_unit_test(a_sweeps_report_shows_its_table),
        cmocka_unit_test(a_simulations_report_shows_its_table),
        cmocka_unit_test(the_chains_reports_show_their_costs),
        cmocka_unit_test(libreoffice_reads_the_same_cells_as_the_csv_files_have),
    };
    return cmocka_run_group_tests(tests, write_reports, NULL);
}
