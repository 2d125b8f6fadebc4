/* The way to a basis through its images modulo primes. Private to groebner/. */
#pragma once

#include "algebra/groebner/engine.h"
#include "base/race.h"

typedef struct modular_way modular_way;

/* For the generators and the options of the model, which has no bounds. If `source` is not NULL, it
 * is their reduced basis under another order, conversion_applies to it, and the model is under lex.
 * Both must outlive the result. The seed picks the primes and the points. */
modular_way *modular_way_new(const basis *model, basis *source, uint64_t seed);
void modular_way_free(modular_way *w); /* w may be NULL */

/* It ends only after many unlucky primes. */
way_status modular_way_run(modular_way *w, work_budget turn);

/* What it is doing; modular_way.c explains the statements. */
typedef enum {
    MODULAR_FINDING,
    MODULAR_PROVING_MEMBERS,
    MODULAR_PROVING_CLOSURE,
    MODULAR_PROVING_LEADS,
} modular_stage;

typedef struct {
    modular_stage stage;
    int64_t learning_work; /* at the first prime */
} modular_progress;

modular_progress modular_way_progress(const modular_way *w);

/* When it has won: hands over the reduced basis, which is proved unless chance is allowed. */
basis *modular_way_result(modular_way *w);

/* For a basis that is complete modulo the prime of its options. Takes it over, and returns it
 * reduced. */
basis *basis_reduced_modulo(basis *b);
