/* Computations that are learnt modulo one prime and repeated at others. Private to groebner/. */
#pragma once

#include "algebra/groebner/engine.h"
#include "algebra/modular/sparse_matrix.h"
#include "base/race.h"

/* A monic polynomial without its coefficients, which lie in an entry_array from `start` on. */
typedef struct {
    monomial *monomials; /* highest first */
    size_t length, start;
} shape;

typedef struct {
    shape *items;
    size_t length, capacity;
} shape_list;

void shape_list_clear(shape_list *list);

/* Appends the shape of f, with its entries after those of the last, and returns its index. */
size_t shape_list_add(shape_list *list, const sparse *f);

/* A prime, and the seed of a point for the symbols of the field. */
typedef struct {
    uint32_t prime;
    uint64_t seed;
} sample;

/* Sets out to the coefficients of f, made monic, at the sample; false if the first is 0 there. */
bool sample_image(uint32_t *out, const sparse *f, sample at);

/* How some polynomials follow from others. The first shapes are those of the inputs. */
typedef struct recipe {
    struct {
        const sparse **items;
        size_t length, capacity;
    } inputs;
    shape_list shapes;
    sample at;
    entry_array entries; /* of all shapes, at that sample */

    /* Given the entries of the inputs in all lanes, appends those of the other shapes. False if a
     * lane, or the sample, is unlucky. Several threads may call it at once. */
    bool (*replay)(const struct recipe *r, entry_array *entries, const lane_moduli *m);
} recipe;

void recipe_clear(recipe *r);

/* Borrows those in use as inputs, and makes their shapes their origins. False if the sample is
 * unlucky for one. */
bool recipe_add_inputs(recipe *r, element_list *elements);

/* Adds the polynomial of a row whose entries are the last, and returns its index. */
size_t recipe_add_row(recipe *r, const sparse_row *row, const monomial *columns);

/* A shape with the residues at the sample as its coefficients. */
sparse recipe_residues(const recipe *r, size_t index);

/* lifting.c */

/* Finds the polynomials over the coefficient field of which some shapes are the images: by many
 * primes, and for each of them by interpolation in the symbols. */
typedef struct recipe_lift recipe_lift;

recipe_lift *recipe_lift_new(const recipe *r, const size_t *wanted, size_t count,
                             const ranking *order);
void recipe_lift_free(recipe_lift *l); /* l may be NULL */

/* It ends if the sample was unlucky. When it has won, the results agree with the recipe's entries
 * at the sample, which had no part in finding them. They are very probably right. */
way_status recipe_lift_run(recipe_lift *l, work_budget budget);

/* The primitive polynomial for wanted[i]. The caller may take it over. */
sparse *recipe_lift_result(recipe_lift *l, size_t i);
