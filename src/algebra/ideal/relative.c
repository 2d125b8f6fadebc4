#include "algebra/ideal/relative.h"

#include "algebra/ideal/elimination.h"
#include "algebra/ideal/minimal_polynomial.h"
#include "algebra/poly/gcd.h"
#include "algebra/poly/terms.h"
#include "base/chance.h"

struct relative_ideal {
    size_t references;
    ideal *flat;
    poly_list identities;
    variable_list variables, numbers;

    /* Found when first needed, and only if there are identities. */
    ideal *outline, *field;
    poly_list basis;
};

relative_ideal *relative_new(const ideal *flat, const poly_list *identities)
{
    relative_ideal *j = duplicate(&(relative_ideal){1, ideal_ref(flat)}, 1, sizeof *j);
    const variable_list *all = ideal_variables(flat);

    poly_list_extend(&j->identities, identities);
    for (size_t i = 0; i < identities->length; i++)
        PUSH(&j->numbers, poly_leader(identities->items[i]));
    for (size_t i = 0; i < all->length; i++)
        if (!variable_list_contains(&j->numbers, all->items[i]))
            PUSH(&j->variables, all->items[i]);
    return j;
}

relative_ideal *relative_beside(const relative_ideal *j, const ideal *flat)
{
    return flat == j->flat ? relative_ref(j) : relative_new(flat, &j->identities);
}

relative_ideal *relative_ref(const relative_ideal *j)
{
    ((relative_ideal *)j)->references++;
    return (relative_ideal *)j;
}

void relative_release(relative_ideal *j)
{
    if (!j || --j->references)
        return;
    ideal_release(j->flat);
    ideal_release(j->outline);
    ideal_release(j->field);
    poly_list_clear(&j->identities);
    poly_list_clear(&j->basis);
    variable_list_clear(&j->variables);
    variable_list_clear(&j->numbers);
    free(j);
}

void relative_release_at(relative_ideal **slot)
{
    relative_release(*slot);
}

void relative_keep(const relative_ideal *j)
{
    ideal_keep(j->flat);
    poly_list_keep(&j->identities);
}

const ideal *relative_flat(const relative_ideal *j)
{
    return j->flat;
}

const poly_list *relative_identities(const relative_ideal *j)
{
    return &j->identities;
}

const variable_list *relative_variables(const relative_ideal *j)
{
    return &j->variables;
}

/* f with the numbers as parameters, or the other way round. */
static poly *renamed(const relative_ideal *j, const poly *f, bool to_parameters)
{
    local_variables parameters = {0};

    for (size_t i = 0; i < j->numbers.length; i++)
        PUSH(&parameters, variable_of(symbol_internal("number", SYMBOL_PARAMETER, i)));
    return poly_renamed(f, to_parameters ? &j->numbers : &parameters,
                        to_parameters ? &parameters : &j->numbers, ideal_ranking(j->flat));
}

static void add_renamed(poly_list *out, const relative_ideal *j, const poly_list *list)
{
    for (size_t i = 0; i < list->length; i++)
        poly_list_push(out, renamed(j, list->items[i], true));
}

poly *relative_entry(const relative_ideal *j, const poly *f)
{
    return j->numbers.length ? renamed(j, f, false) : poly_ref(f);
}

/* The division never divides by a number, since no leading coefficient of the divisors holds one.
 */
static fraction divided(const relative_ideal *j, const poly *f, const poly_list *divisors)
{
    local_polys by = {0};
    local_poly dividend = renamed(j, f, true);
    local_division d = {0};

    add_renamed(&by, j, divisors);
    divide_by_list(&d, dividend, &by, ORDER_DEGREVLEX, ideal_ranking(j->flat));
    poly_set(&d.remainder, renamed(j, d.remainder, false));

    local_fraction reduced = ideal_normal_form(j->field, d.remainder);
    local_poly denominator = poly_mul(reduced.denominator, d.multiplier);

    return fraction_new(reduced.numerator, denominator);
}

