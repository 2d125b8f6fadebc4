/* Differential ideals that need not be radical: weights, standard bases and membership. */
#include "commands/standard.h"

#include "algebra/standard/grading.h"
#include "algebra/standard/member.h"
#include "algebra/standard/reduce.h"
#include "algebra/standard/standard_basis.h"
#include "commands/call/convert.h"
#include "commands/call/new_names.h"
#include "lang/auxiliary.h"

enum {
    DEFAULT_MAX_ORDER = 8 /* how often generators are differentiated, unless max_order is given */
};

static monomial_order order_of(call *c)
{
    return (monomial_order)call_option(c, "order")->choice;
}

static long max_order_of(call *c)
{
    const argument *option = call_option(c, "max_order");

    return option->given ? option->integer : DEFAULT_MAX_ORDER;
}

/* Weights */

void weight_row_admit_auxiliaries(call *c, const argument *row, size_t unknown_count)
{
    if (row->number_count > c->ranking->derivation_count + unknown_count &&
        !call_option(c, "ranking")->given)
        c->ranking = ranking_with_auxiliaries(workspace_ranking(c->evaluator->workspace));
}

bool weight_row_check(call *c, const argument *row, const weighting *w)
{
    local_text columns = {0};

    if (row->number_count == weighting_width(w))
        return true;
    for (size_t i = 0; i < w->ranking->derivation_count; i++)
        text_format(&columns, "%s%s", i ? ", " : "", w->ranking->derivations[i]->name);
    for (size_t i = 0; i < w->unknowns->length; i++)
        text_format(&columns, ", %s", w->unknowns->items[i]->name);
    return call_fail(c, row, "a weight row needs %zu numbers, not %zu\ngive one for each of %s",
                     weighting_width(w), row->number_count, text_string(&columns));
}

/* The unknowns of the ranking, then the declared functions and constants that it leaves out. */
static weight_columns columns_of(call *c)
{
    local_symbols declared = {0};
    local_polys others = {0};

    call_declared_unknowns(&declared, c);
    for (size_t i = 0; i < declared.length; i++)
        if (declared.items[i]->kind == SYMBOL_FUNCTION ||
            declared.items[i]->kind == SYMBOL_CONSTANT)
            poly_list_push(&others, poly_from_variable(variable_of(declared.items[i]), c->ranking));
    return weight_columns_of(c->ranking, &others);
}

static bool check_columns(call *c, const poly *f, const weight_columns *columns)
{
    for (size_t i = 0; i < poly_variable_count(f); i++) {
        const symbol *s = poly_variable(f, i)->symbol;

        if (!symbol_in_field(s) && !symbol_list_contains(&columns->unknowns, s))
            return call_fail(c, c->arguments,
                             "%s has no weight\nwrite an unknown for it, with its equation",
                             call_show_variable(c, variable_of(s)));
    }
    return true;
}

static value *run_isobaric(call *c)
{
    const poly_list *list = &c->arguments[0].polynomials;
    local_columns columns = columns_of(c);

    for (size_t i = 0; i < list->length; i++)
        if (!check_columns(c, list->items[i], &columns))
            return NULL;

    fmpz *row = _fmpz_vec_init(columns.count);
    bool found = grading_isobaric_row(row, list, &columns);
    value *result = found ? value_list() : value_boolean(false);

    for (slong j = 0; found && j < columns.count; j++)
        value_push(result, value_take_poly(poly_from_fmpz(row + j)));
    _fmpz_vec_clear(row, columns.count);
    return result;
}

static value *run_weight(call *c)
{
    const argument *f = &c->arguments[0], *row = &c->arguments[1];
    local_columns usual = columns_of(c);

    weight_row_admit_auxiliaries(c, row, usual.unknowns.length);

    local_columns columns = columns_of(c);
    weighting w = {c->ranking, &columns.unknowns, row->numbers};
    fmpq_t weight;

    if (!check_columns(c, f->polynomial, &columns) || !weight_row_check(c, row, &w))
        return NULL;
    if (poly_is_zero(f->polynomial))
        return call_fail(c, f, "0 has no weight");
    fmpq_init(weight);
    poly_heaviest(weight, f->polynomial, &w);

    value *result = value_rational(weight);

    fmpq_clear(weight);
    return result;
}

/* Standard bases */

static value *remainder_of(call *c, const argument *f, void *reducer)
{
    local_fraction left = standard_remainder(reducer, f->polynomial, NULL, NO_BUDGET);
    local_poly denominator = poly_mul(left.denominator, f->expression.denominator);

    (void)c;
    return value_quotient(left.numerator, denominator);
}

static value *run_standard_reduce(call *c)
{
    const argument *times = call_option(c, "times");
    local_standard_reducer reducer =
        standard_reducer_new(&c->arguments[1].polynomials,
                             times->given ? &times->polynomials : NULL, order_of(c), c->ranking);

    return call_map(c, c->arguments, MAPS_LISTS, ARG_POLYNOMIAL, remainder_of, reducer);
}

static value *run_standard_basis(call *c)
{
    local_polys elements = {0};
    bool complete = standard_basis(&elements, &c->arguments[0].polynomials, order_of(c), c->ranking,
                                   max_order_of(c), NO_BUDGET) == COMPLETION_PROVED;
    value *record = value_record();

    if (!complete)
        call_warn(c,
                  "operators up to order %ld do not prove this basis complete; a member of the "
                  "ideal may leave a remainder",
                  max_order_of(c));
    value_put(record, "basis", value_polys(&elements));
    value_put(record, "complete", value_boolean(complete));
    return record;
}

