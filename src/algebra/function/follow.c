#include "algebra/function/follow.h"

#include "algebra/function/projection.h"
#include "algebra/function/simplify.h"
#include "algebra/function/table.h"
#include "algebra/poly/gcd.h"
#include "algebra/ritt/reduce.h"

/* The terms of a new argument. A long one makes every later step swell. Not tuned. */
enum {
    MOST_TERMS = 64,
    MOST_VARYING_TERMS = 8, /* in a system, unless it is a coefficient or another argument */
};

typedef struct {
    const extension *extension;
    const chain *whole;
    const symbol_list *gone; /* or NULL */
    poly_list own;           /* the elements that are no relations */
    function_list asked;     /* the functions of the expression or the system */
} view;

static void view_clear(view *v)
{
    poly_list_clear(&v->own);
    function_list_clear(&v->asked);
}

static view view_of(const extension *e, const chain *whole)
{
    view v = {e, whole};

    for (size_t i = 0; i < chain_elements(whole)->length; i++)
        if (!is_relation_element(e, chain_elements(whole)->items[i]))
            poly_list_append(&v.own, chain_elements(whole)->items[i]);
    return v;
}

static bool holds_leader(const view *v, const poly *f)
{
    for (size_t i = 0; i < poly_variable_count(f); i++)
        if (variable_is_led(&v->own, poly_variable(f, i)))
            return true;
    return false;
}

static fraction in_generators(const view *v, fraction a)
{
    local_fraction b = extension_rewrite(v->extension, a);

    return fraction_rerank(b.numerator ? b : a, chain_ranking(v->whole));
}

static bool is_reduced(const view *v, fraction a)
{
    local_fraction b = in_generators(v, a);

    return ritt_is_reduced(b.numerator, &v->own, REDUCE_FULL) &&
           ritt_is_reduced(b.denominator, &v->own, REDUCE_FULL);
}

/* The normal form of an argument that holds a leader; else, or if it has none, {0}. */
static fraction normal_argument(const view *v, fraction a)
{
    local_fraction b = in_generators(v, a);
    local_poly witness = NULL;
    local_fraction form = {0};

    if ((!holds_leader(v, b.numerator) && !holds_leader(v, b.denominator)) ||
        !chain_normal_form(&form, b, v->whole, &witness) ||
        poly_has_function_derivative(form.numerator) ||
        poly_has_function_derivative(form.denominator))
        return (fraction){0};
    return extension_export(form, chain_ranking(v->whole));
}

/* The argument, among those of the first `count` members, that has this normal form; or NULL. */
static const fraction *equal_argument(const view *v, fraction form, size_t count, bool reduced_only)
{
    for (size_t i = 0; i < count; i++) {
        const function *w = v->extension->members.items[i];

        for (size_t k = 0; k < w->arity; k++) {
            if (reduced_only && !is_reduced(v, w->arguments[k]))
                continue;

            local_fraction other = normal_argument(v, w->arguments[k]);

            if (fraction_equal(form, other.numerator ? other : w->arguments[k]))
                return &w->arguments[k];
        }
    }
    return NULL;
}

/* What an argument of the member at `place` becomes, or of another function if that is past the
 * last. *shared tells whether it is then the argument of a member. */
static fraction lowered(bool *shared, const view *v, fraction a, size_t place)
{
    size_t count = v->extension->members.length;
    local_fraction form = normal_argument(v, a);

    if (!form.numerator && place < count)
        return fraction_copy(a);
    if (!form.numerator)
        form = fraction_copy(a);

    bool reduced = is_reduced(v, a);
    const fraction *other = equal_argument(v, form, reduced ? place : count, place < count);

    *shared |= other != NULL;
    if (other)
        return fraction_copy(*other);
    return fraction_copy(
        reduced || poly_length(form.numerator) + poly_length(form.denominator) > MOST_TERMS ? a
                                                                                            : form);
}

static bool has_other_stem(const function_list *list, const function *w)
{
    for (size_t i = 0; i < list->length; i++)
        if (list->items[i]->declared == w->declared && list->items[i]->stem != w->stem)
            return true;
    return false;
}

