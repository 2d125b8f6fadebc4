/* The variables of polynomials: derivatives of unknowns, and symbols of the coefficient field.
 * They are interned in a pool: equal ones are the same pointer. */
#pragma once

#include <stdint.h>

#include "algebra/ring/symbol.h"

/* A cap on memory and time, not tuned: a higher order ends the statement. */
enum {
    VARIABLE_MAX_ORDER = 100000
};

typedef struct {
    const symbol *derivation;
    long power; /* positive */
} variable_step;

typedef struct variable {
    pool_item pooled;
    const symbol *symbol;
    long order;
    size_t step_count;
    const variable_step *steps; /* by the derivations' names */
    const char *label;          /* for traces: u, u[x^2,y] */
    uint64_t hash;              /* of the content: the same in every run */
} variable;

/* The symbol itself, not differentiated. */
const variable *variable_of(const symbol *s);

/* v differentiated `times` times (undone, if negative); NULL if v is in the coefficient field or
 * the derivative vanishes by declaration. */
const variable *variable_diff(const variable *v, const symbol *derivation, long times);

long variable_power(const variable *v, const symbol *derivation);

static inline bool variable_in_field(const variable *v)
{
    return symbol_in_field(v->symbol);
}

/* Whether v is in the field, or is a function of it such as log(2) or sin(t), or a derivative of
 * such a function. */
static inline bool variable_is_coefficient(const variable *v)
{
    return variable_in_field(v) || v->symbol->is_coefficient;
}

/* For the collector: see pool.h. */
void variable_keep(const variable *v);
void variables_sweep(pool_moment since);

/* Whether w is v or a derivative of v. */
bool variable_divides(const variable *v, const variable *w);

/* The least common derivative; NULL for different unknowns. */
const variable *variable_common(const variable *v, const variable *w);

/* Buchberger's chain criterion: whether the pair of the leaders v and w follows from their pairs
 * with `third`. Both of those must be strictly lower, or pairs could be dropped in a cycle. */
bool variable_excuses(const variable *third, const variable *v, const variable *w);

/* A derivation that takes v one step toward its proper derivative w. */
const symbol *variable_step_toward(const variable *v, const variable *w);

/* A growing array; start from {0}. */
typedef struct {
    const variable **items;
    size_t length, capacity;
} variable_list;

#define local_variables __attribute__((cleanup(variable_list_clear))) variable_list

void variable_list_clear(variable_list *list);
void variable_list_extend(variable_list *list, const variable_list *more);
bool variable_list_contains(const variable_list *list, const variable *v);

/* The first place of v; the length if it has none. */
size_t variable_list_index(const variable_list *list, const variable *v);

void variable_list_remove(variable_list *list, const variable *v); /* keeps the order */

/* Appends v unless it is there. */
void variable_list_include(variable_list *list, const variable *v);
