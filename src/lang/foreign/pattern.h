/* Patterns over the tokens of a line that need not be dal's. A pattern is words between spaces:
 *
 *     D  ==  sin|cos   that token, or one of those; the user's own names do not match
 *     ;                the start or the end of a statement
 *     ?_               at least one space
 *     ?f ?g ?x ?y      a name                 ?t   a derivation
 *     ?u               an unknown, or a name without a meaning
 *     ?d               the same, with primes after it
 *     ?F               an elementary function with capitals, which a result leaves out
 *     ?w               a name that ends in an underscore, which a result leaves out
 *     ?n ?m            a number
 *     ?p ?q            a name, number or bracket, with the brackets and primes that touch it
 *     ?e               an exponent that is not just a number
 *     ?a ?b ?c         an argument            ?r ?s   any arguments, or none
 *     ?z               any text
 *
 * The last six are as short as the rest of the pattern allows. In a result, ?a and the others stand
 * for what they matched, and a ?t that matched nothing for the first derivation. */
#pragma once

#include "lang/evaluate.h"

/* Whether the name is an unknown, or has no meaning and could become one. */
bool name_may_be_unknown(const evaluator *e, const char *name);

/* Whether there is a match that starts at or before `within.end`, and ends after `within.start`. */
bool pattern_occurs(const evaluator *e, const char *pattern, const char *line, span within);

/* Replaces matches, also those that this makes, and tells whether there was one. */
bool pattern_replace(text *line, const evaluator *e, const char *pattern, const char *result);
