/* The ways to a reduced basis. Under lex, Buchberger's algorithm is at once done with some ideals
 * and hopeless with most, so it takes turns with a detour: the basis under degrevlex, and then a
 * change of order. The reduced basis is unique, so the winner does not show. */
#include "algebra/basis/engine.h"

#include "base/report.h"

enum {
    TURN = 20000,         /* the work of the direct way in one turn */
    DETOUR_TURNS = 4,     /* the detour's share for each of them */
    MAX_DEGREE = 1000000, /* of a dense Hilbert numerator */
};

static basis *basis_of(const poly_list *generators, monomial_order order, const ranking *r)
{
    basis *b = basis_new(&(basis_options){.ranking = r, .order = order});

    basis_add_list(b, generators);
    return b;
}

static bool take_turn(basis *b, int64_t work, int64_t *budget)
{
    int64_t before = basis_work(b);

    work = budget ? FLINT_MIN(work, *budget) : work;

    bool done = basis_complete(b, &work);

    budget_spend(budget, basis_work(b) - before);
    return done;
}

/* The first to be complete, or NULL if the budget runs out. */
static basis *race(basis *direct, basis *detour, int64_t *budget)
{
    do {
        if (basis_work(direct) * DETOUR_TURNS <= basis_work(detour)) {
            if (take_turn(direct, TURN, budget))
                return direct;
        } else if (take_turn(detour, TURN, budget)) {
            return detour;
        }
    } while (!budget || *budget > 0);
    return NULL;
}

/* A constant that no ranking names, and whose name sorts last: the lowest variable of all. */
static const variable *homogenizer(void)
{
    return variable_of(symbol_get("\xff", SYMBOL_CONSTANT));
}

/* Appends the elements, made homogeneous, and returns their highest degree. */
static slong homogenize(poly_list *out, basis *b)
{
    const ranking *r = b->table.options.ranking;
    slong highest = 0;
    local_polys elements = {0};
    local_poly h = poly_from_variable(homogenizer(), r);
    local_monomials t = monomials_new(&b->table.options);

    basis_elements(&elements, b);
    monomials_admit(&t, h);
    monomials_admit_list(&t, &elements);

    size_t column = monomials_column(&t, homogenizer());

    REQUIRE(column + 1 == t.variables.length);
    for (size_t i = 0; i < elements.length; i++) {
        local_sparse f = sparse_from_poly(&t, elements.items[i]);
        slong degree = sparse_sugar(&t, &f);

        for (sparse_term *term = f.items; term < f.items + f.length; term++) {
            ulong lack = degree - monomial_sugar(&t, term->monomial);

            term->monomial =
                monomial_mul(&t, term->monomial, monomial_from_exponents(&t, &column, &lack, 1));
        }
        poly_list_push(out, sparse_poly(&t, &f));
        highest = FLINT_MAX(highest, degree);
    }
    return highest;
}

static void dehomogenize(poly_list *out, basis *homogeneous)
{
    monomial_table *t = &homogeneous->table;
    size_t column = monomials_column(t, homogenizer());
    local_polys elements = {0};
    local_basis b = basis_new(&t->options);

    for (size_t i = 0; i < homogeneous->elements.length; i++) {
        sparse *f = &homogeneous->elements.items[i].terms;

        for (size_t j = 0; column < t->variables.length && j < f->length; j++) {
            ulong power = monomial_exponent(t, f->items[j].monomial, column);

            f->items[j].monomial = monomial_div(t, f->items[j].monomial,
                                                monomial_from_exponents(t, &column, &power, 1));
        }
        poly_list_push(&elements, sparse_poly(t, f));
    }
    basis_adopt(b, &elements);
    basis_elements(out, b);
}

/* A basis under degrevlex, made homogeneous, generates the homogenized ideal and shows its Hilbert
 * series. That ideal's lex basis is found degree by degree, without the swell of the direct way. */
static bool convert_by_degrees(poly_list *out, basis *direct, basis *graded, int64_t *budget)
{
    local_polys generators = {0};
    bool counted = homogenize(&generators, graded) <= MAX_DEGREE;
    local_basis detour = basis_of(&generators, ORDER_LEX, graded->table.options.ranking);
    fmpz_poly_t numerator;

    fmpz_poly_init(numerator);
    if (counted) {
        basis_hilbert_numerator(numerator, graded);
        detour->expected = numerator;
    }
    detour->work = basis_work(graded);

    basis *winner = race(direct, detour, budget);

    if (winner == direct)
        basis_elements(out, direct);
    else if (winner)
        dehomogenize(out, detour);
    fmpz_poly_clear(numerator);
    return winner != NULL;
}

static bool lex_basis(poly_list *out, const poly_list *generators, const ranking *r,
                      bool finite_only, int64_t *budget)
{
    local_basis direct = basis_of(generators, ORDER_LEX, r);
    local_basis graded = basis_of(generators, ORDER_DEGREVLEX, r);
    basis *winner = race(direct, graded, budget);

    if (!winner || (finite_only && !basis_is_zero_dimensional(winner)))
        return false;
    if (winner == direct) {
        basis_elements(out, direct);
        return true;
    }
    basis_interreduce(graded);
    if (basis_is_zero_dimensional(graded) && basis_to_lex(out, graded, budget))
        return true;
    return convert_by_degrees(out, direct, graded, budget);
}

bool groebner_basis(poly_list *out, const poly_list *generators, monomial_order order,
                    const ranking *r, int64_t *budget)
{
    if (order == ORDER_LEX)
        return lex_basis(out, generators, r, false, budget);

    local_basis b = basis_of(generators, order, r);

    if (!basis_complete(b, budget))
        return false;
    basis_elements(out, b);
    return true;
}

bool groebner_zero_dimensional(poly_list *out, const poly_list *generators, const ranking *r,
                               int64_t *budget)
{
    return lex_basis(out, generators, r, true, budget);
}
