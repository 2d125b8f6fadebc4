#include "commands/show/rows.h"

#include "algebra/function/inequations.h"
#include "algebra/function/outline.h"
#include "algebra/function/traverse.h"
#include "algebra/matrix/resultant.h"
#include "algebra/poly/factor.h"
#include "algebra/poly/gcd.h"
#include "algebra/series/freedom.h"
#include "print/sheet/formula.h"

/* These keep show quick; not tuned. */
enum {
    MOST_RESULTANT_TERMS = 400, /* the product of the lengths of two polynomials */
    MOST_RESULTANT_DEGREE = 6,
    MOST_CHECKED_TERMS = 2000, /* of a system that is tested for being a chain */
    MOST_NAMED = 12,           /* free derivatives of one kind */
};

/* h without the factors that it shares with an inequation. */
static poly *without_assumed(const poly *h, const poly_list *nonzero)
{
    poly *rest = poly_ref(h);

    for (size_t i = 0; i < nonzero->length && !poly_in_field(rest);) {
        local_poly common = poly_gcd(rest, nonzero->items[i]);

        if (poly_in_field(common))
            i++;
        else
            poly_set(&rest, poly_divide_exactly(rest, common));
    }
    return rest;
}

/* The resultant of h and the equation that its highest possible variable leads; NULL if there is
 * none, or if it could be large. It vanishes wherever both do, and is free of that leader. */
static poly *eliminated(const poly *h, const poly_list *equations)
{
    for (size_t i = 0; i < poly_variable_count(h); i++)
        for (size_t k = 0; k < equations->length; k++) {
            const poly *f = equations->items[k];

            if (poly_leader(f) != poly_variable(h, i))
                continue;
            if (poly_length(f) * poly_length(h) > MOST_RESULTANT_TERMS ||
                poly_leading_degree(f) + poly_variable_degree(h, i) > MOST_RESULTANT_DEGREE)
                return NULL;
            return poly_resultant(f, h, poly_leader(f));
        }
    return NULL;
}

/* Whether it is proved, at little cost, that h vanishes on no solution of the system. */
static bool never_vanishes(const poly *h, const poly_system *system)
{
    local_poly rest = poly_ref(h);

    while (rest && !poly_is_zero(rest)) {
        poly_set(&rest, without_assumed(rest, &system->inequations));
        if (poly_in_field(rest) || function_cannot_vanish(rest))
            return true;
        poly_set(&rest, eliminated(rest, &system->equations));
    }
    return false;
}

void show_equations(sheet *s, const char *label, const poly_list *equations,
                    const poly_system *known)
{
    for (size_t i = 0; i < equations->length; i++) {
        local_poly initial = poly_initial(equations->items[i]);

        sheet_equation(sheet_add(s, i ? "" : label), s, equations->items[i],
                       never_vanishes(initial, known));
    }
}

static void add_nonzero(text *out, sheet *s, const poly_list *nonzero)
{
    for (size_t i = 0; i < nonzero->length; i++) {
        if (i)
            sheet_comma(out, s);
        sheet_nonzero(out, s, nonzero->items[i]);
    }
}

void show_nonzero(sheet *s, const char *label, const poly_list *nonzero)
{
    if (nonzero->length)
        add_nonzero(&sheet_add(s, label)->body, s, nonzero);
}

/* What is free */

static void add_whole_cone(cone_list *cones, const symbol *unknown, const ranking *r)
{
    cone whole = {.apex = variable_of(unknown)};

    for (size_t i = 0; i < r->derivation_count; i++)
        if (symbol_depends_on(unknown, r->derivations[i]))
            PUSH(&whole.derivations, r->derivations[i]);
    PUSH(cones, whole);
}

static bool same_derivations(const cone *a, const cone *b)
{
    for (size_t i = 0; i < a->derivations.length; i++)
        if (!symbol_list_contains(&b->derivations, a->derivations.items[i]))
            return false;
    return a->derivations.length == b->derivations.length;
}

/* By increasing order, and within one order as a ranking lists them. */
static void sort_for_reading(variable_list *list, const ranking *r)
{
    ranking_sort(r, list->items, list->length);
    for (size_t i = 1; i < list->length; i++)
        for (size_t k = i; k && list->items[k - 1]->order > list->items[k]->order; k--) {
            const variable *v = list->items[k];

            list->items[k] = list->items[k - 1];
            list->items[k - 1] = v;
        }
}

