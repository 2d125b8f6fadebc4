/* Names with their kind. Symbols are interned in a pool: equal ones are the same pointer.
 * A name may stand for several symbols over time, one for each kind that it has had. */
#pragma once

#include "algebra/ring/pool.h"

typedef enum {
    SYMBOL_PARAMETER,  /* in the coefficient field, with derivative 0 */
    SYMBOL_DERIVATION, /* an independent variable, in the coefficient field */
    SYMBOL_CONSTANT,   /* an unknown that depends on no derivation */
    SYMBOL_FUNCTION,   /* an unknown that depends on the derivations in its arguments only */
    SYMBOL_ARBITRARY,  /* f(u), or a partial derivative f_u; the arguments are the unknowns u */
    SYMBOL_ELEMENTARY, /* exp(u) and the like; the arguments are the symbols inside it */
    SYMBOL_UNKNOWN,
} symbol_kind;

/* To the core, arbitrary and elementary functions are unknowns like any other, with derivatives of
 * their own. Whoever makes them supplies their defining relations. */
typedef struct symbol {
    pool_item pooled;
    const char *name;
    symbol_kind kind;
    size_t argument_count;
    const struct symbol *const *arguments;
    size_t inside_count; /* an elementary function ranks just above the highest of these */
    const struct variable *const *inside;
    const struct function *function; /* what function/ has attached to it, or NULL */
    bool is_coefficient;             /* an elementary function of numbers and of the field alone */
    bool is_coordinate;              /* see symbol_coordinate */
    bool internal;                   /* see symbol_internal */
    size_t number;                   /* tells internal symbols of one name apart */
} symbol;

struct symbol_list;

const symbol *symbol_get(const char *name, symbol_kind kind);
const symbol *symbol_with_arguments(const char *name, symbol_kind kind,
                                    const symbol *const *arguments, size_t count);

/* A derivation on which only the functions depend that are declared with it. The unknowns do not.
 */
const symbol *symbol_coordinate(const char *name);

/* A symbol that an algorithm brings in for its own use. It differs from every symbol of a script,
 * whatever the name; ranking.h says where it ranks. It is collected like any other. */
const symbol *symbol_internal(const char *name, symbol_kind kind, size_t number);

/* An internal function of these derivations, which counts as a coefficient although no relation
 * defines it: a generic g(x). */
const symbol *symbol_generic(const char *name, const struct symbol_list *arguments);

/* An elementary function. Its name and arguments must determine the variables inside it. */
const symbol *symbol_above(const char *name, const struct symbol_list *arguments,
                           const struct variable *const *inside, size_t count, bool is_coefficient);

/* For the collector: see pool.h. */
void symbol_keep(const symbol *s);
void symbols_sweep(pool_moment since);

/* Whether s is a parameter or an independent variable. */
static inline bool symbol_in_field(const symbol *s)
{
    return s->kind == SYMBOL_PARAMETER || s->kind == SYMBOL_DERIVATION;
}

/* Whether the unknown s has a derivative by the derivation that is not zero by declaration. */
bool symbol_depends_on(const symbol *s, const symbol *derivation);

/* A growing array; start from {0}. */
typedef struct symbol_list {
    const symbol **items;
    size_t length, capacity;
} symbol_list;

#define local_symbols __attribute__((cleanup(symbol_list_clear))) symbol_list

void symbol_list_clear(symbol_list *list);
bool symbol_list_contains(const symbol_list *list, const symbol *s);

/* Appends s unless it is there. */
void symbol_list_include(symbol_list *list, const symbol *s);
