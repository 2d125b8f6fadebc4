#include "algebra/function/questions.h"

#include "algebra/chain/prime_components.h"
#include "algebra/function/cases.h"
#include "algebra/function/extended_chain.h"
#include "algebra/function/follow.h"
#include "algebra/function/lowering.h"
#include "algebra/function/projection.h"
#include "algebra/function/simplify.h"

static bool is_plain(fraction a, const chain *c)
{
    return chain_projection(c) == c && !fraction_has_function(a);
}

/* Whether a has a function, beside the members and the coefficients, that may follow. */
static bool brings_function(fraction a, const extension *e)
{
    local_functions asked = {0};

    function_gather_fraction(&asked, a);
    for (size_t i = 0; i < asked.length; i++)
        if (!function_is_coefficient(asked.items[i]) &&
            !function_at_own_arguments(asked.items[i]) &&
            !function_list_contains(&e->members, asked.items[i]))
            return true;
    return false;
}

static bool is_linear_in_leader(const poly *f)
{
    return poly_leading_degree(f) == 1;
}

/* Whether an element leads a variable in the argument of a function in a. */
static bool constrains_argument(const poly_list *elements, fraction a)
{
    local_functions asked = {0};

    function_gather_fraction(&asked, a);
    for (size_t i = 0; i < asked.length; i++)
        for (size_t k = 0; k < asked.items[i]->inside.length; k++)
            if (variable_is_led(elements, asked.items[i]->inside.items[k]))
                return true;
    return false;
}

/* Appends the prime components of c if a function of a may take different values on them; else c.
 */
static void split_for(chain_list *out, fraction a, const chain *c)
{
    local_lifting own = {0};
    local_chains primes = {0};
    const poly_list *elements = chain_elements(chain_projection(c));

    if (constrains_argument(elements, a) && !poly_list_all(elements, is_linear_in_leader))
        own = chain_lift(c, NULL, 1);
    if (own.cases.length == 1 && !functions_have_arbitrary(&own.extension->members) &&
        brings_function(a, own.extension))
        chain_primes(&primes, own.cases.items[0]);
    for (size_t i = 0; primes.length > 1 && i < primes.length; i++) {
        local_chain projection = project_chain(own.extension, primes.items[i], NULL);

        chain_list_push(out, extended_chain_new(primes.items[i], own.extension, projection));
    }
    if (primes.length <= 1)
        chain_list_push(out, chain_ref(c));
}

/* An expression and a chain over one extension. There is no case if the expression does not exist.
 */
typedef struct {
    lifting lifted;
    fraction asked;
} question;

#define local_question SCOPED(question_clear) question

static void question_clear(question *q)
{
    lifting_clear(&q->lifted);
    fraction_clear(&q->asked);
}

static fraction followed(fraction a, const chain *c)
{
    if (!fraction_has_function(a))
        return fraction_copy(a);

    local_lifting own = chain_lift(c, NULL, 1);

    return own.cases.length == 1 ? follow_expression(a, own.extension, own.cases.items[0])
                                 : fraction_copy(a);
}

static question pose(fraction a, const chain *c, long extra)
{
    local_fraction b = followed(a, c);
    local_functions functions = {0};
    question q = {0};

    if (!b.numerator)
        return q;
    function_gather_fraction(&functions, b);
    q.lifted = chain_lift(c, &functions, extra);
    q.asked = extension_rewrite(q.lifted.extension, b);
    if (!q.asked.numerator)
        chain_list_clear(&q.lifted.cases);
    return q;
}

static answer_status check_denominator(const chain *whole, const poly *denominator)
{
    if (poly_in_field(denominator) || chain_is_unit(whole, denominator))
        return ANSWER_FOUND;
    return chain_contains(whole, denominator) ? ANSWER_ZERO : ANSWER_ZERO_DIVISOR;
}

bool extended_vanishes(fraction a, const poly_system *system, const ranking *r)
{
    local_system contrary = {0};

    poly_list_extend(&contrary.equations, &system->equations);
    poly_list_extend(&contrary.inequations, &system->inequations);
    poly_list_append(&contrary.inequations, a.numerator);
    poly_list_append(&contrary.inequations, a.denominator);
    return !extended_is_solvable(&contrary, r);
}

