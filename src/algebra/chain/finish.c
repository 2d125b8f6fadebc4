/* From a state without tasks to chains. By Rosenfeld's lemma the rest of the work is algebraic, and
 * by Lazard's the non-leaders are independent on every component. */
#include "algebra/chain/state.h"

#include "algebra/chain/quotient.h"
#include "algebra/chain/tower.h"
#include "algebra/poly/resultant.h"
#include "base/report.h"

/* Keeps those parts of the towers on which h is a unit. */
static void saturate(piece_list *towers, const poly *h)
{
    local_pieces old = *towers;

    *towers = (piece_list){0};
    for (size_t i = 0; i < old.length; i++) {
        local_pieces parts = {0};

        tower_classify(&parts, h, &old.items[i].tower);
        for (size_t k = 0; k < parts.length; k++)
            if (!poly_is_zero(parts.items[k].answer))
                piece_list_push(towers, &parts.items[k].tower, NULL);
    }
}

static void push_extended(piece_list *out, const poly_list *tower, const poly *f)
{
    piece_list_push(out, tower, NULL);
    poly_list_push(&out->items[out->length - 1].tower, tower_simplify(f, tower));
}

/* Appends the towers extended by f, less the roots that f shares with the separant. */
static void extend(piece_list *out, const poly_list *tower, const poly *f, const poly *separant)
{
    local_pieces parts = {0};

    tower_gcd(&parts, f, separant, tower);
    for (const piece *part = parts.items; part < parts.items + parts.length; part++) {
        SCOPED(pseudo_division_clear) pseudo_division division = {0};

        if (poly_is_one(part->answer)) {
            push_extended(out, &part->tower, f);
        } else if (poly_leading_degree(part->answer) < poly_leading_degree(f)) {
            poly_divide_sparingly(&division, f, part->answer, poly_leader(f));
            extend(out, &part->tower, division.quotient, separant);
        }
    }
}

static void add_element(piece_list *towers, const poly *f)
{
    local_poly initial = poly_initial(f);
    local_poly separant = poly_separant(f);

    saturate(towers, initial);

    local_pieces old = *towers;

    *towers = (piece_list){0};
    for (const piece *part = old.items; part < old.items + old.length; part++)
        if (poly_leading_degree(f) == 1 || quotient_shows_squarefree(f, &part->tower))
            push_extended(towers, &part->tower, f);
        else
            extend(towers, &part->tower, f, separant);
}

bool state_make_prime(state *s)
{
    poly_list *elements = &s->set.elements;
    size_t nonlinear = 0;

    for (size_t i = 0; i < elements->length && nonlinear < 2; i++) {
        local_poly simple = reducer_simplify(&s->set, elements->items[i]);

        REQUIRE(simple);
        if (poly_leading_degree(simple) > 1 && !poly_equal(simple, elements->items[i])) {
            local_poly factor = oracle_factor(s->search->guide, simple);

            poly_list_push(&s->outside, poly_divide_exactly(simple, factor));
            poly_set(&simple, poly_ref(factor));
        }
        poly_set(&elements->items[i], poly_ref(simple));
        nonlinear += poly_leading_degree(simple) > 1;
    }
    return nonlinear < 2;
}

void state_finish(chain_list *out, state *s)
{
    local_pieces towers = {0};
    poly_list *elements = &s->set.elements;

    if (s->search->guide && state_make_prime(s)) {
        chain_list_push(out, chain_new(elements, s->search->ranking, true));
        return;
    }
    poly_list_extend(&s->nonzero, &s->outside);
    piece_list_push(&towers, &(poly_list){0}, NULL);
    for (size_t i = 0; i < elements->length && towers.length; i++) {
        poly *simple = reducer_simplify(&s->set, elements->items[i]);

        if (!simple)
            return;
        poly_set(&elements->items[i], simple);
        add_element(&towers, simple);
    }
    for (size_t i = 0; i < s->nonzero.length && towers.length; i++) {
        local_poly h = reducer_remainder(&s->set, s->nonzero.items[i], NULL);

        saturate(&towers, h);
    }
    for (size_t i = 0; i < towers.length && !s->set.contradicted; i++)
        chain_list_push(
            out, chain_new(&towers.items[i].tower, s->search->ranking, s->search->guide != NULL));
}
