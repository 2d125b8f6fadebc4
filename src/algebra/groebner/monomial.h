/* The monomials of one computation, each stored once and known by its number. For groebner/,
 * module/ and standard/.
 *
 * A monomial's key is its weights under the order, a word each, and then its exponents, two to a
 * word. So keys add under multiplication, and compare word by word.
 *
 * In a table for vectors, a monomial may be m*e, for the unit vector e of a component. A component
 * has a block and a shift, which is a monomial. Such monomials compare by the block, then by m
 * times the shift, and then by the component, of which the later is higher. So blocks give position
 * over term, and shifts give Schreyer's order and the degrees of a graded module. The exponents and
 * the sugar are those of m times the shift. The block is the first weight. A last word holds the
 * component and its complement as two more exponents, so that no component divides another. */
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
    monomial_list components; /* their unit vectors */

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

/* Returns the unit vector of a new component. Of the shift, only the exponents count. No variable
 * can be admitted afterwards. */
monomial monomials_add_component(monomial_table *t, ulong block, monomial shift);

/* A table with the options, variables and components of another; and a monomial of that in it. */
monomial_table monomials_like(const monomial_table *model);
monomial monomial_from_model(monomial_table *t, const monomial_table *model, monomial m);

/* Forgets all but the first `count` monomials. */
void monomials_truncate(monomial_table *t, size_t count);

/* The product of the variables in these columns, raised to these exponents. */
monomial monomial_from_exponents(monomial_table *t, const size_t *columns, const ulong *exponents,
                                 size_t count);
monomial monomial_variable(monomial_table *t, size_t column);
ulong monomial_exponent(const monomial_table *t, monomial m, size_t column);

monomial monomial_mul(monomial_table *t, monomial a, monomial b); /* not of two vectors */

monomial monomial_div(monomial_table *t, monomial a, monomial b); /* b divides a */

/* For these three, a and b are not in different components. Two vectors are never coprime. */
monomial monomial_lcm(monomial_table *t, monomial a, monomial b);
bool monomial_is_lcm(const monomial_table *t, monomial lcm, monomial a, monomial b);
bool monomials_coprime(const monomial_table *t, monomial a, monomial b);

/* Sets out[i] to factor*in[i], or to NO_MONOMIAL if that is new. Any thread may call it. */
void monomials_find_products(monomial *out, const monomial_table *t, monomial factor,
                             const monomial *in, size_t count);

/* Adds m to a list in which none divides another, and keeps it so. */
void monomials_include_minimal(monomial_list *list, const monomial_table *t, monomial m);

/* Into decreasing order. */
void monomials_sort(const monomial_table *t, monomial *items, size_t count);

static inline const uint64_t *monomial_key(const monomial_table *t, monomial m)
{
    return t->keys + m * t->words;
}

/* Components count from 1; 0 stands for none. */
static inline uint32_t monomial_component(const monomial_table *t, monomial m)
{
    return t->options.vectors ? (uint32_t)monomial_key(t, m)[t->words - 1] : 0;
}

/* The unit vector of its component, which it must have. */
static inline monomial monomial_unit(const monomial_table *t, monomial m)
{
    return t->components.items[monomial_component(t, m) - 1];
}

static inline ulong monomial_block(const monomial_table *t, monomial m)
{
    return t->options.vectors ? monomial_key(t, m)[0] : 0;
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
