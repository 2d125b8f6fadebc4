/* The roots of a polynomial in one variable, as far as square and cube roots express them. Private
 * to closed/. */
#pragma once

#include "algebra/closed/expression.h"

typedef struct {
    fraction real;
    fraction imaginary; /* {0}; or the root stands for the pair real +- imaginary*sqrt(-1) */
    slong multiplicity;
} root;

typedef struct {
    root *items;
    size_t length, capacity;
} root_list;

#define local_roots SCOPED(root_list_clear) root_list
void root_list_clear(root_list *list);

/* Fills the empty list with roots of f in v that are proved to be distinct. */
void roots_by_radicals(root_list *out, const poly *f, const variable *v, const ranking *r);

/* Appends the roots of the linear factors of f, which is not 0. */
void rational_roots(fraction_list *out, const poly *f, const variable *v);

/* A square root of a, or of -a if a is or looks negative, as *imaginary tells. Squares are taken
 * out of it, so it may have either sign. */
fraction root_of_magnitude(bool *imaginary, fraction a, const ranking *r);
