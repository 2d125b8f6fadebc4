/* Free resolutions of polynomial ideals, over the coefficient field. */
#pragma once

#include "algebra/module/row.h"
#include "algebra/poly/fraction.h"

/* The rows of the first matrix have one column, and generate the ideal. Those of each later one
 * generate the relations between the rows of the one before. None is empty, and the rows of the
 * last have no relation. Start from {0}. */
typedef struct {
    poly_rows *items;
    size_t length, capacity;
} resolution;

#define local_resolution SCOPED(resolution_clear) resolution

void resolution_clear(resolution *maps);

/* Resolves the ideal of the generators, given with its reduced basis under degrevlex and r. The
 * result is minimal if the ideal is homogeneous, and its entries are then homogeneous too. It has
 * no more matrices than there are variables; but the unit ideal has one, and the zero ideal none.
 */
void resolution_of(resolution *out, const poly_list *generators, const poly_list *reduced,
                   const ranking *r);

/* An algebraic extension of the field, whose numbers are written as parameters. The function gives
 * the normal form, with a denominator in the field. */
typedef struct {
    fraction (*normal_form)(const poly *f, const void *context);
    const void *context;
} field_reduction;

/* As resolution_of, over that extension. No leading coefficient of the basis holds a number. */
void resolution_over_extension(resolution *out, const poly_list *reduced, const field_reduction *k,
                               const ranking *r);

/* The graded Betti numbers of the ring modulo a homogeneous ideal, other than the unit ideal, from
 * its resolution. Row i and column k counts the generators of degree i + k in free module k, from 0
 * to the number of matrices. The caller frees the rows; NULL if they are more than the limit. */
size_t *resolution_betti_table(size_t *height, const resolution *maps, size_t limit);