/* f(u) stays f unless it is taken elsewhere too. */
static bool may_follow(const view *v, const function *w)
{
    return !function_is_coefficient(w) &&
           (!function_at_own_arguments(w) || has_other_stem(&v->extension->members, w) ||
            has_other_stem(&v->asked, w));
}

/* Expressions */

static fraction followed(const variable *x, const ranking *r, const void *context)
{
    const view *v = context;
    const function *w = function_of(x->symbol);

    if (function_list_contains(&v->extension->members, w) || !may_follow(v, w) ||
        (w->stem && function_list_contains(&v->extension->members, w->stem)))
        return function_value(w, r);

    LOCAL fraction *arguments = allocate(w->arity, sizeof *arguments);
    bool defined = true, shared = false;

    for (size_t i = 0; defined && i < w->arity; i++) {
        local_fraction a = function_map(w->arguments[i], followed, v, r);
        local_fraction rewritten = a.numerator ? in_generators(v, a) : (fraction){0};

        defined = a.numerator && !chain_contains(v->whole, rewritten.denominator);
        if (defined)
            arguments[i] = lowered(&shared, v, a, v->extension->members.length);
    }

    fraction value = defined ? function_reapply(w, arguments, r) : (fraction){0};

    for (size_t i = 0; i < w->arity; i++)
        fraction_clear(&arguments[i]);
    return value;
}

fraction follow_expression(fraction a, const extension *e, const chain *whole)
{
    SCOPED(view_clear) view v = view_of(e, whole);

    function_gather_fraction(&v.asked, a);
    return function_map(a, followed, &v, chain_ranking(whole));
}

/* Systems */

void following_clear(following *f)
{
    for (size_t i = 0; i < f->length; i++)
        fraction_clear(&f->items[i].value);
    free(f->items);
    poly_system_clear(&f->condition);
    *f = (following){0};
}

static bool holds_followed(const following *f, const function *w)
{
    for (size_t i = 0; i < f->length; i++)
        for (size_t k = 0; k < w->symbol->argument_count; k++)
            if (w->symbol->arguments[k] == f->items[i].function->symbol &&
                w->declared != w->symbol->arguments[k])
                return true;
    return false;
}

static bool is_constrained(const view *v, const function *w)
{
    local_fraction itself = function_value(w, chain_ranking(v->whole));

    fraction_set(&itself, in_generators(v, itself));
    return holds_leader(v, itself.numerator) || holds_leader(v, itself.denominator);
}

/* Whether w is a root or a sign whose value the chain fixes, while `value` would leave it open
 * again, as sqrt(v^2) does for sqrt(u) = v. */
static bool would_reopen(const view *v, const function *w, fraction value)
{
    local_functions found = {0};

    if (!value.numerator || !function_row_for(w)->identity || w->kind == FUNCTION_COS ||
        w->kind == FUNCTION_COSH || !is_constrained(v, w))
        return false;
    function_gather_fraction(&found, value);
    for (size_t i = 0; i < found.length; i++)
        if (found.items[i]->kind == w->kind && found.items[i]->inside.length)
            return true;
    return false;
}

static void include_unknowns(variable_list *out, fraction a)
{
    for (int side = 0; side < 2; side++) {
        const poly *f = side ? a.denominator : a.numerator;

        for (size_t i = 0; i < poly_variable_count(f); i++) {
            const variable *x = poly_variable(f, i);

            for (size_t k = 0; k < (function_of(x->symbol) ? x->symbol->inside_count : 1); k++) {
                const variable *inner =
                    function_of(x->symbol) ? function_of(x->symbol)->inside.items[k] : x;

                if (!variable_in_field(inner))
                    variable_list_include(out, inner);
            }
        }
    }
}

/* Whether another argument in the system has a normal form that holds one of the unknowns. */
static bool meets_other_argument(const view *v, fraction own, const variable_list *unknowns)
{
    local_variables others = {0};

    for (size_t i = 0; i < v->asked.length; i++)
        for (size_t k = 0; k < v->asked.items[i]->arity; k++) {
            fraction a = v->asked.items[i]->arguments[k];
            local_fraction form =
                fraction_equal(a, own) ? fraction_integer(0) : normal_argument(v, a);

            include_unknowns(&others, form.numerator ? form : a);
        }
    for (size_t i = 0; i < unknowns->length; i++)
        if (variable_list_contains(&others, unknowns->items[i]))
            return true;
    return false;
}

