/* Vector fields on the space of the independent variables and the unknowns. A field is a list of
 * fractions, with a component for each of the *axes*: the derivations of the ranking, and then some
 * unknowns. */
#pragma once

#include "algebra/symmetry/jet_space.h"

void field_axes(variable_list *out, const symbol_list *unknowns, const ranking *r);

/* The derivative by an axis or a jet, with all other jets fixed. A function g(t) follows its t. */
fraction field_partial(fraction a, const variable *v, const ranking *r);

/* Appends, for each polynomial, the numerator of its derivative along the prolonged field. The
 * components may hold jets, and functions of the coordinates of the space. */
void field_apply(poly_list *out, const fraction_list *field, const variable_list *axes,
                 const poly_list *polys, const jet_space *space);

/* Appends the components of [v, w], for fields that hold no derivative of an unknown. */
void field_commutator(fraction_list *out, const fraction_list *v, const fraction_list *w,
                      const variable_list *axes, const ranking *r);

/* Appends a basis of the linear relations with constant coefficients among some fields, at least
 * one. Each relation is a polynomial in the parameters and signs for each field. Relations that
 * rest on an unknown identity between functions are missed: see wronskian.h. */
void field_relations(poly_list *out, const vector_list *fields, const ranking *r);

typedef enum {
    SPAN_FOUND,
    SPAN_OUTSIDE,
    SPAN_DEPENDENT, /* the fields of the basis are */
} span_status;

/* Appends the constants by which the fields of the basis add up to v. They may hold parameters. */
span_status field_coordinates(fraction_list *out, const fraction_list *v, const vector_list *basis,
                              const ranking *r);
