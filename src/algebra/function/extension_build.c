/* Finds the members of an extension, and their relations. */
#include "algebra/function/extension.h"

#include "algebra/function/formula.h"
#include "algebra/function/number_tower.h"
#include "algebra/function/numeric.h"
#include "algebra/function/relatives.h"
#include "algebra/function/table.h"
#include "base/text.h"

typedef enum {
    BUILD_FULL,
    BUILD_LITERAL,
    BUILD_ALGEBRAIC,
    BUILD_ARGUMENTS, /* as ALGEBRAIC, for the functions inside arguments, which are left as they are
                      */
} build_mode;

static extension *build(const function_list *gathered, long extra, build_mode mode,
                        const ranking *r);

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
    return (!function_row_for(w)->identity || function_is_cosine(w)) && !extension_is_top(e, w);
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

static void free_images(extension *e, size_t count)
{
    for (size_t i = 0; i < count; i++)
        fraction_clear(&e->images[i]);
    free(e->images);
}

static bool is_nested(const function *w)
{
    return w->arity && fraction_has_function(w->arguments[0]) &&
           (w->kind != FUNCTION_POWER || w->inside.length);
}

static bool has_nested_fellow(const extension *e, const function *w)
{
    for (size_t i = 0; i < e->members.length; i++) {
        const function *other = e->members.items[i];

        if (other->kind == w->kind && is_nested(other) &&
            !fraction_equal(other->arguments[0], w->arguments[0]))
            return true;
    }
    return false;
}

/* Frees the denominator of roots, if it is a coefficient. In another, that would add zeros. */
static void rationalize(fraction *a, const extension *e)
{
    local_poly witness = NULL;
    local_chain tower = poly_has_function(a->denominator) && poly_is_coefficient(a->denominator)
                            ? chain_check_algebraically(&e->identities, e->ranking)
                            : NULL;
    fraction form;

    if (tower && chain_normal_form(&form, *a, tower, &witness))
        fraction_set(a, form);
}

/* Arguments that differ by an identity, as cos(u)^2 and 1 - sin(u)^2 do, are made the same. */
static void reduce_arguments(extension *e)
{
    local_functions inner = {0};
    local_extension below = NULL;

    for (size_t i = 0; i < e->members.length; i++)
        if (is_nested(e->members.items[i]))
            function_gather_fraction(&inner, e->members.items[i]->arguments[0]);
    for (size_t i = 0; i < e->members.length; i++) {
        const function *w = e->members.items[i];

        if (w->kind == FUNCTION_ARBITRARY || !is_nested(w) || !has_nested_fellow(e, w))
            continue;
        below = below ? below : build(&inner, 0, BUILD_ARGUMENTS, e->ranking);

        local_fraction a = extension_reduce(below, w->arguments[0]);

        if (a.numerator)
            rationalize(&a, below);
        if (a.numerator)
            fraction_set(&a, extension_export(a, e->ranking));
        if (a.numerator && !fraction_equal(a, w->arguments[0]))
            e->images[i] =
                function_reapply(w, (fraction[]){a, w->arguments[w->arity - 1]}, e->ranking);
    }
}

/* Adds the functions that rewriting and the rules bring in, until there are no new ones: each may
 * be related to a member that was looked at before. */
