/* Finding and replacing the functions in polynomials. */
#pragma once

#include "algebra/function/function.h"
#include "algebra/poly/system.h"

bool poly_has_function(const poly *f);
bool poly_has_function_derivative(const poly *f); /* such as the unexpanded exp(u)' */
bool fraction_has_function(fraction a);

/* The variables on which v depends directly: those inside it if it is a function, or else itself.
 * It borrows *v. */
variable_list variable_insides(const variable *const *v);

/* Whether v occurs inside a function in f. */
bool poly_encloses(const poly *f, const variable *v);

/* Includes the derivatives of unknowns in f, and those by which its functions are ranked. */
void poly_include_derivatives(variable_list *out, const poly *f);

/* Each adds the functions that the list lacks, each after those in its arguments. A sine and its
 * cosine are always added together, in that order. */
void function_gather(function_list *out, const poly *f);
void function_gather_fraction(function_list *out, fraction a);
void function_gather_list(function_list *out, const poly_list *list);
void function_gather_system(function_list *out, const poly_system *system);

/* a with each variable v of a function replaced by image(v). The result is {0} if an image is, or
 * if the denominator becomes zero. */
typedef fraction function_image(const variable *v, const ranking *r, const void *context);
fraction function_map(fraction a, function_image *image, const void *context, const ranking *r);

/* The same for every variable, of a function or not. */
fraction function_map_all(fraction a, function_image *image, const void *context, const ranking *r);
