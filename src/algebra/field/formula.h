/* Two ways to write a function in the generators of a field. Private to field/. */
#pragma once

#include "algebra/field/field.h"

/* ansatz.c: a formula of low degree, by linear algebra on values; or {0}. It is only a guess. */
fraction formula_by_ansatz(fraction f, const fraction_list *generators, const variable_list *names,
                           const ranking *r);

/* tags.c: by an exact basis. {0} if f is not in the field, or if the budget runs out. */
fraction formula_by_tags(fraction f, const fraction_list *generators, const variable_list *names,
                         const ranking *r, work_budget budget);