/* "2 functions of t and x (u, v)" */
static void add_kind(text *out, const sheet *s, const symbol_list *derivations,
                     variable_list *apexes)
{
    size_t count = derivations->length;

    sheet_words(out, s, "%zu %s%s%s", apexes->length, count ? "function" : "constant",
                apexes->length == 1 ? "" : "s", count ? " of " : "");
    for (size_t i = 0; i < count; i++) {
        if (i)
            sheet_words(out, s, "%s", i + 1 < count ? ", " : " and ");
        sheet_variable(out, s, variable_of(derivations->items[i]));
    }
    if (apexes->length > MOST_NAMED)
        return;
    sort_for_reading(apexes, s->printer.order);
    sheet_words(out, s, " ");
    for (size_t i = 0; i < apexes->length; i++) {
        if (i)
            sheet_comma(out, s);
        else
            text_add_char(out, '(');
        sheet_variable(out, s, apexes->items[i]);
    }
    text_add_char(out, ')');
}

/* Constants first, then functions of more and more variables. */
static void add_kinds(text *out, const sheet *s, const cone_list *cones, size_t most_derivations)
{
    LOCAL bool *is_said = allocate(cones->length, sizeof *is_said);

    for (size_t count = 0; count <= most_derivations; count++)
        for (size_t i = 0; i < cones->length; i++) {
            local_variables apexes = {0};

            if (is_said[i] || cones->items[i].derivations.length != count)
                continue;
            for (size_t k = i; k < cones->length; k++)
                if (same_derivations(&cones->items[i], &cones->items[k])) {
                    PUSH(&apexes, cones->items[k].apex);
                    is_said[k] = true;
                }
            if (out->length)
                sheet_comma(out, s);
            add_kind(out, s, &cones->items[i].derivations, &apexes);
        }
}

void show_freedom(sheet *s, const chain *c, const symbol_list *unknowns)
{
    local_chain outline = chain_outline(c);
    local_symbols known = {0};
    local_cones cones = {0};
    text *body = &sheet_add(s, "free")->body;

    chain_free_cones(&cones, outline);
    chain_unknowns(&known, outline);
    for (size_t i = 0; i < unknowns->length; i++)
        if (!symbol_list_contains(&known, unknowns->items[i]))
            add_whole_cone(&cones, unknowns->items[i], chain_ranking(c));
    add_kinds(body, s, &cones, chain_ranking(c)->derivation_count);
    if (!cones.length)
        sheet_words(body, s, "nothing");
}

static bool is_small_and_plain(const poly_list *list)
{
    size_t terms = 0;

    for (size_t i = 0; i < list->length; i++) {
        if (poly_has_function(list->items[i]))
            return false;
        terms += poly_length(list->items[i]);
    }
    return terms <= MOST_CHECKED_TERMS;
}

static void include_doubtful(poly_list *out, const poly *h, const poly_system *system)
{
    local_polys factors = {0};

    poly_include_factors(&factors, h);
    for (size_t i = 0; i < factors.length; i++)
        if (!never_vanishes(factors.items[i], system))
            poly_list_include(out, factors.items[i]);
}

void show_system_freedom(sheet *s, const poly_system *system, const symbol_list *unknowns)
{
    if (!is_small_and_plain(&system->equations) || !is_small_and_plain(&system->inequations))
        return;

    local_chain c =
        chain_check(&system->equations, &system->inequations, s->printer.order, NULL, NULL);
    local_polys doubtful = {0};

    if (!c)
        return;
    show_freedom(s, c, unknowns);
    for (size_t i = 0; i < system->equations.length; i++) {
        local_poly initial = poly_initial(system->equations.items[i]);
        local_poly separant = poly_separant(system->equations.items[i]);

        include_doubtful(&doubtful, initial, system);
        include_doubtful(&doubtful, separant, system);
    }
    if (doubtful.length) {
        text *body = &s->items[s->length - 1].body;

        sheet_comma(body, s);
        sheet_words(body, s, "where ");
        add_nonzero(body, s, &doubtful);
    }
}
