/* Power series solutions. */
#include "algebra/function/series.h"
#include "commands/series/messages.h"
#include "commands/series/names.h"

/* The most terms that the series of one unknown may have. */
enum {
    SERIES_MAX_TERMS = 1000000
};

/* The coefficients of v and of its derivatives by the derivations from `index` on, as lists inside
 * one another; NULL after an error. */
static value *coefficient_lists(series_request *q, series *s, const variable *v, size_t index,
                                long degree)
{
    const ranking *r = q->start.ranking;

    if (index == r->derivation_count) {
        local_fraction a = v ? series_coefficient(s, v) : fraction_integer(0);

        return series_named(q, a);
    }

    local_value list = value_list();

    for (long k = 0; k <= degree; k++) {
        const variable *w = v && k ? variable_diff(v, r->derivations[index], k) : v;

        if (!value_push(list, coefficient_lists(q, s, w, index + 1, degree - k)))
            return NULL;
    }
    return value_ref(list);
}

/* The item of the result for one unknown; NULL after an error. */
static value *expansion_of(series_request *q, series *s, const symbol *unknown, long degree)
{
    bool as_lists = call_option(q->call, "taylor")->boolean;
    local_fraction sum = as_lists ? (fraction){0} : series_expand(s, unknown, degree);
    value *right =
        as_lists ? coefficient_lists(q, s, variable_of(unknown), 0, degree) : series_named(q, sum);

    if (!right)
        return NULL;

    value *left = value_variable(variable_of(unknown), q->call->ranking);

    if (!as_lists)
        return value_relation(RELATION_EQUAL, left, right);

    value *pair = value_list();

    value_push(pair, left);
    value_push(pair, right);
    return pair;
}

static value *expand_all(series_request *q, series *s, long degree)
{
    local_value list = value_list();

    for (size_t i = 0; i < q->unknowns.length; i++)
        if (!value_push(list, expansion_of(q, s, q->unknowns.items[i], degree)))
            return NULL;
    return value_ref(list);
}

static bool is_too_long(slong degree, size_t derivation_count)
{
    double terms = 1;

    for (size_t k = 1; k <= derivation_count; k++)
        terms *= ((double)degree + (double)k) / (double)k;
    return terms > SERIES_MAX_TERMS || degree > VARIABLE_MAX_ORDER;
}

static value *run_series(call *c)
{
    slong degree = c->arguments[1].integer;
    local_series_request q = {0};
    local_series_report report = {0};

    if (is_too_long(degree, c->ranking->derivation_count))
        return call_refuse(c, &c->arguments[1],
                           "a series may have %d terms and the degree %d at most", SERIES_MAX_TERMS,
                           VARIABLE_MAX_ORDER);
    if (!series_request_read(&q, c))
        return NULL;

    local_series s = q.functions ? function_series_solve(&report, q.functions, q.chain, &q.start)
                                 : series_solve(&report, q.chain, &q.start);

    if (!series_check_functions(&q) || (s && !series_check_fixed(&q, &report)))
        return NULL;

    local_value list = s ? expand_all(&q, s, degree) : NULL;

    if (q.functions)
        function_series_report(&report, q.functions);
    if (!s)
        return series_fail(&q, &report);
    return list && series_check_functions(&q) && series_warn(&q, &report) ? value_ref(list) : NULL;
}

static const command commands[] = {
    {
        .name = "series",
        .parameters = {{"C", ARG_CHAIN}, {"n", ARG_NATURAL}},
        .options = {{"at", ARG_VALUE}, {"initial", ARG_SYNTAX}, {"taylor", ARG_BOOLEAN}},
        .takes_proof = true,
        .functions = FUNCTIONS_EXTENDED,
        .run = run_series,
        .summary = "The power series solution of the chain C, up to the total degree n.",
        .help =
            "at = [t = 1] gives the point, which is otherwise the origin, and initial = [y = 1, "
            "y' = 0] the values there, in numbers and parameters. initial = [y(1) = 2] gives "
            "both. A function of the independent variables, as in u = x^3 or u(0, x) = x^3, fills "
            "a cone of initial_data.\n"
            "At a regular point, a value that is neither given nor implied becomes a parameter: "
            "y_0 for y, y_1 for "
            "y', u_2_1 for u_xxy. A warning states each condition that such parameters must "
            "meet.\n"
            "Where an initial or a separant of ordinary equations vanishes, the series is given "
            "if it is proved to be the only one. Otherwise an error says which value is missing, "
            "that there is no series, or that this was not decided.\n"
            "taylor = true gives a pair for each unknown: the unknown, and the list of its "
            "coefficients about the point, with one level of lists for each derivation.",
        .example = {"declare ranking y\nseries(chain([y' = 1 + y^2]), 5, initial = [y = 0])",
                    "[y = 2*t^5/15 + t^3/3 + t]"},
    },
};

COMMAND_FAMILY(series, "Series", commands);
