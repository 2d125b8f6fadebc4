#include "algebra/function/reduction.h"

#include "algebra/function/extension.h"

static function_list functions_in(const poly *f, const poly_list *divisors)
{
    function_list found = {0};

    function_gather(&found, f);
    function_gather_list(&found, divisors);
    return found;
}

/* Includes the rules, and the identities of functions that have none. The identity of a cosine is
 * left out, since its separant would enter the multiplier. */
static void include_relations(poly_list *out, const extension *e)
{
    for (size_t i = 0; i < e->rules.length; i++)
        poly_list_include(out, e->rules.items[i]);
    for (size_t i = 0; i < e->identities.length; i++) {
        const function *w = function_leading(e->identities.items[i]);

        if (w && !function_is_cosine(w))
            poly_list_include(out, e->identities.items[i]);
    }
}

/* Divides by the polynomials and then by the relations, which have no denominators. */
static void reduce_by_both(reduction *out, const poly *f, const poly_list *divisors,
                           const poly_list *denominators, const poly_list *relations,
                           reduce_mode mode, bool certify)
{
    local_polys above = {0};
    local_polys below = {0};

    poly_list_extend(&above, divisors);
    poly_list_extend(&above, relations);
    poly_list_extend(&below, denominators);
    while (below.length < above.length)
        poly_list_push(&below, poly_integer(1));
    ritt_reduce(out, f, &above, &below, mode, certify);
}

/* a, without a denominator outside the field. */
static fraction cleared(fraction a)
{
    return poly_in_field(a.denominator) ? fraction_copy(a) : fraction_from_poly(a.numerator);
}

static fraction reduce_once(fraction f, const poly_list *divisors, const poly_list *denominators,
                            reduce_mode mode, const ranking *r)
{
    local_functions found = functions_in(f.numerator, divisors);
    local_extension e = extension_new(&found, 1, r);
    local_fraction a = extension_rewrite(e, f);
    local_polys rewritten = {0};
    local_polys relations = {0};
    local_reduction first = {0};
    local_reduction second = {0};

    fraction_set(&a, cleared(a));
    extension_rewrite_list(&rewritten, e, divisors);
    if (mode != REDUCE_ALGEBRAIC)
        include_relations(&relations, e);
    reduce_by_both(&first, a.numerator, &rewritten, denominators, &relations, mode, false);

    /* Once no function is differentiated, the identities only lower degrees. */
    fraction_set(&a, fraction_new(first.remainder, a.denominator));
    fraction_set(&a, function_expand(a, r));
    fraction_set(&a, cleared(a));
    fraction_set(&a, function_to_working(a, r));
    ritt_reduce(&second, a.numerator, &e->identities, NULL, mode, false);
    fraction_set(&a, fraction_new(second.remainder, a.denominator));
    return extension_export(a, r);
}

/* Expanding by the chain rule or applying an identity may make more terms reducible, so this goes
 * on until nothing changes. Each round lowers the rank. */
fraction extended_remainder(fraction f, const poly_list *divisors, const poly_list *denominators,
                            reduce_mode mode, const ranking *r)
{
    local_functions found = functions_in(f.numerator, divisors);
    local_fraction rest = fraction_copy(f);
    local_reduction plain = {0};

    if (!found.length) {
        ritt_reduce(&plain, f.numerator, divisors, denominators, mode, false);
        return fraction_new(plain.remainder, f.denominator);
    }
    for (;;) {
        local_fraction next = reduce_once(rest, divisors, denominators, mode, r);

        if (fraction_equal(next, rest))
            return fraction_copy(next);
        fraction_set(&rest, cleared(next));
    }
}

static poly *in_working_symbols(const poly *f, const ranking *r)
{
    local_fraction a = fraction_from_poly(f);

    fraction_set(&a, function_to_working(a, r));
    return poly_ref(a.numerator);
}

void extended_certify(reduction *out, const poly *f, poly_list *divisors,
                      const poly_list *denominators, reduce_mode mode, const ranking *r)
{
    local_functions found = functions_in(f, divisors);
    local_poly working = in_working_symbols(f, r);
    local_polys relations = {0};
    size_t kept = 0;

    for (size_t i = 0; mode != REDUCE_ALGEBRAIC && i < found.length; i++) {
        local_extension e =
            extension_literal(&(function_list){found.items + i, 1, 0}, poly_order(f), r);

        include_relations(&relations, e);
    }
    for (size_t i = 0; i < divisors->length; i++)
        poly_set(&divisors->items[i], in_working_symbols(divisors->items[i], r));
    reduce_by_both(out, working, divisors, denominators, &relations, mode, true);
    for (size_t i = 0; i < out->terms.length; i++)
        if (out->terms.items[i].index < divisors->length)
            out->terms.items[kept++] = out->terms.items[i];
        else
            poly_release(out->terms.items[i].factor);
    out->terms.length = kept;
}

bool extended_is_reduced(const poly *f, const poly_list *divisors, reduce_mode mode,
                         const ranking *r)
{
    local_functions found = functions_in(f, divisors);
    local_extension e = extension_algebraic(&found, r);
    local_poly rewritten = extension_numerator(e, f);
    local_polys all = {0};

    extension_rewrite_list(&all, e, divisors);
    poly_list_extend(&all, &e->identities);
    return ritt_is_reduced(rewritten, &all, mode);
}
