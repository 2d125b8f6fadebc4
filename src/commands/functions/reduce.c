/* Functions in Ritt's reduction. */
#include <string.h>

#include "commands/functions/functions.h"

/* The rules, and the identities of square roots, which have no rule. The identity of a cosine is
 * left out, since its separant would enter the multiplier. */
static void reducing_relations(poly_list *out, const family *all)
{
    poly_list_extend(out, &all->rules);
    for (size_t i = 0; i < all->identities.length; i++) {
        const function *w = function_leading(all->identities.items[i]);

        if (w && w->kind == FUNCTION_SQRT)
            poly_list_append(out, all->identities.items[i]);
    }
}

/* A certificate, or a list of them, without the terms that vanish by the relations. */
static value *own_terms(const value *v, size_t count)
{
    value *result = v->kind == VALUE_LIST ? value_list() : value_record();

    for (size_t i = 0; i < v->length; i++) {
        const value *item = v->items[i];

        if (v->kind == VALUE_LIST) {
            value_push(result, own_terms(item, count));
            continue;
        }

        value *kept = item->kind == VALUE_LIST ? value_list() : value_ref(item);
        slong index;

        for (size_t k = 0; item->kind == VALUE_LIST && k < item->length; k++)
            if (value_get_integer(&index, item->items[k]->items[1]) && (size_t)index <= count)
                value_push(kept, value_ref(item->items[k]));
        value_put(result, v->keys[i], kept);
    }
    return result;
}

/* The functions are not rewritten in one another, so that the certificate holds as printed. */
static value *reduce_with_certificate(const job *j, bool algebraic)
{
    const ranking *r = j->call->ranking;
    local_polys relations = {0};

    for (size_t i = 0; !algebraic && i < j->found.length; i++) {
        const function *w = j->found.items[i];
        function_list one = {&w, 1, 0};
        local_family all = family_new(&one, value_order(j->first), r);
        local_polys more = {0};

        reducing_relations(&more, &all);
        for (size_t k = 0; k < more.length; k++)
            poly_list_include(&relations, more.items[k]);
    }

    local_value result =
        job_run_both(j, value_rewrite(j->first, NULL, AS_SYSTEM, r),
                     value_with(value_rewrite(j->second, NULL, AS_SYSTEM, r), &relations));
    size_t count = j->call->arguments[1].polynomials.length - relations.length;

    return result ? value_expand(own_terms(result, count), r) : NULL;
}

static value *numerators(value *v)
{
    local_value owned = v;

    if (!v || (v->kind == VALUE_EXPRESSION && poly_in_field(v->fraction.denominator)))
        return v ? value_ref(v) : NULL;
    if (v->kind == VALUE_EXPRESSION)
        return value_poly(v->fraction.numerator);

    value *list = value_list();

    for (size_t i = 0; i < owned->length; i++)
        value_push(list, numerators(value_ref(owned->items[i])));
    return list;
}

static value *reduce_once(const job *j, bool algebraic)
{
    const ranking *r = j->call->ranking;
    local_family all = family_new(&j->found, 1, r);
    local_polys relations = {0};

    if (!algebraic)
        reducing_relations(&relations, &all);

    value *rest =
        job_run_both(j, value_rewrite(j->first, &all, AS_POLYNOMIALS, r),
                     value_with(value_rewrite(j->second, &all, AS_POLYNOMIALS, r), &relations));

    /* Once no function is differentiated, the identities only lower degrees. */
    local_value plain = numerators(value_expand(rest, r));

    if (!plain)
        return NULL;
    return value_expand(
        job_run_both(j, value_rewrite(plain, NULL, AS_SYSTEM, r), value_polys(&all.identities)), r);
}

/* Reduces until nothing changes, since expanding by the chain rule or applying an identity may make
 * more terms reducible. Each round lowers the rank. */
value *treat_reduce(const job *j)
{
    call *c = j->call;
    argument *certificate = call_option(c, "certificate"), *mode = call_option(c, "mode");

    if ((certificate->given && !call_convert(c, certificate, ARG_BOOLEAN)) ||
        !call_convert(c, mode, ARG_WORD))
        return NULL;

    bool algebraic = strcmp(mode->string, "algebraic") == 0;

    if (certificate->boolean && strcmp(mode->string, "partial") == 0)
        return job_refuse(j, "a partial reduction takes several rounds, and has no certificate\n"
                             "use mode = full");
    if (certificate->boolean)
        return reduce_with_certificate(j, algebraic);

    local_value rest = reduce_once(j, algebraic);

    while (rest) {
        local_job again = job_on(j, rest, j->second);
        local_value next = reduce_once(&again, algebraic);

        if (next && value_equal(next, rest))
            return value_ref(next);
        value_set(&rest, next ? value_ref(next) : NULL);
    }
    return NULL;
}

value *treat_is_reduced(const job *j)
{
    const ranking *r = j->call->ranking;
    local_family all = family_new(&j->found, 1, r);

    return job_run_both(
        j, value_rewrite(j->first, &all, AS_POLYNOMIALS, r),
        value_with(value_rewrite(j->second, &all, AS_POLYNOMIALS, r), &all.identities));
}
