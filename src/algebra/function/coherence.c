#include "algebra/function/coherence.h"

#include "algebra/function/consequences.h"
#include "algebra/function/lift.h"
#include "algebra/ritt/coherence.h"

enum {
    MOST_LEVELS = 12 /* of partial derivatives that are added; a cap on time */
};

void list_judgement_clear(list_judgement *j)
{
    poly_release(j->witness);
}

/* Whether a top partial derivative leads none of the polynomials. */
static bool has_free_top(const extension *e, const poly_list *list)
{
    for (size_t i = 0; i < e->members.length; i++) {
        const function *w = e->members.items[i];
        bool free = extension_is_top(e, w);

        for (size_t k = 0; free && k < list->length; k++)
            free = poly_leader(list->items[k]) != variable_of(w->working);
        if (free)
            return true;
    }
    return false;
}

/* Whether the lowest elements are a chain in which no function leads. */
static bool has_plain_chain(const function_list *found, const poly_list *normalized,
                            const ranking *r)
{
    local_extension e = extension_new(found, 1, r);
    local_system lowest = {0};

    generators_lowest(&lowest.equations, normalized);
    for (size_t i = 0; i < lowest.equations.length; i++) {
        const poly *f = lowest.equations.items[i];

        if (function_leading(f))
            return false;
        poly_list_push(&lowest.inequations, poly_initial(f));
        poly_list_push(&lowest.inequations, poly_separant(f));
    }

    local_chain lifted = lift_unsplit(e, &lowest);

    return lifted != NULL;
}

/* The rules of free partial derivatives have infinitely many integrability conditions. But they
 * hold identically, so only those of the equations are checked. */
static list_judgement judge_conditions(const function_list *found, poly_list *list, bool as_basis,
                                       const ranking *r)
{
    list_judgement j = {VERDICT_INCOHERENT, .by_conditions = true};

    generators_normalize(list);
    for (long extra = 1; extra == 1 || (j.witness && poly_has_function_derivative(j.witness));
         extra++) {
        j.too_deep = extra > MOST_LEVELS;
        if (j.too_deep)
            return j;

        local_extension e = extension_new(found, extra, r);

        poly_set(&j.witness, consequences_remainder(e, list));
    }
    if (!j.witness)
        j.verdict = !as_basis || generators_are_one(list) || has_plain_chain(found, list, r)
                        ? VERDICT_BASIS
                        : VERDICT_SINGULAR;
    return j;
}

list_judgement extended_judge(const poly_list *list, bool as_basis, const ranking *r)
{
    local_functions found = {0};
    local_polys given = {0};
    local_polys members = {0};

    function_gather_list(&found, list);

    local_extension e = extension_new(&found, 0, r);
    list_judgement j = {.top = extension_top(e)};

    consequences_generators(&given, e, list);
    if (as_basis && found.length && consequences_cancel(&members, e, &given, true))
        return (list_judgement){VERDICT_ALGEBRAIC, poly_ref(members.items[0]),
                                .by_cancelling = true};
    if (r->derivation_count > 1 && has_free_top(e, &given))
        return judge_conditions(&found, &given, as_basis, r);
    poly_list_extend(&given, &e->rules);
    poly_list_extend(&given, &e->identities);
    if (as_basis)
        j.verdict = dgb_is_basis(&j.witness, &given, r);
    else
        j.verdict = ritt_is_coherent(&given) ? VERDICT_BASIS : VERDICT_INCOHERENT;
    return j;
}
