#include "algebra/function/extension.h"

#include "algebra/function/formula.h"
#include "algebra/function/number_tower.h"
#include "algebra/function/numeric.h"
#include "algebra/function/power.h"
#include "algebra/function/relatives.h"
#include "algebra/function/table.h"
#include "algebra/poly/pseudo_division.h"

extension *extension_ref(const extension *e)
{
    extension *shared = (extension *)e;

    shared->references++;
    return shared;
}

static void free_images(extension *e, size_t count)
{
    for (size_t i = 0; i < count; i++)
        fraction_clear(&e->images[i]);
    free(e->images);
}

void extension_release(extension *e)
{
    if (!e || --e->references)
        return;
    free_images(e, e->members.length);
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
    return function_variable(variable_of(w->working), r);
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

/* The members */

static void add_partials(function_list *out, const function *w, size_t first, long top)
{
    if (!function_list_contains(out, w))
        PUSH(out, w);
    for (size_t i = first; w->level < top && i < w->arity; i++)
        add_partials(out, function_partial(w, i), i, top);
}

/* A cosine has a rule beside its identity, so that it can be differentiated where it is zero. */
static bool has_rule(const extension *e, const function *w)
{
    return (!function_row_for(w)->identity || w->kind == FUNCTION_COS ||
            w->kind == FUNCTION_COSH) &&
           !extension_is_top(e, w);
}

static void gather_elementary(extension *e, fraction a)
{
    local_functions found = {0};

    function_gather_fraction(&found, a);
    for (size_t i = 0; i < found.length; i++)
        if (found.items[i]->kind != FUNCTION_ARBITRARY &&
            !function_list_contains(&e->members, found.items[i]))
            PUSH(&e->members, found.items[i]);
}

static void gather_derivatives(extension *e, const function *w)
{
    local_fraction itself = function_value(w, e->ranking);

    for (size_t i = 0; i < e->ranking->derivation_count; i++) {
        local_fraction derivative = function_diff(itself, e->ranking->derivations[i], e->ranking);

        gather_elementary(e, derivative);
    }
}

/* Adds the functions that rewriting and the rules bring in, until there are no new ones: each may
 * be related to a member that was looked at before. */
static void close_members(extension *e, bool with_rules)
{
    for (size_t known = 0; known < e->members.length;) {
        free_images(e, known);
        known = e->members.length;
        e->images = relatives_find(&e->members, e->literal, e->ranking);
        for (size_t i = 0; i < known; i++)
            if (e->images[i].numerator)
                gather_elementary(e, e->images[i]);
            else if (with_rules && has_rule(e, e->members.items[i]))
                gather_derivatives(e, e->members.items[i]);
    }
}

/* The relations */

static void add_rewritten(poly_list *out, const extension *e, const poly *f)
{
    local_poly g = extension_numerator(e, f);

    if (!poly_in_field(g) || poly_is_zero(g))
        poly_list_include(out, g);
}

static void add_formula(poly_list *out, const extension *e, const char *formula, const function *w)
{
    local_fraction a = formula ? formula_for(formula, w, e->ranking) : (fraction){0};

    if (a.numerator)
        add_rewritten(out, e, a.numerator);
}

/* Those that fail at 0 belong only to an extension with a case apart for that. */
static void add_identities(extension *e, bool with_cases)
{
    for (size_t i = 0; i < e->members.length; i++) {
        const function *w = e->members.items[i];
        poly *sine = e->images[i].numerator ? NULL : number_sine_identity(w, e->ranking);

        if (sine)
            poly_list_push(&e->identities, sine);
        if (!e->images[i].numerator &&
            (with_cases || !function_row_for(w)->zero_apart || function_is_coefficient(w)))
            add_formula(&e->identities, e, function_row_for(w)->identity, w);
    }
    poly_list_sort(&e->identities, poly_compare_rank);
    if (!e->literal)
        number_tower_resolve(&e->identities, e->ranking);
}

static void add_domain(extension *e, const function *w, fraction image)
{
    const function_row *row = function_row_for(w);

    for (size_t i = 0; i < w->arity; i++)
        add_rewritten(&e->nonzero, e, w->arguments[i].denominator);

    /* A tangent that is written as a quotient exists where its denominator is not zero. */
    if (image.numerator && (w->kind == FUNCTION_TAN || w->kind == FUNCTION_TANH))
        add_rewritten(&e->nonzero, e, image.denominator);
    else if (!image.numerator || !row->zero_apart)
        add_formula(&e->nonzero, e, row->nonzero, w);
    if (row->zero_apart && !image.numerator && !function_is_coefficient(w)) {
        add_rewritten(&e->nonzero, e, w->arguments[0].numerator);
        PUSH(&e->apart, w);
    }
}

static void add_rules(extension *e, const function *w)
{
    const ranking *r = e->ranking;
    local_fraction itself = function_value(w, r);

    for (size_t i = 0; i < r->derivation_count; i++) {
        const symbol *x = r->derivations[i];
        local_fraction left = function_variable(variable_diff(variable_of(w->working), x, 1), r);
        local_fraction right = function_diff(itself, x, r);

        /* If a denominator is zero, `nonzero` holds 0 already. */
        fraction_set(&right, extension_rewrite(e, right));
        if (!right.numerator)
            continue;
        fraction_set(&left, fraction_sub(left, right));
        poly_list_append(&e->rules, left.numerator);
    }
}

/* Whether the coefficients are algebraic over one function at most that is known to be
 * transcendental: pi, or an exponential or sine of a fraction. */
static bool has_one_transcendental(const extension *e)
{
    size_t count = 0;

    for (size_t i = 0; i < e->members.length; i++) {
        const function *w = e->members.items[i];

        if (e->images[i].numerator || !function_is_coefficient(w) ||
            extension_degree(e, variable_of(w->symbol)))
            continue;
        if (count++ || (w->kind != FUNCTION_PI && !function_is_plain_exponential(w)))
            return false;
    }
    return true;
}

/* The relations fail to be a chain only where a root is taken of a zero divisor. The functions are
 * then unknowns like the others. */
static void find_field(extension *e)
{
    local_polys relations = {0};
    local_polys elements = {0};
    local_polys others = {0};

    poly_list_extend(&relations, &e->identities);
    poly_list_extend(&relations, &e->rules);
    for (size_t i = relations.length; i-- > 0;)
        if (!poly_is_coefficient(relations.items[i]))
            poly_list_remove(&relations, i);
    relations_distribute(&elements, &others, &relations, e->ranking);
    if (!elements.length)
        return;
    e->field.relations = chain_check(&elements, NULL, e->ranking, NULL, NULL);
    e->field.is_nonzero = has_one_transcendental(e) ? NULL : function_proves_nonzero;
    for (size_t i = 0; i < e->rules.length; i++)
        if (poly_is_coefficient(e->rules.items[i]) && poly_leader(e->rules.items[i])->order)
            poly_list_append(&e->field.rules, e->rules.items[i]);
}

static extension *build(const function_list *gathered, long extra, bool literal, bool with_rules,
                        const ranking *r)
{
    extension *e = duplicate(&(extension){1, r, literal}, 1, sizeof *e);

    for (size_t i = 0; i < gathered->length; i++) {
        const function *w = gathered->items[i];

        if (w->kind == FUNCTION_ARBITRARY && with_rules)
            add_partials(&e->members, w->stem, 0, FLINT_MAX(w->level + extra, 1));
        else
            PUSH(&e->members, w);
    }
    close_members(e, with_rules);
    add_identities(e, with_rules);
    for (size_t i = 0; with_rules && i < e->members.length; i++) {
        add_domain(e, e->members.items[i], e->images[i]);
        if (!e->images[i].numerator && has_rule(e, e->members.items[i]))
            add_rules(e, e->members.items[i]);
    }
    if (with_rules && !literal)
        find_field(e);
    return e;
}

extension *extension_new(const function_list *gathered, long extra, const ranking *r)
{
    return build(gathered, extra, false, true, r);
}

extension *extension_literal(const function_list *gathered, long extra, const ranking *r)
{
    return build(gathered, extra, true, true, r);
}

extension *extension_algebraic(const function_list *gathered, const ranking *r)
{
    return build(gathered, 0, false, false, r);
}
