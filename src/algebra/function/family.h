/* The functions of one problem, and the relations that define them.
 *
 * Functions of related arguments are written in the same ones: exp(u) as exp(u/2)^2 if both occur,
 * tan(u) as sin(u)/cos(u) beside a sine. Each of the others is then an unknown, with its chain
 * rule.
 *
 * The partial derivatives of f(u) have no end, so those of the top level get no rule. One level
 * above all that occur loses nothing: where u varies, the rule defines the next level, and where it
 * is constant, all levels below the top are constant, and the top may be taken to be. */
#pragma once

#include "algebra/function/chain_rule.h"
#include "algebra/function/elementary.h"

/* Polynomials are in the ranking, and in raised symbols. */
typedef struct family {
    const ranking *ranking;
    function_list members; /* those that are written in others, too */
    poly_list identities;  /* algebraic: cos^2 + sin^2 - 1, sqrt(a)^2 - a */
    poly_list rules;       /* differential; those of a square root follow from its identity */
    poly_list nonzero;     /* exponentials, and what must not vanish for a function to exist */
} family;

#define local_family SCOPED(family_clear) family
void family_clear(family *all);

/* The family of the functions that have been gathered. Arbitrary ones get `extra` levels above the
 * highest that occurs, and at least the first. */
family family_new(const function_list *gathered, long extra, const ranking *r);

/* a in the raised symbols of the functions that are not written in others; {0} if its denominator
 * turns out to be zero. */
fraction family_rewrite(const family *all, fraction a);

bool function_has_identity(const function *w); /* a square root or a cosine; w may be NULL */

/* Whether w is a partial derivative that has no rule. */
bool family_is_top(const family *all, const function *w);

bool functions_have_arbitrary(const function_list *list);
bool functions_have_elementary(const function_list *list);
