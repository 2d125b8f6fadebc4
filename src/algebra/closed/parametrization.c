#include "algebra/closed/parametrization.h"

#include "algebra/closed/domain.h"
#include "algebra/linear/linear.h"
#include "algebra/poly/coefficients.h"
#include "algebra/poly/gcd.h"
#include "algebra/series/freedom.h"
#include "algebra/thomas/classify.h"
#include "base/text.h"

void parametrization_clear(parametrization *p)
{
    fraction_list_clear(&p->values);
    symbol_list_clear(&p->functions);
    poly_list_clear(&p->equations);
}

parametrization parametrization_copy(const parametrization *p)
{
    parametrization copy = {p->ranking, .coherent = p->coherent, .names = p->names};

    fraction_list_extend(&copy.values, &p->values);
    poly_list_extend(&copy.equations, &p->equations);
    for (size_t i = 0; i < p->functions.length; i++)
        PUSH(&copy.functions, p->functions.items[i]);
    return copy;
}

void parametrization_set(parametrization *slot, parametrization p)
{
    parametrization_clear(slot);
    *slot = p;
}

const symbol *parametrization_name(parametrization *p, const symbol *const *arguments, size_t count)
{
    local_text name = {0};

    text_format(&name, "#%zu", ++p->names);
    return symbol_with_arguments(name.bytes, SYMBOL_FUNCTION, arguments, count);
}

fraction parametrization_function_without(parametrization *p, const symbol *f, const symbol *x)
{
    local_symbols arguments = {0};

    for (size_t i = 0; i < f->argument_count; i++)
        if (f->arguments[i] != x)
            PUSH(&arguments, f->arguments[i]);

    const symbol *g = parametrization_name(p, arguments.items, arguments.length);

    PUSH(&p->functions, g);
    return fraction_from_variable(variable_of(g), p->ranking);
}

/* Equations */

/* Whether v is an independent variable on which no other variable of f depends. */
static bool splits(const poly *f, const variable *v)
{
    if (v->symbol->kind != SYMBOL_DERIVATION)
        return false;
    for (size_t i = 0; i < poly_variable_count(f); i++)
        if (poly_variable(f, i) != v && variable_varies(poly_variable(f, i), v->symbol))
            return false;
    return true;
}

void parametrization_require(parametrization *p, const poly *f)
{
    local_variables explicit = {0};
    local_polys parts = {0};

    if (poly_is_zero(f))
        return;
    p->coherent = NULL;
    for (size_t i = 0; i < poly_variable_count(f); i++)
        if (splits(f, poly_variable(f, i)))
            PUSH(&explicit, poly_variable(f, i));
    if (!explicit.length) {
        poly_list_push(&p->equations, poly_primitive(f));
        return;
    }
    poly_collect(&parts, NULL, f, &explicit);
    for (size_t i = 0; i < parts.length; i++)
        parametrization_require(p, parts.items[i]);
}

void parametrization_substitute(parametrization *p, substitution *s)
{
    local_polys old = {0};

    p->coherent = NULL;
    poly_list_move(&old, &p->equations);
    for (size_t i = 0; i < old.length; i++) {
        local_fraction a = substitution_in_poly(s, old.items[i]);

        if (a.numerator == old.items[i]) {
            poly_list_append(&p->equations, a.numerator);
            continue;
        }
        poly_set(&a.denominator, poly_integer(1));
        fraction_tidy(&a, p->ranking);
        parametrization_require(p, a.numerator);
    }
    for (fraction *v = p->values.items; v != ITEMS_END(&p->values); v++)
        fraction_set(v, substitution_in_fraction(s, *v));
}

void parametrization_replace(parametrization *p, const symbol *f, fraction value)
{
    local_substitution s = {p->ranking};
    size_t kept = 0;

    substitution_add(&s, f, value);
    parametrization_substitute(p, &s);
    for (size_t i = 0; i < p->functions.length; i++)
        if (p->functions.items[i] != f)
            p->functions.items[kept++] = p->functions.items[i];
    p->functions.length = kept;
}

bool parametrization_constrains(const parametrization *p, const symbol *f)
{
    for (size_t i = 0; i < p->equations.length; i++)
        if (poly_has_symbol(p->equations.items[i], &(symbol_list){&f, 1}))
            return true;
    return false;
}

/* Completion */

static void add_functions_of_arity(symbol_list *out, const parametrization *p, size_t arity)
{
    for (size_t i = 0; i < p->functions.length; i++)
        if (p->functions.items[i]->argument_count == arity)
            PUSH(out, p->functions.items[i]);
}

const ranking *parametrization_orderly(const parametrization *p)
{
    local_symbols sorted = {0};

    for (size_t arity = p->ranking->derivation_count + 1; arity-- > 0;)
        add_functions_of_arity(&sorted, p, arity);
    return sorted.length ? ranking_orderly(p->ranking, &sorted) : p->ranking;
}

const ranking *parametrization_layered(const parametrization *p)
{
    const ranking *r = p->ranking;

    for (size_t arity = p->ranking->derivation_count + 1; arity-- > 0;) {
        local_symbols layer = {0};

        add_functions_of_arity(&layer, p, arity);
        if (layer.length)
            r = ranking_stack(r, ranking_orderly(p->ranking, &layer));
    }
    return r;
}

bool parametrization_complete(parametrization *p, const ranking *r, work_budget budget)
{
    if (p->coherent == r)
        return true;

    local_domain d = domain_new(&p->equations, r);
    local_polys basis = {0};
    local_poly contradiction = NULL;

    if (!domain_is_field(&d) ||
        !linear_basis_over(&basis, &contradiction, &d.equations, domain_field(&d), r, budget) ||
        budget_is_spent(budget))
        return false;
    poly_list_clear(&p->equations);
    for (size_t i = 0; i < basis.length; i++)
        poly_list_push(&p->equations, domain_export(&d, basis.items[i], p->ranking));
    p->coherent = r;
    return true;
}

/* The chain of the leaders alone, which leaves the same derivatives free. */
static chain *outline(const parametrization *p)
{
    local_polys leaders = {0};

    for (size_t i = 0; i < p->equations.length; i++) {
        local_poly f = poly_rerank(p->equations.items[i], p->coherent);

        poly_list_push(&leaders, poly_from_variable(poly_leader(f), p->coherent));
    }
    return chain_new(&leaders, p->coherent, true);
}

long parametrization_dimension(const parametrization *p)
{
    local_chain leaders = outline(p);
    local_cones cones = {0};

    chain_free_cones(&cones, leaders);
    for (size_t i = 0; i < cones.length; i++)
        if (cones.items[i].derivations.length)
            return DIMENSION_INFINITE;
    return (long)cones.length;
}

fraction parametrization_dimension_polynomial(const parametrization *p, const variable *s)
{
    local_chain leaders = outline(p);

    return chain_dimension_polynomial(leaders, s);
}
