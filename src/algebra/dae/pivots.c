#include "algebra/dae/pivots.h"

#include "algebra/dae/given.h"
#include "algebra/function/numeric.h"
#include "algebra/function/simplify.h"
#include "algebra/function/table.h"
#include "algebra/poly/pseudo_division.h"

/* How far definitions are put in. Not tuned. */
enum {
    MOST_DEFINITIONS = 12,
    MOST_TERMS = 60,
    MOST_NEW_ARGUMENTS = 1, /* unknowns that one definition brings into a function */
};

/* Includes the constraints that hold an unknown of f outside functions. */
static void include_users(poly_list *out, variety *v, const poly *f)
{
    local_variables insides = {0};

    poly_include_insides(&insides, f);
    for (size_t i = 0; i < insides.length; i++) {
        constraint_indices users = variety_occurrences(v, insides.items[i])->constraints;

        for (size_t k = 0; k < users.length && out->length < MOST_DEFINITIONS; k++) {
            const constraint *c = &v->constraints.items[users.items[k]];

            if (!c->is_identity && poly_length(c->equation) <= MOST_TERMS)
                poly_list_include(out, c->equation);
        }
    }
}

typedef struct {
    const variable *unknown;
    const poly *equation;
    size_t cost; /* 0 if the equation cannot be solved for the unknown */
} definition;

static size_t count_new_unknowns(const poly *equation, const poly *f)
{
    local_variables unknowns = {0};

    poly_include_insides(&unknowns, f);

    size_t old = unknowns.length;

    poly_include_insides(&unknowns, equation);
    return unknowns.length - old;
}

/* Unknowns outside the functions of f come first, then given coefficients, then short equations. */
static size_t cost_of(variety *v, const poly *equation, const variable *x, const poly *f)
{
    if (poly_degree(equation, x) != 1 || poly_encloses(equation, x) ||
        (poly_encloses(f, x) && count_new_unknowns(equation, f) > MOST_NEW_ARGUMENTS))
        return 0;

    local_poly coefficient = poly_coefficient(equation, x, 1);
    size_t class = 2 * poly_encloses(f, x) + !poly_is_given(coefficient);

    return point_evaluate(&v->point, coefficient) ? class * MOST_TERMS + poly_length(equation) : 0;
}

static definition next_definition(variety *v, const poly_list *linked, const poly *f)
{
    local_variables unknowns = {0};
    definition best = {0};

    poly_include_insides(&unknowns, f);
    for (size_t i = 0; i < linked->length; i++)
        for (size_t k = 0; k < unknowns.length; k++) {
            size_t cost = cost_of(v, linked->items[i], unknowns.items[k], f);

            if (cost && (!best.cost || cost < best.cost))
                best = (definition){unknowns.items[k], linked->items[i], cost};
        }
    return best;
}

static fraction defined_value(const variable *x, const ranking *r, const void *context)
{
    const definition *d = context;

    (void)r;
    return x == d->unknown ? poly_linear_root(d->equation, x) : (fraction){0};
}

/* Leaves *f as it is if that would make it long, or a function would not exist. */
static void put_in(poly **f, definition d, const ranking *r)
{
    local_fraction a = fraction_from_poly(*f);
    slong degree = poly_degree(*f, d.unknown);
    local_poly image = NULL;

    if (poly_length(*f) > MOST_TERMS || degree * poly_length(d.equation) > MOST_TERMS)
        return;
    if (poly_encloses(*f, d.unknown)) {
        fraction_set(&a, function_substitute(a, defined_value, &d, r));
        image = a.numerator ? poly_ref(a.numerator) : NULL;
    } else if (degree) {
        image = poly_remainder(*f, d.equation, d.unknown, NULL);
    }
    if (image && poly_length(image) <= MOST_TERMS)
        poly_set(f, poly_ref(image));
}

static bool holds_any(const poly *f, const variable_list *unknowns)
{
    for (size_t i = 0; i < unknowns->length; i++)
        if (poly_degree(f, unknowns->items[i]) || poly_encloses(f, unknowns->items[i]))
            return true;
    return false;
}

/* Values prove nothing where constraints still bind the unknowns of f. Functions of one kind in
 * those, such as log(t^2) and log(t), are the ones that may be related. */
static void doubt_relatives(doubts *d, const poly_list *linked, const poly *f)
{
    local_variables unknowns = {0};
    local_functions found = {0};

    poly_include_insides(&unknowns, f);
    for (size_t i = 0; i < linked->length; i++)
        if (holds_any(linked->items[i], &unknowns))
            function_gather(&found, linked->items[i]);
    if (found.length)
        function_gather(&found, f);
    for (function_kind kind = FUNCTION_POWER; kind < function_kind_end(); kind++) {
        local_functions alike = {0};

        for (size_t i = 0; i < found.length; i++)
            if (found.items[i]->kind == kind && found.items[i]->inside.length &&
                !fraction_has_function(found.items[i]->arguments[0]))
                PUSH(&alike, found.items[i]);
        if (alike.length > 1)
            doubt_independence(d, &alike);
    }
}

void doubt_pivot(doubts *d, variety *v, const poly *f)
{
    local_polys linked = {0};
    local_poly rest = poly_ref(f);

    include_users(&linked, v, f);
    for (size_t i = 0; i < linked.length; i++)
        include_users(&linked, v, linked.items[i]);
    while (function_proves_nonzero(rest)) {
        definition next = next_definition(v, &linked, rest);

        if (!next.cost) {
            doubt_relatives(d, &linked, rest);
            return;
        }

        local_polys others = {0};

        put_in(&rest, next, v->ranking);
        for (size_t i = 0; i < linked.length; i++)
            if (linked.items[i] != next.equation) {
                poly_list_append(&others, linked.items[i]);
                put_in(&others.items[others.length - 1], next, v->ranking);
            }
        poly_list_move(&linked, &others);
    }
    poly_set(&d->unproved, poly_ref(f));
}
