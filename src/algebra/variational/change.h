/* Changes of the independent variables and the unknowns, with the old ones given in the new. A name
 * may serve on both sides. */
#pragma once

#include "algebra/poly/fraction.h"

/* Set the first three fields, leave the rest zero, and call change_prepare. */
typedef struct {
    const ranking *ranking;
    variable_list old;    /* symbols at first; derivatives are added as they are met */
    fraction_list images; /* one for each */

    symbol_list replaced; /* the derivations among the old symbols */
    symbol_list fresh;    /* as many derivations, which take their places */
    fraction_list slopes; /* row by row: of each fresh variable by each replaced one */
    fraction jacobian;    /* of the replaced variables by the fresh ones */

    const symbol *guessed; /* a derivation that is taken to stay, but could have been fresh */
    const symbol *culprit;
} variable_change;

#define local_change SCOPED(change_clear) variable_change
void change_clear(variable_change *c);

typedef enum {
    CHANGE_FINE,
    CHANGE_SINGULAR,  /* the Jacobian is zero */
    CHANGE_DEPENDENT, /* the images of the unknowns meet a relation with the other variables */
    CHANGE_STRANDED,  /* the culprit is a function g(x) without an image, and x is replaced */
} change_fault;

/* `used` has the variables of all that will be changed. A derivation among those is old. The fresh
 * ones are the others in the images; if there are too many, those declared last. If there are too
 * few, replaced ones keep their names. */
change_fault change_prepare(variable_change *c, const variable_list *used);

/* a in the new variables; {0} if a denominator becomes zero, or a function ceases to exist. */
fraction change_apply(variable_change *c, fraction a);
