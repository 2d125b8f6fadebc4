/* The gates of a model in floating point, at a given moment. A switch that is just on its edge
 * is taken as it is an instant later, along the solution. This only chooses among
 * assumptions, which are then stated exactly. */
#pragma once

#include "algebra/model/model.h"

/* Set the first two fields, and leave the rest zero. */
typedef struct estimator {
    const model *model;

    /* Values that replace those of the model; may be NULL. The time is 0 unless it is given. */
    const model_data *moment;

    const variable *missing; /* the first that was needed and has no value; it counts as NaN */
    table known;

    /* The model an instant later, which decides where two sides are equal. It is made on demand. */
    struct estimator *later;
    bool is_later;
} estimator;

#define local_estimator SCOPED(estimator_clear) estimator
void estimator_clear(estimator *e);

/* The circuit is that of the model, or of its values. A condition gives 1 or 0. */
double estimate(estimator *e, const circuit *c, gate_id root);

/* Rounded to the nearest. */
double rational_to_double(const fmpq_t q);
