/* Subfields of the rational functions over Q, given by generators. Every variable counts, whatever
 * its kind. The fractions of one call are in one ranking, r. */
#pragma once

#include "algebra/poly/fraction.h"
#include "base/budget.h"

/* Generators, of which there may be thousands: the quotients within each group. No polynomial is 0.
 * Start from {0}. */
typedef struct {
    poly_list *items;
    size_t length, capacity;
} ratio_groups;

#define local_ratio_groups SCOPED(ratio_groups_clear) ratio_groups
void ratio_groups_clear(ratio_groups *groups);
void ratio_groups_add(ratio_groups *groups, const poly_list *group);
void ratio_groups_add_fractions(ratio_groups *groups, const fraction_list *list);

/* The group of the coefficients of both parts of f, as polynomials in these variables. */
void ratio_groups_add_coefficients(ratio_groups *groups, fraction f, const variable_list *by);

/* Includes in out the variables that occur. */
void field_variables(variable_list *out, const fraction_list *list);

bool field_holds_any(fraction f, const variable_list *variables);

/* Appends few and short generators of the same field, simplest first. Those that are free of the
 * `late` variables come before the others, and are preferred to them. That the field is the same
 * rests on two random primes and points. False, and nothing is appended, if the budget runs out. */
bool field_generators(fraction_list *out, const ratio_groups *given, const variable_list *late,
                      const ranking *r, work_budget budget);

/* Sets for each function whether it lies in the field. That too rests on two primes and points.
 * False if the budget runs out. */
bool field_probably_contains(bool *out, const fraction_list *generators,
                             const fraction_list *functions, work_budget budget);

/* The same, proved unless chance is allowed (base/chance.h). */
void field_contains(bool *out, const fraction_list *generators, const fraction_list *functions,
                    const ranking *r);

/* f as a fraction in the names, one for each generator; it is checked by substitution. {0} if f is
 * not in the field, which is proved, or if the budget runs out. */
fraction field_formula(fraction f, const fraction_list *generators, const variable_list *names,
                       const ranking *r, work_budget budget);

/* A formula with the generators for their names. Other variables stay. {0} if its denominator
 * becomes 0. */
fraction field_substitute(fraction formula, const variable_list *names,
                          const fraction_list *generators, const ranking *r);

/* The rank of the Jacobian in the variables `by`, or in all for NULL, at a random point. If it is
 * the number of the functions, they are proved to be independent over the other variables. */
size_t field_rank(const fraction_list *functions, const variable_list *by);

/* Appends the elements of the field that are free of the `late` variables and are easily found.
 * True if they generate all such elements. It rests on chance, as field_generators does. */
bool field_part_without(fraction_list *out, const fraction_list *generators,
                        const variable_list *late, const ranking *r, work_budget budget);