/* Membership */

static value *terms_value(const combination *certificate, const poly *denominator, const ranking *r)
{
    value *terms = value_list();

    for (size_t i = 0; i < certificate->length; i++) {
        const combination_term *term = &certificate->items[i];
        local_poly below = poly_mul(term->factor.denominator, denominator);
        value *row = value_list();

        value_push(row, value_quotient(term->factor.numerator, below));
        value_push(row, value_integer((slong)term->index + 1));
        value_push(row, value_operator(variable_of(term->by->symbol), term->by, r));
        value_push(terms, row);
    }
    return terms;
}

static value *member_of_ideal(call *c, const argument *f, void *ideal)
{
    bool certify = call_option(c, "certificate")->boolean;
    local_combination certificate = {0};
    membership answer =
        differential_ideal_member(ideal, f->polynomial, certify ? &certificate : NULL);
    value *verdict = answer ? value_boolean(answer == MEMBER_YES) : value_truth(TRUTH_UNKNOWN);

    if (!answer)
        call_warn(c,
                  "undecided: %s is in the radical, but not in the ideal of the derivatives up to "
                  "order %ld; the generators are not isobaric with constant coefficients, and no "
                  "finite standard basis was found. A higher max_order may show it to be a member",
                  call_show(c, f->value), max_order_of(c));
    if (!certify)
        return verdict;

    value *record = value_record();

    value_put(record, "member", verdict);
    value_put(record, "terms", terms_value(&certificate, f->expression.denominator, c->ranking));
    return record;
}

value *standard_member(call *c)
{
    argument *list = &c->arguments[1];

    if (!call_convert(c, list, ARG_POLYNOMIALS))
        return NULL;

    local_differential_ideal ideal = differential_ideal_new(&list->polynomials, &list->denominators,
                                                            c->ranking, max_order_of(c));

    return call_map(c, c->arguments, MAPS_LISTS, ARG_POLYNOMIAL, member_of_ideal, ideal);
}

static const command commands[] = {
    {
        .name = "isobaric",
        .parameters = {{"F", ARG_POLYNOMIALS}},
        .ranked = true,
        .run = run_isobaric,
        .summary = "A weight row under which each element of F has terms of one weight, or false.",
        .help = "The row has a positive integer for each derivation, and then an integer that is "
                "not negative for each unknown of the ranking and for each function and constant "
                "below them. It has the least sum, and among "
                "such rows it is lexicographically least. Coefficients weigh nothing.",
        .example = {"declare ranking x\nisobaric([x'^2 + x^3])", "[1, 2]"},
    },
    {
        .name = "weight",
        .parameters = {{"f", ARG_POLYNOMIAL}, {"w", ARG_NUMBERS}},
        .ranked = true,
        .maps = MAPS_LISTS,
        .functions = FUNCTIONS_CONSTANTS,
        .run = run_weight,
        .summary = "The weight of the heaviest term of f under the row w.",
        .help = "The row has the columns of that of isobaric. A derivative weighs as much as its "
                "unknown and its derivations together, "
                "and a term as much as its factors together.",
        .example = {"declare ranking x\nweight(x*x'' + x, [1, 2])", "6"},
    },
    {
        .name = "standard_reduce",
        .parameters = {{"f", ARG_VALUE}, {"G", ARG_POLYNOMIALS}},
        .options = {{"order", ARG_WORD, MONOMIAL_ORDER_WORDS}, {"times", ARG_POLYNOMIALS}},
        .ranked = true,
        .run = run_standard_reduce,
        .summary = "The remainder of f, or of each f of a list, by all derivatives of G under a "
                   "monomial order.",
        .help = "Unlike reduce, it multiplies f by nothing, so f less the remainder is in the "
                "differential ideal of G. Every term is reduced, highest first, by the first "
                "element that has a derivative to fit; denominators of G are cleared first.\n"
                "With times = H, the divisors are the products of a derivative of G and a "
                "derivative of H.",
        .example = {"declare ranking x\nstandard_reduce([x'^2, x'^3], [x^2], order = degrevlex)",
                    "[-x*x'', 0]"},
    },
    {
        .name = "standard_basis",
        .parameters = {{"F", ARG_POLYNOMIALS}},
        .options = {{"order", ARG_WORD, MONOMIAL_ORDER_WORDS}, {"max_order", ARG_NATURAL}},
        .ranked = true,
        .takes_proof = true,
        .run = run_standard_basis,
        .summary = "Completes F toward a standard basis of its differential ideal, and gives "
                   "{basis, complete}.",
        .help = "The basis generates the same ideal. If it is complete, standard_reduce by it, "
                "under the same order, gives 0 exactly for the members. Most ideals have no finite "
                "standard basis, so F is differentiated only up to max_order (8 by default).\n"
                "complete is true only when that is proved: for linear F; for powers of distinct "
                "unknowns of one variable, under degrevlex and wdegrevlex; and when all but "
                "finitely many consequences come from elements led by a single derivative.",
        .example = {"declare ranking x\nstandard_basis([x'^2 + 1])",
                    "{basis: [x'^2 + 1, x''], complete: true}"},
    },
};

COMMAND_FAMILY(standard, "Weights and standard bases", commands);
