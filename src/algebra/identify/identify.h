/* Structural identifiability: which functions of the parameters and the initial values the outputs
 * of a model determine. docs/identifiability.md says what a verdict assumes. */
#pragma once

#include "algebra/model/model.h"
#include "base/budget.h"

/* It borrows the model, and owns the rest. Its fractions may hold whatever the circuit of the model
 * may hold. */
typedef struct {
    const model *model;
    fraction_list outputs; /* observed at all times */
    fraction_list known;   /* known at the first time, and generic; free of inputs */
    fraction_list targets; /* to be judged, at the first time; free of inputs */

    /* States, and their values at time 0 in the parameters. Without any, the first time is generic.
     */
    variable_list started;
    fraction_list starts;

    variable_list unknown_inputs;
    size_t experiments; /* at least 1. With more, the targets hold only parameters */
} inquiry;

#define local_inquiry SCOPED(inquiry_clear) inquiry
void inquiry_clear(inquiry *q);

typedef enum {
    IDENTIFIABLE_NOT,
    IDENTIFIABLE_UNDECIDED, /* finitely many values are left */
    IDENTIFIABLE_LOCALLY,   /* finitely many, and more than one */
    IDENTIFIABLE_GLOBALLY,
} identifiability;

/* The ways to a global verdict. */
enum {
    BY_TAYLOR_SERIES = 1,
    BY_RELATIONS = 2,
    BY_LIE_WORDS = 4,
    BY_BLOCKS = 8,
    BY_ALL_WAYS = 15,
};

typedef struct {
    identifiability *verdicts; /* one for each target; NULL after a fault */
    bool is_proved;            /* else it rests on two random primes and points */
    bool takes_reals;          /* a verdict needs exp, a power or their like to be one to one */
    bool takes_positive; /* logarithms and powers were split, as if the factors of their bases were
                          */
    bool has_switches;   /* abs or sign occurs: the verdicts are for a time without a switch */
    bool skips_signs;    /* not all signs of the arguments of abs and sign were tried */
    bool is_stuck;       /* what is undecided is not so for lack of effort */
    size_t order;        /* if not 0, the outputs were compared only up to this derivative */

    const struct function *independent[2]; /* these are taken to be so, which is not known */

    /* Why there are no verdicts: a sentence in which one %s may stand for the culprit. */
    const char *fault;
    poly *culprit;
} judgement;

#define local_judgement SCOPED(judgement_clear) judgement
void judgement_clear(judgement *j);

/* Each verdict is IDENTIFIABLE_NOT or IDENTIFIABLE_UNDECIDED. */
judgement identify_locally(const inquiry *q);

/* What is not settled within about so much counted work is left undecided. */
judgement identify_globally(const inquiry *q, int64_t effort, unsigned ways);

/* The coefficients of the input-output equations, which are polynomials in the parameters. The
 * ratios within each group generate what many experiments determine. */
typedef struct {
    poly_list *groups; /* each by increasing length */
    size_t count;
    bool from_one_run; /* a Wronskian proves that one experiment determines them too */
} relation_coefficients;

void relation_coefficients_clear(relation_coefficients *c); /* also accepts {0} */

/* For the model and the outputs of q, without functions. False if the budget runs out. */
bool identify_coefficients(relation_coefficients *out, const inquiry *q, work_budget budget);
