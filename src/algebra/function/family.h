/* A family: the functions of one problem, and the relations that define them.
 *
 * Functions of related arguments are first rewritten in common ones: exp(u) as exp(u/2)^2 if both
 * occur, and tan(u) as sin(u)/cos(u) if a sine occurs. Each remaining function is then a new
 * unknown, and its rule is the equation that the chain rule gives for its derivative.
 *
 * f(u) has infinitely many partial derivatives, so the family stops at some level (total order),
 * and the top level gets no rule. One level above all that occur loses nothing. Where u varies, the
 * rule just defines the next level. Where u is constant, so are all levels below the top, and the
 * top may be taken to be constant too. */
#pragma once

#include "algebra/function/chain_rule.h"
#include "algebra/function/elementary.h"

/* Polynomials are in the ranking, and in working symbols. */
typedef struct family {
    const ranking *ranking;
    function_list members; /* including those that are rewritten in others */
    poly_list identities;  /* algebraic: cos^2 + sin^2 - 1, sqrt(a)^2 - a */
    poly_list rules;       /* differential; those of a square root follow from its identity */
    poly_list nonzero;     /* exponentials, and what must not vanish for a function to exist */
} family;

#define local_family SCOPED(family_clear) family
void family_clear(family *all);

/* The family of the functions that have been gathered. Arbitrary ones get `extra` levels above the
 * highest that occurs, and at least the first. */
family family_new(const function_list *gathered, long extra, const ranking *r);

/* a in the working symbols of the functions that remain after rewriting; {0} if its denominator
 * turns out to be zero. */
fraction family_rewrite(const family *all, fraction a);

bool function_has_identity(const function *w); /* a square root or a cosine; w may be NULL */

/* Whether w is a partial derivative of the top level, which has no rule. */
bool family_is_top(const family *all, const function *w);

bool functions_have_arbitrary(const function_list *list);
bool functions_have_elementary(const function_list *list);
