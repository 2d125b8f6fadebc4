#include "algebra/function/follow.h"

#include "algebra/function/lowering.h"
#include "algebra/function/simplify.h"
#include "algebra/function/table.h"
#include "algebra/poly/gcd.h"

/* Of a new argument that holds an unknown and is no other argument. Not tuned. */
enum {
    MOST_VARYING_TERMS = 8
};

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

/* Whether w is a root or a sign whose value the chain fixes, while `value` would leave it open
 * again, as sqrt(v^2) does for sqrt(u) = v. */
static bool would_reopen(const view *v, const function *w, fraction value)
{
    local_functions found = {0};

    if (!value.numerator || !function_row_for(w)->identity || function_is_cosine(w) ||
        !view_is_constrained(v, w))
        return false;
    function_gather_fraction(&found, value);
    for (size_t i = 0; i < found.length; i++)
        if (found.items[i]->kind == w->kind && found.items[i]->inside.length)
            return true;
    return false;
}

static void include_unknowns(variable_list *out, fraction a)
{
    poly_include_derivatives(out, a.numerator);
    poly_include_derivatives(out, a.denominator);
}

/* Whether another argument in the system has a normal form that holds one of the unknowns. */
static bool meets_other_argument(const view *v, fraction own, const variable_list *unknowns)
{
    local_variables others = {0};

    for (size_t i = 0; i < v->asked.length; i++)
        for (size_t k = 0; k < v->asked.items[i]->arity; k++) {
            fraction a = v->asked.items[i]->arguments[k];
            local_fraction form =
                fraction_equal(a, own) ? fraction_integer(0) : view_normal_argument(v, a);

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
    if (fraction_length(after) > MOST_VARYING_TERMS)
        return false;
    if (holds_gone(v, &unknowns))
        return meets_other_argument(v, before, &unknowns);
    return holds_gone(v, &w->inside) || view_is_constrained(v, w) ||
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
        arguments[i] = view_lowered(&shared, v, w->arguments[i], first);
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
    local_fraction b = view_normal_argument(v, itself);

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

        if (function_list_contains(&v.asked, w) && view_may_follow(&v, w) &&
            !holds_followed(out, w))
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
            if (!view_is_reduced(&v, e->members.items[i]->arguments[k]))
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
