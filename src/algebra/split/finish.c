/* From a state without tasks to chains. By Rosenfeld's lemma the rest of the work is algebraic, and
 * by Lazard's the non-leaders are independent on every component. */
#include "algebra/split/state.h"

#include "algebra/chain/modular_tower.h"
#include "algebra/chain/prime_components.h"
#include "algebra/chain/tower.h"
#include "algebra/poly/pseudo_division.h"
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

/* Appends the tower extended by f, and leaves it empty. */
static void move_extended(piece_list *out, poly_list *tower, const poly *f)
{
    poly_list_push(tower, tower_simplify(f, tower));
    PUSH(out, (piece){.tower = *tower});
    *tower = (poly_list){0};
}

/* Appends the towers extended by f, less the roots that f shares with the separant. */
static void extend(piece_list *out, const poly_list *tower, const poly *f, const poly *separant)
{
    local_pieces parts = {0};

    tower_gcd(&parts, f, separant, tower);
    for (piece *part = parts.items; part != ITEMS_END(&parts); part++) {
        SCOPED(pseudo_division_clear) pseudo_division division = {0};

        if (poly_is_one(part->answer)) {
            move_extended(out, &part->tower, f);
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
    for (piece *part = old.items; part != ITEMS_END(&old); part++)
        if (poly_leading_degree(f) == 1 || modular_tower_proves_squarefree(f, &part->tower))
            move_extended(towers, &part->tower, f);
        else
            extend(towers, &part->tower, f, separant);
}

/* Reduces the set of a guided state, and tells whether at most one element is not linear. It is
 * irreducible, so the ideal is then prime. */
static bool reduces_to_prime(state *s)
{
    poly_list *elements = &s->set.elements;
    size_t nonlinear = 0;

    for (size_t i = 0; i < elements->length; i++) {
        poly *f = elements->items[i];

        if (reducer_target(&s->set, f, poly_leader(f))) {
            local_poly simple = reducer_simplify(&s->set, f);

            REQUIRE(simple);
            poly_set(&elements->items[i], poly_leading_degree(f) > 1
                                              ? prime_ideal_factor(s->search->guide, simple)
                                              : poly_ref(simple));
        }
        nonlinear += poly_leading_degree(elements->items[i]) > 1;
    }
    return nonlinear < 2;
}

static void find_towers(piece_list *towers, state *s)
{
    poly_list *elements = &s->set.elements;

    piece_list_push(towers, &(poly_list){0}, NULL);
    for (size_t i = 0; i < elements->length && towers->length; i++) {
        poly *simple =
            reducer_affords(&s->set, 0) ? reducer_simplify(&s->set, elements->items[i]) : NULL;

        if (!simple) {
            piece_list_clear(towers);
            return;
        }
        poly_set(&elements->items[i], simple);
        if (poly_leading_degree(simple) > 1 ||
            reducer_leads_in(&s->set, simple, poly_leader(simple)))
            add_element(towers, simple);
        else /* it is linear, and free of the other leaders */
            for (size_t k = 0; k < towers->length; k++)
                poly_list_append(&towers->items[k].tower, simple);
    }
}

/* The guide's ideal is one of the primes of the set. */
static chain *guided_chain(state *s)
{
    local_pieces towers = {0};
    local_chains primes = {0};

    s->set.budget = NO_BUDGET; /* the one case is known to exist, and little is left to do */
    if (reduces_to_prime(s))
        return chain_new(&s->set.elements, s->search->ranking, true);
    find_towers(&towers, s);
    for (size_t i = 0; i < towers.length; i++) {
        local_chain c = chain_new(&towers.items[i].tower, s->search->ranking, false);

        chain_primes(&primes, c);
    }
    REQUIRE(primes.length);
    return chain_ref(primes.items[prime_ideal_pick_chain(s->search->guide, &primes)]);
}

void state_finish(chain_list *out, state *s)
{
    local_pieces towers = {0};

    if (s->search->guide) {
        chain_list_push(out, guided_chain(s));
        return;
    }
    find_towers(&towers, s);
    for (size_t i = 0; i < s->nonzero.length && towers.length; i++) {
        local_poly h = reducer_remainder(&s->set, s->nonzero.items[i], NULL);

        if (!state_is_open(s))
            return;
        saturate(&towers, h);
    }
    for (size_t i = 0; i < towers.length; i++)
        chain_list_push(out, chain_new(&towers.items[i].tower, s->search->ranking, false));
}
