/* Rational expressions as they were written: a list of gates, each of which combines earlier ones.
 * Equal gates are one. A circuit is *rational* if it has no gate after GATE_DIV; a function such as
 * exp(x) is then a variable, as in a polynomial. */
#pragma once

#include "algebra/poly/fraction.h"
#include "base/table.h"

typedef uint32_t gate_id;

#define NO_GATE UINT32_MAX

typedef enum {
    GATE_INTEGER,
    GATE_VARIABLE,
    GATE_NEG, /* of `left` */
    GATE_POW, /* of `left`, by an exponent of at least 2 */
    GATE_ADD,
    GATE_SUB,
    GATE_MUL,
    GATE_DIV,

    /* operations.h makes these. */
    GATE_CALL,  /* the elementary function of the kind `integer`, at `left` */
    GATE_RAISE, /* by an exponent that is no small integer */
    GATE_BRANCHES,
    GATE_IF, /* the condition `left` chooses the first of the GATE_BRANCHES, or else the second */
    GATE_FLOOR,
    GATE_UNKNOWN, /* the value of a branch that has none; `left` is 0 */

    /* Conditions. The integers 1 and 0 stand for true and false. */
    GATE_LESS,
    GATE_AT_MOST,
    GATE_GREATER,
    GATE_AT_LEAST,
    GATE_EQUAL,
    GATE_NOT,
    GATE_AND,
    GATE_OR,
} gate_kind;

typedef struct {
    gate_kind kind;
    gate_id left, right; /* NO_GATE where there is none */
    fmpz integer;        /* or the exponent */
    const variable *variable;
} gate;

/* Start from {0}. */
typedef struct {
    gate *items;
    size_t length, capacity;
    table known;
} circuit;

typedef struct {
    gate_id *items;
    size_t length, capacity;
} gate_list;

#define local_circuit SCOPED(circuit_clear) circuit
#define local_gates SCOPED(gate_list_clear) gate_list

static inline bool gate_is_rational(const gate *g)
{
    return g->kind <= GATE_DIV;
}

static inline bool gate_is_condition(const gate *g)
{
    return g->kind >= GATE_LESS;
}

void circuit_clear(circuit *c);
void circuit_keep(const circuit *c); /* as poly_keep */
void gate_list_clear(gate_list *list);
void gate_list_extend(gate_list *list, const gate_list *more);

/* These simplify only sums and products with 0 and 1. A division by 0 shows when it is evaluated.
 */
gate_id circuit_integer(circuit *c, const fmpz_t n);
gate_id circuit_small(circuit *c, slong n);
gate_id circuit_variable(circuit *c, const variable *v);
gate_id circuit_neg(circuit *c, gate_id a);
gate_id circuit_pow(circuit *c, gate_id a, slong exponent);
gate_id circuit_binary(circuit *c, gate_kind kind, gate_id left, gate_id right);
gate_id circuit_fraction(circuit *c, fraction a);

/* As circuit_binary; but the sign of a first factor goes in front of the whole product, where it is
 * when the printed formula is read again. */
gate_id circuit_written(circuit *c, gate_kind kind, gate_id left, gate_id right);
gate_id circuit_rational(circuit *c, const fmpq_t q);

/* Exactly that gate. It borrows the integer. */
gate_id circuit_gate(circuit *c, gate g);

bool circuit_is_small(const circuit *c, gate_id a, slong n);

/* For each gate, whether one of the roots needs it. The caller frees the array. */
bool *circuit_needed(const circuit *c, const gate_id *roots, size_t count);

/* Includes in out the variables that the roots need, in the order of their gates. */
void circuit_variables(variable_list *out, const circuit *c, const gate_id *roots, size_t count);

/* A gate as one fraction, from those of the earlier gates. It is {0} if it is not rational, if it
 * divides by 0, or if a part has more terms than the limit. */
fraction gate_expand(const gate *g, const fraction *earlier, size_t limit, const ranking *r);
