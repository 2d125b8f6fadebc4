/* Functions follow their arguments. The relations fix a function only up to constants, so they do
 * not know sin(u) on a chain that says u = 0 or u = v. There it is replaced by sin(0) or sin(v). */
#pragma once

#include "algebra/function/extension.h"

typedef struct {
    const function *function;
    fraction value; /* {0} if it does not exist */
} function_value_pair;

/* New values for some functions, which hold where `condition` does. Start from {0}. */
typedef struct {
    function_value_pair *items;
    size_t length, capacity;
    poly_system condition;
} following;

#define local_following SCOPED(following_clear) following

void following_clear(following *f);

/* Functions follow so many times in turn at most. Each time lowers an argument or adds an equation,
 * so this only caps the time. */
enum {
    FOLLOW_MAX_DEPTH = 24
};

/* Finds the functions of the system, which are members, whose arguments the chain lowers to some
 * purpose, and says whether there is one. `gone`, which may be NULL, is to be eliminated. The
 * condition's equations hold on the chain's solutions, and its inequations are units. */
bool follow_find(following *out, const poly_system *system, const extension *e, const chain *whole,
                 const symbol_list *gone);

/* The same for the solutions on which the argument of w, a member, is zero. */
void follow_zero(following *out, const extension *e, const function *w);

/* Appends the system with the new values, and with what they need in order to exist; the condition
 * is left out. False if one of them does not exist. */
bool follow_substitute(poly_system *out, const following *f, const poly_system *system,
                       const ranking *r);

/* Whether the chain could lower the argument of a member. */
bool follow_is_pending(const extension *e, const chain *whole);

/* Whether a member's argument is algebraic on the chain, and may be lower on a component. */
bool follow_needs_primes(const extension *e, const chain *whole);
