/* An inquiry as one rational system x' = f(x, u, p), in internal variables. Private to identify/.
 *
 * Definitions are put in. Each experiment has its own states and inputs. The time is an observed
 * state, and so is an input whose derivative occurs. A function such as exp(x) is a further state,
 * or a further parameter, and a tie says what its first value really is. Without the ties the study
 * has more solutions than the model, and is called relaxed. */
#pragma once

#include "algebra/identify/identify.h"

typedef enum {
    ROLE_PARAMETER,
    ROLE_STATE,
    ROLE_UNKNOWN_INPUT,
    ROLE_INPUT,
    ROLE_OUTPUT,
    ROLE_PART, /* a name for a part of a long right side: see equations.h */
} quantity_role;

/* Its index is the number of its symbol. */
typedef struct {
    quantity_role role;
    const variable *variable, *origin; /* the latter is that of the model, or NULL */
    gate_id gate;                      /* its value */
    gate_id rate;                      /* of a state on which an output depends; else NO_GATE */
    gate_id start;                     /* of a state whose first value is given; else NO_GATE */
    size_t experiment;                 /* in which it was first needed */
} quantity;

/* The arguments fix the values. */
typedef struct {
    gate_list arguments, values;
} tie_form;

void tie_form_gates(gate_list *out, const tie_form *f); /* appends both */

typedef struct {
    size_t value; /* a quantity */

    /* The second says the same where the sign of the last argument a is not known: a^2 fixes
     * f(a) + f(-a) and a*(f(a) - f(-a)). It is empty unless f(-a) is rational in f(a). */
    tie_form plain, folded;
    bool one_to_one; /* for real numbers, the values and the other arguments fix each argument */
    bool is_onto;    /* its last argument can give it almost any value */
    bool is_cosine;

    /* The differential of the value is the sum of each partial times that of its quantity. */
    gate_list inside, partials;

    /* An algebraic function has an identity, which is 0; the list has its coefficients as a
     * polynomial in the value. */
    gate_id identity;
    gate_list coefficients;
    bool is_root;   /* its identity says all of it, but for the branch */
    gate_id branch; /* for abs and sign, the value for a positive argument; else NO_GATE */
    size_t branch_number;
} tie;

typedef struct {
    const ranking *ranking; /* has the time as its one derivation */
    circuit circuit;
    struct {
        quantity *items;
        size_t length, capacity;
    } quantities;
    struct {
        tie *items; /* an identity holds only earlier values */
        size_t length, capacity;
    } ties;
    gate_list known, targets;
    bool has_starts;

    /* The ties with a branch, and which of them have a negative argument on the solutions at hand.
     */
    size_t branches;
    uint64_t negative;
} study;

#define local_study SCOPED(study_clear) study

/* Starts from {0}. Returns false, and sets the fault, if something is not defined. */
bool study_build(study *s, judgement *faults, const inquiry *q);
void study_clear(study *s);

/* Appends a quantity, and returns its index. Unless it is given a gate, it gets its own. */
size_t study_add(study *s, quantity_role role, gate_id g);

/* For a variable of the study, or a derivative of one. */
static inline size_t quantity_index(const variable *v)
{
    return v->symbol->number;
}

/* Whether its first value is among what is sought. */
static inline bool quantity_is_unknown(const quantity *x)
{
    return x->role <= ROLE_STATE;
}

/* How many patterns of signs are tried; and one of them is chosen. */
size_t study_sign_patterns(const study *s);
void study_choose_signs(study *s, size_t pattern);

bool study_has_role(const study *s, quantity_role role);

/* Appends the gates of the outputs and of the rates; or all that the study names. */
void study_moving_gates(gate_list *out, const study *s);
void study_all_gates(gate_list *out, const study *s);
