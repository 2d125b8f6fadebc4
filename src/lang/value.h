/* The values of the language. They are shared by a reference count, and do not change once they
 * are built. A `const value *` is borrowed; a `value *` is owned, and a function that has a
 * `value *` parameter takes it over, unless that is the list or record being built. */
#pragma once

#include "algebra/chain/chain.h"
#include "algebra/model/model.h"
#include "algebra/poly/system.h"
#include "base/table.h"
#include "base/text.h"

typedef enum {
    VALUE_NOTHING, /* what print and assert give */
    VALUE_EXPRESSION,
    VALUE_RELATION,
    VALUE_TRUTH,
    VALUE_STRING,
    VALUE_LIST,
    VALUE_RECORD,
    VALUE_RANKING,
    VALUE_CHAIN,
    VALUE_CASES,
    VALUE_IDEAL,
    VALUE_MODEL,
} value_kind;

/* Ordered so that `and` is the minimum and `or` the maximum. */
typedef enum {
    TRUTH_FALSE,
    TRUTH_UNKNOWN,
    TRUTH_TRUE,
} truth;

typedef enum {
    RELATION_EQUAL,
    RELATION_UNEQUAL,
    RELATION_ASSUMED, /* h != 0 in a computed system: passed over where polynomials are wanted */
} relation_kind;

typedef struct value {
    value_kind kind;
    int depth; /* of lists and records inside one another */
    size_t references;
    union {
        struct { /* an expression: a number, a polynomial or a fraction */
            fraction fraction;
            poly_list divisors; /* what it was divided by outside the field, cancelled or not */
        };
        struct { /* a relation between two expressions */
            struct value *left, *right;
            relation_kind relation;
        };
        struct { /* a list, a record with its keys, or cases, whose items are chains */
            struct value **items;
            size_t length, capacity;
            char **keys;
            table *fields; /* the keys of a record that has many, or NULL */
        };
        truth truth;
        char *string;
        const ranking *ranking;
        chain *chain;
        struct ideal_value *ideal; /* see ideal_value.h */
        model *model;
    };
} value;

value *value_ref(const value *v);
void value_release(value *v); /* v may be NULL */

/* Releases *slot and stores v there. */
void value_set(value **slot, value *v);

/* local_value v = ... is released when its scope ends; return it as value_ref(v). */
#define local_value SCOPED(value_release_at) value *
void value_release_at(value **slot);

value *value_nothing(void);
value *value_boolean(bool b);
value *value_truth(truth t);
value *value_string(const char *string);
value *value_ranking(const ranking *r);

value *value_integer(slong n);
value *value_rational(const fmpq_t q);
value *value_poly(const poly *f);
value *value_take_poly(poly *f);        /* value_take_poly(poly_initial(f)) */
value *value_take_fraction(fraction a); /* value_take_fraction(fraction_new(f, g)) */
value *value_quotient(const poly *numerator, const poly *denominator); /* denominator not 0 */
value *value_variable(const variable *v, const ranking *r);
value *value_variables(const variable_list *list, const ranking *r);

value *value_relation(relation_kind kind, value *left, value *right);

/* Lists and records start empty, and are filled before they are shared. */
value *value_list(void);
bool value_push(value *list, value *item); /* false, and nothing is added, if item is NULL */
value *value_record(void);
void value_put(value *record, const char *key, value *item);
const value *value_field(const value *record, const char *key); /* NULL if there is none */

value *value_polys(const poly_list *list);

/* The list of the derivations that take v to w, with repeats; empty if v is NULL. */
value *value_operator(const variable *v, const variable *w, const ranking *r);

/* A computed system: the primitive parts of the non-zero equations in increasing rank, without
 * repeats, then h != 0 for each irreducible factor h, outside the field, of the polynomials in
 * `nonzero`, which may be NULL. */
value *value_system(const poly_list *equations, const poly_list *nonzero, const ranking *r);

value *value_model(const model *m);

value *value_chain(const chain *c);
value *value_cases(const chain_list *cases);
value *value_chain_system(const chain *c); /* its equations, then h != 0 for its inequations */

/* The chain that v is, or the only one of its cases; else NULL. */
const chain *value_only_chain(const value *v);

/* Appends the chain that v is, or the chains of the cases that it is. */
void value_chains(chain_list *out, const value *v);

/* Whether v is a rational number; if so and out is not NULL, out is set to it. */
bool value_get_rational(fmpq *out, const value *v);

/* Whether v is an integer that fits a word; if so, *out is set to it. */
bool value_get_integer(slong *out, const value *v);

/* The derivative, parameter or independent variable that v is; else NULL. */
const variable *value_get_variable(const value *v);

/* The language's ==. */
bool value_equal(const value *a, const value *b);

/* What v is, for a message: "a number", "a list". */
const char *value_noun(const value *v);
