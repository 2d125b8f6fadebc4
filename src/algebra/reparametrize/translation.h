/* Functions of the old states and parameters, as formulas in new ones. Private to reparametrize/.
 */
#pragma once

#include "algebra/reparametrize/dynamics.h"

typedef struct {
    fraction_list generators;
    variable_list names;
} named_generators;

typedef struct {
    const dynamics *dynamics;
    work_budget budget;
    named_generators all;   /* with the inputs */
    named_generators fixed; /* those without states */
    named_generators mixed; /* the others, and the old parameters */
    variable_list moving;   /* the names that are not fixed */
    bool is_independent;    /* over the parameters: the generators with states are */
} translation;

#define local_translation SCOPED(translation_clear) translation

/* There is a name for each generator. With NULL, internal ones are taken. */
translation translation_new(const dynamics *d, const fraction_list *generators,
                            const variable_list *names, work_budget budget);
void translation_clear(translation *t);

/* The formula of f, checked by substitution. {0} if it has none, or if the budget runs out. */
fraction translation_of(const translation *t, fraction f);

/* Appends the coefficients of the formula of f in the new states and the inputs. They are functions
 * of the old parameters. False if no such formula is found. */
bool translation_coefficients(fraction_list *out, const translation *t, fraction f);
