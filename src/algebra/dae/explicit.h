/* The explicit ordinary differential equation that a determined run leaves. The equations are used
 * as they were found, and never reduced by the constraints: that would divide by their separants.
 */
#pragma once

#include "algebra/dae/formulas.h"
#include "algebra/dae/rounds.h"
#include "algebra/model/draft.h"

typedef struct {
    formula_list formulas;
    variable_list leaders;     /* for each unknown, its derivative that has a formula */
    fraction_list constraints; /* on the states; a long one may hold what the formulas define */
} explicit_form;

#define local_explicit_form SCOPED(explicit_form_clear) explicit_form
void explicit_form_clear(explicit_form *form);

/* Sets *out. Returns false if a function does not exist where a formula is put into it. */
bool explicit_form_of(explicit_form *out, dae_run *run);

/* The model and its constraints, in the ranking r and with these symbols for the formulas' names.
 * NULL after a fault. */
model *explicit_model(poly_list *constraints, draft_report *report, const explicit_form *form,
                      const symbol_list *names, const ranking *r);
