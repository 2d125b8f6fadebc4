#include "algebra/function/extended_chain.h"

#include "algebra/function/inequations.h"
#include "algebra/function/lift.h"
#include "algebra/function/power.h"

typedef struct {
    chain_attachment base;
    extension *extension; /* or NULL */
    chain *projection;
    poly_list equations;
    bool literal;
} attachment;

static void keep(const chain_attachment *base)
{
    const attachment *a = (const attachment *)base;

    if (a->extension)
        extension_keep(a->extension);
    poly_list_keep(&a->equations);
}

static void release(chain_attachment *base)
{
    attachment *a = (attachment *)base;

    extension_release(a->extension);
    chain_release(a->projection);
    poly_list_clear(&a->equations);
    free(a);
}

static const attachment *attachment_of(const chain *c)
{
    return (const attachment *)chain_attached(c);
}

static void append_merged(poly_list *out, const poly_list *list, bool literal, const ranking *r)
{
    for (size_t i = 0; i < list->length; i++) {
        local_fraction a = fraction_from_poly(list->items[i]);

        if (!literal)
            fraction_set(&a, merge_roots(a, r));
        if (!literal && poly_has_function(a.numerator))
            fraction_set(&a, function_to_working(a, r));
        if (!fraction_is_zero(a))
            poly_list_append(out, a.numerator);
    }
}

static bool lacks_functions(const poly *f)
{
    return !poly_has_function(f);
}

static chain *attach(const chain *c, const extension *e, const chain *projection, bool literal)
{
    const ranking *r = chain_ranking(projection);

    if (poly_list_all(chain_elements(projection), lacks_functions))
        return chain_new(chain_elements(projection), r, chain_known_prime(c));

    attachment *a = allocate(1, sizeof *a);

    *a = (attachment){
        {keep, release}, e ? extension_ref(e) : NULL, chain_ref(projection), .literal = literal};
    append_merged(&a->equations, chain_equations(projection), literal, r);
    return chain_attach(c, &a->base);
}

chain *extended_chain_new(const chain *whole, const extension *e, const chain *projection)
{
    return attach(whole, e, projection, e->literal);
}

static lifting lift_anew(const chain *projection, const function_list *more, long extra,
                         bool literal)
{
    local_functions all = {0};
    lifting l = {0};

    function_gather_list(&all, chain_elements(projection));
    for (size_t i = 0; more && i < more->length; i++)
        if (!function_list_contains(&all, more->items[i]))
            PUSH(&all, more->items[i]);
    l.extension =
        (literal ? extension_literal : extension_new)(&all, extra, chain_ranking(projection));
    if (all.length)
        lift_projection(&l.cases, l.extension, projection);
    else
        chain_list_push(&l.cases, chain_ref(projection));
    return l;
}

chain *extended_chain_lifted(const chain *projection, bool literal)
{
    local_lifting l = lift_anew(projection, NULL, 1, literal);
    bool single = l.cases.length == 1;

    return attach(single ? l.cases.items[0] : projection, single ? l.extension : NULL, projection,
                  literal);
}

void extended_chain_show_as(chain *c, const poly_list *equations)
{
    attachment *a = (attachment *)attachment_of(c);

    if (a)
        poly_list_clear(&a->equations);
    for (size_t i = 0; a && i < equations->length; i++) {
        local_fraction f = fraction_from_poly(equations->items[i]);

        fraction_set(&f, function_to_working(f, chain_ranking(c)));
        poly_list_append(&a->equations, f.numerator);
    }
}

const extension *chain_extension(const chain *c)
{
    return attachment_of(c) ? attachment_of(c)->extension : NULL;
}

const chain *chain_projection(const chain *c)
{
    return attachment_of(c) ? attachment_of(c)->projection : c;
}

const poly_list *chain_shown_equations(const chain *c)
{
    return attachment_of(c) ? &attachment_of(c)->equations : chain_equations(c);
}

void chain_shown_inequations(poly_list *out, const chain *c)
{
    local_polys factors = {0};

    if (!attachment_of(c)) {
        chain_inequations(out, c);
        return;
    }
    projection_inequations(&factors, chain_projection(c));
    append_merged(out, &factors, attachment_of(c)->literal, chain_ranking(c));
}

void lifting_clear(lifting *l)
{
    extension_release(l->extension);
    chain_list_clear(&l->cases);
    l->extension = NULL;
}

lifting chain_lift_least(const chain *c, long extra)
{
    return lift_anew(chain_projection(c), NULL, extra,
                     attachment_of(c) && attachment_of(c)->literal);
}

/* The levels of an arbitrary function depend on the question. */
static bool suffices(const extension *e, const function_list *more)
{
    for (size_t i = 0; more && i < more->length; i++)
        if (!function_list_contains(&e->members, more->items[i]))
            return false;
    return !functions_have_arbitrary(&e->members);
}

lifting chain_lift(const chain *c, const function_list *more, long extra)
{
    const extension *e = chain_extension(c);
    lifting own = {0};

    if (!e || !suffices(e, more))
        return lift_anew(chain_projection(c), more, extra,
                         attachment_of(c) && attachment_of(c)->literal);
    own.extension = extension_ref(e);
    chain_list_push(&own.cases, chain_ref(c));
    return own;
}
