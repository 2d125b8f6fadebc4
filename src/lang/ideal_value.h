/* A polynomial ideal as a value: its generators as they were written, its ring and its ranking.
 *
 * The core takes it as a "form", over the field of the functions that a call involves. The value
 * keeps its last few forms, and so the bases that they have found. */
#pragma once

#include "algebra/function/field.h"
#include "algebra/ideal/relative.h"
#include "lang/workspace.h"

typedef struct ideal_value {
    value *generators;       /* a list of polynomials, whose functions are all coefficients */
    variable_list variables; /* of the ring, highest first */
    const ranking *ranking;  /* it names every unknown among them */
    struct ideal_forms *forms;
} ideal_value;

/* In the ring of these variables, and of those that occur. */
value *value_ideal(const value *generators, const variable_list *variables, const ranking *r);

/* The value of a form, with its reduced basis as generators. */
value *value_of_form(const relative_ideal *j, const function_field *field);

void ideal_value_free(ideal_value *j);

/* The field holds the functions of j. The form is in the field's ranking. */
relative_ideal *ideal_value_form(const ideal_value *j, const function_field *field);

/* In the ring of the variables of both. */
bool ideal_values_equal(const ideal_value *a, const ideal_value *b);

void ideal_value_functions(function_list *out, const ideal_value *j); /* as function_gather */

/* For the collector: keeps what any ideal holds, and returns how many polynomials that is. */
size_t ideal_values_keep(void);
