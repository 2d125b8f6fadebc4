#include "algebra/function/extension.h"

#include "algebra/function/power.h"
#include "algebra/poly/pseudo_division.h"

extension *extension_ref(const extension *e)
{
    extension *shared = (extension *)e;

    shared->references++;
    return shared;
}

void extension_release(extension *e)
{
    if (!e || --e->references)
        return;
    for (size_t i = 0; i < e->members.length; i++)
        fraction_clear(&e->images[i]);
    free(e->images);
    function_list_clear(&e->members);
    function_list_clear(&e->apart);
    poly_list_clear(&e->identities);
    poly_list_clear(&e->rules);
    poly_list_clear(&e->nonzero);
    chain_release(e->field.relations);
    poly_list_clear(&e->field.rules);
    free(e);
}

void extension_release_at(extension **slot)
{
    extension_release(*slot);
}

void extension_keep(const extension *e)
{
    ranking_keep(e->ranking);
    for (size_t i = 0; i < e->members.length; i++) {
        function_keep(e->members.items[i]);
        if (e->images[i].numerator)
            fraction_keep(e->images[i]);
    }
    poly_list_keep(&e->identities);
    poly_list_keep(&e->rules);
    poly_list_keep(&e->nonzero);
}

void extension_generators(function_list *out, const extension *e)
{
    for (size_t i = 0; i < e->members.length; i++)
        if (!e->images[i].numerator)
            PUSH(out, e->members.items[i]);
}

const coefficient_field *extension_field(const extension *e)
{
    return e->field.relations ? &e->field : NULL;
}

/* Rewriting */

static fraction rewritten(const variable *v, const ranking *r, const void *context)
{
    const extension *e = context;
    const function *w = function_of(v->symbol);

    for (size_t i = 0; i < e->members.length; i++)
        if (e->members.items[i] == w && e->images[i].numerator)
            return extension_rewrite(e, e->images[i]);
    return fraction_from_variable(variable_of(w->working), r);
}

fraction extension_rewrite(const extension *e, fraction a)
{
    return function_map(a, rewritten, e, e->ranking);
}

poly *extension_numerator(const extension *e, const poly *f)
{
    local_fraction a = fraction_from_poly(f);

    fraction_set(&a, extension_rewrite(e, a));
    return a.numerator ? poly_ref(a.numerator) : poly_integer(0);
}

void extension_rewrite_list(poly_list *out, const extension *e, const poly_list *list)
{
    for (size_t i = 0; i < list->length; i++)
        poly_list_push(out, extension_numerator(e, list->items[i]));
}

void extension_rewrite_system(poly_system *out, const extension *e, const poly_system *system)
{
    extension_rewrite_list(&out->equations, e, &system->equations);
    extension_rewrite_list(&out->inequations, e, &system->inequations);
}

fraction extension_reduce(const extension *e, fraction a)
{
    local_fraction b = extension_rewrite(e, a);

    for (size_t i = b.numerator ? e->identities.length : 0; i-- > 0;) {
        const poly *identity = e->identities.items[i];
        const variable *v = poly_leader(identity);

        if (v && poly_degree(b.numerator, v) >= poly_leading_degree(identity))
            poly_set(&b.numerator, poly_remainder(b.numerator, identity, v, &b.denominator));
        if (v && poly_degree(b.denominator, v) >= poly_leading_degree(identity))
            poly_set(&b.denominator, poly_remainder(b.denominator, identity, v, &b.numerator));
    }
    return b.numerator && !poly_is_zero(b.denominator) ? fraction_new(b.numerator, b.denominator)
                                                       : (fraction){0};
}

fraction extension_export(fraction a, const ranking *r)
{
    local_fraction plain = function_expand(a, r);

    return plain.numerator ? merge_roots(plain, r) : (fraction){0};
}

slong extension_degree(const extension *e, const variable *v)
{
    for (size_t i = 0; i < e->identities.length; i++)
        if (poly_leader(e->identities.items[i]) == v)
            return poly_leading_degree(e->identities.items[i]);
    return 0;
}

bool extension_is_top(const extension *e, const function *w)
{
    return w->kind == FUNCTION_ARBITRARY &&
           !function_list_contains(&e->members, function_partial(w, 0));
}

const function *extension_top(const extension *e)
{
    for (size_t i = 0; i < e->members.length; i++)
        if (extension_is_top(e, e->members.items[i]))
            return e->members.items[i];
    return NULL;
}

bool variable_is_led(const poly_list *list, const variable *v)
{
    for (size_t i = 0; i < list->length; i++)
        if (poly_leader(list->items[i]) && variable_divides(poly_leader(list->items[i]), v))
            return true;
    return false;
}

void relations_distribute(poly_list *elements, poly_list *others, const poly_list *relations,
                          const ranking *r)
{
    for (size_t i = 0; i < relations->length; i++) {
        poly *f = poly_rerank(relations->items[i], r);

        poly_list_push(
            poly_leader(f) && !variable_is_led(elements, poly_leader(f)) ? elements : others, f);
    }
}

void extension_add_relations(poly_system *out, const extension *e)
{
    poly_list_extend(&out->equations, &e->identities);
    poly_list_extend(&out->equations, &e->rules);
    poly_list_extend(&out->inequations, &e->nonzero);
}
