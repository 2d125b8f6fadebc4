/* The monomials of one computation, each stored once and known by its number. For groebner/ and
 * standard/.
 *
 * A monomial's key is its weights under the order, a word each, and then its exponents, two to a
 * word. So keys add under multiplication, and compare word by word. */
#pragma once

#include "algebra/groebner/order.h"

typedef uint32_t monomial;

enum {
    MONOMIAL_ONE = 0
};

#define NO_MONOMIAL UINT32_MAX

typedef struct {
    monomial *items;
    size_t length, capacity;
} monomial_list;

typedef struct {
    uint64_t mask; /* a divisor has only bits that its multiples have */
    slong sugar;   /* its degree, with the weights that the order or the bounds give */
} monomial_facts;

typedef struct {
    basis_options options;
    variable_list variables; /* highest first */
    size_t rows, words;      /* of a key: the weights, and all */
    size_t ascending;        /* in so many words a greater value ranks higher; in the rest, lower */
    uint64_t *units;         /* the keys of the variables */
    uint64_t *unit_hashes;
    slong *unit_sugars;

    /* Hashes add under multiplication. With few variables they tell apart all monomials whose
     * exponents are below `distinct`, which spares the comparison of keys. */
    ulong distinct, highest; /* the highest exponent in the table */

    size_t count, capacity;
    uint64_t *keys; /* the one after the last is scratch */
    monomial_facts *facts;
    uint64_t *hashes;
    monomial *slots; /* a hash table; each a monomial plus 1, or 0 */
} monomial_table;

/* A variable below all others. Among monomials of one sugar, it does not change any order. */
const variable *homogenizer(void);

#define local_monomials SCOPED(monomials_clear) monomial_table

monomial_table monomials_new(const basis_options *options);
void monomials_clear(monomial_table *t);

/* Makes room for more variables. Monomials keep their numbers and their order. */
void monomials_admit(monomial_table *t, const poly *f);
void monomials_admit_list(monomial_table *t, const poly_list *list);
void monomials_admit_variables(monomial_table *t, const variable_list *added); /* all new */

/* The place of v among the variables. */
size_t monomials_column(const monomial_table *t, const variable *v);

/* The product of the variables in these columns, raised to these exponents. */
monomial monomial_from_exponents(monomial_table *t, const size_t *columns, const ulong *exponents,
                                 size_t count);
monomial monomial_variable(monomial_table *t, size_t column);
ulong monomial_exponent(const monomial_table *t, monomial m, size_t column);

monomial monomial_mul(monomial_table *t, monomial a, monomial b);

monomial monomial_div(monomial_table *t, monomial a, monomial b); /* b divides a */
monomial monomial_lcm(monomial_table *t, monomial a, monomial b);
bool monomial_is_lcm(const monomial_table *t, monomial lcm, monomial a, monomial b);
bool monomials_coprime(const monomial_table *t, monomial a, monomial b);

/* Sets out[i] to factor*in[i], or to NO_MONOMIAL if that is new. Any thread may call it. */
void monomials_find_products(monomial *out, const monomial_table *t, monomial factor,
                             const monomial *in, size_t count);

/* Into decreasing order. */
void monomials_sort(const monomial_table *t, monomial *items, size_t count);

static inline const uint64_t *monomial_key(const monomial_table *t, monomial m)
{
    return t->keys + m * t->words;
}

/* Whether each bit of a mask says that one variable has at least some exponent, from 1 on. */
static inline bool monomial_masks_are_exact(const monomial_table *t)
{
    return t->variables.length <= 64;
}

static inline slong monomial_sugar(const monomial_table *t, monomial m)
{
    return t->facts[m].sugar;
}

static inline int monomial_compare(const monomial_table *t, monomial a, monomial b)
{
    const uint64_t *x = monomial_key(t, a), *y = monomial_key(t, b);

    for (size_t i = 0; i < t->words; i++)
        if (x[i] != y[i])
            return (x[i] > y[i]) == (i < t->ascending) ? 1 : -1;
    return 0;
}

/* The top bit of each exponent is clear, and shows a borrow or an overflow. */
#define EXPONENT_GUARDS UINT64_C(0x8000000080000000)

static inline bool monomial_divides(const monomial_table *t, monomial a, monomial b)
{
    if (t->facts[a].mask & ~t->facts[b].mask)
        return false;

    const uint64_t *x = monomial_key(t, a), *y = monomial_key(t, b);

    for (size_t i = t->rows; i < t->words; i++)
        if ((y[i] - x[i]) & EXPONENT_GUARDS)
            return false;
    return true;
}
