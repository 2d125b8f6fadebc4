/* A whole chain is a regular differential chain that includes the relations of an extension. Its
 * projection is what is left without those relations, in working symbols; that is what prints.
 *
 * The projection determines the whole chain, but is a regular chain in the algebraic sense only.
 * Lifting gives it its relations back: for a chain that is typed or loaded, and for a question that
 * needs a larger extension. */
#pragma once

#include "algebra/decompose/decompose.h"
#include "algebra/function/extension.h"

/* Whether w is a partial derivative above all those of its function in the list. */
bool function_is_higher(const function *w, const function_list *list);

/* Appends to out the whole chains, in the extension's ranking, whose intersection is the ideal of
 * the system read as a projection. Cases that constrain more than the system does go to `special`,
 * unless that is NULL.
 *
 * If the system is no projection, returns false, and out gets all the cases in which its initials
 * and separants are not zero. There is none if a function is undefined on its solutions. */
bool lift_system(chain_list *out, chain_list *special, const extension *e,
                 const poly_system *projected);

/* The same, for the equations and inequations of a projection. */
bool lift_projection(chain_list *out, const extension *e, const chain *projected);

/* The whole chain of a system that is rewritten; NULL if that needs a decomposition. */
chain *lift_unsplit(const extension *e, const poly_system *projected);

/* Whether one more level of partial derivatives would put conditions on that level only. */
bool projection_is_stable(const chain *projected);

/* Whether the system, which is rewritten, is proved to have no component on which a cosine is zero.
 * Splitting there is costly, and finds nothing new. */
bool cosines_are_generic(const extension *e, const poly_system *system);
