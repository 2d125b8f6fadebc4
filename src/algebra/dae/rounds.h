/* The constraint algorithm. The equations are linear in the top derivatives. A round finds the
 * combinations of them that are free of those, which are new constraints, and then adds the
 * derivatives of the constraints to the equations. It ends when no constraint is new. */
#pragma once

#include "algebra/dae/first_order.h"
#include "algebra/dae/variety.h"
#include "algebra/function/extension.h"
#include "algebra/matrix/sparse.h"

/* An equation with a top derivative. */
typedef struct {
    poly *equation;
    sparse_vector tops; /* their coefficients, by the number of the unknown */
    size_t round;       /* 0 for those of the system */
    size_t number;      /* in the order of their arrival */

    /* If not NULL, the row follows from earlier ones and the constraints, where this is not 0. */
    poly *multiplier;
    bool is_basic;
} dae_row;

typedef struct {
    const first_order *form;
    uint64_t seed;
    variety variety;
    extension *functions; /* NULL without any */
    struct {
        dae_row *items;
        size_t length, capacity;
    } rows;
    row_basis basis; /* of the rows before `sifted`, at the point */
    size_t sifted;
    size_t moves; /* of the point, when the rows got their values */
    size_t round;
    size_t index;      /* of the system as it was given, if the run ends determined */
    poly_list waiting; /* constraints that are yet to be admitted */
} dae_run;

/* Runs to the end, or until the status of the variety changes. That is abandoned if the system
 * had better be lifted further. */
dae_run *dae_run_new(const first_order *form, uint64_t seed, choice_path *path);
void dae_run_free(dae_run *run); /* run may be NULL */

/* These are for a run whose variety is fine. */
bool dae_is_determined(const dae_run *run);
size_t dae_codimension(const dae_run *run);
void dae_free_unknowns(variable_list *out, const dae_run *run); /* one choice of them */

/* Appends the partial derivatives of f that are not 0, by the numbered variables and with the chain
 * rule. */
void dae_gradient(sparse_vector *out, dae_run *run, const poly *f, const numbering *by);