/* A sign is not continuous, so what holds on the general solution may fail where it is 0. */
static bool vanishes_at_jumps(fraction a, const chain *c)
{
    local_functions asked = {0};

    function_gather_fraction(&asked, a);
    for (size_t i = 0; i < asked.length; i++) {
        local_system jump = {0};

        if (asked.items[i]->kind != FUNCTION_SIGN || function_is_coefficient(asked.items[i]))
            continue;
        poly_list_extend(&jump.equations, chain_shown_equations(c));
        poly_list_append(&jump.equations, asked.items[i]->arguments[0].numerator);
        chain_shown_inequations(&jump.inequations, c);
        if (!extended_vanishes(a, &jump, chain_ranking(c)))
            return false;
    }
    return true;
}

bool extended_holds_at_jumps(fraction a, fraction form, const chain *c)
{
    local_fraction difference =
        fraction_has_function(a) ? fraction_sub(a, form) : fraction_integer(0);

    return vanishes_at_jumps(difference, c);
}

/* Clears *all_zero unless a is zero on the whole chains. */
static answer_status test_cases(bool *all_zero, const chain_list *cases, fraction a)
{
    for (size_t i = 0; i < cases->length; i++) {
        answer_status status = check_denominator(cases->items[i], a.denominator);

        if (status != ANSWER_FOUND)
            return status;
        *all_zero = *all_zero && chain_contains(cases->items[i], a.numerator);
    }
    return cases->length ? ANSWER_FOUND : ANSWER_UNDEFINED;
}

/* The functions of a chain stay as they are typed where following has no purpose. Those of a
 * question may give it one. */
static bool vanishes_after_following(fraction a, const chain *c)
{
    local_system system = {0};

    if (!chain_extension(c) || !brings_function(a, chain_extension(c)) ||
        !follow_is_pending(chain_extension(c), c))
        return false;
    poly_list_extend(&system.equations, chain_shown_equations(c));
    chain_shown_inequations(&system.inequations, c);
    return extended_vanishes(a, &system, chain_ranking(c));
}

static answer_status test_part(bool *all_zero, chain *part, fraction a)
{
    if (is_plain(a, part))
        return test_cases(all_zero, &(chain_list){&part, 1, 0}, a);

    local_question q = pose(a, part, 1);
    bool zero = true;
    answer_status status = test_cases(&zero, &q.lifted.cases, q.asked);

    *all_zero =
        *all_zero && (zero ? vanishes_at_jumps(a, part) : vanishes_after_following(a, part));
    return status;
}

answer_status extended_contains(bool *out, const chain_list *cases, fraction a)
{
    bool defined = !cases->length;

    *out = true;
    for (size_t i = 0; i < cases->length && (*out || !poly_in_field(a.denominator)); i++) {
        local_chains parts = {0};

        split_for(&parts, a, cases->items[i]);
        for (size_t k = 0; k < parts.length; k++) {
            answer_status status = test_part(out, parts.items[k], a);

            if (status != ANSWER_FOUND && status != ANSWER_UNDEFINED)
                return status;
            defined |= status == ANSWER_FOUND;
        }
    }
    return defined ? ANSWER_FOUND : ANSWER_UNDEFINED;
}

static answer_status whole_normal_form(fraction *out, fraction a, const chain *whole,
                                       poly **witness)
{
    if (chain_normal_form(out, a, whole, witness))
        return ANSWER_FOUND;
    return chain_contains(whole, a.denominator) ? ANSWER_ZERO : ANSWER_ZERO_DIVISOR;
}

/* A derivative of order n may reduce to n more levels of partial derivatives. */
static answer_status normal_form_on(fraction *out, fraction a, const chain *c, poly **witness)
{
    long first = 1 + FLINT_MAX(poly_order(a.numerator), poly_order(a.denominator));

    for (long extra = first; extra < first + EXTENSION_MAX_LEVELS; extra++) {
        local_question q = pose(a, c, extra);
        local_fraction form = {0};

        if (q.lifted.cases.length != 1)
            return q.lifted.cases.length ? ANSWER_SPLITS : ANSWER_UNDEFINED;

        answer_status status = whole_normal_form(&form, q.asked, q.lifted.cases.items[0], witness);

        if (status != ANSWER_FOUND)
            return status;
        if (!poly_has_function_derivative(form.numerator) &&
            !poly_has_function_derivative(form.denominator)) {
            *out = extension_export(form, chain_ranking(c));
            return out->numerator ? ANSWER_FOUND : ANSWER_ZERO;
        }
    }
    return ANSWER_TOO_DEEP;
}

