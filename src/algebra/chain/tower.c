#include "algebra/chain/tower.h"

#include "algebra/chain/modular_tower.h"
#include "algebra/matrix/resultant.h"
#include "algebra/poly/gcd.h"
#include "algebra/poly/pseudo_division.h"

void piece_list_clear(piece_list *list)
{
    for (size_t i = 0; i < list->length; i++) {
        poly_list_clear(&list->items[i].tower);
        poly_release(list->items[i].answer);
    }
    free(list->items);
    *list = (piece_list){0};
}

void piece_list_push(piece_list *list, const poly_list *tower, poly *answer)
{
    piece part = {.answer = answer};

    poly_list_extend(&part.tower, tower);
    PUSH(list, part);
}

poly *tower_reduce(const poly *f, const poly_list *tower, poly **multiplier)
{
    poly *rest = poly_ref(f);

    for (size_t i = tower->length; i-- > 0;)
        poly_set(&rest,
                 poly_remainder(rest, tower->items[i], poly_leader(tower->items[i]), multiplier));
    return rest;
}

poly *tower_simplify(const poly *f, const poly_list *tower)
{
    poly *rest = poly_without_content(f, poly_leader(f));

    for (size_t i = tower->length; i-- > 0;) {
        const variable *v = poly_leader(tower->items[i]);

        if (poly_degree(rest, v) >= poly_leading_degree(tower->items[i])) {
            poly_set(&rest, poly_remainder(rest, tower->items[i], v, NULL));
            poly_set(&rest, poly_without_content(rest, poly_leader(f)));
        }
    }
    return rest;
}

/* Splits the tower by which of the polynomials, from `start` on, is the first unit. The answer is
 * the item of `answers` at that place, or the one after them all. */
static void first_unit(piece_list *out, const poly_list *tests, const poly_list *answers,
                       size_t start, const poly_list *tower)
{
    local_pieces parts = {0};

    while (start < tests->length && poly_is_zero(tests->items[start]))
        start++;
    if (start == tests->length) {
        piece_list_push(out, tower, poly_ref(answers->items[start]));
        return;
    }
    tower_classify(&parts, tests->items[start], tower);
    for (size_t i = 0; i < parts.length; i++)
        if (poly_is_zero(parts.items[i].answer))
            first_unit(out, tests, answers, start + 1, &parts.items[i].tower);
        else
            piece_list_push(out, &parts.items[i].tower, poly_ref(answers->items[start]));
}

void tower_gcd(piece_list *out, const poly *a, const poly *b, const poly_list *tower)
{
    const variable *v = poly_leader(a);
    local_poly rest = poly_remainder(b, a, v, NULL);
    local_polys sequence = {0};
    local_polys principal = {0};
    size_t first = out->length;

    poly_set(&rest, tower_reduce(rest, tower, NULL));
    if (poly_degree(rest, v))
        poly_subresultants(&sequence, a, rest, v);
    poly_list_append(&sequence, rest);
    for (size_t j = 0; j < sequence.length; j++)
        poly_list_push(&principal, poly_coefficient(sequence.items[j], v, (slong)j));
    poly_set(&sequence.items[0], poly_integer(1));
    poly_list_append(&sequence, a);
    first_unit(out, &principal, &sequence, 0, tower);
    for (piece *part = out->items + first; part < out->items + out->length; part++)
        if (!poly_is_one(part->answer))
            poly_set(&part->answer, tower_simplify(part->answer, &part->tower));
}

/* Appends the piece made of `lower`, `middle`, and the elements of the tower above it. */
static void push_rebuilt(piece_list *out, const poly_list *lower, const poly *middle,
                         const poly_list *tower, slong answer)
{
    local_polys rebuilt = {0};

    poly_list_extend(&rebuilt, lower);
    poly_list_push(&rebuilt, tower_simplify(middle, &rebuilt));
    while (rebuilt.length < tower->length)
        poly_list_push(&rebuilt, tower_simplify(tower->items[rebuilt.length], &rebuilt));
    piece_list_push(out, &rebuilt, poly_integer(answer));
}

/* f is reduced, and has the leader of the element at `index`. */
static void classify_by_gcd(piece_list *out, const poly *f, const poly_list *tower, size_t index)
{
    const poly *element = tower->items[index];
    local_pieces parts = {0};

    tower_gcd(&parts, element, f, &(poly_list){tower->items, index, 0});
    for (size_t i = 0; i < parts.length; i++) {
        const poly *common = parts.items[i].answer;
        SCOPED(pseudo_division_clear) pseudo_division division = {0};

        if (!poly_is_one(common))
            push_rebuilt(out, &parts.items[i].tower, common, tower, 0);
        if (poly_leading_degree(common) < poly_leading_degree(element)) {
            poly_divide_sparingly(&division, element, common, poly_leader(element));
            push_rebuilt(out, &parts.items[i].tower, division.quotient, tower, 1);
        }
    }
}

/* The leader of f does not lead in the tower, so f vanishes where all its coefficients do. */
static void classify_by_coefficients(piece_list *out, const poly *f, const poly_list *tower)
{
    local_polys coefficients = {0};
    local_polys answers = {0};

    poly_coefficients(&coefficients, f, poly_leader(f));
    for (size_t k = 0; k <= coefficients.length; k++)
        poly_list_push(&answers, poly_integer(k < coefficients.length));
    first_unit(out, &coefficients, &answers, 0, tower);
}

void tower_classify(piece_list *out, const poly *f, const poly_list *tower)
{
    if (modular_tower_proves_unit(f, tower)) {
        piece_list_push(out, tower, poly_integer(1));
        return;
    }

    local_poly rest = tower_reduce(f, tower, NULL);
    size_t top = tower->length;

    while (top && !poly_degree(rest, poly_leader(tower->items[top - 1])))
        top--;
    poly_set(&rest, poly_primitive(rest));
    if (!top)
        piece_list_push(out, tower, poly_integer(!poly_is_zero(rest)));
    else if (poly_leader(rest) == poly_leader(tower->items[top - 1]))
        classify_by_gcd(out, rest, tower, top - 1);
    else
        classify_by_coefficients(out, rest, tower);
}

bool tower_is_unit(const poly *f, const poly_list *tower)
{
    local_pieces parts = {0};

    tower_classify(&parts, f, tower);
    for (size_t i = 0; i < parts.length; i++)
        if (poly_is_zero(parts.items[i].answer))
            return false;
    return true;
}