static bool holds_gone(const view *v, const variable_list *unknowns)
{
    for (size_t i = 0; v->gone && i < unknowns->length; i++)
        if (symbol_list_contains(v->gone, unknowns->items[i]->symbol))
            return true;
    return false;
}

/* Whether the new argument can tell something that the relations do not. It does if it holds no
 * unknown, if it may be related to another argument, if it saves w from elimination, or if the
 * chain puts a condition on w. */
static bool is_worth_following(const view *v, const function *w, fraction before, fraction after)
{
    local_variables unknowns = {0};

    include_unknowns(&unknowns, after);
    if (!unknowns.length)
        return true;
    if (poly_length(after.numerator) + poly_length(after.denominator) > MOST_VARYING_TERMS)
        return false;
    if (holds_gone(v, &unknowns))
        return meets_other_argument(v, before, &unknowns);
    return holds_gone(v, &w->inside) || is_constrained(v, w) ||
           meets_other_argument(v, before, &unknowns);
}

static void add_condition(following *out, fraction before, fraction after, const ranking *r)
{
    local_fraction sorted = fraction_rerank(after, r);
    local_fraction difference = fraction_sub(sorted, before);

    if (fraction_is_zero(difference))
        return;
    poly_list_include(&out->condition.equations, difference.numerator);
    if (!poly_is_coefficient(after.denominator))
        poly_list_include(&out->condition.inequations, sorted.denominator);
}

static void follow_member(following *out, const view *v, size_t place)
{
    const function *w = v->extension->members.items[place];
    const ranking *r = v->extension->ranking;
    LOCAL fraction *arguments = allocate(w->arity, sizeof *arguments);
    bool changed = false, shared = false;
    size_t first = 0;

    /* All the members of one argument are lowered alike. */
    while (!v->extension->members.items[first]->arity ||
           !fraction_equal(v->extension->members.items[first]->arguments[0], w->arguments[0]))
        first++;
    for (size_t i = 0; i < w->arity; i++) {
        arguments[i] = lowered(&shared, v, w->arguments[i], first);
        changed |= !fraction_equal(arguments[i], w->arguments[i]) &&
                   (shared || is_worth_following(v, w, w->arguments[i], arguments[i]));
    }

    local_fraction value = changed ? function_reapply(w, arguments, r) : (fraction){0};

    changed = changed && (shared || !would_reopen(v, w, value));
    if (changed)
        PUSH(out, (function_value_pair){w, value.numerator ? fraction_copy(value) : value});
    for (size_t i = 0; i < w->arity; i++) {
        if (changed)
            add_condition(out, w->arguments[i], arguments[i], r);
        fraction_clear(&arguments[i]);
    }
}

/* The other way round: log(a) = b for a coefficient b makes a = exp(b). */
static void follow_logarithm(following *out, const view *v, const function *w)
{
    const ranking *r = v->extension->ranking;
    local_fraction itself = function_value(w, r);
    local_fraction b = normal_argument(v, itself);

    if (!b.numerator || !poly_is_coefficient(b.numerator) || !poly_is_coefficient(b.denominator))
        return;
    fraction_set(&b, function_apply(FUNCTION_EXP, b, r));
    add_condition(out, w->arguments[0], b, r);
}

bool follow_find(following *out, const poly_system *system, const extension *e, const chain *whole,
                 const symbol_list *gone)
{
    SCOPED(view_clear) view v = view_of(e, whole);

    v.gone = gone;
    function_gather_system(&v.asked, system);
    for (size_t i = 0; i < e->members.length; i++) {
        const function *w = e->members.items[i];

        if (function_list_contains(&v.asked, w) && may_follow(&v, w) && !holds_followed(out, w))
            follow_member(out, &v, i);
    }
    for (size_t i = 0; !out->length && i < v.asked.length; i++)
        if (v.asked.items[i]->kind == FUNCTION_LOG && !function_is_coefficient(v.asked.items[i]))
            follow_logarithm(out, &v, v.asked.items[i]);
    return out->condition.equations.length > 0;
}