/* Whether a has one normal form on all the parts on which it exists, and exists on one. */
static bool shared_normal_form(fraction *out, fraction a, const chain_list *parts)
{
    local_fraction shared = {0};

    for (size_t i = 0; i < parts->length; i++) {
        local_fraction form = {0};
        local_poly witness = NULL;
        answer_status status = normal_form_on(&form, a, parts->items[i], &witness);

        if (status == ANSWER_UNDEFINED)
            continue;
        if (status != ANSWER_FOUND || (shared.numerator && !fraction_equal(shared, form)))
            return false;
        fraction_set(&shared, fraction_copy(form));
    }
    if (shared.numerator)
        *out = fraction_copy(shared);
    return shared.numerator != NULL;
}

answer_status extended_normal_form(fraction *out, fraction a, const chain *c, poly **witness)
{
    local_chains parts = {0};

    *witness = NULL;
    if (is_plain(a, c))
        return whole_normal_form(out, a, c, witness);
    split_for(&parts, a, c);
    if (parts.length > 1 && shared_normal_form(out, a, &parts))
        return ANSWER_FOUND;
    return normal_form_on(out, a, c, witness);
}

/* Whether each polynomial exists on all of c, and is zero there, or else a unit. */
static bool all_are(const poly_list *list, bool zero, const chain *c)
{
    for (size_t i = 0; i < list->length; i++) {
        local_fraction a = fraction_from_poly(list->items[i]);
        local_chains parts = {0};

        split_for(&parts, a, c);
        for (size_t j = 0; j < parts.length; j++) {
            local_question q = pose(a, parts.items[j], 1);

            if (!q.lifted.cases.length)
                return false;
            for (size_t k = 0; k < q.lifted.cases.length; k++)
                if (!(zero ? chain_contains : chain_is_unit)(q.lifted.cases.items[k],
                                                             q.asked.numerator) &&
                    !(zero && vanishes_after_following(a, parts.items[j])))
                    return false;
        }
    }
    return true;
}

bool extended_covers(const chain *general, const chain *special)
{
    const poly_list *equations = chain_shown_equations(general);
    local_polys nonzero = {0};

    /* Those without functions need no larger extension, and settle most pairs. */
    for (size_t i = 0; i < equations->length; i++)
        if (!poly_has_function(equations->items[i]) &&
            !all_are(&(poly_list){equations->items + i, 1, 0}, true, special))
            return false;
    if (!all_are(equations, true, special))
        return false;
    chain_shown_inequations(&nonzero, general);
    return all_are(&nonzero, false, special);
}

bool extended_equal(const chain *a, const chain *b)
{
    if (chain_equal(chain_projection(a), chain_projection(b)))
        return true;
    return chain_ranking(a) == chain_ranking(b) &&
           (chain_projection(a) != a || chain_projection(b) != b) && extended_covers(a, b) &&
           extended_covers(b, a);
}

bool extended_is_prime(doubts *d, const chain *c)
{
    local_lifting own = chain_lift_least(c, 1);
    local_functions generators = {0};
    bool prime = own.cases.length == 1 && chain_is_prime(own.cases.items[0]);

    doubt_chain(d, c);
    extension_generators(&generators, own.extension);
    if (prime && !poly_list_all(chain_elements(chain_projection(c)), is_linear_in_leader))
        doubt_independence(d, &generators);
    return prime;
}

answer_status extended_change_ranking(chain **out, const chain *c, const ranking *r,
                                      ranking_change *change)
{
    for (long extra = 1; extra <= EXTENSION_MAX_LEVELS; extra++) {
        local_lifting own = chain_lift_least(c, extra);

        if (own.cases.length != 1)
            return own.cases.length ? ANSWER_SPLITS : ANSWER_UNDEFINED;
        if (!chain_is_prime(own.cases.items[0]))
            return ANSWER_NOT_PRIME;

        local_chain prime = chain_new(chain_elements(own.cases.items[0]), chain_ranking(c), true);
        local_chain changed = change(prime, r);
        local_chain projection =
            chain_projection(c) == c ? NULL : project_chain(own.extension, changed, NULL);

        if (chain_projection(c) == c || (projection && projection_is_stable(projection))) {
            *out = projection ? extended_chain_lifted(projection, own.extension->literal)
                              : chain_ref(changed);
            return ANSWER_FOUND;
        }
    }
    return ANSWER_TOO_DEEP;
}
