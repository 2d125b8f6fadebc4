/* Sums, products and powers of ideals. None of them needs a basis. */
#pragma once

#include "lang/evaluate.h"

/* One operand is an ideal. The other may be a polynomial, which stands for its ideal. */
value *ideal_value_sum(evaluator *e, const node *at, const value *a, const value *b);
value *ideal_value_product(evaluator *e, const node *at, const value *a, const value *b);

value *ideal_value_power(evaluator *e, const node *at, const value *j, slong exponent);

/* Whether the expression f can generate an ideal; if not, reports an error. */
bool check_generator(evaluator *e, const node *at, const value *f);

/* Whether the coefficients of the ideals in two values form a field; if not, reports an error. */
bool check_comparable(evaluator *e, const node *at, const value *a, const value *b);
