/* What the ties add to the verdicts on the relaxed study. Private to identify/.
 *
 * What is globally identifiable there is so in the model. But the other solutions of the relaxed
 * study need not keep the ties. A tie is closed if all keep it, once what is known is added. */
#pragma once

#include "algebra/identify/equations.h"
#include "algebra/identify/sensitivity.h"

typedef struct {
    study_equations *equations;
    identifiability *verdicts; /* by gate, as far as they are found */
    gate_list known;           /* to be added to the relaxed study */
    bool takes_reals;
} gate_verdicts;

void gate_verdicts_clear(gate_verdicts *g);
bool gate_is_global(const gate_verdicts *g, gate_id id);

/* Appends the gates whose verdicts could close a tie; none if all are closed. */
void ties_open_gates(gate_list *out, const gate_verdicts *g);

/* Closes the ties that the verdicts allow, and says whether something new is known. */
bool ties_follow(gate_verdicts *g);

/* Closes all ties by taking their gates as known. That leaves only a part of the solutions. */
void ties_hold_still(gate_verdicts *g);

/* Whether each value that a goal of the relaxed study has is also taken where all ties are kept.
 * False may mean that it is not seen. */
bool ties_can_be_kept(const gate_verdicts *g, const sensitivity *ranks);
