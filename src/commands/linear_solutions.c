/* The solutions of linear systems in closed form. */
#include "algebra/closed/closed_forms.h"
#include "algebra/closed/substitution.h"
#include "algebra/poly/gcd.h"
#include "algebra/poly/terms.h"
#include "commands/call/function_policy.h"
#include "commands/call/new_names.h"
#include "commands/classification.h"
#include "commands/symmetry/names.h"

/* Each equation is the sum of its homogeneous part and its free term. */
typedef struct {
    call *call;
    symbol_list unknowns;
    poly_list homogeneous, free_terms;
} request;

static void request_clear(request *q)
{
    symbol_list_clear(&q->unknowns);
    poly_list_clear(&q->homogeneous);
    poly_list_clear(&q->free_terms);
}

/* Reading the system */

/* Includes the unknowns, functions and constants of the list, also those inside functions. */
static void include_symbols(symbol_list *out, const poly_list *list, const ranking *r)
{
    local_variables found = {0};

    for (size_t i = 0; i < list->length; i++)
        poly_include_derivatives(&found, list->items[i]);
    for (size_t i = 0; i < found.length; i++)
        found.items[i] = variable_of(found.items[i]->symbol);
    ranking_sort(r, found.items, found.length);
    for (size_t i = 0; i < found.length; i++)
        symbol_list_include(out, found.items[i]->symbol);
}

static bool fail_nonlinear(const request *q, const char *verb, const char *what, const char *end)
{
    call *c = q->call;
    bool may_choose = !c->arguments[1].given && q->unknowns.length > 1;

    return call_fail(
        c, c->arguments, "the system is not linear: it %s %s%s%s", verb, what, end,
        may_choose ? "\nif some names are coefficients, list the others as the second argument"
                   : "");
}

static bool holds_unknown(const request *q, const function *w)
{
    for (size_t i = 0; i < w->inside.length; i++)
        if (symbol_list_contains(&q->unknowns, w->inside.items[i]->symbol))
            return true;
    return false;
}

static bool check_functions(const request *q, const poly_system *system)
{
    call *c = q->call;
    local_functions found = {0};

    function_gather_system(&found, system);
    for (size_t i = 0; i < found.length; i++) {
        if (holds_unknown(q, found.items[i]))
            return fail_nonlinear(q, "holds", call_show_function(c, found.items[i]), "");
        if (found.items[i]->kind == FUNCTION_ARBITRARY)
            return call_refuse_function(c, found.items[i],
                                        "a coefficient must be declared as a function of "
                                        "independent variables");
    }
    return true;
}

static bool add_equation(request *q, const poly *f)
{
    call *c = q->call;
    LOCAL bool *sought = allocate(poly_variable_count(f), sizeof *sought);

    for (size_t i = 0; i < poly_variable_count(f); i++)
        sought[i] = symbol_list_contains(&q->unknowns, poly_variable(f, i)->symbol);

    local_poly higher = poly_graded_part(f, sought, 2, WORD_MAX);

    if (!poly_is_zero(higher))
        return fail_nonlinear(q, "holds", call_show_poly(c, higher), "");
    poly_list_push(&q->homogeneous, poly_graded_part(f, sought, 1, 1));
    poly_list_push(&q->free_terms, poly_graded_part(f, sought, 0, 0));
    return true;
}

static bool read_request(request *q)
{
    call *c = q->call;
    const poly_system *system = &c->arguments[0].system;
    local_symbols present = {0};
    const symbol_list *listed = c->arguments[1].given ? &c->arguments[1].symbols : &present;

    include_symbols(&present, &system->equations, c->ranking);
    for (size_t i = 0; i < listed->length; i++)
        if (c->arguments[1].given || listed->items[i]->kind != SYMBOL_CONSTANT)
            PUSH(&q->unknowns, listed->items[i]);
    if (!q->unknowns.length)
        return call_fail(c, c->arguments, "the system has no unknown");
    if (!check_functions(q, system))
        return false;
    for (size_t i = 0; i < system->inequations.length; i++)
        if (poly_has_symbol(system->inequations.items[i], &q->unknowns))
            return fail_nonlinear(q, "needs", call_show_poly(c, system->inequations.items[i]),
                                  " != 0");
    for (size_t i = 0; i < system->equations.length; i++)
        if (!add_equation(q, system->equations.items[i]))
            return false;
    return true;
}

static bool find(closed_forms *out, call *c, const poly_list *equations,
                 const symbol_list *unknowns)
{
    bool found = closed_forms_find(out, &(linear_problem){equations, unknowns, c->ranking});

    return call_report_solving(c, found, &out->doubts);
}

/* The result */

static value *solution_value(const request *q, const fraction_list *values)
{
    const ranking *r = q->call->ranking;
    value *list = value_list();

    for (size_t i = 0; i < q->unknowns.length && i < values->length; i++)
        value_push(list, value_relation(RELATION_EQUAL,
                                        value_variable(variable_of(q->unknowns.items[i]), r),
                                        value_take_fraction(fraction_rerank(values->items[i], r))));
    return list;
}

/* The free terms are multiplied by an unknown constant. A solution in which that is not 0 gives a
 * particular one. */
