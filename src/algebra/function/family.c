#include "algebra/function/family.h"

/* A function whose argument is a higher multiple of the common one is treated as unrelated. */
enum {
    MOST_POWER = 1000,  /* for exponentials */
    MOST_MULTIPLE = 32, /* for sines and cosines */
};

void family_clear(family *all)
{
    function_list_clear(&all->members);
    poly_list_clear(&all->identities);
    poly_list_clear(&all->rules);
    poly_list_clear(&all->nonzero);
}

bool functions_have_arbitrary(const function_list *list)
{
    for (size_t i = 0; i < list->length; i++)
        if (list->items[i]->kind == FUNCTION_ARBITRARY)
            return true;
    return false;
}

bool functions_have_elementary(const function_list *list)
{
    for (size_t i = 0; i < list->length; i++)
        if (list->items[i]->kind != FUNCTION_ARBITRARY)
            return true;
    return false;
}

static bool is_circular(const function *w)
{
    return w->kind >= FUNCTION_SIN && w->kind <= FUNCTION_TANH;
}

static bool overlap(const function *a, const function *b)
{
    for (size_t i = 0; i < a->inside.length; i++)
        if (variable_list_contains(&b->inside, a->inside.items[i]))
            return true;
    return !a->inside.length && !b->inside.length;
}

static bool has_relative(const family *all, const function *tangent)
{
    for (size_t i = 0; i < all->members.length; i++) {
        const function *w = all->members.items[i];
        bool akin = is_circular(w) ? function_sine(w->kind) == function_sine(tangent->kind)
                                   : w->kind == FUNCTION_EXP && tangent->kind == FUNCTION_TANH;

        if (w != tangent && akin && overlap(w, tangent))
            return true;
    }
    return false;
}

/* Among the members of that kind, takes the arguments that are rational multiples of w's argument
 * a. Returns the least k such that all are integer multiples of a/k; 0 if there is no such member,
 * or k is above `most`. */
static slong common_parts(const family *all, const function *w, function_kind kind, slong most)
{
    fmpz_t parts;
    fmpq_t q;
    bool found = false;

    fmpz_init_set_ui(parts, 1);
    fmpq_init(q);
    for (size_t i = 0; i < all->members.length; i++) {
        if (all->members.items[i]->kind != kind)
            continue;

        local_fraction ratio = fraction_div(all->members.items[i]->argument, w->argument);

        if (fraction_get_fmpq(q, ratio)) {
            fmpz_lcm(parts, parts, fmpq_denref(q));
            found = true;
        }
    }

    slong k = found && fmpz_cmp_si(parts, most) <= 0 ? fmpz_get_si(parts) : 0;

    fmpz_clear(parts);
    fmpq_clear(q);
    return k;
}

static fraction as_quotient(const function *tangent, const ranking *r)
{
    local_fraction sine = function_apply(tangent->kind - 2, tangent->argument, r);
    local_fraction cosine = function_apply(tangent->kind - 1, tangent->argument, r);

    return fraction_div(sine, cosine);
}

static fraction as_exponentials(const function *w, const ranking *r)
{
    local_fraction up = function_apply(FUNCTION_EXP, w->argument, r);
    local_fraction down = fraction_pow(up, -1);
    local_fraction two = fraction_integer(2);

    fraction_set(&up, w->kind == FUNCTION_SINH ? fraction_sub(up, down) : fraction_add(up, down));
    return fraction_div(up, two);
}

/* w in terms of simpler functions of a related argument; {0} if the family has none. */
static fraction in_relatives(const family *all, const function *w)
{
    const ranking *r = all->ranking;

    if (w->kind == FUNCTION_TAN || w->kind == FUNCTION_TANH)
        return has_relative(all, w) ? as_quotient(w, r) : (fraction){0};
    if (w->kind != FUNCTION_EXP && !is_circular(w))
        return (fraction){0};
    if (w->kind >= FUNCTION_SINH && common_parts(all, w, FUNCTION_EXP, MOST_POWER))
        return as_exponentials(w, r);

    slong k = common_parts(all, w, w->kind, w->kind == FUNCTION_EXP ? MOST_POWER : MOST_MULTIPLE);

    if (k <= 1)
        return (fraction){0};

    local_fraction part = fraction_integer(k);

    fraction_set(&part, fraction_div(w->argument, part));
    return function_multiple(w->kind, part, k, r);
}

static fraction rewritten(const variable *v, const ranking *r, const void *all)
{
    const function *w = function_of(v->symbol);
    local_fraction other = in_relatives(all, w);

    return other.numerator ? family_rewrite(all, other)
                           : function_variable(variable_of(w->working), r);
}

fraction family_rewrite(const family *all, fraction a)
{
    return function_map(a, rewritten, all, all->ranking);
}

/* Adds the functions that rewriting brings in, until there are no new ones: each may be related to
 * a member that was looked at before. */