static void close_members(extension *e, build_mode mode)
{
    for (size_t known = 0; known < e->members.length;) {
        free_images(e, known);
        known = e->members.length;
        e->images = allocate(known, sizeof *e->images);
        if (mode == BUILD_FULL || mode == BUILD_ALGEBRAIC)
            reduce_arguments(e);
        relatives_find(e->images, &e->members, e->literal, e->ranking);
        for (size_t i = 0; i < known; i++)
            if (e->images[i].numerator)
                gather_elementary(e, e->images[i]);
            else if (mode <= BUILD_LITERAL && has_rule(e, e->members.items[i]))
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

/* Without a case apart for the argument 0, an identity that fails there is multiplied by the
 * function, which is 0 there. */
static void add_identities(extension *e, bool with_cases)
{
    for (size_t i = 0; i < e->members.length; i++) {
        const function *w = e->members.items[i];
        poly *sine = e->images[i].numerator ? NULL : number_sine_identity(w, e->ranking);

        if (sine)
            poly_list_push(&e->identities, sine);
        if (e->images[i].numerator || !function_row_for(w)->identity)
            continue;

        local_text formula = {0};
        bool fails_at_zero =
            !with_cases && function_row_for(w)->zero_apart && !function_is_coefficient(w);

        text_format(&formula, fails_at_zero ? "w*(%s)" : "%s", function_row_for(w)->identity);
        add_formula(&e->identities, e, text_string(&formula), w);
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

/* The rule of asin(a) says nothing where sqrt(1 - a^2) is zero. That of the root does. */
static void add_singular_rule(extension *e, const function *w, const symbol *x)
{
    const function_row *row = function_row_for(w);

    if (!row->singular_slope || function_is_coefficient(w))
        return;

    local_fraction root = formula_for(row->singular, w, e->ranking);
    local_fraction slope = formula_for(row->singular_slope, w, e->ranking);
    local_fraction inner =
        fraction_from_variable(variable_diff(variable_of(w->working), x, 1), e->ranking);

    fraction_set(&root, extension_rewrite(e, root));
    fraction_set(&slope, extension_rewrite(e, slope));
    if (!root.numerator || !slope.numerator)
        return;
    fraction_set(&root, fraction_diff(root, x));
    fraction_set(&slope, fraction_mul(slope, inner));
    fraction_set(&root, fraction_sub(root, slope));
    poly_list_append(&e->rules, root.numerator);
}

static void add_rules(extension *e, const function *w)
{
    const ranking *r = e->ranking;
    local_fraction itself = function_value(w, r);

    for (size_t i = 0; i < r->derivation_count; i++) {
        const symbol *x = r->derivations[i];
        local_fraction left =
            fraction_from_variable(variable_diff(variable_of(w->working), x, 1), r);
        local_fraction right = function_diff(itself, x, r);

        /* If a denominator is zero, `nonzero` holds 0 already. */
        fraction_set(&right, extension_rewrite(e, right));
        if (!right.numerator)
            continue;
        fraction_set(&left, fraction_sub(left, right));
        poly_list_append(&e->rules, left.numerator);
        add_singular_rule(e, w, x);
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

static extension *build(const function_list *gathered, long extra, build_mode mode,
                        const ranking *r)
{
    extension *e = duplicate(&(extension){1, r, mode == BUILD_LITERAL}, 1, sizeof *e);
    bool with_rules = mode <= BUILD_LITERAL;

    for (size_t i = 0; i < gathered->length; i++) {
        const function *w = gathered->items[i];

        if (w->kind == FUNCTION_ARBITRARY && with_rules)
            add_partials(&e->members, w->stem, 0, FLINT_MAX(w->level + extra, 1));
        else
            PUSH(&e->members, w);
    }
    close_members(e, mode);
    add_identities(e, with_rules);
    for (size_t i = 0; with_rules && i < e->members.length; i++) {
        add_domain(e, e->members.items[i], e->images[i]);
        if (!e->images[i].numerator && has_rule(e, e->members.items[i]))
            add_rules(e, e->members.items[i]);
    }
    if (mode == BUILD_FULL)
        find_field(e);
    return e;
}

extension *extension_new(const function_list *gathered, long extra, const ranking *r)
{
    return build(gathered, extra, BUILD_FULL, r);
}

extension *extension_literal(const function_list *gathered, long extra, const ranking *r)
{
    return build(gathered, extra, BUILD_LITERAL, r);
}

extension *extension_algebraic(const function_list *gathered, const ranking *r)
{
    return build(gathered, 0, BUILD_ALGEBRAIC, r);
}
