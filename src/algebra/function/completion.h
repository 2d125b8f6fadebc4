/* Characteristic sets and differential bases of lists that may hold functions. The relations are
 * added to the list, and left out of the result. */
#pragma once

#include "algebra/function/traverse.h"

typedef struct {
    /* Appends the result for a list in the ranking r: one system, or one for each branch. It may be
     * called several times; the last call counts. */
    void (*run)(system_list *out, const poly_list *generators, const ranking *r, void *context);
    void *context;

    bool needs_conditions; /* it would take a cosine for a separant in an integrability condition */
    bool is_autoreduced;   /* so the relations in its result are reduced too */
    bool has_multipliers;  /* its inequations are not just the initials and separants */
    bool has_branches;
    bool is_reduced_if_linear; /* then its result is the chain of the ideal */
} completion_method;

/* Appends the results, whose inequations need not be irreducible. Returns a partial derivative to
 * which the chain rule was not applied, or NULL. */
const function *extended_complete(system_list *out, const poly_list *generators, const ranking *r,
                                  const completion_method *method);
