/* Rankings and polynomials for tests, from text or from a seed. */
#pragma once

#include "algebra/poly/poly.h"
#include "base/random.h"

enum {
    MAX_NAMES = 26
};

/* One letter a name, and a space between orderly blocks: sample_ranking("xy", "uv w").
 * In both kinds of ranking C and K are constants. F is a function of all derivations but the last,
 * and G of all but the first; of a single derivation, both are functions. */
const ranking *sample_ranking(const char *derivations, const char *blocks);

/* A ranking of any kind on these derivations and unknowns. */
const ranking *random_ranking(random_source *source, const char *derivations, const char *unknowns);

/* Copies the names to `out`, and returns that. Half of the time some of u, v and w have become
 * constants or functions, so a test meets those at every place of its rankings. */
const char *random_kinds(char out[MAX_NAMES], random_source *source, const char *names);

/* random_ranking on random_kinds of the unknowns. */
const ranking *random_mixed_ranking(random_source *source, const char *derivations,
                                    const char *unknowns);

/* Whether a constant or a function of some derivations leads an element of the list. */
bool has_restricted_leader(const poly_list *list, const ranking *r);

/* Reads integers, + - * ^, brackets, and one-letter names with primes or subscripts (u_xy).
 * A name that r does not know is a parameter. */
poly *sample_poly(const char *source, const ranking *r);

/* Appends polynomials that are separated by commas. */
void sample_polys(poly_list *out, const char *source, const ranking *r);

const variable *random_variable(random_source *source, const ranking *r, long max_order);

/* At most `terms` terms, each with at most `degree` factors; now and then a factor is an
 * independent variable or the parameter a. */
poly *random_poly(random_source *source, const ranking *r, long terms, long degree, long max_order);