static void add_relatives(family *all)
{
    for (size_t known = 0; known < all->members.length;) {
        known = all->members.length;
        for (size_t i = 0; i < known; i++) {
            local_fraction other = in_relatives(all, all->members.items[i]);

            if (other.numerator) {
                function_gather(&all->members, other.numerator);
                function_gather(&all->members, other.denominator);
            }
        }
    }
}

static void add_partials(function_list *out, const function *w, size_t first, long top)
{
    if (!function_list_contains(out, w))
        PUSH(out, w);
    for (size_t i = first; w->level < top && i < w->inside.length; i++)
        add_partials(out, function_partial(w, i), i, top);
}

bool family_is_top(const family *all, const function *w)
{
    return w->kind == FUNCTION_ARBITRARY &&
           !function_list_contains(&all->members, function_partial(w, 0));
}

bool function_has_identity(const function *w)
{
    return w && (w->kind == FUNCTION_SQRT || w->kind == FUNCTION_COS || w->kind == FUNCTION_COSH);
}

/* The algebraic identity of w, in plain symbols; NULL if it has none. */
static poly *function_identity(const function *w, const ranking *r)
{
    if (!function_has_identity(w))
        return NULL;

    local_fraction square = function_value(w, r);
    local_fraction other = fraction_rerank(w->argument, r);
    local_fraction one = fraction_integer(1);

    if (w->kind != FUNCTION_SQRT) {
        fraction_set(&other, function_value(function_elementary(w->kind - 1, w->argument), r));
        fraction_set(&other, fraction_mul(other, other));
        fraction_set(&other, (w->kind == FUNCTION_COS ? fraction_sub : fraction_add)(one, other));
    }
    fraction_set(&square, fraction_mul(square, square));
    fraction_set(&square, fraction_sub(square, other));
    return poly_ref(square.numerator);
}

static void add_rewritten(poly_list *out, const family *all, const poly *f)
{
    local_fraction a = fraction_from_poly(f);

    fraction_set(&a, family_rewrite(all, a));
    if (!poly_in_field(a.numerator) || poly_is_zero(a.numerator))
        poly_list_include(out, a.numerator);
}

static void add_domain(family *all, const function *w)
{
    local_fraction itself = function_value(w, all->ranking);

    if (w->kind == FUNCTION_ARBITRARY)
        return;
    add_rewritten(&all->nonzero, all, w->argument.denominator);
    if (w->kind == FUNCTION_LOG)
        add_rewritten(&all->nonzero, all, w->argument.numerator);

    /* An exponential is never zero. Nor is a function of coefficients, whose argument is generic or
     * is a rational number at which the value was not computed. */
    if (w->kind == FUNCTION_EXP ||
        (poly_in_field(w->argument.numerator) && poly_in_field(w->argument.denominator)))
        add_rewritten(&all->nonzero, all, itself.numerator);
    if (w->kind != FUNCTION_TAN && w->kind != FUNCTION_TANH)
        return;

    /* The cosine must not vanish. It is the denominator if the tangent is rewritten as a quotient;
     * otherwise 1 + tan^2 = 1/cos^2 is not zero. */
    local_fraction quotient = in_relatives(all, w);
    local_poly square = poly_mul(itself.numerator, itself.numerator);

    poly_set(&square, (w->kind == FUNCTION_TAN ? poly_add : poly_sub)(square, itself.denominator));
    add_rewritten(&all->nonzero, all, quotient.numerator ? quotient.denominator : square);
}

static void add_rules(family *all, const function *w)
{
    const ranking *r = all->ranking;
    local_fraction itself = function_value(w, r);

    for (size_t i = 0; i < r->derivation_count; i++) {
        const symbol *x = r->derivations[i];
        local_fraction left = function_variable(variable_diff(variable_of(w->working), x, 1), r);
        local_fraction right = function_diff(itself, x, r);

        /* If a denominator is zero, `nonzero` holds 0 already. */
        fraction_set(&right, family_rewrite(all, right));
        if (!right.numerator)
            continue;
        fraction_set(&left, fraction_sub(left, right));
        poly_list_append(&all->rules, left.numerator);
    }
}

static void add_relations(family *all, const function *w)
{
    local_fraction other = in_relatives(all, w);
    local_poly identity = function_identity(w, all->ranking);

    add_domain(all, w);
    if (other.numerator)
        return;
    if (identity)
        add_rewritten(&all->identities, all, identity);
    if (w->kind != FUNCTION_SQRT && !family_is_top(all, w))
        add_rules(all, w);
}

family family_new(const function_list *gathered, long extra, const ranking *r)
{
    family all = {.ranking = r};

    for (size_t i = 0; i < gathered->length; i++) {
        const function *w = gathered->items[i];

        if (w->kind == FUNCTION_ARBITRARY)
            add_partials(&all.members, function_of(w->declared), 0, FLINT_MAX(w->level + extra, 1));
        else
            PUSH(&all.members, w);
    }
    add_relatives(&all);
    for (size_t i = 0; i < all.members.length; i++)
        add_relations(&all, all.members.items[i]);
    return all;
}