static value *particular_value(const request *q)
{
    call *c = q->call;
    const symbol *weight = symbol_internal("weight", SYMBOL_CONSTANT, 0);
    size_t last = q->unknowns.length;
    local_symbols unknowns = {0};
    local_polys equations = {0};
    local_closed_forms found = {0};

    for (size_t i = 0; i <= last; i++)
        PUSH(&unknowns, i < last ? q->unknowns.items[i] : weight);
    for (size_t i = 0; i < q->homogeneous.length; i++) {
        local_poly term = poly_shift(q->free_terms.items[i], variable_of(weight), 1, c->ranking);

        poly_list_push(&equations, poly_add(q->homogeneous.items[i], term));
    }
    if (!find(&found, c, &equations, &unknowns))
        return NULL;
    for (fraction_list *y = found.basis.items; y != ITEMS_END(&found.basis); y++) {
        if (!poly_is_proved_nonzero(y->items[last].numerator))
            continue;
        for (size_t i = 0; i < last; i++) {
            fraction_set(&y->items[i], fraction_div(y->items[i], y->items[last]));
            fraction_tidy(&y->items[i], c->ranking);
        }
        return solution_value(q, y);
    }
    for (size_t i = 0; i < found.families.length; i++)
        if (!fraction_is_zero(found.families.items[i].values.items[last]))
            return call_fail(c, c->arguments,
                             "no particular solution was found in closed form\nleave out the "
                             "terms without an unknown to solve the homogeneous system");
    return call_fail(c, c->arguments, "the system has no solution");
}

/* Declares a function with the arguments of g under the first unused name F1, F2, ... */
static const symbol *declare_like(naming *n, const symbol *g)
{
    const symbol_list arguments = {(const symbol **)g->arguments, g->argument_count};
    local_text name = {0};

    for (size_t k = 1; k == 1 || !call_name_is_unused(n->call, name.bytes); k++) {
        name.length = 0;
        text_format(&name, "F%zu", k);
    }

    const symbol *s = name_function(n, name.bytes, &arguments);

    text_format(&n->meanings, "%s%s", n->meanings.length ? ", " : "", s->name);
    for (size_t i = 0; i < arguments.length; i++)
        text_format(&n->meanings, "%s%s%s", i ? ", " : "(", arguments.items[i]->name,
                    i + 1 < arguments.length ? "" : ")");
    return s;
}

static value *family_value(const request *q, naming *n, const solution_family *f)
{
    const ranking *r = q->call->ranking;
    value *record = value_record(), *functions = value_list(), *conditions = value_list();
    local_substitution names = {r};
    local_fractions values = {0};

    for (size_t i = 0; i < f->functions.length; i++) {
        const symbol *g = f->functions.items[i];
        local_fraction name = fraction_from_variable(variable_of(declare_like(n, g)), r);

        substitution_add(&names, g, name);
        value_push(functions, value_poly(name.numerator));
    }
    for (size_t i = 0; i < f->values.length; i++)
        fraction_list_push(&values, substitution_in_fraction(&names, f->values.items[i]));
    for (size_t i = 0; i < f->conditions.length; i++) {
        local_fraction a = substitution_in_poly(&names, f->conditions.items[i]);

        value_push(conditions, value_take_poly(poly_positive(a.numerator)));
    }
    value_put(record, "solution", solution_value(q, &values));
    value_put(record, "functions", functions);
    value_put(record, "conditions", conditions);
    return record;
}

static value *families_value(const request *q, const closed_forms *found)
{
    local_naming n = {q->call};
    value *list = value_list();

    for (size_t i = 0; i < found->families.length; i++)
        value_push(list, family_value(q, &n, &found->families.items[i]));
    if (n.meanings.length)
        call_note(q->call, "declared %s", text_string(&n.meanings));
    return list;
}

static value *run_linear_solutions(call *c)
{
    SCOPED(request_clear) request q = {c};
    local_closed_forms found = {0};
    local_value particular = NULL;

    if (!read_request(&q) || !find(&found, c, &q.homogeneous, &q.unknowns))
        return NULL;
    if (!poly_list_all(&q.free_terms, poly_is_zero) && !(particular = particular_value(&q)))
        return NULL;

    value *record = value_record(), *basis = value_list();

    for (size_t i = 0; i < found.basis.length; i++)
        value_push(basis, solution_value(&q, &found.basis.items[i]));
    value_put(record, "basis", basis);
    value_put(record, "complete", value_boolean((long)found.basis.length == found.dimension));
    value_put(record, "dimension", dimension_value(found.dimension));
    value_put(record, "families", families_value(&q, &found));
    if (particular)
        value_put(record, "particular", value_ref(particular));
    return record;
}

static const command commands[] = {
    {
        .name = "linear_solutions",
        .parameters = {{"S", ARG_SYSTEM}, {"unknowns", ARG_UNKNOWNS, .optional = true}},
        .functions = FUNCTIONS_EXTENDED,
        .run = run_linear_solutions,
        .summary = "The solutions of a linear system in closed form: {basis, complete, dimension, "
                   "families}.",
        .help = "The basis holds independent solutions made of rational functions, powers, "
                "exponentials, logarithms, sines and cosines, each as a list of equations. It is "
                "complete if their number is the dimension. Every solution is a combination of "
                "them plus a member of each family {solution, functions, conditions}. The "
                "functions of a family are declared as F1, F2, ...\n"
                "An inhomogeneous system also gets the field particular, and the other fields "
                "belong to its homogeneous part. Parameters are taken to be generic, and so are "
                "constants, and the functions that a list of the unknowns leaves out.",
        .example = {"declare ranking y\nlinear_solutions([t^2*y'' - t*y' + y]).basis",
                    "[[y = t], [y = t*log(t)]]"},
    },
};

COMMAND_FAMILY(linear_solutions, "Linear systems", commands);
