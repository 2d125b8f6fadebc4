/* To the point of a variety, sin(x) and x are independent variables. That is wrong once the
 * constraints give x a constant value, or that of another argument. Such a tie is then put into the
 * functions. */
#pragma once

#include "algebra/dae/variety.h"
#include "algebra/function/extension.h"

/* No value holds a tied variable. Start from {0}. */
typedef struct {
    numbering tied;
    fraction_list values;
} tie_list;

#define local_ties SCOPED(tie_list_clear) tie_list
void tie_list_clear(tie_list *ties);

/* Includes the variables inside the functions, but for parameters. */
void ties_arguments(numbering *out, const extension *functions);

/* Finds those that one constraint states, and arguments that are equal or are short numbers. */
void ties_find(tie_list *out, variety *v, const extension *functions);

/* The numerator of f with the values put into its functions; NULL if one does not exist there. */
poly *ties_apply(const tie_list *ties, const poly *f, const ranking *r);
