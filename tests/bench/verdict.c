/* GLPK only reads the model here, so neither laycan nor the solver is the judge. */
#include "verdict.h"

#include "support/mip/program.h"

#include <glpk.h>
#include <string.h>

/* Ten times the solvers' own, since Cbc prints only eight digits. */
static const double TOLERANCE = 1e-5;

/* Takes the line's words up to a column's name, and gives that column, or 0. */
static int take_column(glp_prob *model, const char **line)
{
    double index;
    if (strncmp(*line, "j ", 2) == 0 && lc_take_phrase(line, "j") && lc_take_number(line, &index))
        return index >= 1 && index <= glp_get_num_cols(model) ? (int)index : 0;
    for (;;) {
        char word[256]; /* GLPK's longest name */
        *line += strspn(*line, " \t");
        size_t length = strcspn(*line, " \t\r\n");
        if (length == 0 || length >= sizeof word)
            return 0;
        memcpy(word, *line, length);
        word[length] = '\0';
        *line += length;
        int column = glp_find_col(model, word);
        if (column > 0)
            return column;
    }
}

static void read_values(glp_prob *model, const char *solution, double *values)
{
    glp_create_index(model);
    for (const char *line = solution; *line; lc_skip_line(&line)) {
        int column = take_column(model, &line);
        if (column > 0 && !lc_take_number(&line, &values[column]))
            values[column] = NAN;
    }
}

static bool lies_within(double value, double lower, double upper, double size)
{
    double slack = TOLERANCE * (1 + size);
    return value >= lower - slack && value <= upper + slack;
}

static bool keeps_columns(glp_prob *model, const double *values)
{
    for (int j = 1; j <= glp_get_num_cols(model); j++) {
        bool whole = fabs(values[j] - round(values[j])) <= TOLERANCE;
        if (!lies_within(values[j], glp_get_col_lb(model, j), glp_get_col_ub(model, j), 0) ||
            (glp_get_col_kind(model, j) != GLP_CV && !whole))
            return false;
    }
    return true;
}

static bool keeps_rows(glp_prob *model, const double *values, lc_arena *arena)
{
    int *columns = LC_NEW(arena, int, glp_get_num_cols(model) + 1);
    double *coefficients = LC_NEW(arena, double, glp_get_num_cols(model) + 1);
    if (arena->failed)
        give_up("out of memory");
    for (int i = 1; i <= glp_get_num_rows(model); i++) {
        double sum = 0, largest = 0;
        for (int k = glp_get_mat_row(model, i, columns, coefficients); k > 0; k--) {
            sum += coefficients[k] * values[columns[k]];
            largest = fmax(largest, fabs(coefficients[k] * values[columns[k]]));
        }
        if (!lies_within(sum, glp_get_row_lb(model, i), glp_get_row_ub(model, i), largest))
            return false;
    }
    return true;
}

double checked_cost(const char *model_file, const char *solution)
{
    lc_arena arena = {0};
    glp_term_out(GLP_OFF);
    glp_prob *model = glp_create_prob();
    if (glp_read_mps(model, GLP_MPS_FILE, NULL, model_file) != 0)
        give_up("%s: cannot read the model", model_file);
    double *values = LC_NEW(&arena, double, glp_get_num_cols(model) + 1); /* GLPK counts from 1 */
    if (!values)
        give_up("out of memory");
    read_values(model, solution, values);
    double cost = keeps_columns(model, values) && keeps_rows(model, values, &arena) ? 0 : INFINITY;
    for (int j = 1; j <= glp_get_num_cols(model) && isfinite(cost); j++)
        cost += glp_get_obj_coef(model, j) * values[j];
    glp_delete_prob(model);
    lc_arena_free(&arena);
    return cost;
}
