/* Each round takes the Groebner basis of one more prolongation. Of the last, the elements are kept
 * that the derivatives of lower ones do not reduce to 0.
 *
 * The proof of completeness splits that Groebner basis. A *solved* element has a single derivative
 * v for its leading monomial; under all four orders an operator takes v to the leading monomial of
 * the element's derivative. The *rest* must be free of the derivatives of every such v, and is then
 * a Groebner basis by itself. If both reduce to 0 the other elements, the first derivatives of the
 * rest and the integrability conditions of the solved elements, then the rest and all derivatives
 * of the solved elements are a Groebner basis of a differential ideal.
 *
 * If v is a constant or a function of some derivations, an operator may take v to 0. That
 * derivative of the element is led by something else, so it is no divisor in the proof: it is one
 * more condition that must reduce to 0. */
#include "algebra/standard/standard_basis.h"

#include "algebra/linear/linear.h"
#include "algebra/poly/gcd.h"
#include "algebra/standard/reduce.h"

bool standard_basis_of_powers(const poly_list *list, monomial_order order, const ranking *r)
{
    local_symbols seen = {0};

    for (size_t i = 0; i < list->length; i++) {
        const poly *g = list->items[i];
        const variable *v = poly_leader(g);

        if (!v || poly_length(g) != 1 || poly_variable_count(g) != 1 ||
            ranking_ignored_derivations(NULL, r, v->symbol) + 1 < r->derivation_count ||
            symbol_list_contains(&seen, v->symbol))
            return false;
        symbol_list_include(&seen, v->symbol);
    }
    return order == ORDER_DEGREVLEX || order == ORDER_WDEGREVLEX;
}

/* The proof */

typedef struct {
    monomial_order order;
    const ranking *ranking;
    work_budget budget;
    poly_list solved, rest, others;
    variable_list leaders; /* of the solved elements */
    standard_reducer *reducer;
} split_basis;

static void split_basis_clear(split_basis *b)
{
    poly_list_clear(&b->solved);
    poly_list_clear(&b->rest);
    poly_list_clear(&b->others);
    variable_list_clear(&b->leaders);
    standard_reducer_free_at(&b->reducer);
}

static bool holds_leader(const split_basis *b, const poly *f)
{
    for (size_t i = 0; i < poly_variable_count(f); i++)
        for (size_t j = 0; j < b->leaders.length; j++)
            if (variable_divides(b->leaders.items[j], poly_variable(f, i)))
                return true;
    return false;
}

/* Returns false if a derivative of some v occurs in an element, but not in its leading monomial. */
static bool split(split_basis *b, const poly_list *elements)
{
    local_polys leads = {0};

    for (size_t i = 0; i < elements->length; i++) {
        poly *lead = leading_monomial(elements->items[i], b->order);

        poly_list_push(&leads, lead);
        if (poly_total_degree(lead) == 1 && !holds_leader(b, lead)) {
            poly_list_append(&b->solved, elements->items[i]);
            PUSH(&b->leaders, poly_leader(lead));
        }
    }
    for (size_t i = 0; i < elements->length; i++) {
        if (holds_leader(b, leads.items[i]))
            poly_list_append(&b->others, elements->items[i]);
        else if (holds_leader(b, elements->items[i]))
            return false;
        else
            poly_list_append(&b->rest, elements->items[i]);
    }
    b->reducer = standard_reducer_of_solved(&b->solved, b->order, b->ranking);
    return true;
}

static bool vanishes(split_basis *b, const poly *f)
{
    local_fraction left = standard_remainder(b->reducer, f, NULL, b->budget);
    local_division d = {0};

    if (!left.numerator)
        return false;
    divide_by_list(&d, left.numerator, &b->rest, b->order, b->ranking);
    return poly_is_zero(d.remainder);
}

static bool derivatives_vanish(split_basis *b, const poly *f, const symbol *const *by, size_t count)
{
    for (size_t k = 0; k < count; k++) {
        local_poly derivative = poly_diff(f, by[k]);

        if (!vanishes(b, derivative))
            return false;
    }
    return true;
}

static bool condition_vanishes(split_basis *b, size_t i, size_t j)
{
    const variable *v = b->leaders.items[i], *w = b->leaders.items[j];
    const variable *common = variable_common(v, w);

    if (!common)
        return true;

    local_poly f = poly_prolong(b->solved.items[i], v, common);
    local_poly g = poly_prolong(b->solved.items[j], w, common);
    local_fraction condition = s_polynomial(f, g, b->order);

    return vanishes(b, condition.numerator);
}

