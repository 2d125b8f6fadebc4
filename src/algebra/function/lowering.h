/* The arguments of functions, modulo a whole chain. */
#pragma once

#include "algebra/function/extension.h"

/* a, with the arguments lowered in its functions that are no members; {0} if it does not exist. */
fraction follow_expression(fraction a, const extension *e, const chain *whole);

/* A chain as follow.c sees it. */
typedef struct {
    const extension *extension;
    const chain *whole;
    const symbol_list *gone; /* or NULL */
    poly_list own;           /* the elements that are no relations */
    function_list asked;     /* the functions of the expression or the system */
} view;

void view_clear(view *v);

view view_of(const extension *e, const chain *whole);

bool view_is_reduced(const view *v, fraction a);

/* The normal form of an argument that holds a leader; else, or if it is long or has none, {0}. */
fraction view_normal_argument(const view *v, fraction a);

/* What an argument of the member at `place` becomes, or of another function if that is past the
 * last. *shared tells whether it is then the argument of a member. */
fraction view_lowered(bool *shared, const view *v, fraction a, size_t place);

/* f(u) stays f unless it is taken elsewhere too. */
bool view_may_follow(const view *v, const function *w);

/* Whether an element that is no relation is led by w. */
bool view_is_constrained(const view *v, const function *w);
