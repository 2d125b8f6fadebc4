/* The gradients of all derivatives of the outputs, by the parameters and the first values, at a
 * random point. A function is locally identifiable exactly if its gradient is in their span
 * (Sedoglavic's test). Private to identify/. */
#pragma once

#include "algebra/identify/trajectory.h"
#include "algebra/modular/row_space.h"

typedef struct {
    trajectory at;

    /* A column for each quantity. It has the gradients of the starts and the identities too, but
     * not those of what is known, nor the ties. */
    row_space span;

    /* By quantity, for an output: its derivatives up to this order determine all that it shows. */
    size_t *orders;

    /* With starts no such order is known. These are the last that added to the span, and the last
     * that was looked at. */
    size_t last_gain, last_seen;
} sensitivity;

#define local_sensitivity SCOPED(sensitivity_clear) sensitivity

/* False if the study is nowhere defined. */
bool sensitivity_draw(sensitivity *out, const study *s, uint64_t seed);
void sensitivity_clear(sensitivity *r); /* also accepts {0} */

/* The span with the gradients of these gates, and with the ties unless it is to be relaxed. */
row_space sensitivity_span(const sensitivity *r, const gate_list *known, bool relaxed);

bool span_has_gate(const row_space *span, const sensitivity *r, gate_id g);

/* Whether the span leaves no parameter and no first value free. */
bool span_is_full(const row_space *span, const study *s);