/* Whether a reduced Groebner basis is proved to have the leading monomials of a standard basis. */
static bool is_closed(const poly_list *elements, monomial_order order, const ranking *r,
                      work_budget budget)
{
    SCOPED(split_basis_clear) split_basis b = {order, r, budget};
    bool closed = split(&b, elements);

    for (size_t i = 0; closed && i < b.rest.length; i++)
        closed = derivatives_vanish(&b, b.rest.items[i], r->derivations, r->derivation_count);
    for (size_t i = 0; closed && i < b.others.length; i++)
        closed = vanishes(&b, b.others.items[i]);
    for (size_t i = 0; closed && i < b.solved.length; i++) {
        local_symbols ignored = {0};

        ranking_ignored_derivations(&ignored, r, b.leaders.items[i]->symbol);
        closed = derivatives_vanish(&b, b.solved.items[i], ignored.items, ignored.length);
        for (size_t j = 0; closed && j < i; j++)
            closed = condition_vanishes(&b, i, j);
    }
    return closed;
}

/* Completion */

static void insert_by_lead(poly_list *list, const poly *f, monomial_order order)
{
    size_t i = list->length;

    while (i > 0 && compare_leading_monomials(list->items[i - 1], f, order) > 0)
        i--;
    poly_list_insert(list, i, f);
}

/* Adds to the list the remainder of each element by the derivatives of the list so far. Returns
 * false if the budget runs out. */
static bool add_remainders(poly_list *list, const poly_list *elements, monomial_order order,
                           const ranking *r, work_budget budget)
{
    local_standard_reducer reducer = standard_reducer_new(list, NULL, order, r);

    for (size_t i = 0; i < elements->length; i++) {
        local_fraction left = standard_remainder(reducer, elements->items[i], NULL, budget);

        if (!left.numerator)
            return false;
        if (fraction_is_zero(left))
            continue;

        local_poly g = poly_primitive(left.numerator);

        standard_reducer_add(reducer, g);
        insert_by_lead(list, g, order);
    }
    return true;
}

/* Adds to the list the elements whose leading monomials its derivatives miss. */
static void add_missed(poly_list *list, const poly_list *elements, monomial_order order,
                       const ranking *r)
{
    local_standard_reducer reducer = standard_reducer_new(list, NULL, order, r);

    for (size_t i = 0; i < elements->length; i++)
        if (!standard_reducer_fits(reducer, elements->items[i])) {
            standard_reducer_add(reducer, elements->items[i]);
            insert_by_lead(list, elements->items[i], order);
        }
}

/* Reduces the elements by each other's derivatives until nothing changes. That can change the
 * leading monomials of the derivatives, so elements that are no longer covered are put back. */
static bool interreduce(poly_list *out, const poly_list *elements, monomial_order order,
                        const ranking *r, work_budget budget)
{
    local_polys before = {0};

    poly_list_clear(out);
    poly_list_extend(out, elements);
    do {
        poly_list_move(&before, out);
        if (!add_remainders(out, &before, order, r, budget))
            return false;
    } while (!poly_list_equal(out, &before));
    add_missed(out, elements, order, r);
    return true;
}

/* Appends the basis of linear generators, unless the order and the ranking disagree on a leader. */
static bool complete_linear(poly_list *out, const poly_list *generators, monomial_order order,
                            const ranking *r)
{
    local_polys elements = {0};
    local_poly contradiction = linear_basis(&elements, generators, r, NO_BUDGET);

    if (contradiction)
        poly_list_push(&elements, poly_integer(1));
    for (size_t i = 0; i < elements.length; i++) {
        local_poly lead = leading_monomial(elements.items[i], order);

        if (poly_leader(lead) != poly_leader(elements.items[i]))
            return false;
    }
    for (size_t i = 0; i < elements.length; i++)
        insert_by_lead(out, elements.items[i], order);
    return true;
}

completion_status standard_basis(poly_list *out, const poly_list *generators, monomial_order order,
                                 const ranking *r, long max_order, work_budget budget)
{
    bool linear = poly_list_all(generators, poly_is_linear), proved = false;
    local_prolongation p = {generators, r};
    local_polys elements = {0};
    local_polys kept = {0};

    if (linear && complete_linear(out, generators, order, r))
        return COMPLETION_PROVED;
    while (!proved && (linear || p.next_order <= max_order)) {
        prolongation_extend(&p, p.next_order);
        if (!prolongation_basis(&elements, &p, order, budget))
            return COMPLETION_EXHAUSTED;
        proved = is_closed(&elements, order, r, budget);

        /* This is expensive, and before the last order serves only for Zobnin's theorem. */
        if (!proved && p.next_order > 1 && (linear || p.next_order <= max_order))
            continue;
        if (!interreduce(&kept, &elements, order, r, budget))
            return COMPLETION_EXHAUSTED;
        proved = proved || standard_basis_of_powers(&kept, order, r);
    }
    if (!proved && budget_is_spent(budget))
        return COMPLETION_EXHAUSTED;
    poly_list_extend(out, &kept);
    return proved ? COMPLETION_PROVED : COMPLETION_OPEN;
}
