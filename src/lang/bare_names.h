/* In a model that writes its unknowns as x(t), a bare name (one without arguments) is most likely a
 * parameter. Until a ranking is declared it is still taken as an unknown, which deserves a
 * warning. */
#pragma once

#include "lang/evaluate.h"

/* The name has just been taken as a new unknown. */
void bare_guessed(const evaluator *e, const char *name);

/* The name is confirmed as an unknown: it is differentiated, solved for or listed as one. */
void bare_confirm(const char *name);

/* Whether it was taken as a new unknown, and is not confirmed. */
bool bare_is_unconfirmed(const evaluator *e, const char *name);

/* The unknown is written with its derivations as arguments. */
void bare_applied(const evaluator *e, const char *name);

/* Once some unknown has been written as x(t), warns once of each guessed name that is not
 * confirmed. */
void bare_warn(evaluator *e);
