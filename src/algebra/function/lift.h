/* Chains with functions. A whole chain holds the relations of a family; its shown part is what is
 * left without them, in raised symbols. That part determines the whole, and is a regular chain in
 * the algebraic sense only: it must be lifted before anything is differentiated. */
#pragma once

#include "algebra/decompose/decompose.h"
#include "algebra/function/family.h"

/* Includes the functions of the chain's equations. */
void function_gather_chain(function_list *out, const chain *c);

/* Whether v is the leader of one of the polynomials, or a derivative of it. */
bool variable_is_led(const poly_list *list, const variable *v);

/* Appends each relation, in r, to the elements if its leader is new there; else to the others. */
void relations_add_unless_led(poly_list *elements, poly_list *others, const poly_list *relations,
                              const ranking *r);

/* Whether w is a partial derivative above all those of its function in the list. */
bool function_is_beyond(const function *w, const function_list *list);

/* Appends the whole chains, in the family's ranking, whose intersection is what the system means
 * as a shown part. If it is no such part, returns false, and appends all the cases in which its
 * initials and separants are not zero; there is none if a function does not exist on it. */
bool family_lift(chain_list *out, chain_list *special, const family *all, const poly_system *shown);

/* The same, for the equations and inequations of a shown part. */
bool family_lift_chain(chain_list *out, const family *all, const chain *shown);

/* Appends the system, rewritten by the family and without denominators. */
void family_rewrite_system(poly_system *out, const family *all, const poly_system *system);

/* The whole chain of a system that the family has rewritten; NULL if it takes a decomposition. */
chain *family_lift_unsplit(const family *all, const poly_system *shown);

/* Whether the next level of partial derivatives would bind nothing but that level. */
bool shown_is_settled(const chain *shown);

/* Whether the system, which the family has rewritten, is proved to have no component on which a
 * cosine is zero. Splitting there is costly, and finds nothing new. */
bool family_cosines_generic(const family *all, const poly_system *system);

/* As chain_inequations, less the exponentials, and with the separants of the identities that a
 * shown part relies on. */
void shown_inequations(poly_list *out, const chain *shown);

/* Includes those separants, for any equations. */
void identity_separants(poly_list *out, const poly_list *equations, const ranking *r);
