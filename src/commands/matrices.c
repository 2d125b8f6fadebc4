/* Matrices, which are lists of rows. */
#include "algebra/function/chain_rule.h"
#include "algebra/function/numeric.h"
#include "algebra/function/simplify.h"
#include "algebra/matrix/matrix.h"
#include "commands/call/convert.h"
#include "commands/call/function_policy.h"
#include "commands/call/variables.h"
#include "lang/expression.h"
#include "lang/functions.h"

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
    local_value row = value_list();

    for (size_t j = 0; j < variables->length; j++) {
        value *entry = value_take_fraction(
            function_diff_partially(f.expression, variables->items[j], c->ranking));

        expression_inherit(entry, whole);
        if (!value_push(row, expression_simplify(c->evaluator, c->node, entry)))
            return NULL;
    }
    return value_ref(row);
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
    result = expression_simplify(c->evaluator, c->node, result);
    if (result)
        call_warn_if_zero(c, result);
    return result;
}

static entry_test *test_for(const matrix *a)
{
    for (size_t i = 0; i < a->height * a->width; i++)
        if (fraction_has_function(a->entries[i]))
            return function_test_zero;
    return NULL;
}

static void warn_if_undecided(call *c, const poly *minor)
{
    if (function_test_zero(minor) != ENTRY_NONZERO)
        call_warn(c,
                  "the result takes %s not to be zero, which is not proved; where it is zero, the "
                  "rank may differ",
                  call_show_poly(c, minor));
}

static value *run_matrix_rank(call *c)
{
    local_fraction_matrix a = {0};
    local_poly minor = NULL;

    if (!read_matrix(&a, c))
        return NULL;

    size_t rank = matrix_rank(&a, test_for(&a), &minor);

    warn_if_undecided(c, minor);
    return value_integer((slong)rank);
}

/* Divides the vector by `by`, applies the identities, and makes it primitive again. */
static void rescale(poly_list *vector, const poly *by, const ranking *r)
{
    local_fraction_matrix x = matrix_new(1, vector->length);

    for (size_t j = 0; j < x.width; j++) {
        local_fraction entry = fraction_new(vector->items[j], by);
        fraction simple = function_simplify(entry, r);

        x.entries[j] = simple.numerator ? simple : fraction_copy(entry);
    }
    poly_list_clear(vector);
    vector_primitive(vector, x.entries, x.width);
}

/* Dividing by one entry cancels a factor that only the identities show, as in [sqrt(6), sqrt(2)].
 */
static value *simplified_vector(const poly_list *entries, const ranking *r)
{
    local_poly one = poly_integer(1);
    local_polys vector = {0};
    size_t last = entries->length - 1;

    poly_list_extend(&vector, entries);
    while (last && function_test_zero(vector.items[last]) != ENTRY_NONZERO)
        last--;
    if (last)
        rescale(&vector, vector.items[last], r);
    rescale(&vector, one, r);
    return value_polys(&vector);
}

static value *run_nullspace(call *c)
{
    local_fraction_matrix a = {0};
    local_polys entries = {0};
    local_poly minor = NULL;

    if (!read_matrix(&a, c))
        return NULL;

    entry_test *test = test_for(&a);
    value *basis = value_list();

    matrix_nullspace(&entries, &a, test, &minor);
    warn_if_undecided(c, minor);
    for (size_t start = 0; start < entries.length; start += a.width) {
        poly_list vector = {entries.items + start, a.width, 0};

        value_push(basis, test ? simplified_vector(&vector, c->ranking) : value_polys(&vector));
    }
    return basis;
}

static const command commands[] = {
    {
        .name = "jacobian",
        .parameters = {{"L", ARG_LIST}, {"variables", ARG_VALUE}},
        .functions = FUNCTIONS_VARIABLES,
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
        .functions = FUNCTIONS_VARIABLES,
        .run = run_determinant,
        .summary = "The determinant of a square matrix, which is a list of rows.",
        .example = {"determinant([[x, 1/y], [y', y]])", "(-y' + x*y^2)/y"},
    },
    {
        .name = "matrix_rank",
        .parameters = {{"A", ARG_LIST}},
        .functions = FUNCTIONS_VARIABLES,
        .run = run_matrix_rank,
        .summary = "The rank of a matrix, for generic values of all that occurs in it.",
        .help = "At special values of the derivatives, parameters or independent variables, the "
                "rank may differ. The identities of functions are applied, and a warning names a "
                "minor that is neither proved to be zero nor proved not to be.",
        .example = {"matrix_rank([[1, y], [x, x*y]])", "1"},
    },
    {
        .name = "nullspace",
        .parameters = {{"A", ARG_LIST}},
        .functions = FUNCTIONS_VARIABLES,
        .run = run_nullspace,
        .summary =
            "A basis of the vectors v with A*v = 0, for generic values of all that occurs in A.",
        .help = "The entries of a vector have no denominator and no common factor. At special "
                "values the null space may be larger, and the vectors dependent.",
        .example = {"nullspace([[x, y, 0], [0, 2, 1/x]])", "[[y, -x, 2*x^2]]"},
    },
};

COMMAND_FAMILY(matrices, "Matrices", commands);
