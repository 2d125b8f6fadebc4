/* Chains with functions. A full chain is a regular differential chain that includes the relations
 * of a family. Its projection is what is left without those relations, in working symbols; that is
 * what a value stores and the user sees.
 *
 * The projection determines the full chain, but is a regular chain in the algebraic sense only. So
 * it must be lifted, that is, given its relations back, before anything is differentiated. */
#pragma once

#include "algebra/decompose/decompose.h"
#include "algebra/function/family.h"

/* function_gather for each equation of the chain. */
void function_gather_chain(function_list *out, const chain *c);

/* Whether v is the leader of one of the polynomials, or a derivative of it. */
bool variable_is_led(const poly_list *list, const variable *v);

/* Appends each relation, in the ranking r, to `elements` if its leader is no derivative of theirs;
 * else to `others`. */
void lift_add_relations(poly_list *elements, poly_list *others, const poly_list *relations,
                        const ranking *r);

/* Whether w is a partial derivative above all those of its function in the list. */
bool function_is_higher(const function *w, const function_list *list);

/* Appends to out the full chains, in the family's ranking, whose intersection is the ideal of the
 * system read as a projection. Cases that constrain more than the system does go to `special`,
 * unless that is NULL.
 *
 * If the system is no projection, returns false, and out gets all the cases in which its initials
 * and separants are not zero. There is none if a function is undefined on its solutions. */
bool family_lift(chain_list *out, chain_list *special, const family *all,
                 const poly_system *projected);

/* The same, for the equations and inequations of a projection. */
bool family_lift_chain(chain_list *out, const family *all, const chain *projected);

/* Appends the system, rewritten by the family and without denominators. */
void family_rewrite_system(poly_system *out, const family *all, const poly_system *system);

/* The full chain of a system that the family has rewritten; NULL if that needs a decomposition. */
chain *family_lift_unsplit(const family *all, const poly_system *projected);

/* Whether one more level of partial derivatives would put conditions on that level only. */
bool projection_is_stable(const chain *projected);

/* Whether the system, which the family has rewritten, is proved to have no component on which a
 * cosine is zero. Splitting there is costly, and finds nothing new. */
bool family_cosines_generic(const family *all, const poly_system *system);

/* The inequations of a projection: those of chain_inequations without the exponentials, and with
 * the separants of the identities that it relies on. */
void projection_inequations(poly_list *out, const chain *projected);

/* Adds those separants, for any equations: the square roots and cosines that must not vanish. */
void function_separants(poly_list *out, const poly_list *equations, const ranking *r);
