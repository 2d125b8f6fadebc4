/* Matrices, which are lists of rows. */
#include "algebra/function/chain_rule.h"
#include "algebra/matrix/matrix.h"
#include "commands/call/convert.h"
#include "commands/call/variables.h"
#include "lang/expression.h"

static bool check_row(call *c, const argument *a, size_t i)
{
    const value *row = a->value->items[i], *first = a->value->items[0];

    if (row->kind != VALUE_LIST)
        return call_fail(c, a, "row %zu is %s, not a list\na matrix is written [[a, b], [c, d]]",
                         i + 1, value_noun(row));
    if (row->length != first->length)
        return call_fail(c, a, "row %zu has length %zu, but row 1 has length %zu", i + 1,
                         row->length, first->length);
    for (size_t j = 0; j < row->length; j++)
        if (row->items[j]->kind != VALUE_EXPRESSION)
            return call_fail(c, a, "entry %zu of row %zu is %s, not an expression", j + 1, i + 1,
                             value_noun(row->items[j]));
    return true;
}

static bool read_matrix(matrix *out, call *c)
{
    const argument *a = &c->arguments[0];
    const value *rows = a->value;

    for (size_t i = 0; i < rows->length; i++)
        if (!check_row(c, a, i))
            return false;
    if (!rows->length || !rows->items[0]->length)
        return call_fail(c, a, "the matrix is empty: it needs a row and a column");
    *out = matrix_new(rows->length, rows->items[0]->length);
    for (size_t i = 0; i < out->height; i++)
        for (size_t j = 0; j < out->width; j++)
            out->entries[i * out->width + j] =
                fraction_rerank(rows->items[i]->items[j]->fraction, c->ranking);
    return true;
}

static value *gradient(call *c, const value *item, const variable_list *variables)
{
    local_argument f = {0};

    if (!call_convert_part(c, &f, c->arguments, item, ARG_EXPRESSION))
        return NULL;

    local_value whole = expression_difference(item);
    value *row = value_list();

    for (size_t j = 0; j < variables->length; j++) {
        value *entry = value_take_fraction(
            function_diff_partially(f.expression, variables->items[j], c->ranking));

        expression_inherit(entry, whole);
        value_push(row, entry);
    }
    return row;
}

static value *run_jacobian(call *c)
{
    const value *list = c->arguments[0].value;
    local_variables variables = {0};
    local_value rows = value_list();

    if (!call_read_variables(&variables, c, &c->arguments[1]))
        return NULL;
    if (!list->length || !variables.length)
        return call_fail(c, &c->arguments[list->length > 0],
                         "this list is empty, and a matrix needs a row and a column");
    for (size_t i = 0; i < list->length; i++)
        if (!value_push(rows, gradient(c, list->items[i], &variables)))
            return NULL;
    return value_ref(rows);
}

static value *run_determinant(call *c)
{
    const value *rows = c->arguments[0].value;
    local_fraction_matrix a = {0};

    if (!read_matrix(&a, c))
        return NULL;
    if (a.height != a.width)
        return call_fail(c, c->arguments, "a determinant needs a square matrix, not %zu by %zu",
                         a.height, a.width);

    value *result = value_take_fraction(matrix_determinant(&a));

    for (size_t i = 0; i < a.height; i++)
        for (size_t j = 0; j < a.width; j++)
            expression_inherit(result, rows->items[i]->items[j]);
    return result;
}

static value *run_matrix_rank(call *c)
{
    local_fraction_matrix a = {0};

    return read_matrix(&a, c) ? value_integer((slong)matrix_rank(&a, NULL, NULL)) : NULL;
}

static value *run_nullspace(call *c)
{
    local_fraction_matrix a = {0};
    local_polys entries = {0};

    if (!read_matrix(&a, c))
        return NULL;
    matrix_nullspace(&entries, &a, NULL, NULL);

    value *basis = value_list();

    for (size_t start = 0; start < entries.length; start += a.width)
        value_push(basis, value_polys(&(poly_list){entries.items + start, a.width, 0}));
    return basis;
}

static const command commands[] = {
    {
        .name = "jacobian",
        .parameters = {{"L", ARG_LIST}, {"variables", ARG_VALUE}},
        .run = run_jacobian,
        .summary = "The matrix of the partial derivatives of L, with a row for each item and a "
                   "column for each variable.",
        .help = "The variables are derivatives, parameters or independent variables. As in "
                "partial, a function of one is differentiated too, and every other derivative is "
                "held fixed. An equation a = b stands for a - b.",
        .example = {"jacobian([x*y', x + sin(y')], [x, y'])", "[[y', x], [1, cos(y')]]"},
    },
    {
        .name = "determinant",
        .parameters = {{"A", ARG_LIST}},
        .run = run_determinant,
        .summary = "The determinant of a square matrix, which is a list of rows.",
        .example = {"determinant([[x, 1/y], [y', y]])", "(-y' + x*y^2)/y"},
    },
    {
        .name = "matrix_rank",
        .parameters = {{"A", ARG_LIST}},
        .run = run_matrix_rank,
        .summary = "The rank of a matrix, for generic values of all that occurs in it.",
        .help = "At special values of the derivatives, parameters or independent variables, the "
                "rank may be lower.",
        .example = {"matrix_rank([[1, y], [x, x*y]])", "1"},
    },
    {
        .name = "nullspace",
        .parameters = {{"A", ARG_LIST}},
        .run = run_nullspace,
        .summary =
            "A basis of the vectors v with A*v = 0, for generic values of all that occurs in A.",
        .help = "The entries of a vector have no denominator and no common factor. At special "
                "values the null space may be larger, and the vectors dependent.",
        .example = {"nullspace([[x, y, 0], [0, 2, 1/x]])", "[[y, -x, 2*x^2]]"},
    },
};

COMMAND_FAMILY(matrices, "Matrices", commands);
