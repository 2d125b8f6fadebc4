/* Rankings and polynomials for tests, from text or from a seed. */
#ifndef DAL_TESTS_SAMPLES_H
#define DAL_TESTS_SAMPLES_H

#include "algebra/poly/poly.h"
#include "base/random.h"

/* One letter a name, and a space between orderly blocks: sample_ranking("xy", "uv w"). */
const ranking *sample_ranking(const char *derivations, const char *blocks);

/* A ranking of any kind on these derivations and unknowns. */
const ranking *random_ranking(random_source *source, const char *derivations, const char *unknowns);

/* Reads integers, + - * ^, brackets, and one-letter names with primes or subscripts (u_xy).
 * A name that r does not know is a parameter. */
poly *sample_poly(const char *source, const ranking *r);

/* Appends polynomials that are separated by commas. */
void sample_polys(poly_list *out, const char *source, const ranking *r);

const variable *random_variable(random_source *source, const ranking *r, long max_order);

/* At most `terms` terms, each with at most `degree` factors; now and then a factor is an
 * independent variable or the parameter a. */
poly *random_poly(random_source *source, const ranking *r, long terms, long degree, long max_order);

#endif
