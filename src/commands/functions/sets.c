/* Functions in the commands on lists of polynomials: reduction, characteristic sets and bases. */
#include <string.h>

#include "algebra/basis/groebner.h"
#include "algebra/mansfield/tidy.h"
#include "algebra/poly/factor.h"
#include "algebra/ritt/reduce.h"
#include "commands/functions/functions.h"

static bool is_command(const job *j, const char *name)
{
    return strcmp(j->call->command->name, name) == 0;
}

static value *generators(const value *v, const family *all)
{
    value *list = value_rewrite(v, all, AS_GENERATORS, all->ranking);

    return value_with(value_with(list, &all->rules), &all->identities);
}

/* The rules, with those of the square roots in the form of their identities. The identity of a
 * cosine is left out, since its separant would come into the multiplier. */
static void reducing_relations(poly_list *out, const family *all)
{
    poly_list_extend(out, &all->rules);
    for (size_t i = 0; i < all->identities.length; i++) {
        const variable *v = poly_leader(all->identities.items[i]);
        const function *w = v ? function_of(v->symbol) : NULL;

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

/* The functions are not written in one another, so that the identity holds as it stands. */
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

/* Each round lowers the rank: it goes on where the chain rule or an identity has opened a way. */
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

static poly *expanded_numerator(const poly *f, const ranking *r)
{
    local_fraction a = fraction_from_poly(f);

    fraction_set(&a, function_expand(a, r));
    fraction_set(&a, function_raise(a, r));
    return poly_primitive(a.numerator);
}

/* Whether the equation is a defining relation; in an autoreduced set, a reduced one. */
static bool is_relation(const family *all, const poly *f, bool autoreduced)
{
    const variable *v = poly_leader(f);
    const function *w = v ? function_of(v->symbol) : NULL;

    if (w && v->order)
        return autoreduced && !family_is_top(all, w);
    for (size_t i = 0; w && i < all->identities.length; i++) {
        local_poly identity = poly_primitive(all->identities.items[i]);

        if (poly_equal(identity, f))
            return true;
    }
    return false;
}

static bool is_combination(const poly *f, const poly_list *equations, const family *all)
{
    local_polys solved = {0};
    local_polys divisors = {0};
    local_division d = {0};

    for (size_t i = 0; i < equations->length; i++)
        if (!poly_has_function(equations->items[i]) &&
            (poly_in_field(equations->items[i]) || is_solved(equations->items[i])))
            poly_list_append(&solved, equations->items[i]);

    local_poly rest = ritt_remainder(f, &solved, NULL);

    if (poly_is_zero(rest))
        return true;
    poly_list_extend(&divisors, equations);
    poly_list_extend(&divisors, &all->identities);
    divide_by_list(&d, f, &divisors, ORDER_LEX, all->ranking);
    return poly_is_zero(d.remainder);
}

/* An equation that holds the derivative of a function is mostly its rule, reduced by the others. */
static void shown_equations(poly_list *out, const family *all, const value *system,
                            bool autoreduced)
{
    for (int pass = 0; pass < 2; pass++)
        for (size_t i = 0; i < system->length; i++) {
            const value *item = system->items[i];
            const poly *f = item->kind == VALUE_EXPRESSION ? item->fraction.numerator : NULL;

            if (!f || poly_has_function_derivative(f) != pass || is_relation(all, f, autoreduced))
                continue;

            local_poly plain = expanded_numerator(f, all->ranking);

            if (!pass || !is_combination(plain, out, all))
                poly_list_push(out, poly_without_exponentials(plain));
        }
}

static value *shown_system(const job *j, const family *all, const value *system)
{
    const ranking *r = all->ranking;
    bool multipliers = is_command(j, "autoreduce");
    local_polys equations = {0};
    local_polys nonzero = {0};

    shown_equations(&equations, all, system, is_command(j, "charset"));
    for (size_t i = 0; multipliers && i < system->length; i++)
        if (system->items[i]->kind == VALUE_RELATION)
            poly_list_push(&nonzero,
                           expanded_numerator(system->items[i]->left->fraction.numerator, r));
    for (size_t i = 0; !multipliers && i < equations.length; i++)
        if (!poly_in_field(equations.items[i])) {
            poly_list_push(&nonzero, poly_initial(equations.items[i]));
            poly_list_push(&nonzero, poly_separant(equations.items[i]));
        }
    identity_separants(&nonzero, &equations, r);
    for (size_t i = 0; i < nonzero.length; i++)
        poly_set(&nonzero.items[i], poly_without_exponentials(nonzero.items[i]));
    return value_expand(value_system(&equations, &nonzero, r), r);
}

static void warn_of_top(const job *j, const family *all)
{
    for (size_t i = 0; i < all->members.length; i++)
        if (family_is_top(all, all->members.items[i])) {
            call_warn(j->call,
                      "the chain rule was not applied to %s, so conditions on higher partial "
                      "derivatives may be missing",
                      all->members.items[i]->symbol->name);
            return;
        }
}

/* Includes what is left of the equations once their exponential factors are cancelled, where the
 * system does not reduce that to 0. Says whether any is new. */
static bool include_cancelled(poly_list *out, const value *system)
{
    local_polys equations = {0};
    size_t known = out->length;

    for (size_t i = 0; i < system->length; i++)
        if (system->items[i]->kind == VALUE_EXPRESSION)
            poly_list_append(&equations, system->items[i]->fraction.numerator);
    for (size_t i = 0; i < equations.length; i++) {
        local_poly f = poly_without_exponentials(equations.items[i]);
        local_poly rest = ritt_remainder(f, &equations, NULL);

        if (!poly_is_zero(rest) && !poly_equal(f, equations.items[i]))
            poly_list_include(out, f);
    }
    return out->length > known;
}

static bool has_branches(const job *j)
{
    return is_command(j, "dgb") && call_option(j->call, "branch")->boolean;
}

/* The handler does not know that exponentials are units, so it runs until that tells nothing new.
 */
static value *complete(const job *j, const family *all)
{
    local_polys cancelled = {0};

    for (;;) {
        local_value result = job_run(j, value_with(generators(j->first, all), &cancelled));

        if (!result || has_branches(j) || !include_cancelled(&cancelled, result))
            return result ? value_ref(result) : NULL;
    }
}

static bool is_contradiction(const value *system)
{
    return system->length && system->items[0]->kind == VALUE_EXPRESSION &&
           poly_in_field(system->items[0]->fraction.numerator);
}

value *treat_completion(const job *j)
{
    local_family all = family_new(&j->found, 0, j->call->ranking);
    local_value result = complete(j, &all);

    if (!result)
        return NULL;
    warn_of_top(j, &all);
    if (!has_branches(j))
        return shown_system(j, &all, result);

    value *branches = value_list();

    for (size_t i = 0; i < result->length; i++) {
        local_value system = shown_system(j, &all, result->items[i]);
        size_t k = 0;

        while (k < branches->length && !value_equal(branches->items[k], system))
            k++;
        if (k == branches->length && !is_contradiction(system))
            value_push(branches, value_ref(system));
    }
    return branches;
}

/* Whether a top partial derivative leads none of the polynomials. */
static bool has_free_top(const family *all, const poly_list *list)
{
    for (size_t i = 0; i < all->members.length; i++) {
        const function *w = all->members.items[i];
        bool free = family_is_top(all, w);

        for (size_t k = 0; free && k < list->length; k++)
            free = poly_leader(list->items[k]) != variable_of(w->raised);
        if (free)
            return true;
    }
    return false;
}

value *treat_coherence(const job *j)
{
    call *c = j->call;
    local_family all = family_new(&j->found, 0, c->ranking);
    local_value given = value_rewrite(j->first, &all, AS_GENERATORS, c->ranking);
    local_argument list = {0};

    if (given && !call_convert_part(c, &list, c->arguments, given, ARG_POLYNOMIALS))
        return NULL;
    if (c->ranking->derivation_count > 1 && has_free_top(&all, &list.polynomials))
        return job_refuse(j, "the conditions between its partial derivatives have no end\n"
                             "chain(...) checks a chain, and rosenfeld_groebner makes one");

    value *answer = job_run(j, generators(j->first, &all));

    if (answer)
        warn_of_top(j, &all);
    return answer;
}

static value *as_seen(const value *v, const family *all, bool with_identities)
{
    value *list = value_rewrite(v, all, AS_POLYNOMIALS, all->ranking);

    return value_expand(with_identities ? value_with(list, &all->identities) : list, all->ranking);
}

/* Here derivatives are plain variables: only the identities matter, and they stay in a basis. */
value *treat_algebra(const job *j)
{
    const ranking *r = j->call->ranking;
    local_family all = family_new(&j->found, 0, r);

    if (is_command(j, "divide"))
        return job_run_both(j, value_ref(j->first),
                            value_expand(value_rewrite(j->second, NULL, AS_SYSTEM, r), r));
    if (is_command(j, "syzygies") && all.identities.length)
        return job_refuse(j, "the identities between functions would give more syzygies\n"
                             "name the functions as unknowns, and add the identities to the list");
    if (is_command(j, "syzygies"))
        return job_run(j, value_expand(value_rewrite(j->first, NULL, AS_SYSTEM, r), r));
    if (!j->second)
        return job_run(j, as_seen(j->first, &all, true));
    return job_run_both(j, as_seen(j->first, &all, true),
                        as_seen(j->second, &all, is_command(j, "intersect")));
}
