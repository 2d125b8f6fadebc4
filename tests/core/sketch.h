/* Small models with what is asked of them, which a test can draw at random and rewrite.
 *
 * A random one has the states x, w and perhaps v, the input u and the parameters a, b and c. The
 * letters X, W, V, U, r and s are free for further unknowns, and e and f for parameters. */
#pragma once

#include "algebra/identify/identify.h"
#include "base/random.h"

typedef struct {
    variable_list states;
    fraction_list rates;
    inquiry asked; /* without its model */
} sketch;

#define local_sketch SCOPED(sketch_clear) sketch
void sketch_clear(sketch *s);

const ranking *sketch_ranking(void);
const variable *sketch_letter(char name);
fraction sketch_read(const char *polynomial);

/* Appends polynomials that are separated by commas. */
void sketch_read_all(fraction_list *out, const char *polynomials);

/* Half are rational, half have an input, and a third have two outputs. The targets are a, b, c,
 * some functions of them, and last the states. */
sketch sketch_random(uint64_t seed, size_t most_states);

void sketch_add_state(sketch *s, char name, fraction rate); /* takes over the rate */

fraction fraction_replace(fraction a, const variable *v, fraction image);

/* Puts the image for the letter everywhere. The image of a state holds no other state, and the rate
 * changes so that the image moves as the state did. */
void sketch_replace(sketch *s, char name, const char *image);

/* The model defines a name for each output. */
model *sketch_model(const sketch *s);