void follow_zero(following *out, const extension *e, const function *w)
{
    local_poly zero = poly_primitive(w->arguments[0].numerator);

    poly_list_push(&out->condition.equations, poly_rerank(zero, e->ranking));
    for (size_t i = 0; i < e->members.length; i++) {
        const function *other = e->members.items[i];
        local_poly quotient = other->arity && other->kind != FUNCTION_ARBITRARY
                                  ? poly_divide(other->arguments[0].numerator, zero)
                                  : NULL;
        local_fraction origin = fraction_integer(0);

        if (quotient)
            PUSH(out, (function_value_pair){
                          other,
                          function_reapply(other,
                                           (fraction[]){origin, other->arguments[other->arity - 1]},
                                           e->ranking)});
    }
}

static fraction new_value(const variable *v, const ranking *r, const void *context)
{
    const following *f = context;

    for (size_t i = 0; i < f->length; i++)
        if (f->items[i].function == function_of(v->symbol) && f->items[i].value.numerator)
            return fraction_rerank(f->items[i].value, r);
    return (fraction){0};
}

static bool substitute_in(poly_list *out, poly_list *nonzero, const following *f, const poly *g,
                          const ranking *r)
{
    local_fraction a = fraction_from_poly(g);

    fraction_set(&a, function_substitute(a, new_value, f, r));
    if (!a.numerator)
        return false;
    poly_list_append(out, a.numerator);
    if (!poly_in_field(a.denominator))
        poly_list_include(nonzero, a.denominator);
    return true;
}

/* What must not vanish for a function of the system to exist is kept, since the function may go. */
static bool keep_domain(poly_list *nonzero, const following *f, const function *w, const ranking *r)
{
    for (size_t i = 0; i < f->length; i++)
        if (f->items[i].function == w && !f->items[i].value.numerator)
            return false;
    for (size_t i = 0; i < w->arity; i++)
        if (!poly_in_field(w->arguments[i].denominator) &&
            !substitute_in(nonzero, nonzero, f, w->arguments[i].denominator, r))
            return false;
    return (w->kind != FUNCTION_LOG &&
            (w->kind != FUNCTION_POWER || fraction_is_number(w->arguments[1]))) ||
           function_is_coefficient(w) ||
           substitute_in(nonzero, nonzero, f, w->arguments[0].numerator, r);
}

bool follow_substitute(poly_system *out, const following *f, const poly_system *system,
                       const ranking *r)
{
    local_functions found = {0};
    bool defined = true;

    function_gather_system(&found, system);
    for (size_t i = 0; defined && i < found.length; i++)
        defined = keep_domain(&out->inequations, f, found.items[i], r);
    for (size_t i = 0; defined && i < system->equations.length; i++)
        defined =
            substitute_in(&out->equations, &out->inequations, f, system->equations.items[i], r);
    for (size_t i = 0; defined && i < system->inequations.length; i++)
        defined =
            substitute_in(&out->inequations, &out->inequations, f, system->inequations.items[i], r);
    return defined;
}

bool follow_is_pending(const extension *e, const chain *whole)
{
    SCOPED(view_clear) view v = view_of(e, whole);

    for (size_t i = 0; i < e->members.length; i++)
        for (size_t k = 0; k < e->members.items[i]->arity; k++)
            if (!is_reduced(&v, e->members.items[i]->arguments[k]))
                return true;
    return false;
}

bool follow_needs_primes(const extension *e, const chain *whole)
{
    const poly_list *elements = chain_elements(whole);

    for (size_t i = 0; i < elements->length && !chain_known_prime(whole); i++)
        for (size_t k = 0; poly_leading_degree(elements->items[i]) > 1 && k < e->members.length;
             k++)
            if (!function_at_own_arguments(e->members.items[k]) &&
                variable_list_contains(&e->members.items[k]->inside,
                                       poly_leader(elements->items[i])))
                return true;
    return false;
}
