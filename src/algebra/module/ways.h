/* The steps to a resolution. Private to module/. */
#pragma once

#include "algebra/module/resolution.h"
#include "algebra/module/vectors.h"

typedef enum {
    ROLE_MINIMAL, /* it stays in the minimal resolution */
    ROLE_PIVOT,   /* its image cancels an element of the level below */
    ROLE_CANCELLED,
} element_role;

/* A unit vector of a free module. Its image is in the table of the level below. */
typedef struct {
    monomial lead;
    sparse image;
    element_role role;
    uint32_t partner; /* between a pivot and the element that it cancels */
} schreyer_element;

/* Element i is component i + 1 of the table, with its leading monomial as the shift. */
typedef struct {
    monomial_table table;
    schreyer_element *items;
    size_t length, capacity;
} schreyer_level;

/* Level 0 is the ring. The images of each level are a Groebner basis of the relations between those
 * of the level below. */
typedef struct {
    schreyer_level *items;
    size_t length, capacity;
} schreyer_frame;

/* schreyer.c */

/* Schreyer's resolution of the homogenized ideal of a reduced basis, other than [] and [1]. */
schreyer_frame schreyer_resolution(const poly_list *reduced, bool homogeneous, const ranking *r);
void schreyer_clear(schreyer_frame *f);

/* minimize.c */

/* Appends the minimal resolution, with 1 for the homogenizer. */
void schreyer_minimize(resolution *out, schreyer_frame *f);

/* cone.c */

/* Adds a generator that is no zero divisor modulo the ideal. */
void resolution_add_regular(resolution *maps, const poly *f);

/* prune.c */

/* Cancels rows against columns until no entry is a unit. With an extension, which may be NULL,
 * the entries become normal forms. */
void resolution_prune(resolution *maps, const field_reduction *field);
