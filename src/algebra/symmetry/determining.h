/* The determining equations: what the components of a vector field must meet, as functions of the
 * coordinates of a jet space, if its prolongation is to be tangent to the solutions of a system. */
#pragma once

#include "algebra/matrix/bareiss.h"
#include "algebra/symmetry/solved_form.h"
#include "algebra/symmetry/vector_field.h"

/* Includes in out, inside the space, the equations for a field whose components are given outside.
 * The leaders of the form must be of higher order than the jets in those. */
void determining_equations(poly_list *out, const fraction_list *field, const variable_list *axes,
                           solved_form *form, jet_space *space);

/* Whether what an explicit field leaves of the equations is zero, so that it is a symmetry. */
entry_verdict field_defect(const fraction_list *field, const variable_list *axes, solved_form *form,
                           const ranking *r);

/* Appends the contact field of the characteristic w, a function of one unknown and of its first
 * derivatives. */
void contact_field(fraction_list *out, const symbol *w, const symbol *unknown, jet_space *space);

typedef struct {
    poly_system system;   /* inside the space */
    poly *culprit;        /* if not NULL, there is no result: it holds a leader inside a function */
    bool may_be_too_many; /* integrability conditions of the reduced system were not used */
} nonclassical_equations;

void nonclassical_clear(nonclassical_equations *n);

/* Those for a field that is tangent to the solutions which it leaves invariant (Bluman and Cole).
 * Its component along the derivation `along` is 1. Derivatives by that are first removed from the
 * equations, as Clarkson and Mansfield do. The inequations keep the leading coefficients of what is
 * left from vanishing. */
nonclassical_equations nonclassical_of(const fraction_list *field, const variable_list *axes,
                                       size_t along, const poly_system *system, jet_space *space);
