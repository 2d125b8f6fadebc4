/* A model x' = f(x, u, p), with definitions y = g(x, u, p). It is immutable, and shared by a
 * reference count.
 *
 * The variables of its circuit are its states, its parameters, its outputs, its inputs and their
 * derivatives, the time, and elementary functions of all those. The algebra needs a rational
 * circuit, which written/rational.h gives it. */
#pragma once

#include "algebra/model/data.h"

typedef struct model {
    size_t references;
    const ranking *ranking; /* of its polynomials; it has the time among its derivations */
    const symbol *time;
    circuit circuit;

    variable_list states; /* x'' = f makes two, x and x'; the rate of x is then the state x' */
    gate_list rates;

    variable_list outputs; /* the definition of each holds only earlier ones */
    gate_list definitions;

    variable_list inputs;     /* not differentiated */
    variable_list parameters; /* those that occur; constants count among them */

    model_data data;
} model;

/* An empty one. Its maker fills the circuit, the states and the outputs, and calls model_finish,
 * which finds the inputs and the parameters and puts them in alphabetical order. */
model *model_new(const ranking *r, const symbol *time);
void model_finish(model *m);

/* One with the names and the data of m. Its maker fills the circuit, and gives it
 * a gate for each root of m. The roots are the definitions, and then the rates. */
model *model_like(const model *m);
void model_roots(gate_list *out, const model *m);
void model_take_roots(model *m, const gate_list *roots);

model *model_ref(const model *m);
void model_release(model *m); /* m may be NULL */

#define local_model SCOPED(model_release_at) model *
void model_release_at(model **slot);

void model_keep(const model *m); /* as poly_keep */

/* Appends its equations as they are written: x'' = f is one. Those of the states come first. */
void model_sides(variable_list *left, gate_list *right, const model *m);

/* Appends the outputs but for the helpers: what is measured, unless a question says otherwise. */
void model_measured(variable_list *out, const model *m);

/* Sets out to the parameters, with those that have a value or occur in one; in alphabetical order.
 */
void model_all_parameters(variable_list *out, const model *m);

/* Whether v is an input of m, or a derivative of one. */
bool model_has_input(const model *m, const variable *v);

/* Whether the two have the same names in the same roles, and equal right sides. `is_zero` decides
 * for a difference, and may know identities between functions. */
bool model_equal(const model *a, const model *b, bool (*is_zero)(fraction a));

/* Parameters, and constants. */
bool variable_is_fixed(const variable *v);

/* By name, and then by order. */
void variables_sort_by_name(variable_list *list);