/* With the numbers in a lower block, the elements whose leading monomials are free of them are a
 * basis over the extension: there, each leading coefficient can be made 1. */
static void find_basis(relative_ideal *j)
{
    const ranking *r = ideal_ranking(j->flat);
    local_polys elements = {0};
    local_polys leads = {0};

    j->field = ideal_new(&j->identities, NULL, r);
    ideal_block_basis(&elements, &leads, j->flat, &j->variables);
    for (size_t i = leads.length; i-- > 0;)
        if (poly_has_variable(leads.items[i], &j->numbers)) {
            poly_list_remove(&leads, i);
            poly_list_remove(&elements, i);
        }
    j->outline = ideal_new(&leads, &j->variables, r);

    const poly_list *least = ideal_basis(j->outline);

    for (size_t i = 0; i < least->length; i++) {
        local_fraction rest = divided(j, least->items[i], &elements);
        local_poly lead = poly_mul(least->items[i], rest.denominator);
        local_poly element = poly_sub(lead, rest.numerator);

        poly_list_push(&j->basis, poly_primitive(element));
    }
}

/* The basis is kept for all later calls, so it may not rest on chance. */
static const relative_ideal *with_basis(const relative_ideal *j)
{
    if (!j->outline) {
        chance_state outer = chance_exchange((chance_state){0});

        find_basis((relative_ideal *)j);
        chance_exchange(outer);
    }
    return j;
}

const poly_list *relative_basis(const relative_ideal *j)
{
    return j->identities.length ? &with_basis(j)->basis : ideal_basis(j->flat);
}

const ideal *relative_outline(const relative_ideal *j)
{
    return j->identities.length ? with_basis(j)->outline : j->flat;
}

fraction relative_normal_form(const relative_ideal *j, fraction a)
{
    local_fraction form = j->identities.length ? divided(j, a.numerator, relative_basis(j))
                                               : ideal_normal_form(j->flat, a.numerator);
    local_poly denominator = poly_mul(form.denominator, a.denominator);

    return fraction_new(form.numerator, denominator);
}

bool relative_is_homogeneous(const relative_ideal *j)
{
    local_polys elements = {0};

    if (!j->identities.length)
        return ideal_is_homogeneous(j->flat);
    add_renamed(&elements, j, relative_basis(j));
    return poly_list_all(&elements, poly_is_homogeneous);
}

static fraction entry_form(const poly *f, const void *context)
{
    const relative_ideal *j = context;
    local_poly entry = renamed(j, f, false);
    fraction form = ideal_normal_form(j->field, entry);

    poly_set(&form.numerator, renamed(j, form.numerator, true));
    return form;
}

void relative_resolution(resolution *out, const relative_ideal *j)
{
    const ranking *r = ideal_ranking(j->flat);
    local_polys elements = {0};

    if (!j->identities.length) {
        resolution_of(out, ideal_generators(j->flat), ideal_basis(j->flat), r);
        return;
    }
    add_renamed(&elements, j, relative_basis(j));
    resolution_over_extension(out, &elements, &(field_reduction){entry_form, j}, r);
}

poly *relative_minimal_polynomial(const relative_ideal *j, fraction f, const variable *s)
{
    if (!j->identities.length)
        return ideal_minimal_polynomial(j->flat, f, s);

    const ranking *r = ideal_ranking(j->flat);
    const variable *z = variable_of(symbol_internal("image", SYMBOL_UNKNOWN, 0));
    local_poly multiple = poly_shift(f.denominator, z, 1, r);
    local_poly equation = poly_sub(multiple, f.numerator);
    local_ideal flat = ideal_with_one(j->flat, equation);
    local_relative graph = relative_beside(j, flat);

    variable_list_remove(&graph->variables, z);
    ideal_set(&flat, ideal_elimination(flat, &graph->variables));

    local_relative image = relative_beside(j, flat);
    const poly_list *elements = relative_basis(image);

    return elements->length ? poly_renamed(elements->items[0], &(variable_list){&z, 1},
                                           &(variable_list){&s, 1}, r)
                            : poly_integer(0);
}
