/* Saturating by a polynomial removes the components whose primes hold it. One saturation serves all
 * the primes that do not, and the later ones work on smaller ideals. When one minimal prime is
 * left, the generic fibre removes what is embedded in it. */
#include "algebra/primary/isolated.h"

#include "algebra/ideal/elimination.h"
#include "algebra/ideal/hilbert.h"
#include "algebra/primary/fibre.h"

typedef struct {
    const ideal_list *primes;
    ideal **components; /* by prime; NULL until it is found */
    bool unmixed;
} isolation;

/* Indices of primes. */
typedef struct {
    size_t *items;
    size_t length, capacity;
} selection;

static void selection_clear(selection *s)
{
    free(s->items);
}

#define local_selection SCOPED(selection_clear) selection

/* Points have nothing below them; and by Macaulay, neither has a complete intersection. */
bool is_plainly_unmixed(const ideal *j)
{
    size_t codimension = ideal_dependent_variables(j)->length;

    return ideal_dimension(j) == 0 || ideal_generators(j)->length == codimension ||
           ideal_basis(j)->length == codimension;
}

static void select_without(selection *out, const isolation *s, const selection *from, const poly *f)
{
    for (size_t i = 0; i < from->length; i++)
        if (!ideal_contains(s->primes->items[from->items[i]], f))
            PUSH(out, from->items[i]);
}

/* An element of the other prime that is not in p: a shortest one, and of those one that leaves
 * fewest of the present primes. */
static const poly *separator(const isolation *s, const selection *present, size_t p, size_t other)
{
    const poly_list *elements = ideal_basis(s->primes->items[other]);
    const poly *best = NULL;
    size_t fewest = SIZE_MAX;

    for (size_t i = 0; i < elements->length; i++) {
        const poly *f = elements->items[i];
        local_selection left = {0};

        if ((best && poly_length(f) > poly_length(best)) || ideal_contains(s->primes->items[p], f))
            continue;
        select_without(&left, s, present, f);
        if (!best || poly_length(f) < poly_length(best) || left.length < fewest) {
            best = f;
            fewest = left.length;
        }
    }
    return best;
}

static ideal *only_component(const isolation *s, const ideal *part, const ideal *p)
{
    if (ideal_equal(part, p))
        return ideal_ref(p);
    return s->unmixed ? ideal_ref(part) : fibre_contraction(part, ideal_dependent_variables(p));
}

/* For a saturation of the ideal, whose minimal primes are those that are present. */
static void isolate(isolation *s, const ideal *part, const selection *present)
{
    for (size_t i = 0; i < present->length; i++) {
        size_t p = present->items[i];
        local_selection left = {0};

        if (s->components[p])
            continue;
        if (present->length == 1) {
            s->components[p] = only_component(s, part, s->primes->items[p]);
            continue;
        }

        const poly *f = separator(s, present, p, present->items[i == 0]);
        local_ideal smaller = ideal_saturation(part, f);

        select_without(&left, s, present, f);
        isolate(s, smaller, &left);
    }
}

/* If the primes of the highest dimension account for the degree of j, each is its own component.
 * Returns their number, or else 0. */
static size_t count_reduced(const ideal *j, const ideal_list *primes)
{
    size_t count = 0;
    fmpz_t rest, degree;

    if (!ideal_hilbert_numerator(j))
        return 0;
    fmpz_init(rest);
    fmpz_init(degree);
    ideal_degree(rest, j);
    for (; count < primes->length && ideal_dimension(primes->items[count]) == ideal_dimension(j);
         count++) {
        ideal_degree(degree, primes->items[count]);
        fmpz_sub(rest, rest, degree);
    }
    count = fmpz_is_zero(rest) ? count : 0;
    fmpz_clear(rest);
    fmpz_clear(degree);
    return count;
}

void isolated_components(ideal_list *out, const ideal *j, const ideal_list *primes)
{
    LOCAL ideal **components = allocate(primes->length, sizeof *components);
    size_t reduced = count_reduced(j, primes);
    local_selection all = {0};

    for (size_t i = 0; i < primes->length; i++) {
        components[i] = i < reduced ? ideal_ref(primes->items[i]) : NULL;
        PUSH(&all, i);
    }
    isolate(&(isolation){primes, components, is_plainly_unmixed(j)}, j, &all);
    for (size_t i = 0; i < primes->length; i++)
        ideal_list_push(out, components[i]);
}
